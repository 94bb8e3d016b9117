//! The STM32 platform: DMA, software PWM, fades, and the benchmarks' targets.

mod conditions;
mod examples;
mod one_line;
mod one_wire_lanes;
mod tasks;

use glowline_chipsets::{Hc595, Hl1606, Ws2801};
use glowline_core::Rgb;
use glowline_core::color::{BLACK, BLUE, GREEN, RED};
use glowline_core::switched::Chain;
use glowline_sim::Frame;
use glowline_stm32::Clocks;
use xtask::{Board, Conditions, Emulation, Run, Window};

use crate::{clocked_rig::Rig, pwm_rig::*, scenario::Scenario, support::*};

const BOARD: Board = Board::Stm32f427;
const CLOCKS: Clocks = Clocks { cpu_hz: BOARD.hz(), spi_hz: BOARD.hz() / 2, timer_hz: BOARD.hz() / 2 };

/// Runs a firmware that ends by itself.
#[track_caller]
fn run(name: &str, input: &[u8]) -> Run {
    let run = Emulation::new(BOARD, name).input(input).run().unwrap();
    assert!(run.halted, "{run}");
    run
}

fn run_for(millis: u64, name: &str, input: &[u8]) -> Run {
    Emulation::new(BOARD, name).input(input).max_cycles(millis * u64::from(BOARD.hz() / 1_000)).run().unwrap()
}

/// The microseconds at which `signal` became `high`.
fn edges(run: &Run, signal: &str, high: bool) -> Vec<f64> {
    edge_times(run, signal, high).iter().map(|time| time.as_picos() as f64 / 1e6).collect()
}

fn gaps(times: &[f64]) -> impl Iterator<Item = f64> {
    times.windows(2).map(|pair| pair[1] - pair[0])
}

/// The colour of each frame of `test-dma`, all of which must be whole.
#[track_caller]
fn whole_frames(run: &Run) -> Vec<Rgb> {
    let shown: Vec<_> = frames(run, "WS2801", of_len(50)).iter().map(Frame::colors).collect();
    assert!(shown.iter().all(|colors| *colors == [colors[0]; 50]), "{shown:?}");
    shown.iter().map(|colors| colors[0]).collect()
}

#[test]
fn async_show_lets_other_tasks_run() {
    let run = run("test-dma", &[0]);
    assert_eq!(whole_frames(&run), [RED, GREEN, BLUE]);
    assert!(u32::from_le_bytes(run.report[..].try_into().unwrap()) > 1_000, "{run}");
}

#[test]
fn frame_after_a_cancelled_one_is_whole() {
    // The frame before is on the wire for 1,200 µs, and then rests.
    for micros in [0_u16, 600, 1_300] {
        let [low, high] = micros.to_le_bytes();
        assert_eq!(whole_frames(&run("test-dma", &[1, low, high])), [RED, BLUE], "after {micros} µs");
    }
}

#[test]
fn strip_dropped_in_mid_frame_finishes_it_and_frees_the_peripherals() {
    assert_eq!(whole_frames(&run("test-dma", &[2])), [RED, BLUE]);
}

#[test]
fn port_and_buffer_released_in_mid_frame_can_be_used_again() {
    assert_eq!(whole_frames(&run("test-dma", &[3])), [RED, BLUE]);
}

#[test]
fn frames_are_sent_with_interrupts_masked() {
    assert_eq!(whole_frames(&run("test-dma", &[4])), [RED, GREEN, BLUE]);
}

#[test]
fn frames_are_whole_on_every_unkind_board() {
    for conditions in Conditions::unkind(BOARD) {
        let run = Emulation::new(BOARD, "test-dma").input([4]).conditions(conditions).run().unwrap();
        assert_eq!(whole_frames(&run), [RED, GREEN, BLUE], "{conditions:?}");
    }
}

#[test]
fn buffers_that_are_short_long_unreachable_or_taken_are_refused() {
    let run = run("test-dma", &[5]);
    assert_eq!((&run.report[..], run.spi_bytes), (&[1; 4][..], 0));
}

#[test]
fn longest_frame_is_whole() {
    let mut expected = vec![RED; 65_535 / 3];
    *expected.last_mut().unwrap() = BLUE;
    let shown = frames(&run("test-longest", &[]), "WS2801", of_len(expected.len()));
    assert!(shown.len() == 1 && shown[0].colors() == expected);
}

