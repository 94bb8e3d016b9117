//! The examples do what their first lines say.

use glowline_chipsets::Ws2812b;
use glowline_core::color::{self, BLACK, BLUE, CYAN, GREEN, RED, YELLOW};
use glowline_core::{Canvas, LedController, PowerLimit, Rgb};
use glowline_patterns::{Draw, Player, Step, effects};
use glowline_sim::{Capture, Line, Wiring, models, simulated_one_wire};
use xtask::{Board, Conditions, Run};

use super::{CYCLES_PER_MILLI, cycles, on, periods, picos};
use crate::{pwm_rig::*, support::*};

fn run_for(millis: u64, name: &str, board: Board, conditions: Conditions) -> Run {
    on(board, name).max_cycles(cycles(board, millis)).conditions(conditions).run().unwrap()
}

/// A run on the ideal Pico, and one on each that is unkind.
fn pico_runs_for(millis: u64, name: &str) -> impl Iterator<Item = Run> {
    Conditions::all(Board::Pico).into_iter().map(move |it| run_for(millis, name, Board::Pico, it))
}

/// A run on an unkind Pico 2, which starts through its boot ROM.
fn pico2_run_for(millis: u64, name: &str) -> Run {
    run_for(millis, name, Board::Pico2, Conditions::unkind(Board::Pico2)[0])
}

fn runs_for(millis: u64, name: &str) -> impl Iterator<Item = Run> {
    picos().flat_map(move |board| match board {
        Board::Pico => pico_runs_for(millis, name).collect(),
        _ => vec![pico2_run_for(millis, name)],
    })
}

#[test]
fn rainbow_moves_within_its_power_limit() {
    for run in runs_for(60, "rainbow") {
        let shown = frames(&run, "LPD8806", of_len(64));
        for frame in &shown {
            let milliamps: f32 = frame.light.iter().map(|it| 1.0 + 20.0 * (it.r + it.g + it.b)).sum();
            assert!((340.0..=400.0).contains(&milliamps), "{milliamps} mA");
        }
        let (first, last) = (shown[0].colors(), shown[shown.len() - 1].colors());
        assert!(first[0].r > 50 && first[21].g > 30 && first[42].b > 50, "{first:?}");
        assert_ne!(first, last);
    }
}

#[test]
fn dot_runs_while_another_task_blinks() {
    for run in runs_for(110, "async-dot") {
        let mut dots = Vec::new();
        for colors in frames(&run, "APA102", of_len(60)).iter().map(|frame| frame.colors()) {
            assert_eq!(colors.iter().filter(|&&color| color == BLACK).count(), 59);
            dots.extend(colors.iter().position(|&color| color == CYAN));
        }
        dots.dedup();
        assert_eq!(dots, [0, 1, 2, 3, 4, 5, 6]);
        assert_eq!(periods(&run, "led")[0] / CYCLES_PER_MILLI, 100);
    }
}

#[test]
fn hl1606_rainbow_has_levels() {
    for run in runs_for(30, "hl1606-pwm") {
        let duties = duties(&latched(&run, "HL1606", of_len(40), "latch")[..=7]);
        for (index, pixel) in duties.chunks(3).enumerate() {
            let hue = <[u8; 3]>::from(color::wheel(6 * index as u8));
            assert!(pixel.iter().zip(hue).all(|(duty, value)| (duty * 255.0 - f64::from(value)).abs() < 2.0));
        }
    }
}

#[test]
fn four_strips_cross_fade_with_no_interrupt() {
    for run in pico_runs_for(960, "hl1606-fade") {
        for (strip, colors) in [RED, YELLOW, GREEN, CYAN, BLUE].windows(2).enumerate() {
            let shown = latched(&run, "HL1606", of_len(20), &format!("latch{strip}"));
            assert_eq!(
                [shown[0].colors(), shown[shown.len() - 1].colors()],
                [[colors[0]; 20], [colors[1]; 20]]
            );
            assert!((60..70).contains(&shown.len()), "{} steps", shown.len());
        }
        assert_eq!(run.isr_cycles, 0);
    }
}

/// A whole fade is slow to emulate while the core spins, so `pico2.rs` has that.
#[test]
fn four_strips_take_their_first_colors_on_the_pico2() {
    let run = pico2_run_for(10, "hl1606-fade");
    for (strip, color) in [RED, YELLOW, GREEN, CYAN].into_iter().enumerate() {
        let mut model = models::by_name("HL1606", of_len(20)).unwrap();
        let wiring = Wiring::default().with(Line::Latch, format!("latch{strip}"));
        Capture::open(&run.vcd).unwrap().play(&mut *model, &wiring).unwrap();
        assert_eq!((model.take_frames()[0].colors(), model.take_violations()), (vec![color; 20], vec![]));
    }
}

#[test]
fn first_light_and_ws2812b_light_on_every_board() {
    for run in runs_for(10, "first-light") {
        let colors = frames(&run, "WS2812B", of_len(60))[0].colors();
        let lit = |index: usize| <[u8; 3]>::from(colors[index]).map(|value| value > 0);
        assert_eq!([0, 1, 2].map(lit), [[true, false, false], [false, true, false], [false, false, true]]);
        assert!(colors[20].g > 30 && colors[40].b > 30, "{colors:?}");
    }
    for run in runs_for(10, "ws2812b") {
        let first = frames(&run, "WS2812B", of_len(64))[0].colors();
        assert!(first[0].r > 50 && first[21].g > 30 && first[42].b > 50, "{first:?}");
    }
}

#[test]
fn demo_reel_fades_through_six_effects_and_starts_again() {
    use effects::{BOUNCE, FIRE, GLITTER, RAINBOW, SCANNER, TWINKLE};
    /// Some frames then fall within a fade.
    const LEAP_MILLIS: u32 = 3_500;
    let steps = [RAINBOW, GLITTER, TWINKLE, SCANNER, FIRE, BOUNCE]
        .map(|effect| Step::effect(effect).for_millis(10_000).fading_in_millis(1_000));
    let (mut strip, leds) = simulated_one_wire::<Ws2812b>(60).unwrap();
    strip.set_power_limit(Some(PowerLimit::milliamps(400)));
    for board in picos() {
        let emulation = on(board, "demo-reel").conditions(Conditions::unkind(board)[0]);
        let run = emulation.leap_millis(LEAP_MILLIS).max_cycles(cycles(board, 50)).run().unwrap();
        let (mut reel, mut seen) = (Player::new(&steps), Vec::new());
        for (leaps, frame) in (1..).zip(frames(&run, "WS2812B", of_len(60))) {
            // It was drawn while the frame before was on the wire.
            let shown_at = leaps * LEAP_MILLIS + (frame.time.as_micros() / 1_000) as u32;
            let is_shown = |now| {
                let mut reel = reel.clone();
                strip.draw(&mut reel, now);
                strip.show().unwrap();
                leds.finish();
                // Dithering may round either way.
                let is_near = |(a, b): (Rgb, Rgb)| {
                    <[u8; 3]>::from(a).into_iter().zip(<[u8; 3]>::from(b)).all(|(a, b)| a.abs_diff(b) <= 1)
                };
                leds.colors().into_iter().zip(frame.colors()).all(is_near).then_some(reel)
            };
            reel = (shown_at - 6..shown_at)
                .find_map(is_shown)
                .unwrap_or_else(|| panic!("{board}, frame {leaps}"));
            seen.push(reel.step_index());
        }
        seen.dedup();
        assert!(seen.starts_with(&[0, 1, 2, 3, 4, 5, 0]), "{board}: {seen:?}");
    }
}
