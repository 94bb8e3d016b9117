//! The example with a button and a knob, on every emulated board, ideal and unkind.

use glowline_core::{Rgb, color::*};
use glowline_patterns::{Segment, effects, toolbox::blend};
use xtask::{Board, Conditions, Emulation, Platform};

use crate::support::*;

const PIXELS: usize = 15;

/// The most that any channel differs.
pub fn distance(first: &[Rgb], second: &[Rgb]) -> u8 {
    let pairs = first.iter().zip(second);
    pairs.map(|(a, b)| a.r.abs_diff(b.r).max(a.g.abs_diff(b.g)).max(a.b.abs_diff(b.b))).max().unwrap()
}

/// The rainbow's time and how far blue has faded in over it, in a frame that is nothing else.
fn read(colors: &[Rgb], times: impl Iterator<Item = u32>, amounts: &[u8]) -> (f64, u8) {
    let candidates = times.flat_map(|time| {
        let mut rainbow = [BLACK; PIXELS];
        Segment(&mut rainbow).draw(&mut { effects::RAINBOW }, time);
        let miss = move |amount| distance(&rainbow.map(|color| blend(color, BLUE, amount)), colors);
        amounts.iter().map(move |&amount| (miss(amount), time, amount))
    });
    let (miss, time, amount) = candidates.min().unwrap();
    assert!(miss <= 1, "{colors:?}");
    (time.into(), amount)
}

/// The knob goes from a quarter to full at 55 ms. The button is pressed at 110 ms and let go at 150, and
/// bounces both times.
fn button_steps_and_knob_speeds(board: Board, button: &str, channel: u8) {
    let at = |millis: f64| (millis * f64::from(board.hz()) / 1_000.0) as u64;
    for mut conditions in Conditions::all(board) {
        // An ESP32's bootloader leaves its clock running, and the clock decides where a show starts.
        conditions.bootloader &= board.platform() != Platform::Esp32;
        println!("{board}: {conditions:?}");
        let mut emulation = Emulation::new(board, "live-show").conditions(conditions).max_cycles(at(305.0));
        emulation = emulation.knob(0, channel, 0.25).knob(at(55.0), channel, 1.0);
        for (start, is_pressed) in [(110.0, true), (150.0, false)] {
            for edge in 0..7 {
                emulation = emulation.button(
                    at(start + 0.9 * f64::from(edge)),
                    button,
                    is_pressed == (edge % 2 == 0),
                );
            }
        }
        let run = emulation.run().unwrap();
        // In the board's own milliseconds.
        let rate = (1.0 + f64::from(conditions.clock_ppm) / 1e6) / 1_000.0;
        let shown = frames(&run, "APA102", of_len(PIXELS));
        let between = |from: f64, to: f64| {
            let timed = shown.iter().map(|frame| (frame.time.as_micros() as f64 * rate, frame.colors()));
            timed.filter(move |(millis, _)| (from..to).contains(millis))
        };

        let rainbow: Vec<_> =
            between(0.0, 110.0).map(|(millis, colors)| (millis, read(&colors, 0..400, &[0]).0)).collect();
        for (from, to, speed) in [(15.0, 55.0, 1.0), (65.0, 110.0, 4.0)] {
            let part: Vec<_> = rainbow.iter().filter(|(millis, _)| (from..to).contains(millis)).collect();
            let (first, last) = (part[0], part[part.len() - 1]);
            assert!(((last.1 - first.1) / (last.0 - first.0) / speed - 1.0).abs() < 0.15, "{rainbow:?}");
        }
        let is_smooth =
            |pair: &[(f64, f64)]| (0.0..=4.6 * (pair[1].0 - pair[0].0)).contains(&(pair[1].1 - pair[0].1));
        assert!(rainbow.windows(2).all(is_smooth), "{rainbow:?}");

        let (millis, colors) = between(190.0, 215.0).next().unwrap();
        let (_, amount) = read(&colors, (400..800).step_by(2), &(64..192).collect::<Vec<_>>());
        let started = millis - f64::from(amount) / 256.0 * 150.0;
        assert!((108.0..135.0).contains(&started), "the fade started at {started} ms");
        // One press is one step, however it bounces.
        assert_eq!(shown[shown.len() - 1].colors(), [BLUE; PIXELS]);
    }
}

#[test]
fn button_steps_and_knob_speeds_on_avr() {
    // What pin 2 and A0 are on each.
    for (boards, button, channel) in [
        ([Board::Uno, Board::Promini], "PD2", 0),
        ([Board::Mega, Board::Mega1280], "PE4", 0),
        ([Board::Leonardo, Board::Promicro8mhz], "PD1", 7),
    ] {
        boards.into_iter().for_each(|board| button_steps_and_knob_speeds(board, button, channel));
    }
}

#[test]
fn button_steps_and_knob_speeds_on_the_picos() {
    button_steps_and_knob_speeds(Board::Pico, "GP15", 0);
    button_steps_and_knob_speeds(Board::Pico2, "GP15", 0);
}

#[test]
fn button_steps_and_knob_speeds_on_stm32() {
    // The channel that PA3 is on.
    for (board, channel) in [(Board::Stm32f427, 3), (Board::Blackpill, 3), (Board::Stm32h7, 15)] {
        button_steps_and_knob_speeds(board, "PA0", channel);
    }
}

#[test]
fn button_steps_and_knob_speeds_on_esp32() {
    for board in example_boards(Platform::Esp32) {
        button_steps_and_knob_speeds(board, "GPIO9", 1);
    }
}

#[test]
fn avr_computes_the_hosts_layers_shows_and_arithmetic() {
    for seed in [1u16, 40_961] {
        let mut expected = Vec::new();
        glowline_scenario::layers::compute(seed, &mut |bytes| expected.extend_from_slice(bytes));
        let run = Emulation::new(Board::Uno, "test-layers").input(seed.to_le_bytes()).run().unwrap();
        let difference = run.report.iter().zip(&expected).position(|(board, host)| board != host);
        assert_eq!((difference, run.report.len()), (None, expected.len()));
    }
}
