//! As `test-clocked`, for the LPD6803, with and without a running clock, and other untuned chips.

#![no_std]
#![no_main]

use glowline::{
    avr::{self, Clock, Spi, pac, pins, static_pixels},
    clocked::FreeRunning,
    prelude::*,
};
use glowline_avr_tests::{Emulator, Host, clocked::clocked, disturbance};

avr::idle_clock_interrupt!(Interrupt);

#[avr::entry]
fn main() -> ! {
    let board = pac::Peripherals::take().unwrap();
    let (host, clock) = (Emulator(board.CPU), Clock::new(board.TC0));
    let bus = Spi::new(board.SPI, pins!(board).spi, &clock);
    let pixels = static_pixels![Rgb; 100].unwrap();
    disturbance::start(&board.TC1, host.word());
    match host.byte() {
        0 => clocked::<Lpd6803, _>(&host, bus, pixels),
        1 => {
            let bus = FreeRunning::new(bus.into_idling(Interrupt));
            clocked::<Lpd6803, _>(&host, bus, pixels)
        }
        2 => clocked::<Sm16716, _>(&host, bus, pixels),
        3 => clocked::<Hd108, _>(&host, bus, pixels),
        _ => clocked::<Fine<Apa102>, _>(&host, bus, pixels),
    }
}
