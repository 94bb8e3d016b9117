//! The ESP32 platform, in the emulator. The shared tests hold its light to the host's and the Uno's.

mod ceilings;
mod chips;
mod examples;
mod hal;
mod one_wire;
mod strips;
mod switched;

use glowline_core::color::BLACK;
use glowline_scenario::{layouts, patterns};
use xtask::{Board, Emulation, Platform};

use crate::support::example_boards;

const CYCLES_PER_MICRO: u32 = 160;
const CYCLES_PER_MILLI: u64 = 1_000 * CYCLES_PER_MICRO as u64;

fn boards() -> Vec<Board> {
    example_boards(Platform::Esp32)
}

#[test]
fn patterns_layouts_and_2d_effects_are_the_hosts() {
    let (now, seed) = (0xFFFF_FF01_u32, 40_961_u16);
    let mut expected = [const { Vec::new() }; 3];
    for kind in 0..patterns::KINDS {
        let mut pixels = [BLACK; 300];
        patterns::draw(&mut pixels, kind, now, seed);
        expected[0].extend(pixels);
    }
    layouts::draw_all(&mut [BLACK; layouts::PIXELS], &mut |frame| expected[1].extend(frame));
    layouts::draw_effects(&mut [BLACK; layouts::PIXELS], &mut |frame| expected[2].extend(frame));
    for board in boards() {
        for (case, expected) in (0..).zip(&expected) {
            let input = [&[case][..], &now.to_le_bytes(), &seed.to_le_bytes()].concat();
            let run = Emulation::new(board, "test-shows").input(input).run().unwrap();
            assert!(
                run.report.into_iter().eq(expected.iter().copied().flat_map(<[u8; 3]>::from)),
                "{case} on {board}"
            );
        }
    }
}
