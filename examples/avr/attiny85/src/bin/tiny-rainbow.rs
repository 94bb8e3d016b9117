//! A rainbow on 30 APA102 (DotStar) pixels from an ATtiny85 at 8 MHz, within a power limit.
//!
//! Connect the strip's data to PB1 (leg 6) and its clock to PB2 (leg 7).

#![no_std]
#![no_main]

use glowline::{avr, prelude::*};
use panic_halt as _;

#[avr::entry]
fn main() -> ! {
    let board = avr::init();
    let mut strip = avr::strip!(board, Apa102, 30, data: PB1, clock: PB2);
    strip.set_power_limit(Some(PowerLimit::milliamps(300)));
    // Dithering needs more frames a second than these.
    strip.set_dither(Dither::Off);
    loop {
        strip.draw_effect(effects::RAINBOW, avr::millis());
        strip.show().unwrap();
    }
}
