//! `avr::init` and `avr::strip!`.

use glowline_chipsets::for_each_chip;
use glowline_core::{
    Chip,
    color::{BLACK, BLUE, GREEN, RED},
};
use glowline_sim::{Line, Wiring, behind_inverter, models};
use xtask::{Board, Emulation, firmware};

use crate::{every_chip::excerpts, support::*};

#[test]
fn every_chip_lights_from_its_line() {
    const INVERTED: &str = "inverted";
    // Each turn's model, and the end of its signals' names.
    let mut turns = Vec::new();
    let mut suffix = "";
    macro_rules! add {
        ($name:ident, $chip:ty) => {
            turns.push((<$chip>::NAME, suffix))
        };
    }
    for_each_chip!(one_wire, add);
    turns.extend([(<glowline_chipsets::Sk6812Rgbw>::NAME, ""), ("WS2816", ""), ("WS2812B", INVERTED)]);
    suffix = "1";
    for_each_chip!(clocked, add);
    turns.push(("APA102", suffix));
    suffix = "2";
    for_each_chip!(clocked, add);

    let emulation = Emulation::new(Board::Mega, "test-line-chips");
    let run = emulation.clone().input([1]).run().unwrap();
    assert!(run.halted && run.collisions == 0 && run.report == vec![1; turns.len() + 1], "{run}");
    let traces = excerpts(Board::Mega, 0, &run, 2 * turns.len() + 3);
    for (&(chip, suffix), trace) in turns.iter().zip(traces.iter().skip(1).step_by(2)) {
        let (model, wiring) = (models::by_name(chip, of_len(4)).unwrap(), Wiring::default());
        let (mut model, wiring) = match suffix {
            "" => (model, wiring),
            INVERTED => (behind_inverter(model), wiring),
            _ => (
                model,
                wiring.with(Line::Data, format!("data{suffix}")).with(Line::Clock, format!("clock{suffix}")),
            ),
        };
        trace.play(&mut *model, &wiring).unwrap();
        assert_eq!(model.take_violations(), [], "{chip} {suffix}");
        let shown = model.take_frames().pop().map(|frame| frame.colors());
        assert_eq!(shown, Some(vec![RED, BLACK, GREEN, BLUE]), "{chip} {suffix}");
    }

    for (chip, run) in [("HL1606", run), ("74HC595", emulation.input([0, 1]).run().unwrap())] {
        let wiring = Wiring::default().with(Line::Data, "data1").with(Line::Clock, "clock1");
        let mut model = models::by_name(chip, of_len(4)).unwrap();
        excerpts(Board::Mega, 0, &run, traces.len()).pop().unwrap().play(&mut *model, &wiring).unwrap();
        let shown = model.take_frames();
        assert_eq!(shown[shown.len() - 2].colors(), [RED, BLACK, GREEN, BLUE], "{chip}");
    }
}

#[test]
fn the_released_forms_build_and_light() {
    let run = Emulation::new(Board::Uno, "compat-one-line").max_cycles(100_000).run().unwrap();
    assert_eq!(frames(&run, "WS2812B", of_len(2))[0].colors(), [RED, BLUE]);
}

#[test]
fn a_line_costs_no_more_than_its_parts() {
    for case in 0..5 {
        let [line, parts] = ["test-cost-line", "test-cost-parts"]
            .map(|name| Emulation::new(Board::Uno, name).input([case]).run().unwrap());
        let [cycles, by_hand] = [&line, &parts].map(|run| run.windows[0].cycles - run.windows[0].isr_cycles);
        println!(
            "case {case}: {cycles} and {by_hand} cycles, {} and {} of flash, {} and {} of RAM",
            line.flash,
            parts.flash,
            line.ram(),
            parts.ram()
        );
        assert!(line.report == [1] && parts.report == [1] && cycles <= by_hand);
        assert!(line.flash <= parts.flash + 32 && line.ram() <= parts.ram());
    }
}

/// Each board's pins in the order of Arduino's numbers, digital and then analog, as runs of a port's bits.
const NUMBERED: [(Board, &str); 3] = [
    (Board::Uno, "D01234567 B012345 C012345"),
    (Board::Leonardo, "D23104 C6 D7 E6 B4567 D6 C7 B3120 F765410 D5"),
    (
        Board::Mega,
        "E0145 G5 E3 H3456 B4567 J10 H10 D3210 A01234567 C76543210 D7 G210 L76543210 B3210 F01234567 K01234567",
    ),
];

#[test]
fn pins_have_arduinos_numbers() {
    for (board, runs) in NUMBERED {
        let pins =
            runs.split(' ').flat_map(|run| run[1..].chars().map(move |bit| format!("P{}{bit}", &run[..1])));
        let pins: Vec<_> = pins.collect();
        let emulation = Emulation::new(board, "test-pin-numbers");
        let run = pins.iter().fold(emulation, |all, pin| all.pin(pin, &pin.to_lowercase())).run().unwrap();
        let rises = pins.iter().map(|pin| *edge_times(&run, &pin.to_lowercase(), true).last().expect(pin));
        assert!(rises.is_sorted_by(|first, second| first < second), "{board}");
    }
}

#[track_caller]
fn assert_says(complaint: &str, messages: &[(&str, usize)]) {
    for &(message, times) in messages {
        let errors = complaint.lines().filter(|line| line.starts_with("error") && line.contains(message));
        assert!(errors.count() >= times, "`{message}` is missing from {complaint}");
    }
}

#[test]
fn a_wrong_line_says_what_would_work() {
    assert_says(
        &firmware::rejection(Board::Uno, "wrong-lines").unwrap(),
        &[
            ("write `strip!(board, Chip, LENGTH, data: D6)`", 2),
            ("no pin `D14`; write D0 to D13, or A0 to A5", 1),
            ("is not a one-wire chip", 1),
            ("is not a clocked chip", 1),
            ("is not an HL1606 or a 74HC595", 1),
            ("write `data: MOSI, clock: SCK`", 1),
            ("give each one-wire strip a `strip!` of its own", 1),
            ("data pins of one port", 1),
            ("give one length for each data pin", 1),
            ("give the same length for each latch pin", 1),
            ("use of moved value: `board.D2`", 1),
            ("would fit", 1),
        ],
    );
    assert_says(
        &firmware::rejection(Board::Uno, "impossible-lines").unwrap(),
        &[
            ("700 pixels need 2100 bytes, which is too much for this board's RAM; about 578 would fit", 1),
            ("a Pico, an STM32 or an ESP32 would work", 1),
        ],
    );
    assert_says(
        &firmware::rejection_with(Board::Attiny85, "ws2812b", "16-mhz").unwrap(),
        &[("an ATtiny85 cannot drive one-wire chips; a clocked chip", 1)],
    );
}

#[test]
fn the_examples_pin_the_nightly_that_the_checks_know() {
    let file = std::fs::read_to_string(xtask::root().join("examples/avr/rust-toolchain.toml")).unwrap();
    assert!(file.contains(&format!("channel = \"{}\"", glowline_boards::AVR_TOOLCHAIN)), "{file}");
}
