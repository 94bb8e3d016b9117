//! Lights 60 WS2812B LEDs: red, green, blue, and then a moving rainbow.

#![no_std]
#![no_main]

use glowline::{avr, prelude::*};
use panic_halt as _;

#[avr::entry]
fn main() -> ! {
    let board = avr::init();
    // Your strip's chip, its number of LEDs, and the pin that its data line is on.
    let mut strip = avr::strip!(board, Ws2812b, 60, data: D6);
    // The most current that your supply gives the strip. Brighter frames are dimmed to fit.
    strip.set_power_limit(Some(PowerLimit::milliamps(400)));
    loop {
        // Try another effect, such as FIRE or TWINKLE.
        strip.draw_effect(effects::RAINBOW, avr::millis());
        // Set any LED yourself. If these show in another order, call `strip.set_color_order`.
        strip[0] = RED;
        strip[1] = GREEN;
        strip[2] = BLUE;
        strip.show().unwrap();
    }
}
