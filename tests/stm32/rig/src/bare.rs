//! The part of the rig that binds no interrupt. Firmware that binds its own takes this file alone.

use glowline::stm32::CLOCKS;

/// Runs the core at so many megahertz from the RC oscillator, and SPI1 from `apb2` of that.
#[cfg(feature = "stm32f427")]
pub fn init_at(megahertz: u8, apb2: embassy_stm32::rcc::APBPrescaler) -> embassy_stm32::Peripherals {
    use embassy_stm32::rcc::{APBPrescaler, Pll, PllMul, PllPDiv, PllPreDiv, Sysclk};

    let mut config = embassy_stm32::Config::default();
    let (times, divp) = match megahertz {
        ..=24 => (4, PllPDiv::DIV8),
        25..=64 => (2, PllPDiv::DIV4),
        _ => (1, PllPDiv::DIV2),
    };
    let (prediv, mul) = (PllPreDiv::DIV8, PllMul::from_bits(times * u16::from(megahertz)));
    config.rcc.pll = Some(Pll { prediv, mul, divp: Some(divp), divq: None, divr: None });
    config.rcc.sys = Sysclk::PLL1_P;
    (config.rcc.apb1_pre, config.rcc.apb2_pre) = (APBPrescaler::DIV4, apb2);
    embassy_stm32::init(config)
}

/// The test on the other side of the emulator.
///
/// It is reached through the registers of the CRC unit, which has no clock. A real part ignores the
/// writes, and reads zeros.
pub struct Emulator;

const CRC: usize = if cfg!(feature = "stm32h7") { 0x5802_4C00 } else { 0x4002_3000 };
const MARK: *mut u32 = CRC as _;
const REPORT: *mut u32 = (CRC + 4) as _;
const INPUT: *const u32 = (CRC + 8) as _;

impl glowline_scenario::Host for Emulator {
    fn byte(&self) -> u8 {
        // SAFETY: it is a register that nothing else uses.
        unsafe { INPUT.read_volatile() as u8 }
    }

    fn report(&self, bytes: &[u8]) {
        for &byte in bytes {
            // SAFETY: it is a register that nothing else uses.
            unsafe { REPORT.write_volatile(byte.into()) };
        }
    }

    #[inline(always)]
    fn mark(&self, id: u8) {
        // SAFETY: it is a register that nothing else uses.
        unsafe { MARK.write_volatile(id.into()) };
    }

    fn idle_micros(&self, micros: u32) {
        let turns = micros * (CLOCKS.cpu_hz / 2_000_000) + 1;
        // SAFETY: it only counts a register down.
        unsafe { core::arch::asm!("2:", "subs {0}, #1", "bne 2b", inout(reg) turns => _, options(nostack)) };
    }

    fn masked<T>(&self, work: impl FnOnce() -> T) -> T {
        cortex_m::interrupt::free(|_| work())
    }
}

/// The emulator ends a run at a hard fault, with an error.
#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    cortex_m::asm::udf()
}
