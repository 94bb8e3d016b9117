//! What the RP2350 adds to the RP2040, and that it costs no more.

use glowline_chipsets::Hl1606;
use glowline_core::{Rgb, color::*};
use glowline_rp2040::rp2350;
use glowline_sim::{Capture, Line, Time, Wiring, models};
use xtask::{Board, Emulation, Run, bench::sweep};

use super::{BOTH, cycles, on};
use crate::{pwm_rig::*, support::*};

/// Records each of `pins` under its own name.
fn probing(name: &str, pins: impl IntoIterator<Item = u8>) -> Emulation {
    let probe = |emulation: Emulation, pin| emulation.pin(&format!("GP{pin}"), &format!("gp{pin}"));
    pins.into_iter().fold(on(Board::Pico2, name), probe)
}

/// The colours that a strip shows in turn, with its data, and then any clock and latch, on `pins`.
#[track_caller]
fn shown(run: &Run, chip: &str, len: usize, pins: &[u8]) -> Vec<Rgb> {
    let lines = [Line::Data, Line::Clock, Line::Latch].into_iter().zip(pins);
    let wiring = lines.fold(Wiring::default(), |wiring, (line, pin)| wiring.with(line, format!("gp{pin}")));
    let mut model = models::by_name(chip, of_len(len)).unwrap();
    Capture::open(&run.vcd).unwrap().play(&mut *model, &wiring).unwrap();
    assert_eq!(model.take_violations(), [], "{chip} on {pins:?}");
    let frames: Vec<_> = model.take_frames().iter().map(|frame| frame.colors()).collect();
    assert!(frames.iter().all(|colors| colors == &vec![colors[0]; len]), "{chip} on {pins:?}: {frames:?}");
    frames.iter().map(|colors| colors[0]).collect()
}

/// Checks for three periods or more of software PWM.
#[track_caller]
fn assert_refreshed(run: &Run, pins: [u8; 3], color: Rgb) {
    let mut colors = shown(run, "HL1606", 4, &pins);
    assert!(colors.len() > 9, "{pins:?}: {colors:?}");
    colors.dedup();
    assert_eq!(colors, [color], "{pins:?}");
}

/// The cycles from each rise of `signal` to the next.
fn periods(run: &Run, signal: &str) -> Vec<u64> {
    let cycle = |time: &Time| (time.as_picos() * 150 + 500_000) / 1_000_000;
    let rises: Vec<_> = edge_times(run, signal, true).iter().map(cycle).collect();
    rises.windows(2).map(|pair| pair[1] - pair[0]).collect()
}

#[test]
fn twelve_strips_on_three_blocks_are_each_woken_by_their_own_channel() {
    let colors = noise(7, 24);
    let input: Vec<_> = [0].into_iter().chain(colors.iter().copied().flat_map(<[u8; 3]>::from)).collect();
    let run = probing("test-blocks", 0..12).input(input).run().unwrap();
    assert!(run.halted && run.report == [1; 12], "{run}");
    for (pin, (&first, &second)) in (0..).zip(colors.iter().zip(&colors[12..])) {
        assert_eq!(shown(&run, "WS2812B", 40, &[pin]), [first, first, second], "GP{pin}");
    }
}

#[test]
fn every_other_driver_runs_on_the_third_block_beside_software_pwm_on_all() {
    let colors = [RED, YELLOW, MAGENTA];
    let input = [&[1], colors.map(<[u8; 3]>::from).as_flattened()].concat();
    let run = probing("test-blocks", 0..16).input(input).run().unwrap();
    assert!(run.halted, "{run}");
    for (data, color) in [0, 3, 6].into_iter().zip(colors) {
        assert_refreshed(&run, [data, data + 1, data + 2], color);
    }
    assert_eq!([10, 11].map(|pin| shown(&run, "LPD8806", 2, &[pin, 12])), [[RED], [BLUE]]);
    assert_eq!([13, 14].map(|pin| shown(&run, "WS2812B", 2, &[pin])), [[GREEN], [CYAN]]);
    assert_eq!(periods(&run, "gp15")[..6], [500 * 150; 6]);
}

#[test]
fn pins_above_31_work_beside_lower_ones() {
    // Where the high pins' outputs would land if their block's reach were moved.
    const BYSTANDERS: [u8; 3] = [15, 27, 30];
    let pins = [0, 16, 20, 21, 22, 31, 32, 43, 46, 47];
    let run = probing("test-high-pins", pins.into_iter().chain(BYSTANDERS)).run().unwrap();
    assert!(run.halted, "{run}");
    assert_eq!(shown(&run, "LPD8806", 32, &[46, 47]), [RED]);
    let one_wire = [16, 31, 32, 0].map(|pin| shown(&run, "WS2812B", 2, &[pin]));
    assert_eq!(one_wire, [[GREEN], [BLUE], [CYAN], [YELLOW]]);
    assert_refreshed(&run, [20, 21, 22], MAGENTA);
    assert_eq!(periods(&run, "gp43")[..6], [500 * 150; 6]);
    assert!(BYSTANDERS.iter().all(|pin| edge_times(&run, &format!("gp{pin}"), true).is_empty()));
}

