//! A moving rainbow on 64 LPD8806 pixels, drawn one pixel at a time.
//!
//! Connect the strip's data to GP19 and its clock to GP18, through a level shifter.

#![no_std]
#![no_main]

use glowline::{prelude::*, rp2040};
use panic_halt as _;

#[cortex_m_rt::entry]
fn main() -> ! {
    let board = embassy_rp::init(Default::default());
    let mut strip = rp2040::strip!(board, Lpd8806, 64, data: PIN_19, clock: PIN_18);
    strip.set_correction(color::correction::SMD_5050);
    strip.set_power_limit(Some(PowerLimit::milliamps(400)));
    loop {
        let mut hue = (rp2040::millis() / 16) as u8;
        for pixel in strip.pixels_mut() {
            *pixel = color::wheel(hue);
            hue = hue.wrapping_add(4);
        }
        strip.show().unwrap();
    }
}
