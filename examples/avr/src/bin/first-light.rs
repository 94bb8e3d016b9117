//! A first program for 60 WS2812B (NeoPixel) pixels on pin 6: red, green and blue, and then a rainbow.
//!
//! Wiring: data = PD6
//! Wiring (mega): data = PH3
//! Wiring (mega1280): data = PH3
//! Wiring (leonardo): data = PD7

#![no_std]
#![no_main]

use glowline::{avr, prelude::*};
use panic_halt as _;

#[avr::entry]
fn main() -> ! {
    let board = avr::init();
    // Your strip's chip, its number of pixels, and the pin that its data wire is on.
    let mut strip = avr::strip!(board, Ws2812b, 60, data: D6);
    // What your supply can give. A USB port gives 500 mA, and the board needs some of that.
    strip.set_power_limit(Some(PowerLimit::milliamps(400)));
    loop {
        // Try another effect, such as FIRE or TWINKLE.
        strip.draw_effect(effects::RAINBOW, avr::millis());
        // These three show whether the colour order is right.
        strip[0] = RED;
        strip[1] = GREEN;
        strip[2] = BLUE;
        strip.show().unwrap();
    }
}
