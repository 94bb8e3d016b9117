//! `strip!`: every chip, two strips on one board, and what it refuses.

use std::fs;

use glowline_chipsets::{Apa102, Fine, Hc595, Hl1606, Sk6812Rgbw, Ws2812b, Ws2816, for_each_chip};
use glowline_core::{
    Bus, Canvas, Chip, Dither, LedController, Pixel, Rgb, Rgb16, Rgbw, Strip,
    color::{BLUE, RED},
    one_wire::OneWireChip,
    switched::{Budget, Chain, Plan},
};
use glowline_esp32::costs;
use glowline_sim::{Capture, Leds, Line, Wiring, behind_inverter, models};
use xtask::{Board, Conditions, Emulation, Run, firmware, root};

use super::{CYCLES_PER_MICRO, boards};
use crate::{
    every_chip::{Turn, takes_turns},
    pwm_rig::{assert_duties, duties, latched},
    scenario::Scenario,
    support::*,
};

/// The delay that the manual promises for the first of two channels.
const FIRST_BORNE_MICROS: u32 = 15;

#[test]
fn one_line_lights_every_clocked_and_one_wire_chip() {
    const BY_MACRO: u8 = 8;
    let (mut clocked, mut one_wire) = (vec![Vec::new()], vec![Vec::new()]);
    let scenario = || Scenario { frames: 2, ..Scenario::dimmed(7) };
    macro_rules! add_clocked {
        ($name:ident, $chip:ty) => {
            clocked[0].push(Turn::new::<$chip, _>(scenario(), Leds::bus))
        };
    }
    macro_rules! add_one_wire {
        ($name:ident, $chip:ty) => {
            one_wire.last_mut().unwrap().push(Turn::new::<$chip, _>(scenario(), Leds::one_wire_bus));
            // A new strip's line starts low, as after a reset. So a chip that leaves it high ends its run.
            one_wire.extend(<$chip>::INVERTED.then(Vec::new));
        };
    }
    for_each_chip!(clocked, add_clocked);
    for_each_chip!(gapless, add_clocked);
    for_each_chip!(one_wire, add_one_wire);
    for board in boards() {
        for (way, runs) in (BY_MACRO..).zip([&clocked, &one_wire, &one_wire]) {
            runs.iter().for_each(|turns| takes_turns(board, way, Conditions::ideal(board), false, turns));
        }
    }
}

/// A run of `test-strips`, and the frames that its two strips were given.
struct Two {
    run: Run,
    megahertz: u8,
    drawn: [Vec<Vec<Rgb>>; 2],
}

impl Two {
    /// The first strip has 30 pixels, and the second `len`. Every show must succeed.
    fn run(emulation: Emulation, megahertz: u8, case: u8, len: usize, commands: &[u8]) -> Self {
        println!("case {case} at {megahertz} MHz");
        let drawn = [(0, 30), (100, len)].map(|(seed, len)| {
            (seed..).take(commands.len()).map(|seed| noise(seed, len)).collect::<Vec<_>>()
        });
        let mut input = vec![megahertz, case];
        for (frame, &command) in commands.iter().enumerate() {
            input.push(command);
            input.extend(drawn.iter().flat_map(|strip| &strip[frame]).flat_map(|&it| <[u8; 3]>::from(it)));
        }
        let run = emulation.input(input).run().unwrap();
        assert!(run.halted && run.report == vec![1; 2 * commands.len()], "{:?}: {run}", run.report);
        Self { run, megahertz, drawn }
    }

    /// Checks that a strip showed the light that the same chip gives on the host.
    #[track_caller]
    fn assert_shows<C: Chip, B: Bus<C>>(&self, strip: usize, is_inverted: bool, bus: fn(&Leds) -> B) {
        let len = self.drawn[strip][0].len();
        let model = || models::by_name(C::NAME, of_len(len)).unwrap();
        let leds = Leds::new(model());
        let mut on_host = Strip::<C, _, _>::new(bus(&leds), vec![C::Pixel::default(); len]);
        on_host.set_dither(Dither::Off);
        for frame in &self.drawn[strip] {
            on_host.pixels_mut().iter_mut().zip(frame).for_each(|(to, &from)| *to = Pixel::from_rgb(from));
            assert!(on_host.show().is_ok());
        }
        leds.finish();

        let mut model = if is_inverted { behind_inverter(model()) } else { model() };
        let wiring = Wiring::default().with(Line::Data, ["data0", "data"][strip]);
        Capture::open(&self.run.vcd).unwrap().play(&mut *model, &wiring).unwrap();
        assert_eq!(model.take_violations(), [], "{}", C::NAME);
        let [shown, expected] = [model.take_frames(), leds.take_frames()]
            .map(|frames| frames.into_iter().map(|frame| frame.light).collect::<Vec<_>>());
        assert!(shown.len() == self.drawn[strip].len() && shown == expected, "{}", C::NAME);
    }

    /// Checks the second strip's last period against the plan for the CPU's clock. Its pixels are `channels` wide.
    #[track_caller]
    fn assert_refreshes<C: Chip>(&self, chain: Chain<C>, budget: Budget, channels: usize) {
        let plan = Plan::new(chain, costs(u32::from(self.megahertz) * 1_000_000, &chain), budget).unwrap();
        let (last, planes) = (self.drawn[1].last().unwrap(), plan.schedule().slot_count());
        let values = last
            .iter()
            .flat_map(|&it| if channels == 1 { vec![u8::from_rgb(it)] } else { vec![it.r, it.g, it.b] });
        let frames = latched(&self.run, C::NAME, of_len(last.len() * channels / 3), "latch");
        let period = &frames[frames.len() - 2 - planes..frames.len() - 1];
        let hz = 1e9 / (period[planes].time - period[0].time).as_nanos() as f64;
        assert!((hz / f64::from(plan.refresh_hz()) - 1.0).abs() < 0.02, "{hz} Hz");
        assert_duties(&duties(period), values, plan.levels());
    }
}

