//! A WS2812B strip on pin 6 of an Uno, put together from the parts of `strip!` so that interrupts are let in.
//!
//! Wiring: data = PD6

#![no_std]
#![no_main]

use glowline::{
    avr::{self, OneWire, static_pixels},
    prelude::*,
};
use panic_halt as _;

#[avr::entry]
fn main() -> ! {
    let board = avr::init();
    let bus = OneWire::new(board.D6, board.clock).interruptible(board.TC2);
    let mut strip = Strip::<Ws2812b, _, _>::new(bus, static_pixels![Rgb; 30].unwrap());
    strip.fill(BLUE);
    loop {
        strip.show().unwrap();
    }
}
