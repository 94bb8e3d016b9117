//! `strip!`: every chip, every kind of strip, its keys, its cost and its compile errors.

use std::fs;

use glowline_chipsets::for_each_chip;
use glowline_core::Rgb;
use glowline_core::color::{BLUE, GREEN, RED, YELLOW};
use glowline_sim::{Capture, Frame, Leds, Line, Wiring, behind_inverter, models};
use xtask::{Conditions, Emulation, Run, firmware, root};

use super::{BOARD, run};
use crate::every_chip::{Turn, takes_turns};
use crate::{pwm_rig::*, scenario::Scenario, support::*};

#[test]
fn every_chip_shows_the_hosts_light() {
    let (mut turns, scenario) = (Vec::new(), || Scenario { frames: 2, ..Scenario::dimmed(7) });
    macro_rules! one_wire {
        ($name:ident, $chip:ty) => {
            turns.push(Turn::new::<$chip, _>(scenario(), Leds::one_wire_bus))
        };
    }
    macro_rules! clocked {
        ($name:ident, $chip:ty) => {
            turns.push(Turn::new::<$chip, _>(scenario(), Leds::bus))
        };
    }
    for_each_chip!(clocked, clocked);
    for_each_chip!(gapless, clocked);
    for_each_chip!(one_wire, one_wire);
    takes_turns(BOARD, 2, Conditions::ideal(BOARD), false, &turns);
}

/// Which of red, green and blue are lit in each pixel, over all of a software PWM's `frames`.
fn lit_by_pwm(frames: &[Frame]) -> Vec<Rgb> {
    let level = |duty: f64| match duty {
        ..0.02 => 0,
        0.9.. => 255,
        _ => panic!("a duty of {duty}"),
    };
    duties(frames).chunks(3).map(|it| Rgb::new(level(it[0]), level(it[1]), level(it[2]))).collect()
}

#[test]
fn four_strips_share_a_board() {
    let run = run("test-one-line", &[]);
    let painted = |len| [RED, GREEN, BLUE].into_iter().cycle().take(len).collect::<Vec<_>>();
    let trace = Capture::open(&run.vcd).unwrap().into_trace().unwrap();
    for (chip, lanes) in [
        ("WS2812B", &[("shelf", 3)][..]),
        ("SK6812-RGBW", &[("stairs0", 2), ("stairs1", 3)]),
        ("LPD8806", &[("wall0", 1), ("wall1", 4), ("wall2", 3)]),
    ] {
        let mut shown = Vec::new();
        for &(data, len) in lanes {
            let mut model = models::by_name(chip, of_len(len)).unwrap();
            let wiring = Wiring::default().with(Line::Data, data).with(Line::Clock, "wall_clock");
            trace.play(&mut *model, &wiring).unwrap();
            assert_eq!(model.take_violations(), [], "{data}");
            let [blocking, asynchronous] = &model.take_frames()[..] else { panic!("two frames on {data}") };
            assert_eq!(blocking.light, asynchronous.light, "{data}");
            shown.extend(blocking.colors());
        }
        assert_eq!(shown, painted(shown.len()), "{chip}");
    }
    let sign = latched(&run, "HL1606", of_len(4), "latch");
    assert_eq!(lit_by_pwm(&sign[..sign.len() - 1]), painted(4));

    assert_eq!(run.report, [0], "the time before the first strip");
    let millis = run.cycles / u64::from(BOARD.hz() / 1_000);
    assert!((40..=41).contains(&millis), "millis() took {millis} ms to reach 40");
}

#[test]
fn released_program_lights_each_strip() {
    let emulation = Emulation::new(BOARD, "compat-one-line").pin("PB15", "second").pin("PB13", "clock");
    let run = emulation.pin("PE0", "lane").max_cycles(u64::from(BOARD.hz()) / 200).run().unwrap();
    for (chip, data) in [("WS2812B", "data"), ("LPD8806", "second"), ("WS2812B", "lane")] {
        let mut model = models::by_name(chip, of_len(2)).unwrap();
        Capture::open(&run.vcd)
            .unwrap()
            .play(&mut *model, &Wiring::default().with(Line::Data, data))
            .unwrap();
        assert_eq!(model.take_frames()[0].colors(), [RED, BLUE], "{chip} on {data}");
    }
}

/// At so many `megahertz`, or else on the clocks of `init()`.
fn case(case: u8, megahertz: u8) -> Run {
    run("test-one-line-keys", &[case, megahertz])
}

#[track_caller]
fn assert_lit(frames: &[Frame]) {
    let colors: Vec<_> = frames.iter().map(Frame::colors).collect();
    assert_eq!(colors, vec![[&[BLUE][..], &[YELLOW; 59]].concat(); 2]);
}

#[test]
fn a_frame_costs_no_more_than_from_the_parts() {
    for (chip, one_line) in [("WS2812B", 0), ("APA102", 2)] {
        let [one_line, parts] = [one_line, one_line + 1].map(|each| {
            let run = case(each, 0);
            assert_lit(&frames(&run, chip, of_len(60)));
            run.windows_with(1).next().unwrap().cycles
        });
        println!("{chip}: {one_line} instructions in one line, and {parts} from the parts");
        // The same code runs, but the compiler picks the registers of each call anew.
        assert!(one_line <= parts + 4);
    }
}

#[test]
fn other_clocks_light_the_strip_or_give_an_error() {
    for (sized_for, megahertz, is_lit) in [(4, 48, true), (0, 16, true), (4, 64, true), (4, 40, false)] {
        let run = case(sized_for, megahertz);
        if is_lit {
            assert_lit(&frames(&run, "WS2812B", of_len(60)));
        } else {
            // The log is defmt's, whose numbers are little-endian.
            let buffer = 60 * 21 + 18_u32;
            assert!(run.report.windows(4).any(|it| it == buffer.to_le_bytes()), "{:?}", run.report);
            assert_eq!(edge_times(&run, "data", true), []);
        }
    }
}

#[test]
fn keys_choose_the_peripherals_and_invert_the_line() {
    let mut model = behind_inverter(models::by_name("WS2812B", of_len(60)).unwrap());
    Capture::open(&case(5, 0).vcd).unwrap().play(&mut *model, &Wiring::default()).unwrap();
    assert_eq!(model.take_violations(), []);
    assert_lit(&model.take_frames());
}

#[test]
fn shift_registers_are_counted_in_pixels_and_keep_their_budget() {
    let run = case(6, 0);
    assert_eq!(run.report, [2, 4], "registers and levels");
    let shown = latched(&run, "74HC595", of_len(5), "latch");
    assert_eq!(lit_by_pwm(&shown[..shown.len() - 1]), [YELLOW; 5]);
}

#[test]
fn each_mistake_is_a_compile_error_that_explains_it() {
    let complaint = firmware::rejection(BOARD, "one-line-mistakes").unwrap();
    let source = fs::read_to_string(root().join("tests/stm32/examples/one-line-mistakes.rs")).unwrap();
    let errors: Vec<_> = complaint.split("\nerror").collect();
    let mut mistakes = 0;
    for (index, line) in source.lines().enumerate() {
        let Some(wanted) = line.strip_prefix("    // ") else { continue };
        let place = format!("one-line-mistakes.rs:{}:", index + 2);
        let is_said = errors.iter().any(|error| error.contains(&place) && error.contains(wanted));
        assert!(is_said, "no `{wanted}` at {place}\n{complaint}");
        mistakes += 1;
    }
    assert_eq!(mistakes, source.matches("    strip!(").count());
}
