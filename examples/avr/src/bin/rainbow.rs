//! A moving rainbow, drawn pixel by pixel on 64 LPD8806 pixels, within what a USB port can supply.
//!
//! Connect the strip's data to MOSI and its clock to SCK: pins 11 and 13 on an Uno, 51 and 52 on a Mega, and
//! 16 and 15 on a Leonardo.

#![no_std]
#![no_main]

use glowline::{avr, prelude::*};
use panic_halt as _;

#[avr::entry]
fn main() -> ! {
    let board = avr::init();
    let mut strip = avr::strip!(board, Lpd8806, 64, data: MOSI, clock: SCK);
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
