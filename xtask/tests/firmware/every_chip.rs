//! Every chip of the table on the boards with DMA, in turns of one run.

use glowline_chipsets::{
    chip_table::{ROWS, place},
    for_each_chip,
};
use glowline_core::{Bus, Chip, ColorOrder, Rgb};
use glowline_sim::{Capture, Leds, Light, Time, Trace, Wiring, behind_inverter, models};
use xtask::{Board, Conditions, Emulation, Run};

use crate::{scenario::Scenario, support::*};

/// The window that opens each turn.
const TURN: u8 = 2;

/// Longer than the slowest chip's frame and its rest.
const WIRE_MICROS: u32 = 2_500;

pub struct Turn {
    place: usize,
    pub scenario: Scenario,
    /// The model that judges it, and the light that the host shows.
    pub model: &'static str,
    pub expected: Vec<Vec<Light>>,
}

impl Turn {
    pub fn new<C: Chip<Pixel = Rgb>, B: Bus<C>>(scenario: Scenario, bus: impl Fn(&Leds) -> B) -> Self {
        Self { place: place::<C>(), model: C::NAME, expected: scenario.on_host::<C, _>(bus), scenario }
    }
}

fn turns<C: Chip<Pixel = Rgb>, B: Bus<C>>(bus: impl Fn(&Leds) -> B) -> [Turn; 2] {
    let dimmed = Scenario { frames: 2, ..Scenario::dimmed(7) };
    let limited = Scenario { gamma: true, milliamps: 40, order: ColorOrder::Brg, len: 5, ..dimmed };
    [dimmed, limited].map(|scenario| Turn::new::<C, _>(scenario, &bus))
}

/// The part of `trace` from `start` to `end`.
fn excerpt(trace: &Trace, start: Time, end: Time) -> Trace {
    let (mut levels, mut part) = (trace.initial_levels().to_vec(), Trace::new());
    let (before, after) = trace.changes().split_at(trace.changes().partition_point(|it| it.time < start));
    before.iter().for_each(|change| levels[change.signal] = change.high);
    for (name, high) in trace.signals().iter().zip(levels) {
        part.add_signal(name, high);
    }
    for change in after.iter().take_while(|change| change.time < end) {
        part.set(change.time, change.signal, change.high);
    }
    part.extend_to(end);
    part
}

/// What firmware reads to take `turns`, after the byte that picks its `case`.
pub fn input(case: u8, turns: &[Turn]) -> Vec<u8> {
    let mut input = vec![case, turns.len().try_into().unwrap()];
    for Turn { place, scenario, .. } in turns {
        input.push(*place as u8);
        input.extend((scenario.len as u16).to_le_bytes());
        input.extend(scenario.input());
        input.extend(WIRE_MICROS.to_le_bytes());
    }
    input
}

/// The wire during each of a run's `count` turns, on a board whose clock is `clock_ppm` fast.
pub fn excerpts(board: Board, clock_ppm: i32, run: &Run, count: usize) -> Vec<Trace> {
    let trace = Capture::open(&run.vcd).unwrap().into_trace().unwrap();
    let hz = u64::from(board.hz()) * 1_000_000_u64.saturating_add_signed(clock_ppm.into()) / 1_000_000;
    let time = |cycles: u64| Time::from_nanos(cycles * 1_000_000_000 / hz);
    let bounds: Vec<_> =
        run.windows_with(TURN).map(|turn| turn.start).chain([run.cycles]).map(time).collect();
    assert_eq!(bounds.len(), count + 1, "{run}");
    bounds.windows(2).map(|bounds| excerpt(&trace, bounds[0], bounds[1])).collect()
}

fn each_turn_shows_the_hosts_light(board: Board, is_one_wire: bool, turns: &[Turn]) {
    takes_turns(board, is_one_wire.into(), Conditions::ideal(board), false, turns);
}

/// Checks that the firmware's `case` shows the host's light in each turn, perhaps behind an inverter.
pub fn takes_turns(board: Board, case: u8, conditions: Conditions, is_inverted: bool, turns: &[Turn]) {
    let emulation = Emulation::new(board, "test-every-chip").conditions(conditions);
    let run = emulation.input(input(case, turns)).run().unwrap();
    assert!(run.halted, "{run}");
    let mut report = run.report.iter();
    for (turn, trace) in turns.iter().zip(excerpts(board, 0, &run, turns.len())) {
        let case =
            format!("{} as {} on {board}: {:?}", ROWS[turn.place].type_name, turn.model, turn.scenario);
        assert!(report.by_ref().take(turn.scenario.frames.into()).all(|&shown| shown == 1), "{case}");
        let model = models::by_name(turn.model, turn.scenario.model()).unwrap();
        let mut model = if is_inverted { behind_inverter(model) } else { model };
        trace.play(&mut *model, &Wiring::default()).unwrap();
        assert_eq!(model.take_violations(), [], "{case}");
        let shown: Vec<_> = model.take_frames().into_iter().map(|frame| frame.light).collect();
        assert!(shown.len() == usize::from(turn.scenario.frames) && shown == turn.expected, "{case}");
    }
}

/// Two turns for each one-wire chip.
pub fn one_wire_turns() -> Vec<Turn> {
    let mut all = Vec::new();
    macro_rules! add {
        ($name:ident, $chip:ty) => {
            all.extend(turns::<$chip, _>(Leds::one_wire_bus))
        };
    }
    for_each_chip!(one_wire, add);
    all
}

#[test]
fn every_one_wire_chip_shows_the_hosts_light_on_arm() {
    let mut all = one_wire_turns();
    each_turn_shows_the_hosts_light(Board::Stm32f427, true, &all);
    let first_sk6812 = turns::<glowline_chipsets::Sk6812, _>(Leds::one_wire_bus);
    all.extend(first_sk6812.map(|turn| Turn { model: "SK6812-REVISED", ..turn }));
    // Each chip there has a new driver, which starts low. Straight after the TM1814, which also idles high, that is a pulse.
    all.sort_by_key(|turn| turn.model == "TM1829");
    each_turn_shows_the_hosts_light(Board::Pico, true, &all);
    each_turn_shows_the_hosts_light(Board::Pico2, true, &all);
}

#[test]
fn every_clocked_chip_shows_the_hosts_light_by_dma() {
    let mut all = Vec::new();
    macro_rules! add {
        ($name:ident, $chip:ty) => {
            all.extend(turns::<$chip, _>(Leds::bus))
        };
    }
    for_each_chip!(clocked, add);
    for_each_chip!(gapless, add);
    for board in dma_boards() {
        each_turn_shows_the_hosts_light(board, false, &all);
    }
}
