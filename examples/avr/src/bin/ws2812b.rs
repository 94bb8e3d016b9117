//! The same rainbow as in `rainbow`, on 64 WS2812B (NeoPixel) pixels. Only the strip's line differs.
//!
//! Connect the strip's data to pin A0. Any pin would do.
//!
//! Wiring: data = PC0
//! Wiring (mega): data = PF0
//! Wiring (mega1280): data = PF0
//! Wiring (leonardo): data = PF7

#![no_std]
#![no_main]

use glowline::{avr, prelude::*};
use panic_halt as _;

#[avr::entry]
fn main() -> ! {
    let board = avr::init();
    let mut strip = avr::strip!(board, Ws2812b, 64, data: A0);
    strip.set_correction(color::correction::SMD_5050);
    strip.set_power_limit(Some(PowerLimit::milliamps(400)));
    loop {
        let mut hue = (avr::millis() / 16) as u8;
        for pixel in strip.pixels_mut() {
            *pixel = color::wheel(hue);
            hue = hue.wrapping_add(4);
        }
        strip.show().unwrap();
    }
}
