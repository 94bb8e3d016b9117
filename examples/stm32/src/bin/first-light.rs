//! A first program for 60 WS2812B pixels: red, green and blue, to check the colour order, and then a rainbow.

#![no_std]
#![no_main]

use glowline::{prelude::*, stm32};
use panic_halt as _;

#[cortex_m_rt::entry]
fn main() -> ! {
    let board = stm32::init();
    // The chip, the number of pixels, and the pin.
    let mut strip = stm32::strip!(board, Ws2812b, 60, data: PA7);
    // What your supply can give. This much suits a USB port.
    strip.set_power_limit(Some(PowerLimit::milliamps(400)));
    loop {
        // The effect to show.
        strip.draw_effect(effects::RAINBOW, stm32::millis());
        // These check the colour order.
        strip[0] = RED;
        strip[1] = GREEN;
        strip[2] = BLUE;
        strip.show().unwrap();
    }
}
