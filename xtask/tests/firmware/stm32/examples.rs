//! Every STM32 example, on every emulated part, ideal and unkind.

use glowline_chipsets::Ws2812b;
use glowline_core::color::{BLACK, BLUE, CYAN, GREEN, RED, WHITE, YELLOW};
use glowline_core::{Canvas, LedController, PowerLimit, Rgb};
use glowline_patterns::{Draw, Player, Sequence, Step, effects};
use glowline_sim::{Capture, Frame, Line, Time, Wiring, models};
use xtask::{Board, Conditions, Emulation, Platform, Run, firmware};

use crate::{pwm_rig::*, support::*};

/// Has `judge` look at the first `millis` of an example, on each of `boards` and under all conditions.
fn on_each(boards: &[Board], name: &str, millis: u64, judge: impl Fn(&Run)) {
    for &board in boards {
        for conditions in Conditions::all(board) {
            println!("{name} on {board}: {conditions:?}");
            let emulation = Emulation::new(board, name).conditions(conditions);
            judge(&emulation.max_cycles(millis * u64::from(board.hz() / 1_000)).run().unwrap());
        }
    }
}

/// The hue moves on every 16 ms.
fn shows_rainbow(boards: &[Board], name: &str, chip: &str) {
    on_each(boards, name, 42, |run| {
        let shown = frames(run, chip, of_len(64));
        let (first, last) = (shown[0].colors(), shown[shown.len() - 1].colors());
        assert!(first[0].r > 50 && first[21].g > 30 && first[42].b > 50, "{first:?}");
        let green = |colors: &[glowline_core::Rgb]| colors[..8].iter().map(|c| u32::from(c.g)).sum::<u32>();
        assert!(green(&last) > green(&first), "the hue advances");
    });
}

#[test]
fn no_example_goes_unjudged() {
    let judged = [
        "async-dot",
        "demo-reel",
        "f4xx-hal",
        "first-light",
        "hl1606-fade",
        "hl1606-pwm",
        "live-show",
        "rainbow",
        "ws2812b",
        "ws2812b-lanes",
    ];
    let is_rig =
        |name: &String| ["bench-", "compat-", "everyday-", "test-"].iter().any(|kind| name.starts_with(kind));
    let mut examples = firmware::names(Board::Stm32f427).unwrap();
    examples.retain(|name| !is_rig(name));
    assert_eq!(examples, judged);
}

#[test]
fn first_light_starts_with_red_green_and_blue() {
    on_each(&[Board::Stm32f427], "first-light", 8, |run| {
        let shown = frames(run, "WS2812B", of_len(60))[0].colors();
        let lit = shown[..3].iter().map(|&color| <[u8; 3]>::from(color).map(|level| level > 0));
        assert!(lit.eq([[true, false, false], [false, true, false], [false, false, true]]), "{shown:?}");
        assert!(shown[3..].iter().all(|&color| color != BLACK), "{shown:?}");
        assert!(shown[22].g > shown[22].r.max(shown[22].b) && shown[40].b > shown[40].g, "{shown:?}");
    });
}

