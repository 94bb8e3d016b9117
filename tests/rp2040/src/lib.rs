//! What the test firmware of the Pico and the Pico 2 shares.

#![no_std]

mod emulator;

use cortex_m::peripheral::syst::SystClkSource;
use embassy_rp::{
    bind_interrupts, dma,
    peripherals::{DMA_CH0, PIO0, PIO1},
    pio::InterruptHandler,
};
pub use emulator::{Emulator, WOKEN, sleep_on, waker};
#[cfg(feature = "pico")]
pub use glowline::rp2040 as rp;
#[cfg(feature = "pico2")]
pub use glowline::rp2350 as rp;
use glowline::{prelude::*, switched::Pwm};
pub use glowline_scenario::Host;
use panic_halt as _;
use rp::{RefreshHandler, Refresher, Shifter, WakeHandler};

bind_interrupts!(pub struct Irqs {
    PIO0_IRQ_0 => InterruptHandler<PIO0>;
    PIO1_IRQ_0 => InterruptHandler<PIO1>;
    #[cfg(feature = "pico2")]
    PIO2_IRQ_0 => InterruptHandler<embassy_rp::peripherals::PIO2>;
    DMA_IRQ_0 => dma::InterruptHandler<DMA_CH0>;
    DMA_IRQ_1 => RefreshHandler, WakeHandler;
});

/// A static buffer of so many bytes.
#[macro_export]
macro_rules! buffer {
    ($len:expr) => {
        cortex_m::singleton!(: [u8; $len] = [0; $len]).unwrap()
    };
}

/// Shows `color` on four HL1606 pixels, a thousand times a second, until the strip is dropped.
pub fn show_refreshed(shifter: Shifter<'static>, buffer: &'static mut [u8], color: Rgb) -> impl Sized {
    const PLAN: Plan<Hl1606> =
        Plan::unwrap(rp::plan(Hl1606::chain(4), Budget::percent(1).levels(8).refresh_hz(1_000)));
    let bus = Pwm::new(Refresher::new(shifter, Irqs), PLAN, buffer.split_at_mut(buffer.len() / 2).into());
    let mut strip = Strip::<Hl1606, _, _>::new(bus, [color; 4]);
    strip.show().unwrap();
    strip
}

/// Interrupts every `cycles`, or never if that is 0.
pub fn disturb(cycles: u16) {
    if cycles > 0 {
        let mut ticker = cortex_m::Peripherals::take().unwrap().SYST;
        ticker.set_clock_source(SystClkSource::Core);
        ticker.set_reload(cycles.into());
        ticker.clear_current();
        ticker.enable_interrupt();
        ticker.enable_counter();
    }
}

#[cortex_m_rt::exception]
fn SysTick() {}
