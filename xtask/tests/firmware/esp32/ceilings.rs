//! The figures that the benchmarks must keep.

use glowline_core::Rgb;
use glowline_sim::Time;
use xtask::{Board, Emulation, Run, bench::esp32::*};

use super::boards;
use crate::{pwm_rig::*, support::*};

const PIXELS: usize = 1_000;

/// Checks that the wire pauses only between the four frames, and that the first is the ramp.
#[track_caller]
fn assert_busy_with_the_ramp(run: &Run, chip: &str, signal: &str, bit: Time) {
    let shown = frames(run, chip, of_len(PIXELS));
    let ramp = (0..PIXELS).map(|index| Rgb::new(index as u8, (3 * index) as u8, (7 * index) as u8));
    let is_near =
        |(shown, drawn): (Rgb, Rgb)| shown.iter().zip(drawn.iter()).all(|(a, b)| a.abs_diff(b) <= 1);
    assert!(shown.len() == 4 && shown[0].colors().into_iter().zip(ramp).all(is_near));
    let rises = edge_times(run, signal, true);
    assert_eq!(rises.windows(2).filter(|pair| pair[1] - pair[0] > bit).count(), 3, "the pauses of {chip}");
}

#[test]
fn clocked_frame_keeps_the_wire_busy_for_at_most_40_instructions_a_pixel() {
    for board in boards() {
        let (instructions, run) = CLOCKED.run(board).unwrap();
        assert!(instructions <= 40.0 && run.isr_cycles == 0, "{run}");
        assert_busy_with_the_ramp(&run, "LPD8806", "clock", Time::from_nanos(125));
    }
}

#[test]
fn one_wire_frames_take_less_cpu_than_the_peers_and_a_tenth_of_its_ram() {
    for board in boards() {
        let [(asleep, _), (waiting, peer)] = [PEER_ASLEEP, PEER_WAITING].map(|way| way.run(board).unwrap());
        for (way, ceiling, peers) in [
            (BACKGROUND, 205.0, asleep),
            (ASLEEP, 213.0, asleep),
            (SPI, 108.0, asleep),
            (WAITING, 4_900.0, waiting),
        ] {
            let (instructions, run) = way.run(board).unwrap();
            assert!(
                instructions <= peers.min(ceiling),
                "{} takes {instructions}, and the peer {peers}",
                way.title
            );
            // The peer has no statics of its own. Those that it shows are esp-hal's, and most are code.
            let [ours, theirs] = [&run, &peer].map(|it| it.ram() - peer.static_ram);
            assert!(way != BACKGROUND || 10 * ours <= theirs, "{run}{peer}");
            assert!(way != BACKGROUND || 1_000 * run.ram() <= 114 * peer.ram(), "{run}{peer}");
            assert_busy_with_the_ramp(&run, "WS2812B", "data", Time::from_nanos(1_300));
        }
    }
}

#[test]
fn strip_macro_takes_no_more_cpu_than_the_parts() {
    // The one has its pixels behind a reference and the other on the stack, which is a few instructions a frame.
    const SLACK: u64 = 20;
    for way in [1, 2] {
        let [parts, by_macro] = [way, way + 4].map(|input| {
            let run = Emulation::new(Board::Esp32c3, "bench-ws2812b-ways").input([input]).run().unwrap();
            run.windows_with(2).filter_map(|window| window.instructions).max().unwrap()
        });
        assert!(by_macro <= parts + SLACK, "{by_macro} instructions, and {parts} from the parts");
    }
}

#[test]
fn software_pwm_shows_the_spread_for_under_one_percent() {
    for board in boards() {
        for (chip, levels, planes, hz) in [("HL1606", 48, 6, 60), ("74HC595", 256, 8, 75)] {
            let (percent, run) = refresh(board, chip == "HL1606").unwrap();
            assert!(percent <= 0.62, "{chip} takes {percent}%");
            // The run ends with the refresh in full flow.
            let (shown, violations) = watch(&run, chip, of_len(40));
            assert!(violations.iter().all(|violation| violation.time > shown[shown.len() - 2].time));
            let period = &shown[planes..=2 * planes];
            assert_eq!(1_000_000_000 / (period[planes].time - period[0].time).as_nanos(), hz);
            assert_duties(&duties(period), (0..120u32).map(|k| (37 * k + 11) as u8), levels);
        }
    }
}
