//! A moving rainbow on 64 HL1606 pixels, with as many levels as fit at 60 Hz.
//!
//! Connect D-I to GPIO7, CK-I to GPIO6 and L-I to GPIO10, through a level shifter.

#![no_std]
#![no_main]

use esp_hal::clock::CpuClock;
use glowline::{esp32, prelude::*};
use panic_halt as _;

// The bootloader starts only a program that describes itself.
esp_bootloader_esp_idf::esp_app_desc!();

#[esp_hal::main]
fn main() -> ! {
    // A faster CPU spends less of its time on refreshing.
    let board = esp_hal::init(esp_hal::Config::default().with_cpu_clock(CpuClock::max()));
    let mut strip = esp32::strip!(board, Hl1606, 64, data: GPIO7, clock: GPIO6, latch: GPIO10);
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