fn two_strips(board: Board) -> Emulation {
    Emulation::new(board, "test-strips").conditions(Conditions::unkind(board)[0])
}

/// Each board, at one of the CPU's two clocks.
fn boards_and_clocks() -> impl Iterator<Item = (Board, u8)> {
    boards().into_iter().zip([80, 160])
}

#[test]
fn both_rmt_channels_send_at_once_and_bear_the_stated_delay() {
    for (board, megahertz) in boards_and_clocks() {
        // The first channel is refilled every 30 µs, so this period meets it at every phase.
        let emulation =
            two_strips(board).disturbance(FIRST_BORNE_MICROS * CYCLES_PER_MICRO, 91 * CYCLES_PER_MICRO);
        let two = Two::run(emulation, megahertz, 0, 40, b"AAAAAAAAAAAASS");
        two.assert_shows::<Ws2812b, _>(0, false, Leds::one_wire_bus);
        two.assert_shows::<Sk6812Rgbw, _>(1, false, Leds::one_wire_bus);
        let [first, second] = ["data0", "data"].map(|signal| edge_times(&two.run, signal, true));
        assert!(second[0] < first[30 * 24 - 1], "the second frame starts before the first has ended");
    }
}

#[test]
fn any_type_of_chip_on_the_spi_goes_beside_any_on_the_rmt() {
    for (board, megahertz) in boards_and_clocks() {
        let run = |case| Two::run(two_strips(board), megahertz, case, 40, b"SAA");
        let two = run(1);
        two.assert_shows::<Ws2812b, _>(0, false, Leds::one_wire_bus);
        two.assert_shows::<Sk6812Rgbw, _>(1, false, Leds::one_wire_bus);
        let two = run(2);
        two.assert_shows::<Ws2816<Rgb16>, _>(0, false, Leds::one_wire_bus);
        two.assert_shows::<Fine<Apa102>, _>(1, false, Leds::bus);
        let two = run(3);
        two.assert_shows::<Ws2812b, _>(0, true, Leds::one_wire_bus);
        two.assert_shows::<Sk6812Rgbw<Rgbw>, _>(1, true, Leds::one_wire_bus);
        let two = run(4);
        two.assert_shows::<Ws2812b, _>(0, false, Leds::one_wire_bus);
        two.assert_shows::<Apa102, _>(1, false, Leds::bus);
    }
}

#[test]
fn software_pwm_follows_its_budget_at_either_clock_beside_the_rmt() {
    let budget = Budget::percent(10).levels(16).refresh_hz(200);
    for (board, megahertz) in boards_and_clocks() {
        let run = |case, len| {
            let two = Two::run(two_strips(board), megahertz, case, len, b"SA");
            two.assert_shows::<Ws2812b, _>(0, false, Leds::one_wire_bus);
            two
        };
        run(5, 40).assert_refreshes(Hl1606::chain(40), Budget::percent(5).refresh_hz(60), 3);
        run(6, 11).assert_refreshes(Hc595::<Rgb>::chain(5), budget, 3);
        run(7, 21).assert_refreshes(Hc595::<u8>::chain(3), budget, 1);
    }
}

#[test]
fn released_program_lights_its_three_strips() {
    let emulation =
        Emulation::new(Board::Esp32c3, "compat-one-line").max_cycles(5_000 * u64::from(CYCLES_PER_MICRO));
    let run = emulation.run().unwrap();
    for (chip, data) in [("WS2812B", "data0"), ("SK6812-RGBW", "data1"), ("LPD8806", "data")] {
        let mut model = models::by_name(chip, of_len(2)).unwrap();
        Capture::open(&run.vcd)
            .unwrap()
            .play(&mut *model, &Wiring::default().with(Line::Data, data))
            .unwrap();
        let shown = model.take_frames();
        assert!(model.take_violations().iter().all(|violation| violation.time > shown[1].time), "{chip}");
        assert_eq!(shown[0].colors(), [RED, BLUE], "{chip}");
    }
}

#[test]
fn buffer_macros_that_run_twice_give_an_error() {
    assert_eq!(two_strips(Board::Esp32c3).input([80, 8]).run().unwrap().report, [0, 0, 1, 1]);
}

#[test]
fn strips_that_cannot_work_say_why() {
    let source = fs::read_to_string(root().join("tests/esp32/examples/misuse.rs")).unwrap();
    let complaint = firmware::rejection(Board::Esp32c3, "misuse").unwrap();
    let cases: Vec<_> =
        (2..).zip(source.lines()).filter_map(|(at, it)| Some((at, it.strip_prefix("    // ")?))).collect();
    assert!(cases.len() > 20 && !complaint.contains("iterator"), "{complaint}");
    for (line, reason) in cases {
        let is_it = |error: &str| error.contains(&format!("misuse.rs:{line}:")) && error.contains(reason);
        assert!(
            complaint.split("\nerror").any(is_it),
            "line {line} is not refused with \"{reason}\":\n{complaint}"
        );
    }
}
