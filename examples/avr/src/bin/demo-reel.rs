//! Six effects in turn on 60 WS2812B (NeoPixel) pixels, as in FastLED's DemoReel100.
//!
//! Connect the strip's data to pin 6.

#![no_std]
#![no_main]

use glowline::{avr, patterns::Effect, prelude::*};
use panic_halt as _;

const STEP_MILLIS: u32 = 2_000;
const FADE_MILLIS: u16 = 400;

/// Add, remove or reorder these as you like. Only those that are named take flash.
const REEL: &[Step] = &[
    step(effects::RAINBOW),
    step(effects::GLITTER),
    step(effects::TWINKLE),
    step(effects::SCANNER),
    step(effects::BOUNCE),
    step(effects::FIRE),
];

const fn step(effect: Effect) -> Step<'static> {
    Step::effect(effect).for_millis(STEP_MILLIS).fading_in_millis(FADE_MILLIS)
}

#[avr::entry]
fn main() -> ! {
    let board = avr::init();
    let mut strip = avr::strip!(board, Ws2812b, 60, data: D6);
    strip.set_power_limit(Some(PowerLimit::milliamps(400)));
    let mut player = Player::new(REEL);
    loop {
        strip.draw(&mut player, avr::millis());
        strip.show().unwrap();
    }
}