#[test]
fn dividers_round_down() {
    for (ceiling, expected) in [(7_999_999, 4_000_000), (8_000_000, 8_000_000), (25_000_000, 16_000_000_u32)]
    {
        let run =
            Rig { clock_hz: ceiling, ..Rig::new(BOARD, 1) }.matches_host::<Ws2801>(&Scenario::dimmed(4));
        assert_eq!(run.report[..4], expected.to_le_bytes());
        let shortest = gaps(&edges(&run, "clock", true)).fold(f64::MAX, f64::min);
        assert!((shortest * f64::from(expected) / 1e6 - 1.0).abs() < 0.02, "{shortest} µs for {ceiling} Hz");
    }
}

#[test]
fn rest_counts_from_the_last_edge() {
    // At this rate, two bytes are still to go for 64 µs after DMA has finished.
    let run = Rig { clock_hz: 250_000, ..Rig::new(BOARD, 1) }.matches_host::<Ws2801>(&Scenario::dimmed(20));
    let rests: Vec<_> = gaps(&edges(&run, "clock", false)).filter(|&gap| gap > 5.0).collect();
    let needed = f64::from(<Ws2801 as glowline_core::clocked::ClockedChip>::REST_MICROS);
    assert!(rests.len() == 2 && rests.iter().all(|rest| (needed..needed + 60.0).contains(rest)), "{rests:?}");
}

/// Runs a script, and checks that every latch keeps its distance from the clock.
#[track_caller]
fn assert_latches_settle<C>(chain: Chain<C>, script: Script) -> Run {
    let run = script.run();
    let (falls, rises) = (edges(&run, "clock", false), edges(&run, "clock", true));
    let settle = f64::from(chain.latch().settle_nanos) / 1e3;
    for (high, low) in edges(&run, "latch0", true).into_iter().zip(edges(&run, "latch0", false)) {
        let sent = falls.partition_point(|&fall| fall < high);
        assert_eq!(sent % (8 * chain.bytes()), 0, "the latch at {high} µs is in mid-shift");
        assert!(high - falls[sent - 1] >= settle && rises.get(sent).is_none_or(|rise| rise - low >= settle));
    }
    run
}

#[test]
fn latch_follows_the_last_edge_at_the_highest_rate_that_is_planned() {
    let (slow, fast) = (Hl1606::chain(40).with_clock_rate(250_000), Hc595::<Rgb>::chain(3));
    let script = Script::new(BOARD, 0, slow, 40, (100, 4, 0));
    assert_latches_settle(slow, script.show(&noise(1, 40)).idle(12));
    let script = Script::new(BOARD, 1, fast, 8, (100, 256, 0));
    assert_latches_settle(fast, script.show(&noise(1, 8)).idle(6));
}

#[test]
fn late_handler_never_cuts_a_shift_short() {
    let chain = Hl1606::chain(10);
    let script = Script::new(BOARD, 0, chain, 10, (100, 8, 0)).show(&noise(2, 10));
    let delays = (0..60_u16).map(|step| 7 + 11 * step);
    let script = delays.fold(script, |script, micros| script.then(b"M").then(&micros.to_le_bytes()));
    latched(&assert_latches_settle(chain, script), "HL1606", of_len(10), "latch0");
}

#[test]
fn show_reports_masked_interrupts_instead_of_hanging() {
    let script = Script::new(BOARD, 0, Hl1606::chain(4), 4, (5, 8, 400)).show(&[RED; 4]).then(b"sS");
    assert_eq!(script.run().report[..3], [1, 0, 1]);
}

#[test]
fn planned_load_is_twice_the_instructions_that_are_measured() {
    fn check<C>(chip: u8, chain: Chain<C>, pixels: usize, wish: Wish) {
        let script = Script::new(BOARD, chip, chain, pixels, wish).show(&noise(3, pixels)).idle(100);
        let measured = load(&script.run().windows[0]);
        let planned = f64::from(glowline_stm32::plan(CLOCKS, chain, budget(wish)).unwrap().load()) / 100.0;
        assert!((1.9..2.4).contains(&(planned / measured)), "{planned}% planned, {measured}% measured");
    }
    check(0, Hl1606::chain(40), 40, (5, 32, 80));
    check(0, Hl1606::chain(4).with_strips(4), 16, (5, 16, 100));
    check(1, Hc595::<Rgb>::chain(3), 8, (5, 256, 200));
}

