//! A rainbow on eight common-anode RGB LEDs, two on each of four 74HC595s, whose Q6 and Q7 are unused.
//!
//! Connect SER to MOSI, SRCLK to SCK and RCLK to pin 10. MOSI and SCK are pins 11 and 13 on an Uno, 51 and 52 on a
//! Mega, and 16 and 15 on a Leonardo.
//!
//! Wiring (mega): latch = PB4
//! Wiring (mega1280): latch = PB4

#![no_std]
#![no_main]

use glowline::{avr, prelude::*};
use panic_halt as _;

#[avr::entry]
fn main() -> ! {
    let board = avr::init();
    // With no unused outputs, eight pixels would take three registers, and `chain` could be left out.
    let mut strip = avr::strip!(
        board, Hc595, 8, data: MOSI, clock: SCK, latch: D10,
        budget: Budget::percent(2).levels(256), chain: Hc595::chain(4),
    );
    strip.chip_mut().active_low = true;
    strip.chip_mut().pin_map = &[0b0011_1111];
    loop {
        let mut hue = (avr::millis() / 16) as u8;
        for pixel in strip.pixels_mut() {
            *pixel = color::wheel(hue);
            hue = hue.wrapping_add(32);
        }
        strip.show().unwrap();
    }
}
