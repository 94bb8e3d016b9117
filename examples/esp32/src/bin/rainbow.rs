//! A moving rainbow, drawn pixel by pixel, on 64 LPD8806 pixels.
//!
//! Connect data to GPIO7 and clock to GPIO6, through a level shifter.

#![no_std]
#![no_main]

use glowline::{esp32, prelude::*};
use panic_halt as _;

// The bootloader starts only a program that describes itself.
esp_bootloader_esp_idf::esp_app_desc!();

#[esp_hal::main]
fn main() -> ! {
    let board = esp_hal::init(Default::default());
    let mut strip = esp32::strip!(board, Lpd8806, 64, data: GPIO7, clock: GPIO6);
    strip.set_correction(color::correction::SMD_5050);
    strip.set_power_limit(Some(PowerLimit::milliamps(400)));
    loop {
        let mut hue = (esp32::millis() / 16) as u8;
        for pixel in strip.pixels_mut() {
            *pixel = color::wheel(hue);
            hue = hue.wrapping_add(4);
        }
        strip.show().unwrap();
    }
}
