//! A show on 15 APA102 pixels. A button goes to the next step, and a knob sets the speed.
//!
//! Connect the strip's data to GP19 and its clock to GP18, through a level shifter. Put the button between
//! GP15 and ground. The knob is a 10 kΩ potentiometer between 3V3 and ground, with its wiper on GP26.

#![no_std]
#![no_main]

use embassy_rp::{
    adc::{self, Adc},
    gpio::{Input, Pull},
};
use glowline::{
    patterns::{
        Layers, Show,
        toolbox::{beat_between, map_range},
    },
    prelude::*,
    rp2040,
};
use panic_halt as _;

const PIXELS: usize = 15;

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
    let board = embassy_rp::init(Default::default());
    let mut strip = rp2040::strip!(board, Apa102, PIXELS, data: PIN_19, clock: PIN_18);
    strip.set_power_limit(Some(PowerLimit::milliamps(500)));
    let button = Input::new(board.PIN_15, Pull::Up);
    let mut converter = Adc::new_blocking(board.ADC, adc::Config::default());
    let mut wiper = adc::Channel::new_pin(board.PIN_26, Pull::None);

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
        let now = rp2040::millis();
        if button.is_low() != was_pressed {
            was_pressed = !was_pressed;
            if was_pressed && now.wrapping_sub(changed_at) >= BOUNCE_MILLIS {
                show.next_step();
            }
            changed_at = now;
        }
        if now.wrapping_sub(drawn_at) >= FRAME_MILLIS {
            drawn_at = now;
            let knob = converter.blocking_read(&mut wiper).unwrap_or(0);
            show.set_speed(Speed::percent(map_range(knob, (0, 4_095), (0, 400))));
            strip.draw(&mut show, now);
            strip.show().unwrap();
        }
    }
}
