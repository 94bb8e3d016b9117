//! Six effects in turn on 60 WS2812B pixels, as in FastLED's DemoReel100. Each fades into the next.
//!
//! Connect data to GPIO7, through a level shifter.

#![no_std]
#![no_main]

use glowline::{esp32, patterns::Effect, prelude::*};
use panic_halt as _;

// The bootloader starts only a program that describes itself.
esp_bootloader_esp_idf::esp_app_desc!();

const REEL: &[Step] = &[
    step(effects::RAINBOW),
    step(effects::GLITTER),
    step(effects::TWINKLE),
    step(effects::SCANNER),
    step(effects::FIRE),
    step(effects::BOUNCE),
];

/// Ten seconds of `effect`, which fades in over the first.
const fn step(effect: Effect) -> Step<'static> {
    Step::effect(effect).for_millis(10_000).fading_in_millis(1_000)
}

#[esp_hal::main]
fn main() -> ! {
    let board = esp_hal::init(Default::default());
    let mut strip = esp32::strip!(board, Ws2812b, 60, data: GPIO7);
    strip.set_power_limit(Some(PowerLimit::milliamps(400)));
    let mut reel = Player::new(REEL);
    loop {
        strip.draw(&mut reel, esp32::millis());
        // If an interrupt makes a frame end early, the next frame puts it right.
        let _ = strip.show();
    }
}
