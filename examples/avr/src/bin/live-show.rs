//! A show on 15 APA102 (DotStar) pixels. A button goes to the next step, and a knob sets the speed.
//!
//! Connect the strip's data to MOSI and its clock to SCK: pins 11 and 13 on an Uno, 51 and 52 on a Mega, and
//! 16 and 15 on a Leonardo. Put the button between pin 2 and ground. The knob is a 10 kΩ potentiometer across
//! the supply, with its wiper on A0.
//!
//! `cargo add embedded-hal`

#![no_std]
#![no_main]

use embedded_hal::digital::InputPin;
use glowline::{
    avr::{self, Pin, pac::ADC},
    patterns::{
        Layers, Show,
        toolbox::{beat_between, map_range},
    },
    prelude::*,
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

#[avr::entry]
fn main() -> ! {
    let board = avr::init();
    let mut strip = avr::strip!(board, Apa102, PIXELS, data: MOSI, clock: SCK);
    let mut button = board.D2.into_input();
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
        let now = avr::millis();
        let is_pressed = button.is_low() == Ok(true);
        if is_pressed != was_pressed {
            was_pressed = is_pressed;
            if is_pressed && now.wrapping_sub(changed_at) >= BOUNCE_MILLIS {
                show.next_step();
            }
            changed_at = now;
        }
        if now.wrapping_sub(drawn_at) >= FRAME_MILLIS {
            drawn_at = now;
            show.set_speed(Speed::percent(map_range(read(&board.ADC, &board.A0), (0, 1_023), (0, 400))));
            strip.draw(&mut show, now);
            strip.show().unwrap();
        }
    }
}

/// The voltage on one of A0 to A5, from 0 at ground to 1,023 at the supply. Such a pin's bit is its ADC channel.
fn read<const PORT: char, const BIT: u8>(adc: &ADC, _: &Pin<PORT, BIT>) -> u16 {
    // SAFETY: the value is a channel that the part has.
    adc.admux().write(|w| unsafe { w.bits(BIT) }.refs().avcc());
    adc.adcsra().write(|w| w.aden().set_bit().adsc().set_bit().adps().prescaler_128());
    while adc.adcsra().read().adsc().bit_is_set() {}
    adc.adc().read().bits()
}
