//! A show on 15 APA102 pixels. A button goes to the next step, and a knob sets the speed.
//!
//! Connect data to GPIO7 and clock to GPIO6, through a level shifter. The button is the one marked BOOT, between
//! GPIO9 and ground. The knob is a 10 kΩ potentiometer between 3.3 V and ground, with its wiper on GPIO1.

#![no_std]
#![no_main]

use esp_hal::analog::adc::{Adc, AdcConfig, Attenuation};
use esp_hal::gpio::{Input, InputConfig, Pull};
use glowline::patterns::toolbox::{beat_between, map_range};
use glowline::patterns::{Layers, Show};
use glowline::{esp32, prelude::*};
use panic_halt as _;

// The bootloader starts only a program that describes itself.
esp_bootloader_esp_idf::esp_app_desc!();

const PIXELS: usize = 15;

/// A button's contacts bounce for a few milliseconds, so a change counts only after this long without one.
const BOUNCE_MILLIS: u32 = 20;
const FRAME_MILLIS: u32 = 10;
const FADE_MILLIS: u16 = 150;

const STEPS: &[Step] = &[
    Step::effect(effects::RAINBOW),
    Step::colors(Sequence::new(&[BLUE, RED]).with_beat_millis(2_000)).fading_in_millis(FADE_MILLIS),
];

#[esp_hal::main]
fn main() -> ! {
    let board = esp_hal::init(Default::default());
    let mut strip = esp32::strip!(board, Apa102, PIXELS, data: GPIO7, clock: GPIO6);
    strip.set_power_limit(Some(PowerLimit::milliamps(500)));

    let button = Input::new(board.GPIO9, InputConfig::default().with_pull(Pull::Up));
    let mut config = AdcConfig::new();
    let mut wiper = config.enable_pin(board.GPIO1, Attenuation::_11dB);
    let mut converter = Adc::new(board.ADC1, config);
    let mut knob = || loop {
        // A reading has 12 bits, and is an error until it is ready.
        if let Ok(reading) = converter.read_oneshot(&mut wiper) {
            break reading;
        }
    };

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
        let now = esp32::millis();
        if button.is_low() != was_pressed {
            was_pressed = !was_pressed;
            if was_pressed && now.wrapping_sub(changed_at) >= BOUNCE_MILLIS {
                show.next_step();
            }
            changed_at = now;
        }
        if now.wrapping_sub(drawn_at) >= FRAME_MILLIS {
            drawn_at = now;
            show.set_speed(Speed::percent(map_range(knob(), (0, 4_095), (0, 400))));
            strip.draw(&mut show, now);
            strip.show().unwrap();
        }
    }
}
