//! A show on 15 APA102 pixels. A button goes to the next step, and a knob sets the speed.
//!
//! Connect data to PA7 and clock to PA5, through a level shifter. Put the button between PA0 and ground, where
//! a Black Pill has its own. The knob is a 10 kΩ potentiometer between 3.3 V and ground, with its wiper on PA3.
//! The converter is set up as an F4's or an H7's.
//! On a Nucleo-144, whose Ethernet drives PA7, change that pin to PB5.
//!
//! Wiring (stm32h7): data = PA7

#![no_std]
#![no_main]

use embassy_stm32::adc::{Adc, AdcConfig, Resolution, SampleTime};
use embassy_stm32::gpio::{Input, Pull};
use glowline::patterns::toolbox::{beat_between, map_range};
use glowline::patterns::{Layers, Show};
use glowline::{prelude::*, stm32};
use panic_halt as _;

const PIXELS: usize = 15;

/// The longest, which suits a potentiometer. Each family has its own name for it.
const SAMPLE_TIME: SampleTime = SampleTime::from_bits(7);

/// A button's contacts bounce for a few milliseconds, so a change counts only after this long without one.
const BOUNCE_MILLIS: u32 = 20;
const FRAME_MILLIS: u32 = 10;
const FADE_MILLIS: u16 = 150;

const STEPS: &[Step] = &[
    Step::effect(effects::RAINBOW),
    Step::colors(Sequence::new(&[BLUE, RED]).with_beat_millis(2_000)).fading_in_millis(FADE_MILLIS),
];

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut board = stm32::init();
    let mut strip = stm32::strip!(board, Apa102, PIXELS, data: PA7, clock: PA5);
    let button = Input::new(board.PA0, Pull::Up);
    #[allow(clippy::needless_update, reason = "the H7's converter has more settings")]
    let config = AdcConfig { resolution: Some(Resolution::BITS10), ..AdcConfig::default() };
    let mut converter = Adc::new_with_config(board.ADC1, config);

    strip.set_power_limit(Some(PowerLimit::milliamps(500)));
    // Layers and closures are steps too.
    let embers = effects::FIRE.dimmed(120).plus(effects::TWINKLE);
    let dot = |now: u32, place: &Place| {
        if place.index == beat_between(now, 20, 0, PIXELS as u16 - 1) { GREEN } else { BLACK }
    };
    let mut show = Show::new(STEPS)
        .then(Step::pattern(embers).fading_in_millis(FADE_MILLIS))
        .then(Step::pattern(dot.with_trails(600)).fading_in_millis(FADE_MILLIS));
    // Without this line, the show also moves on by itself every ten seconds.
    show.set_held(true);

    let (mut was_pressed, mut changed_at, mut drawn_at) = (false, 0, 0);
    loop {
        let now = stm32::millis();
        if button.is_low() != was_pressed {
            was_pressed = !was_pressed;
            if was_pressed && now.wrapping_sub(changed_at) >= BOUNCE_MILLIS {
                show.next_step();
            }
            changed_at = now;
        }
        if now.wrapping_sub(drawn_at) >= FRAME_MILLIS {
            drawn_at = now;
            let knob = converter.blocking_read(&mut board.PA3, SAMPLE_TIME);
            show.set_speed(Speed::percent(map_range(knob, (0, 1_023), (0, 400))));
            strip.draw(&mut show, now);
            strip.show().unwrap();
        }
    }
}