#[test]
fn refresh_can_be_released_restarted_and_give_its_spi_away() {
    // The first release comes in mid-shift.
    let run = run("test-pwm-release", &[2_030_u16, 2_500].map(u16::to_le_bytes).concat());
    let mut shown: Vec<_> = watch(&run, "HL1606", of_len(8)).0.iter().map(Frame::colors).collect();
    shown.dedup();
    assert_eq!(shown, [RED, BLACK, GREEN, BLACK].map(|color| [color; 8]));
    assert_eq!(watch(&run, "WS2801", of_len(4)).0.last().unwrap().colors(), [BLUE; 4]);
    assert_eq!(run.windows[0].isr_cycles, 0, "the timer has stopped");
}

#[test]
fn fade_clock_reaches_from_63_ms_to_an_hour() {
    // The shortest fades use the chip's double rate, which has half the steps.
    for (millis, steps) in [(63_u32, 64), (320, 64), (90_000, 128), (3_600_000, 128)] {
        let step_millis = u64::from(millis / steps);
        let run = run_for(3 * step_millis + 3, "test-fade", &millis.to_le_bytes());
        let reported = u32::from_le_bytes(run.report[..].try_into().unwrap());
        let measured = gaps(&edges(&run, "fade", true)).last().unwrap() * f64::from(steps) / 1e3;
        for time in [f64::from(reported), measured] {
            assert!((time / f64::from(millis) - 1.0).abs() < 0.01, "{time} ms for {millis}");
        }
    }
}

#[test]
fn fade_ends_on_time_with_the_cpu_asleep() {
    let run = run_for(400, "test-fade", &320_u32.to_le_bytes());
    let shown = latched(&run, "HL1606", of_len(4), "latch");
    let last = shown.last().unwrap();
    assert_eq!(last.colors(), [RED; 4]);
    assert!((300..330).contains(&(last.time.as_picos() / 1_000_000_000)) && run.isr_cycles == 0, "{run}");
}

/// The share of a window's instructions that are in handlers, in percent.
fn load(window: &Window) -> f64 {
    100.0 * window.isr_cycles as f64 / window.cycles as f64
}

/// The instructions of the slowest frame in window `id`.
fn slowest(run: &Run, id: u8) -> u64 {
    run.windows_with(id).map(|window| window.cycles).max().unwrap()
}

#[test]
fn wire_is_99_percent_busy_within_a_frame() {
    let run = run("bench-lpd8806", &[]);
    assert_eq!(frames(&run, "LPD8806", of_len(1_000)).len(), 11);
    let rises = edges(&run, "clock", true);
    let bursts: Vec<_> = rises.chunk_by(|a, b| b - a < 500.0).collect();
    assert_eq!(bursts.len(), 11);
    for burst in bursts {
        let busy = (burst.len() - 1) as f64 / 8.0 / (burst[burst.len() - 1] - burst[0]);
        assert!(busy >= 0.99, "{busy}");
    }
}

#[test]
fn full_show_takes_at_most_30_instructions_a_pixel() {
    for name in ["bench-lpd8806", "bench-ws2801", "bench-apa102"] {
        let run = run(name, &[]);
        assert!(slowest(&run, 2) <= 30_000, "{name}: {run}");
    }
}

#[test]
fn apa102_frame_takes_a_tenth_of_the_peers_cpu() {
    let [ours, peers] = ["bench-apa102", "bench-apa102-peer"].map(|name| run(name, &[]));
    let first = |run| watch(run, "APA102", of_len(1_000)).0[0].colors();
    assert!(first(&ours) == first(&peers), "both show the same pixels");
    for id in [1, 2] {
        // Every frame's DMA interrupt comes after its window.
        assert!(10 * (slowest(&ours, id) + ours.isr_cycles) <= slowest(&peers, id), "{ours}{peers}");
    }
}

#[test]
fn refreshing_takes_at_most_1_percent() {
    for (name, chip, len, planes, levels, hz) in
        [("bench-hl1606", "HL1606", 40, 6, 48, 60.0), ("bench-hc595", "74HC595", 40, 8, 256, 200.0)]
    {
        let run = run(name, &[]);
        assert!(load(&run.windows[0]) <= 1.0, "{name}: {run}");
        let period = &latched(&run, chip, of_len(len), "latch")[planes..=2 * planes];
        let rate = 1e12 / (period[planes].time - period[0].time).as_picos() as f64;
        assert!((hz..hz * 1.01).contains(&rate), "{name}: {rate} Hz");
        assert_duties(&duties(period), (0..3 * len).map(|channel| (37 * channel + 11) as u8), levels);
    }
}