#[test]
fn pin_out_of_its_blocks_reach_panics_and_leaves_the_running_drivers_alone() {
    for case in [1, 2] {
        let emulation = probing("test-high-pins", [16, 43]).input([case]);
        let run = emulation.max_cycles(cycles(Board::Pico2, 8)).run().unwrap();
        assert!(!run.halted && run.report == [1] && edge_times(&run, "gp16", true).is_empty(), "{run}");
        assert_eq!(periods(&run, "gp43")[..10], [500 * 150; 10]);
    }
}

#[test]
fn wire_is_busy_for_the_whole_of_a_frame() {
    // A bit of 7.89 MHz, and one of 1.24 µs.
    for (chip, signal, bit) in [("LPD8806", "clock", 19), ("WS2812B", "data", 186)] {
        let name = format!("bench-{}", chip.to_lowercase());
        let [pico, pico2] = BOTH.map(|board| Emulation::new(board, &name).run().unwrap());
        let light = |run| Vec::from_iter(frames(run, chip, of_len(1_000)).into_iter().map(|it| it.light));
        assert!(light(&pico2) == light(&pico)[..4], "{chip}");
        let periods = periods(&pico2, signal);
        assert_eq!(periods.iter().min(), Some(&bit));
        assert_eq!(
            periods.iter().filter(|&&cycles| cycles > bit).count(),
            3,
            "{chip} pauses only between frames"
        );
        assert_no_slower(&pico2, &pico, &[2]);
    }
}

#[track_caller]
fn assert_no_slower(pico2: &Run, pico: &Run, ids: &[u8]) {
    for &id in ids {
        for (ours, theirs) in pico2.windows_with(id).zip(pico.windows_with(id)) {
            assert!(100 * ours.cycles <= 102 * theirs.cycles, "{ours} against the Pico's {theirs}");
        }
    }
}

/// `everyday.rs` holds each board to its ceilings, which are 2% over what it took.
#[test]
fn no_ceiling_of_the_sweep_is_over_2_percent_above_the_picos() {
    let [pico, pico2] = BOTH.map(|board| sweep::ceilings(board).unwrap());
    for (chip, theirs) in pico {
        let ours = pico2[&chip];
        assert!(ours.iter().zip(theirs).all(|(ours, theirs)| 100 * ours <= 102 * theirs), "{chip}: {ours:?}");
    }
}

#[test]
fn lanes_take_no_more_cycles_than_on_the_pico() {
    for (name, ids) in [("everyday-lanes", &[1, 2, 3, 4][..]), ("bench-parallel", &[1])] {
        let [pico, pico2] = BOTH.map(|board| Emulation::new(board, name).run().unwrap());
        assert!(pico2.halted && pico2.windows.len() == pico.windows.len(), "{pico2}");
        assert_no_slower(&pico2, &pico, ids);
    }
}

#[test]
fn software_pwm_keeps_its_plans_period_and_budget() {
    let (chain, wish, pixels) = (Hl1606::chain(40), (1, 0, 200), noise(3, 40));
    let plan = rp2350::plan(chain, budget(wish)).unwrap();
    let (period, planes) = (u64::from(plan.period_cycles()), plan.schedule().slot_count());
    let run = Script::new(Board::Pico2, 0, chain, 40, wish).show(&pixels).idle(16).run();
    assert_eq!(periods(&run, "latch0")[..2 * planes].iter().sum::<u64>(), 2 * period);
    let duties = duties(&latched(&run, "HL1606", of_len(40), "latch0")[planes..=2 * planes]);
    assert_duties(&duties, pixels.iter().copied().flat_map(<[u8; 3]>::from), plan.levels());
    let window = run.windows[0];
    assert!(window.isr_cycles <= (window.cycles / period + 1) * u64::from(plan.costs().period_overhead));
}

#[test]
fn hardware_fades_run_on_either_clock_and_the_pwm_names_its_longest() {
    for (clock, millis, granted) in [(0, 700, 700), (1, 700, 700), (0, 60_000, 28_521)] {
        let input = [&[clock][..], &u32::to_le_bytes(millis)].concat();
        let run =
            on(Board::Pico2, "test-fade").input(input).max_cycles(cycles(Board::Pico2, 800)).run().unwrap();
        assert_eq!(run.report, u32::to_le_bytes(granted));
        if millis == granted {
            let shown = latched(&run, "HL1606", of_len(4), "latch");
            let (dark, last) =
                (shown.iter().find(|it| it.colors() == [BLACK; 4]).unwrap(), shown.last().unwrap());
            assert!(last.colors() == [GREEN; 4] && (last.time - dark.time).as_millis().abs_diff(700) < 15);
        }
    }
}

#[test]
fn settings_and_errors_are_logged_by_defmt() {
    let run = on(Board::Pico2, "test-defmt").run().unwrap();
    let lens = [0x1234_u32, 0x5678].map(u32::to_le_bytes).concat();
    for value in [&[0xC1, 0xC2, 0xC3][..], &lens, &0x0ABC_u16.to_le_bytes()] {
        // Each field may follow the two bytes that name its type.
        let mut logged = run.report.iter();
        assert!(value.iter().all(|byte| logged.any(|it| it == byte)), "{value:02X?} in {:02X?}", run.report);
    }
}
