//! A rainbow on 40 HL1606 pixels, with as many levels at 60 Hz as a tenth of the CPU buys.
//!
//! Connect D-I to MOSI, CK-I to SCK and L-I to pin 10. MOSI and SCK are pins 11 and 13 on an Uno, 51 and 52 on a
//! Mega, and 16 and 15 on a Leonardo.
//!
//! Wiring (mega): latch = PB4
//! Wiring (mega1280): latch = PB4

#![no_std]
#![no_main]

use glowline::{avr, prelude::*};
use panic_halt as _;

const BUDGET: Budget = Budget::percent(10).refresh_hz(60);

#[avr::entry]
fn main() -> ! {
    let board = avr::init();
    let mut strip = avr::strip!(board, Hl1606, 40, data: MOSI, clock: SCK, latch: D10, budget: BUDGET);
    loop {
        let mut hue = (avr::millis() / 16) as u8;
        for pixel in strip.pixels_mut() {
            *pixel = color::wheel(hue);
            hue = hue.wrapping_add(6);
        }
        strip.show().unwrap();
    }
}
