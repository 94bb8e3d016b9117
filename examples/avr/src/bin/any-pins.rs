//! A dot that runs along 25 WS2801 pixels on two ordinary pins, leaving the SPI to a radio.
//!
//! Connect the data to pin 2 and the clock to pin 3.
//!
//! Wiring: data = PD2, clock = PD3
//! Wiring (mega): data = PE4, clock = PE5
//! Wiring (mega1280): data = PE4, clock = PE5
//! Wiring (leonardo): data = PD1, clock = PD0

#![no_std]
#![no_main]

use glowline::{avr, prelude::*};
use panic_halt as _;

#[avr::entry]
fn main() -> ! {
    let board = avr::init();
    // The chip, the number of pixels, and the pins.
    let mut strip = avr::strip!(board, Ws2801, PIXELS, data: D2, clock: D3);
    loop {
        let dot = (avr::millis() / MILLIS_PER_STEP % PIXELS as u32) as usize;
        strip.clear();
        strip[dot] = CYAN;
        strip.show().unwrap();
    }
}

const PIXELS: usize = 25;
const MILLIS_PER_STEP: u32 = 40;
