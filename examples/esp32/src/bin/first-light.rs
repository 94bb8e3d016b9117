//! A first program for 60 WS2812B pixels on GPIO7: red, green and blue, to check the colour order, and then a rainbow.

#![no_std]
#![no_main]

use glowline::{esp32, prelude::*};
use panic_halt as _;

// The bootloader starts only a program that describes itself.
esp_bootloader_esp_idf::esp_app_desc!();

#[esp_hal::main]
fn main() -> ! {
    let board = esp_hal::init(Default::default());
    // Your strip's chip, its number of pixels, and the pin of its data line.
    let mut strip = esp32::strip!(board, Ws2812b, 60, data: GPIO7);
    // What your power supply can give. Brighter frames are dimmed to fit.
    strip.set_power_limit(Some(PowerLimit::milliamps(400)));
    loop {
        // Try another effect here.
        strip.draw_effect(effects::RAINBOW, esp32::millis());
        // If these three show in another order, call `strip.set_color_order`.
        strip[0] = RED;
        strip[1] = GREEN;
        strip[2] = BLUE;
        strip.show().unwrap();
    }
}
