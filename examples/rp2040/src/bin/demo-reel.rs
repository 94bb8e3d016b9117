//! Six effects in turn on 60 WS2812B pixels, as in FastLED's DemoReel100. Each fades into the next.
//!
//! Connect the strip's data to GP19, through a level shifter.

#![no_std]
#![no_main]

use glowline::{patterns::Effect, prelude::*, rp2040};
use panic_halt as _;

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

#[cortex_m_rt::entry]
fn main() -> ! {
    let board = embassy_rp::init(Default::default());
    let mut strip = rp2040::strip!(board, Ws2812b, 60, data: PIN_19);
    strip.set_power_limit(Some(PowerLimit::milliamps(400)));
    let mut reel = Player::new(REEL);
    loop {
        strip.draw(&mut reel, rp2040::millis());
        strip.show().unwrap();
    }
}
