//! The clocks that a program gets without a clock tree of its own. All come from the internal oscillator.

use embassy_stm32::Peripherals;

use crate::Clocks;

/// The megahertz of the core, APB1 and APB2 after [`init()`].
const MEGAHERTZ: Option<[u32; 3]> = cfg_select! {
    tree = "f427" => { Some([128, 32, 64]) }
    tree = "f411" => { Some([96, 48, 96]) }
    tree = "f103" => { Some([48, 24, 48]) }
    tree = "h743" => { Some([64; 3]) }
    tree = "reset" => { Some([16; 3]) }
    _ => { None }
};

/// The clocks of the core, SPI1 and TIM3 after [`init()`], for a strip that is built from its parts.
///
/// ```ignore
/// let buffer = dma_buffer![one_wire_buffer_len::<Ws2812b>(CLOCKS, PIXELS)].unwrap();
/// ```
#[cfg(not(tree = "unknown"))]
pub const CLOCKS: Clocks = clocks_of("SPI1", "TIM3");

/// The clocks after [`init()`] of the core, and of the SPI and the timer with these names.
pub const fn clocks_of(spi: &str, timer: &str) -> Clocks {
    let Some([core, apb1, apb2]) = MEGAHERTZ else {
        panic!(
            "Glowline has no clocks for this part; call `embassy_stm32::init`, and give `strip!` a `clocks:` key"
        )
    };
    let spi = if is_on_apb2(spi) { apb2 } else { apb1 };
    let bus = if is_on_apb2(timer) { apb2 } else { apb1 };
    let timer = if bus == core { bus } else { 2 * bus };
    Clocks { cpu_hz: core * 1_000_000, spi_hz: spi * 1_000_000, timer_hz: timer * 1_000_000 }
}

const fn is_on_apb2(name: &str) -> bool {
    let mut names = glowline_stm32_part::ON_APB2;
    while let [first, rest @ ..] = names {
        if first.eq_ignore_ascii_case(name) {
            return true;
        }
        names = rest;
    }
    false
}

/// Sets the clocks that [`strip!`](crate::strip) expects, and returns the board's pins and peripherals.
///
/// ```ignore
/// let board = stm32::init();
/// ```
///
/// It calls `embassy_stm32::init`, so a program calls one or the other. It uses no crystal, and sets up no clock for USB.
///
/// | Part | Core |
/// |---|---|
/// | F427, F429, F437, F439 | 128 MHz |
/// | F411 | 96 MHz |
/// | H742, H743, H750, H753 | 64 MHz |
/// | F103 | 48 MHz |
/// | Any other F2, F4, F7, G0 or G4 | 16 MHz |
///
/// On any other part, calling it is a compile error.
///
/// # Panics
/// If the HAL has been started before.
#[cfg(not(tree = "unknown"))]
#[inline]
pub fn init() -> Peripherals {
    #[allow(unused_imports, reason = "each part needs other names")]
    use embassy_stm32::rcc::*;

    #[allow(unused_mut, reason = "some parts keep the clocks that they start with")]
    let mut config = embassy_stm32::Config::default();
    #[cfg(any(tree = "f427", tree = "f411"))]
    {
        let (mul, apb1, apb2) = match cfg!(tree = "f427") {
            true => (PllMul::MUL128, APBPrescaler::DIV4, APBPrescaler::DIV2),
            false => (PllMul::MUL96, APBPrescaler::DIV2, APBPrescaler::DIV1),
        };
        let (prediv, divp) = (PllPreDiv::DIV8, Some(PllPDiv::DIV2));
        config.rcc.pll = Some(Pll { prediv, mul, divp, divq: None, divr: None });
        (config.rcc.sys, config.rcc.apb1_pre, config.rcc.apb2_pre) = (Sysclk::PLL1_P, apb1, apb2);
    }
    #[cfg(tree = "f103")]
    {
        config.rcc.pll = Some(Pll { src: PllSource::HSI, prediv: PllPreDiv::DIV2, mul: PllMul::MUL12 });
        (config.rcc.sys, config.rcc.apb1_pre) = (Sysclk::PLL1_P, APBPrescaler::DIV2);
    }
    #[cfg(tree = "h743")]
    {
        // The usual clocks of SPI1 to SPI3 and the ADC are PLLs, which are off. This is the internal oscillator.
        (config.rcc.mux.spi123sel, config.rcc.mux.adcsel) = (mux::Saisel::PER, mux::Adcsel::PER);
    }
    embassy_stm32::init(config)
}

/// Glowline has no clocks for this part, so calling this is a compile error.
#[cfg(tree = "unknown")]
pub fn init() -> Peripherals
where
    for<'part> &'part (): KnownPart,
{
    unreachable!("nothing has the trait")
}

/// What no part is, where `init()` has no clocks.
#[cfg(tree = "unknown")]
#[diagnostic::on_unimplemented(
    message = "`stm32::init()` has no clocks for this part",
    label = "call `embassy_stm32::init` instead, and give `strip!` a `clocks:` key"
)]
pub trait KnownPart {}
