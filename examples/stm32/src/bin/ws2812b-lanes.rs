//! A moving rainbow on four strips of 16 WS2812B pixels that are sent at once.
//!
//! Connect the strips' data to PE0, PE1, PE2 and PE3, through a level shifter. A part with no port E can use port B.
//!
//! Wiring: data0 = PE0, data1 = PE1, data2 = PE2, data3 = PE3

#![no_std]
#![no_main]

use glowline::{prelude::*, stm32};
use panic_halt as _;

#[cortex_m_rt::entry]
fn main() -> ! {
    let board = stm32::init();
    let mut strip = stm32::strip!(board, Ws2812b, [16; 4], data: [PE0, PE1, PE2, PE3]);
    strip.set_correction(color::correction::SMD_5050);
    strip.set_power_limit(Some(PowerLimit::milliamps(400)));
    loop {
        let mut hue = (stm32::millis() / 16) as u8;
        for pixel in strip.pixels_mut() {
            *pixel = color::wheel(hue);
            hue = hue.wrapping_add(4);
        }
        strip.show().unwrap();
    }
}
