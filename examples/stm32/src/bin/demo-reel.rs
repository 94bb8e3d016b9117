//! Six effects in turn on 60 WS2812B (NeoPixel) pixels, as in FastLED's DemoReel100.
//!
//! Connect data to PA7, through a level shifter.
//! On a Nucleo-144, whose Ethernet drives PA7, change that pin to PB5.
//!
//! Wiring (stm32h7): data = PA7

#![no_std]
#![no_main]

use glowline::{prelude::*, stm32};
use panic_halt as _;

/// Each effect shows for ten seconds, and fades in over the one before.
const REEL: &[Step] = &[
    // A blink of white shows that every pixel works.
    Step::colors(Sequence::new(&[WHITE])).for_millis(100),
    Step::effect(effects::RAINBOW).fading_in_millis(100),
    Step::effect(effects::GLITTER).fading_in_millis(500),
    Step::effect(effects::TWINKLE).fading_in_millis(500),
    Step::effect(effects::SCANNER).fading_in_millis(500),
    Step::effect(effects::PLASMA).fading_in_millis(500),
    Step::effect(effects::BOUNCE).fading_in_millis(500),
];

#[cortex_m_rt::entry]
fn main() -> ! {
    let board = stm32::init();
    let mut strip = stm32::strip!(board, Ws2812b, 60, data: PA7);
    strip.set_power_limit(Some(PowerLimit::milliamps(400)));
    let mut reel = Player::new(REEL);
    loop {
        strip.draw(&mut reel, stm32::millis());
        strip.show().unwrap();
        // Sleeps until an interrupt, such as the one at the end of the frame.
        cortex_m::asm::wfi();
    }
}
