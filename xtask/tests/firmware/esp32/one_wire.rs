//! One-wire frames beside interrupts: the RMT bears a stated delay and reports a longer one, and the SPI bears any.

use glowline_core::Rgb;
use glowline_sim::{Frame, ViolationKind};
use xtask::{Board, Conditions, Emulation, Run};

use super::{CYCLES_PER_MICRO, CYCLES_PER_MILLI, boards};
use crate::support::*;

const WAITING: u8 = 0;
const BACKGROUND: u8 = 1;
const SPI: u8 = 2;
const FIRST_CHANNEL: u8 = 4;
const SECOND_CHANNEL: u8 = 5;

/// The delay that the manual promises for a WS2812B.
const BORNE_MICROS: u32 = 100;

/// A script for `test-drivers`.
struct Script {
    emulation: Emulation,
    input: Vec<u8>,
    /// The pixels of each `draw`.
    drawn: Vec<Vec<Rgb>>,
}

impl Script {
    fn new(board: Board, conditions: Conditions, way: u8) -> Self {
        println!("{board}, way {way}: {conditions:?}");
        let emulation = Emulation::new(board, "test-drivers").conditions(conditions);
        Self { emulation, input: vec![160, way], drawn: Vec::new() }
    }

    /// Masks interrupts for `micros` in every `period_micros`.
    fn disturbed(self, micros: u32, period_micros: u32) -> Self {
        let [length, period] = [micros, period_micros].map(|it| it * CYCLES_PER_MICRO);
        Self { emulation: self.emulation.disturbance(length, period), ..self }
    }

    /// Draws `len` pixels that differ from all before, and follows them with `commands`.
    fn draw(mut self, len: u8, commands: &[u8]) -> Self {
        let pixels = noise(self.drawn.len() as u32, len.into());
        self.input.extend([b'D', len]);
        self.input.extend(pixels.iter().copied().flat_map(<[u8; 3]>::from));
        self.drawn.push(pixels);
        self.then(commands)
    }

    fn then(mut self, commands: &[u8]) -> Self {
        self.input.extend(commands);
        self
    }

    fn timed(self, command: u8, micros: u32) -> Self {
        self.then(&[command]).then(&micros.to_le_bytes())
    }

    /// The run, and whether each frame that was drawn reached its last pixel. No pixel may be wrong.
    #[track_caller]
    fn run(self) -> (Run, Vec<bool>) {
        let run = self.emulation.input(self.input).run().unwrap();
        assert!(run.halted, "{run}");
        let (shown, violations) = watch(&run, "WS2812B", of_len(200));
        let is_cut = |kind| matches!(kind, ViolationKind::Malformed("last pixel"));
        assert!(violations.iter().all(|violation| is_cut(violation.kind)), "{violations:?}");
        assert_eq!(shown.len(), self.drawn.len());
        let mut before = vec![Rgb::default(); 200];
        let reaches_its_end = |(colors, drawn): (Vec<Rgb>, &Vec<Rgb>)| {
            let reached = colors.iter().zip(drawn).take_while(|(shown, drawn)| shown == drawn).count();
            assert_eq!(colors[reached..], before[reached..], "the pixels past {reached} keep their colours");
            before = colors;
            reached == drawn.len()
        };
        let whole = shown.iter().map(Frame::colors).zip(&self.drawn).map(reaches_its_end).collect();
        (run, whole)
    }

    #[track_caller]
    fn shows_every_frame(self) -> Run {
        let (run, whole) = self.run();
        assert!(whole.iter().all(|&is_whole| is_whole) && !run.report.contains(&0), "{whole:?}: {run}");
        run
    }
}

/// Each board, with an RMT that reads its codes when they are due and one that reads ahead.
fn both_kinds_of_rmt() -> impl Iterator<Item = (Board, Conditions)> {
    let both = |board| {
        [false, true]
            .map(|dma_reads_ahead| (board, Conditions { dma_reads_ahead, ..Conditions::unkind(board)[0] }))
    };
    boards().into_iter().flat_map(both)
}

#[test]
fn frames_end_anywhere_in_the_rmts_memory() {
    for ((board, conditions), commands) in both_kinds_of_rmt().zip([b"S", b"A", b"s", b"S"]) {
        let script = Script::new(board, conditions, WAITING);
        (1..=21).fold(script, |script, len| script.draw(len, commands)).shows_every_frame();
    }
}

#[test]
fn rmt_bears_the_stated_delay_wherever_it_falls() {
    for (board, conditions) in both_kinds_of_rmt() {
        // Refills come every 120 µs, so this period meets them at every phase.
        let script = Script::new(board, conditions, WAITING).disturbed(BORNE_MICROS, 241);
        (197..=200).cycle().take(6).fold(script, |script, len| script.draw(len, b"S")).shows_every_frame();
    }
}

