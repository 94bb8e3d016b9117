//! One-wire chips behind a level shifter that inverts, on the Picos and the STM32.

use glowline_chipsets::Ws2812b;
use glowline_sim::{
    Capture, Light, Line, Quantity, Time, Violation, ViolationKind, Wiring, behind_inverter, models,
};
use xtask::{Board, Conditions, Emulation, MosiIdle, Run};

use crate::{rp2040::picos, scenario::Scenario};

const PIXELS: usize = 12;

fn run(board: Board, mode: u8, conditions: Conditions) -> Run {
    let input = [&[mode, PIXELS as u8, 0][..], &Scenario::dimmed(PIXELS).input(), &2_000_u32.to_le_bytes()];
    let run =
        Emulation::new(board, "test-inverted").input(input.concat()).conditions(conditions).run().unwrap();
    assert!(run.halted && run.report == [1; 3], "{run}");
    run
}

/// The frames of the strips on `signals`, end to end, and the rules that they break.
fn watch(run: &Run, signals: &[&str]) -> (Vec<Vec<Light>>, Vec<Violation>) {
    let (mut shown, mut violations) = (Vec::<Vec<Light>>::new(), Vec::new());
    for &signal in signals {
        let config = Scenario::dimmed(PIXELS / signals.len()).model();
        let mut model = behind_inverter(models::by_name("WS2812B", config).unwrap());
        Capture::open(&run.vcd)
            .unwrap()
            .play(&mut *model, &Wiring::default().with(Line::Data, signal))
            .unwrap();
        let frames = model.take_frames();
        shown.resize(shown.len().max(frames.len()), Vec::new());
        shown.iter_mut().zip(frames).for_each(|(whole, part)| whole.extend(part.light));
        violations.extend(model.take_violations());
    }
    (shown, violations)
}

fn expected() -> Vec<Vec<Light>> {
    Scenario::dimmed(PIXELS).on_host::<Ws2812b, _>(|leds| leds.one_wire_bus())
}

#[test]
fn pico_inverts_from_its_line() {
    const BY_MACRO: u8 = 16;
    for board in picos() {
        for signals in [&["data0"][..], &["data0", "data1", "data2"]] {
            let run = run(board, BY_MACRO + signals.len() as u8, Conditions::unkind(board)[0]);
            assert!(watch(&run, signals) == (expected(), vec![]), "{signals:?} on {board}");
        }
    }
}

#[test]
fn pico_inverts_one_pin_and_lanes() {
    let all = |board| Conditions::all(board).into_iter().map(move |conditions| (board, conditions));
    for (board, conditions) in picos().flat_map(all) {
        for signals in [&["data0"][..], &["data0", "data1", "data2"]] {
            let (shown, violations) = watch(&run(board, signals.len() as u8, conditions), signals);
            assert_eq!(violations, [], "{signals:?} on {board}: {conditions:?}");
            assert!(shown == expected(), "{signals:?} on {board}: {conditions:?}");
        }
    }
}

#[test]
fn stm32_inverts_wherever_its_line_rests() {
    let board = Board::Stm32f427;
    let idles_high = Conditions { mosi_idle: MosiIdle::High, ..Conditions::unkind(board)[0] };
    for conditions in Conditions::all(board).into_iter().chain([idles_high]) {
        let idles_low = conditions.mosi_idle == MosiIdle::Low;
        let (shown, mut violations) = watch(&run(board, idles_low.into(), conditions), &["data"]);
        // To the chips, such a line is one long pulse between two resets, which makes no whole pixel.
        violations.retain(|violation| match (violation.kind, violation.measured) {
            (ViolationKind::HighTooLong, Quantity::Time(high)) if idles_low => high < Time::from_micros(10),
            (ViolationKind::Malformed("last pixel"), Quantity::Bits(1)) => !idles_low,
            _ => true,
        });
        assert_eq!(violations, [], "{conditions:?}");
        assert!(shown == expected(), "{conditions:?}");
    }
}
