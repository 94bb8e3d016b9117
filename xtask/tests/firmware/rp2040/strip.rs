//! `strip!` lights every kind of strip, costs what the parts do, and explains each mistake.
//!
//! `every_chip.rs` takes it through the table of chips.

use std::fs;

use glowline_core::{
    Rgb,
    color::{BLACK, BLUE, RED},
};
use glowline_sim::{Capture, Frame, Line, ModelConfig, Wiring, models};
use xtask::{Board, Conditions, Run, firmware, root};

use super::{cycles, on, pico, picos};
use crate::{pwm_rig::*, support::*};

/// The model, the length and the data, clock and latch pins of each strip of `test-strip`, in the order of their colours.
const STRIPS: [(&str, usize, &[u8]); 13] = [
    ("HL1606", 5, &[13, 14, 15]),
    ("74HC595", 11, &[16, 17, 18]),
    ("WS2816", 9, &[19]),
    ("WS2812B", 60, &[0]),
    ("APA102", 30, &[1, 2]),
    ("WS2812B", 60, &[3]),
    ("WS2812B", 60, &[4]),
    ("WS2812B", 30, &[5]),
    ("APA102", 20, &[6, 8]),
    ("APA102", 20, &[7, 8]),
    ("SK6812-RGBW", 7, &[9]),
    ("WS2812B", 10, &[10]),
    ("APA102", 20, &[11, 12]),
];

/// The calls of `show_twice`.
const ASYNC_STRIPS: usize = 8;

#[track_caller]
fn frames_on(run: &Run, chip: &str, config: ModelConfig, pins: &[u8]) -> Vec<Frame> {
    let lines = [Line::Data, Line::Clock, Line::Latch].into_iter().zip(pins);
    let wiring = lines.fold(Wiring::default(), |wiring, (line, pin)| wiring.with(line, format!("gp{pin}")));
    let mut model = models::by_name(chip, config).unwrap();
    Capture::open(&run.vcd).unwrap().play(&mut *model, &wiring).unwrap();
    assert_eq!(model.take_violations(), [], "{chip} on {pins:?}");
    model.take_frames()
}

#[test]
fn every_form_lights_its_strip_beside_others() {
    let pixels = |pins: &[u8], len| noise(pins[0].into(), len);
    let colors = STRIPS.iter().flat_map(|&(_, len, pins)| pixels(pins, len));
    let input: Vec<_> = colors.flat_map(<[u8; 3]>::from).collect();
    for board in picos() {
        let emulation = on(board, "test-strip").conditions(Conditions::unkind(board)[0]).input(&input);
        let probed = (0..20).fold(emulation, |it, pin| it.pin(&format!("GP{pin}"), &format!("gp{pin}")));
        let run = probed.run().unwrap();
        assert!(run.halted, "{run}");
        assert_eq!(run.report, b"copy", "the program's own DMA");

        for (chip, len, pins) in STRIPS {
            let (shown, drawn) = (frames_on(&run, chip, of_len(len), pins), pixels(pins, len));
            let values = drawn.iter().copied().flat_map(<[u8; 3]>::from);
            match chip {
                "HL1606" => {
                    assert_duties(&duties(&shown[..=8]), values, 256);
                    // The default rate, or as little more as the timer's resolution allows.
                    let hz = 1_000_000 / (shown[8].time - shown[0].time).as_micros();
                    assert!((60..=63).contains(&hz), "{hz} Hz");
                }
                "74HC595" => assert_duties(&duties(&shown[4..=8]), values, 16),
                _ => {
                    let shown: Vec<Vec<Rgb>> = shown.iter().map(Frame::colors).collect();
                    assert_eq!(shown, [vec![BLACK; len], drawn], "{chip} on {pins:?} of {board}");
                }
            }
        }

        let sleeps = run.windows_with(1).count();
        assert!(sleeps >= ASYNC_STRIPS, "each strip sleeps until its interrupt: {run}");
        // The plan allows 300 cycles for each of the four periods.
        let refreshing = run.windows_with(2).next().unwrap();
        assert!((1..=4 * 300).contains(&refreshing.isr_cycles), "{run}");
    }
}

#[test]
fn frame_costs_no_more_than_from_the_parts() {
    let run = pico("test-strip-cost").run().unwrap();
    assert!(run.halted && run.windows.len() == 10, "{run}");
    for (by_macro, by_hand) in run.windows_with(1).zip(run.windows_with(2)) {
        assert!(by_macro.cycles <= by_hand.cycles, "{run}");
    }
    assert!(run.report.chunks(4).all(|sizes| sizes[..2] == sizes[2..]), "{:?}", run.report);
}

#[test]
fn blocking_strip_takes_only_its_pixels_and_buffer_and_no_interrupt() {
    let symbols = firmware::symbols(firmware::elf(Board::Pico, "first-light").unwrap()).unwrap();
    let size_of = |name: &str| symbols.iter().find(|it| it.name.contains(name)).map(|it| it.size);
    // A flag takes the last word.
    assert_eq!(size_of("__MEMORY"), Some(2 * 3 * 60 + 4));
    assert_eq!([size_of("::interrupt::TARGET"), size_of("glowline_rp2040::wake")], [None; 2]);
}

#[test]
fn each_mistake_is_a_compile_error_that_says_what_would_work() {
    const SOURCE: &str = "tests/rp2040/examples/wrong-strips.rs";
    let complaint = firmware::rejection(Board::Pico, "wrong-strips").unwrap();
    let source = fs::read_to_string(root().join(SOURCE)).unwrap();
    let cases: Vec<_> = (2..)
        .zip(source.lines())
        .filter_map(|(next, line)| Some((next, line.strip_prefix("    // ")?)))
        .collect();
    assert_eq!(cases.len(), source.matches("strip!(").count());
    for (line, message) in cases {
        let is_it = |error: &str| error.contains(message) && error.contains(&format!("{SOURCE}:{line}:"));
        assert!(complaint.split("\nerror").any(is_it), "`{message}` for line {line}, in:\n{complaint}");
    }
}

#[test]
fn interrupt_cannot_be_bound_by_both_the_macro_and_the_program() {
    let complaint = firmware::rejection(Board::Pico, "bound-twice").unwrap();
    assert!(complaint.contains("'DMA_IRQ_1' is already defined"), "{complaint}");
}

#[test]
fn released_one_line_program_lights_two_strips() {
    let emulation = pico("compat-one-line").max_cycles(cycles(Board::Pico, 5));
    let clocked = frames(&emulation.clone().run().unwrap(), "APA102", of_len(2));
    let one_wire = frames(&emulation.pin("GP20", "data").run().unwrap(), "WS2812B", of_len(2));
    assert_eq!([one_wire[0].colors(), clocked[0].colors()], [[RED; 2], [BLUE; 2]]);
}
