//! What differs from part to part, other than the SPI's registers.

use embassy_stm32::{pac, peripherals, rcc, spi, timer::CoreInstance};

use crate::{clock::ClockState, switched::Shared};

/// An SPI that DMA can feed from the main RAM: any but the H7's SPI6.
#[expect(private_bounds, reason = "the trait is sealed")]
pub trait SpiInstance: spi::Instance + HasRegisters {}

impl<T: spi::Instance + HasRegisters> SpiInstance for T {}

/// Any of the part's `TIM` timers.
#[expect(private_bounds, reason = "the trait is sealed")]
pub trait TimerInstance: CoreInstance + HasState {}

impl<T: CoreInstance + HasState> TimerInstance for T {}

pub(crate) trait HasRegisters {
    const REGISTERS: pac::spi::Spi;
}

/// What each timer shares with its handler. Only the statics that a program uses are linked.
pub(crate) trait HasState {
    fn clock() -> &'static ClockState;
    fn shared() -> &'static Shared;
}

macro_rules! spi {
    ($name:ident) => {
        impl HasRegisters for peripherals::$name {
            const REGISTERS: pac::spi::Spi = pac::$name;
        }
    };
}

macro_rules! timer {
    ($name:ident) => {
        impl HasState for peripherals::$name {
            fn clock() -> &'static ClockState {
                static CLOCK: ClockState = ClockState::new();
                &CLOCK
            }

            fn shared() -> &'static Shared {
                static SHARED: Shared = Shared::new();
                &SHARED
            }
        }
    };
}

macro_rules! pacer {
    ($alias:ident, $name:ident) => {
        /// A timer that `strip!` takes unless it is given another.
        #[allow(dead_code, reason = "some parts have no lanes")]
        pub type $alias = peripherals::$name;
    };
}

include!(concat!(env!("OUT_DIR"), "/instances.rs"));

/// The registers that every timer has.
pub(crate) fn timer_registers<T: CoreInstance>() -> pac::timer::TimCore {
    // SAFETY: the pointer is to a timer, and every kind of timer has these registers.
    unsafe { pac::timer::TimCore::from_ptr(T::regs()) }
}

/// Starts a timer from zero, with an update every `top + 1` ticks of `prescaler` cycles each.
pub(crate) fn start_timer(timer: pac::timer::TimCore, prescaler: u32, top: u16) {
    timer.psc().write_value(prescaler.saturating_sub(1) as u16);
    timer.arr().write(|w| w.set_arr(top));
    // The prescaler is loaded only by an update. This one must not count as a tick.
    timer.cr1().write(|w| w.set_urs(pac::timer::vals::Urs::COUNTER_ONLY));
    timer.egr().write(|w| w.set_ug(true));
    timer.cr1().modify(|w| w.set_cen(true));
}

/// The core's clock. The caller must hold a peripheral, which shows that the clocks have been set up.
pub(crate) fn cpu_hz<T: embassy_stm32::PeripheralType>(_proof: &embassy_stm32::Peri<'_, T>) -> u32 {
    // SAFETY: the token is only shown, as proof that `embassy_stm32::init` has run, which it has.
    let rcc = unsafe { peripherals::RCC::steal() };
    let clocks = rcc::clocks(&rcc);
    // The H7's core runs ahead of its bus.
    #[cfg(h7)]
    let hz = clocks.sys;
    #[cfg(not(h7))]
    let hz = clocks.hclk1;
    hz.to_hertz().map_or(u32::MAX, |hz| hz.0)
}

/// Waits for at least `cycles`, and without flash wait states for at most twice that.
#[inline(always)]
pub(crate) fn spin(cycles: u32) {
    // The cores with a cache issue both instructions at once. The others take three or four cycles.
    let turns = if cfg!(cached) { cycles } else { cycles / 2 } + 1;
    // SAFETY: it only counts a register down.
    unsafe { core::arch::asm!("2:", "subs {0}, #1", "bne 2b", inout(reg) turns => _, options(nostack)) };
}

/// Whether the general-purpose DMA controllers can read `address`.
pub(crate) fn dma_reaches(address: usize) -> bool {
    const CORE_COUPLED: core::ops::Range<usize> = 0x1000_0000..0x1001_0000;
    const H7_FLASH: usize = 0x0800_0000;
    const H7_DTCM: core::ops::Range<usize> = 0x2000_0000..0x2400_0000;
    !(cfg!(ccm) && CORE_COUPLED.contains(&address)
        || cfg!(h7) && (address < H7_FLASH || H7_DTCM.contains(&address)))
}

/// Writes `bytes` out of the data cache, if there is one, since DMA reads the RAM behind it.
#[inline(always)]
pub(crate) fn write_back(_bytes: &[u8]) {
    #[cfg(cached)]
    if cortex_m::peripheral::SCB::dcache_enabled() {
        const LINE_BYTES: usize = 32;
        let range = _bytes.as_ptr_range();
        cortex_m::asm::dsb();
        for line in (range.start.addr() & !(LINE_BYTES - 1)..range.end.addr()).step_by(LINE_BYTES) {
            // SAFETY: the register is write-only and keeps no state, and cleaning a line loses no data.
            unsafe { (*cortex_m::peripheral::CBP::PTR).dccmvac.write(line as u32) };
        }
        cortex_m::asm::dsb();
    }
}