#[test]
fn frames_end_anywhere_in_half_of_the_rmt_and_a_late_refill_is_an_error() {
    for ((board, conditions), way) in
        both_kinds_of_rmt().zip([FIRST_CHANNEL, SECOND_CHANNEL, SECOND_CHANNEL, FIRST_CHANNEL])
    {
        let script =
            (1..=13).fold(Script::new(board, conditions, way), |script, len| script.draw(len, b"SB"));
        // Each mask ends around the time that the channel's memory runs out.
        let memory_micros = if way == FIRST_CHANNEL { 60 } else { 180 };
        let masked_for = |script: Script, micros| script.draw(13, b"S").timed(b'M', micros).then(b"B");
        let (run, whole) = (memory_micros - 25..memory_micros + 5).fold(script, masked_for).run();
        let outcomes: Vec<_> = run.report.chunks(2).map(|pair| pair == [1, 1]).collect();
        assert!(outcomes[..14].iter().all(|&is_ok| is_ok) && !whole[42], "{outcomes:?}");
        assert!(outcomes.iter().zip(&whole).all(|(&is_ok, &is_whole)| is_whole || !is_ok), "{whole:?}");
    }
}

#[test]
fn second_channel_bears_its_stated_delay_at_80_mhz() {
    for board in boards() {
        // Refills come every 90 µs.
        let mut script = Script::new(board, Conditions::unkind(board)[0], SECOND_CHANNEL).disturbed(60, 181);
        script.input[0] = 80;
        (0..3).fold(script, |script, _| script.draw(200, b"SB")).shows_every_frame();
    }
}

#[test]
fn rmt_bears_the_stated_delay_at_80_mhz() {
    for board in boards() {
        let mut script = Script::new(board, Conditions::unkind(board)[0], BACKGROUND);
        script.input[0] = 80;
        let masked_at = |script: Script, wait| {
            script.draw(17, b"S").timed(b'W', wait).timed(b'M', BORNE_MICROS - 2).then(b"B")
        };
        (100..125).fold(script, masked_at).shows_every_frame();
    }
}

#[test]
fn late_refill_is_an_error_and_never_a_wrong_colour() {
    for (board, conditions) in both_kinds_of_rmt() {
        // The mask ends just before, at and after the RMT gets to the code that is held back. With 9 pixels that
        // refill is the last, with 8 it holds only the end, and with 13 another follows.
        let mut script = Script::new(board, conditions, BACKGROUND);
        for (len, micros) in
            [8, 9, 13].into_iter().flat_map(|len| (220..250).map(move |micros| (len, micros)))
        {
            script = script.draw(len, b"S").timed(b'M', micros).then(b"B");
        }
        let (run, whole) = script.run();
        let outcomes: Vec<_> = run.report.chunks(2).map(|pair| pair == [1, 1]).collect();
        assert!(
            outcomes.iter().zip(&whole).all(|(&is_ok, &is_whole)| is_whole || !is_ok),
            "{outcomes:?} {whole:?}"
        );
        for (outcomes, whole) in outcomes.chunks(30).zip(whole.chunks(30)) {
            assert!(outcomes[0] && !whole[29], "the sweep crosses the limit: {outcomes:?}");
        }
    }
}

#[test]
fn show_reports_its_own_late_refill_and_the_next_frame_is_whole() {
    for ((board, conditions), commands) in both_kinds_of_rmt().zip([b"S", b"A", b"A", b"S"]) {
        let script = Script::new(board, conditions, WAITING).disturbed(250, 4_100);
        let (run, whole) = (0..12).fold(script, |script, _| script.draw(60, commands)).run();
        assert!(
            run.report.iter().zip(&whole).all(|(&is_ok, &is_whole)| is_whole || is_ok == 0),
            "{whole:?}: {run}"
        );
        assert!(whole.windows(2).any(|pair| pair == [false, true]) && run.report.contains(&1), "{whole:?}");
    }
}

#[test]
fn in_the_background_the_next_show_reports_a_late_refill() {
    for board in boards() {
        let script = Script::new(board, Conditions::ideal(board), BACKGROUND).draw(40, b"S").timed(b'M', 400);
        // The end of the script drops the strip with its last frame on the wire.
        let (run, whole) = script.draw(40, b"SS").run();
        assert_eq!((&run.report[..], &whole[..]), (&[1, 0, 1][..], &[false, true][..]));
    }
}

#[test]
fn spi_bears_any_delay() {
    for (board, conditions) in both_kinds_of_rmt() {
        let script = Script::new(board, conditions, SPI).disturbed(2_000, 2_300);
        script.draw(200, b"S").draw(200, b"A").draw(200, b"s").shows_every_frame();
    }
}

#[test]
fn async_shows_sleep_and_can_be_cancelled() {
    for (board, way) in
        boards().into_iter().flat_map(|board| [WAITING, BACKGROUND, SPI].map(|way| (board, way)))
    {
        let script = Script::new(board, Conditions::ideal(board), way).draw(200, b"A").draw(200, b"A");
        let script = script.timed(b'W', 10_000).draw(100, b"").timed(b'C', 1_000).draw(50, b"A");
        let second = script.shows_every_frame().windows[1];
        assert!(
            second.cycles > 5 * CYCLES_PER_MILLI && second.instructions.unwrap() < second.cycles / 8,
            "{second:?}"
        );
    }
}