/// Seconds are slow to emulate, so this stops in the second step, and runs on one board.
#[test]
fn demo_reel_fades_from_one_step_to_the_next() {
    const STEPS: &[Step] = &[
        Step::colors(Sequence::new(&[WHITE])).for_millis(100),
        Step::effect(effects::RAINBOW).fading_in_millis(100),
    ];
    let on_host = |now| {
        let (mut strip, leds) = glowline_sim::simulated_one_wire::<Ws2812b>(60).unwrap();
        strip.set_power_limit(Some(PowerLimit::milliamps(400)));
        strip.draw(&mut Player::new(STEPS), now);
        strip.show().unwrap();
        // The chips show a frame once the line has rested.
        leds.mean_light(std::time::Duration::from_millis(1));
        leds.colors()
    };
    // Dithering moves a level by one.
    let is_near = |host: Vec<Rgb>, shown: Vec<Rgb>| {
        let levels = |colors: Vec<Rgb>| colors.into_iter().flat_map(<[u8; 3]>::from);
        levels(host).zip(levels(shown)).all(|(a, b)| a.abs_diff(b) <= 1)
    };
    let emulation = Emulation::new(super::BOARD, "demo-reel");
    let run = emulation.max_cycles(230 * u64::from(super::BOARD.hz() / 1_000)).run().unwrap();
    let shown = frames(&run, "WS2812B", of_len(60));
    for millis in [50, 150, 220] {
        let frame = shown.iter().find(|frame| frame.time > Time::from_millis(millis.into())).unwrap();
        // A frame is drawn a few milliseconds before it shows.
        let is_the_hosts = (millis - 10..=millis + 3).any(|now| is_near(on_host(now), frame.colors()));
        assert!(is_the_hosts, "at {millis} ms: {:?}, not {:?}", frame.colors(), on_host(millis));
    }
}

#[test]
fn rainbow_shows_through_dma() {
    shows_rainbow(&example_boards(Platform::Stm32), "rainbow", "LPD8806");
}

#[test]
fn rainbow_shows_through_another_hal() {
    shows_rainbow(&[Board::Stm32f427], "f4xx-hal", "WS2801");
}

#[test]
fn rainbow_shows_on_ws2812b() {
    shows_rainbow(&example_boards(Platform::Stm32), "ws2812b", "WS2812B");
}

#[test]
fn rainbow_runs_on_through_four_lanes() {
    on_each(&[Board::Stm32f427], "ws2812b-lanes", 6, |run| {
        let first_frame = |lane| {
            let mut model = models::by_name("WS2812B", of_len(16)).unwrap();
            let wiring = Wiring::default().with(Line::Data, format!("data{lane}"));
            Capture::open(&run.vcd).unwrap().play(&mut *model, &wiring).unwrap();
            // The run is cut off in mid-frame.
            let shown = model.take_frames();
            assert!(model.take_violations().iter().all(|violation| violation.time > shown[1].time));
            shown[0].colors()
        };
        let first: Vec<_> = (0..4).flat_map(first_frame).collect();
        assert!(first[0].r > 50 && first[21].g > 30 && first[42].b > 50, "{first:?}");
    });
}

#[test]
fn rainbow_shows_on_hl1606() {
    on_each(&example_boards(Platform::Stm32), "hl1606-pwm", 40, |run| {
        let duties = duties(&latched(run, "HL1606", of_len(64), "latch")[..=5]);
        let brightest =
            |pixel: usize| (0..3).max_by(|a, b| duties[3 * pixel + a].total_cmp(&duties[3 * pixel + b]));
        assert_eq!([0, 21, 42].map(brightest), [0, 1, 2].map(Some));
    });
}

#[test]
fn async_example_moves_a_dot_while_another_task_recolors_it() {
    let dot = |frame: &Frame| frame.colors().into_iter().enumerate().find(|&(_, color)| color != BLACK);
    on_each(&example_boards(Platform::Stm32), "async-dot", 85, |run| {
        let dots: Vec<_> = frames(run, "APA102", of_len(30)).iter().filter_map(dot).collect();
        assert_eq!(dots[..4], [(0, RED), (1, RED), (2, RED), (3, GREEN)]);
    });
}

#[test]
fn four_strips_cross_fade() {
    on_each(&example_boards(Platform::Stm32), "hl1606-fade", 1_000, |run| {
        for (strip, colors) in [RED, YELLOW, GREEN, CYAN, BLUE].windows(2).enumerate() {
            let shown = latched(run, "HL1606", of_len(20), &format!("latch{strip}"));
            let ends = [shown[0].colors(), shown[shown.len() - 1].colors()];
            assert_eq!(ends, [[colors[0]; 20], [colors[1]; 20]]);
            assert!((60..70).contains(&shown.len()), "{} steps", shown.len());
        }
    });
}
