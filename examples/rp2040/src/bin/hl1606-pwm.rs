//! A rainbow on 40 HL1606 pixels, with as many levels at 60 Hz as the chip's clock allows.
//!
//! Connect D-I to GP19, CK-I to GP18 and L-I to GP17, through a level shifter.

#![no_std]
#![no_main]

use glowline::{prelude::*, rp2040};
use panic_halt as _;

#[cortex_m_rt::entry]
fn main() -> ! {
    let board = embassy_rp::init(Default::default());
    let mut strip = rp2040::strip!(board, Hl1606, 40, data: PIN_19, clock: PIN_18, latch: PIN_17);
    loop {
        let mut hue = (rp2040::millis() / 16) as u8;
        for pixel in strip.pixels_mut() {
            *pixel = color::wheel(hue);
            hue = hue.wrapping_add(6);
        }
        strip.show().unwrap();
    }
}
