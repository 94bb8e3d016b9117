//! Every ESP32 example, on both boards, ideal and unkind. The live show has its test among the other boards'.

use glowline_chipsets::Ws2812b;
use glowline_core::color::{BLACK, BLUE, CYAN, GREEN, RED, YELLOW};
use glowline_core::{Canvas, LedController, PowerLimit, Rgb};
use glowline_patterns::{Draw, Player, Step, effects};
use glowline_sim::{Frame, simulated_one_wire};
use xtask::{Conditions, Emulation, Run, firmware};

use super::{CYCLES_PER_MILLI, boards};
use crate::{pwm_rig::*, support::*};

/// The first `millis` of an example, on each board and under all conditions.
fn runs(name: &str, millis: u64) -> impl Iterator<Item = Run> {
    let cases =
        boards().into_iter().flat_map(|board| Conditions::all(board).into_iter().map(move |it| (board, it)));
    cases.map(move |(board, conditions)| {
        println!("{name} on {board}: {conditions:?}");
        Emulation::new(board, name)
            .conditions(conditions)
            .max_cycles(millis * CYCLES_PER_MILLI)
            .run()
            .unwrap()
    })
}

/// Which of each pixel's channels is the brightest.
fn brightest(channels: &[f64], pixels: [usize; 3]) -> [usize; 3] {
    pixels.map(|pixel| {
        (0..3).max_by(|a, b| channels[3 * pixel + a].total_cmp(&channels[3 * pixel + b])).unwrap()
    })
}

/// Whether the three pixels are a third of the colour wheel apart. An unkind board's clock starts at any hue.
fn is_rainbow(channels: &[f64], pixels: [usize; 3]) -> bool {
    [[0, 1, 2], [1, 2, 0], [2, 0, 1]].contains(&brightest(channels, pixels))
}

fn channels(frame: &Frame) -> Vec<f64> {
    frame.light.iter().flat_map(|light| [light.r, light.g, light.b].map(f64::from)).collect()
}

#[test]
fn no_example_goes_unjudged() {
    for board in boards() {
        let mut examples = firmware::names(board).unwrap();
        examples.retain(|name| {
            !["bench-", "compat-", "everyday-", "test-"].iter().any(|kind| name.starts_with(kind))
        });
        assert_eq!(
            examples.join(" "),
            "async-dot demo-reel first-light hl1606-fade hl1606-pwm live-show rainbow ws2812b"
        );
    }
}

#[test]
fn first_light_shows_the_color_order_and_a_rainbow() {
    for run in runs("first-light", 15) {
        let first = channels(&frames(&run, "WS2812B", of_len(60))[0]);
        assert!(brightest(&first, [0, 1, 2]) == [0, 1, 2] && is_rainbow(&first, [59, 19, 39]), "{first:?}");
    }
}

#[test]
fn demo_reel_fades_through_six_effects_and_starts_again() {
    use effects::{BOUNCE, FIRE, GLITTER, RAINBOW, SCANNER, TWINKLE};
    // The program gets the CPU for a few frames in every 3.5 s, and some of those fall within a fade.
    let [away, period] = [3_486, 3_500].map(|millis| millis * CYCLES_PER_MILLI as u32);
    let steps = [RAINBOW, GLITTER, TWINKLE, SCANNER, FIRE, BOUNCE]
        .map(|effect| Step::effect(effect).for_millis(10_000).fading_in_millis(1_000));
    let on_host = |now| {
        let (mut strip, leds) = simulated_one_wire::<Ws2812b>(60).unwrap();
        strip.set_power_limit(Some(PowerLimit::milliamps(400)));
        strip.draw(&mut Player::new(&steps), now);
        strip.show().unwrap();
        leds.finish();
        leds.colors()
    };
    // Dithering may round either way.
    let is_near = |(a, b): (Rgb, Rgb)| a.iter().zip(b.iter()).all(|(a, b)| a.abs_diff(b) <= 1);
    let millis = |frame: &Frame| (frame.time.as_micros() / 1_000) as u32;
    for board in boards() {
        let emulation = Emulation::new(board, "demo-reel").disturbance(away, period);
        let run = emulation.max_cycles(68_000 * CYCLES_PER_MILLI).run().unwrap();
        let (shown, _) = watch(&run, "WS2812B", of_len(60));
        let mut seen = Vec::new();
        for burst in shown.chunk_by(|a, b| millis(b) - millis(a) < 100).filter(|burst| burst.len() > 2) {
            // The first may have been drawn before the pause, and the last cut short by the next.
            let frame = &burst[burst.len() - 2];
            let is_shown = |now| on_host(now).into_iter().zip(frame.colors()).all(is_near);
            assert!(
                (millis(frame).saturating_sub(6)..millis(frame)).any(is_shown),
                "{} ms on {board}",
                millis(frame)
            );
            seen.push(millis(frame) / 10_000);
        }
        seen.dedup();
        assert_eq!(seen, [0, 1, 2, 3, 4, 5, 6]);
    }
}

#[test]
fn rainbow_moves_by_spi() {
    for (name, chip) in [("rainbow", "LPD8806"), ("ws2812b", "WS2812B")] {
        for run in runs(name, 42) {
            let shown = frames(&run, chip, of_len(64));
            let [first, last] = [&shown[0], &shown[shown.len() - 1]].map(channels);
            assert!(is_rainbow(&first, [0, 21, 42]), "{first:?}");
            // Each pixel has gone part of the way to the colour of the one after it.
            let towards: f64 =
                (0..3 * 63).map(|at| (last[at] - first[at]) * (first[at + 3] - first[at])).sum();
            let whole_way: f64 = (0..3 * 63).map(|at| (first[at + 3] - first[at]).powi(2)).sum();
            assert!((0.3..0.9).contains(&(towards / whole_way)), "the hue moved by {}", towards / whole_way);
        }
    }
}

#[test]
fn rainbow_shows_on_hl1606() {
    for run in runs("hl1606-pwm", 40) {
        assert!(is_rainbow(&duties(&latched(&run, "HL1606", of_len(64), "latch")[..=6]), [0, 21, 42]));
    }
}

#[test]
fn async_example_moves_a_dot_while_another_task_recolors_it() {
    let dot = |frame: &Frame| frame.colors().into_iter().enumerate().find(|&(_, color)| color != BLACK);
    for run in runs("async-dot", 95) {
        let dots: Vec<_> = frames(&run, "WS2812B", of_len(30)).iter().filter_map(dot).collect();
        assert_eq!(dots[..4], [(0, RED), (1, RED), (2, RED), (3, GREEN)]);
    }
}

#[test]
fn four_strips_cross_fade() {
    for run in runs("hl1606-fade", 1_000) {
        for (strip, colors) in [RED, YELLOW, GREEN, CYAN, BLUE].windows(2).enumerate() {
            let shown = latched(&run, "HL1606", of_len(20), &format!("latch{strip}"));
            assert_eq!(
                [shown[0].colors(), shown[shown.len() - 1].colors()],
                [[colors[0]; 20], [colors[1]; 20]]
            );
            assert!((60..70).contains(&shown.len()), "{} steps", shown.len());
        }
    }
}
