//! The Pico and the Pico 2, in their emulators. `arm.rs` holds their light to the Uno's.

mod ceilings;
mod dma;
mod encoders;
mod examples;
mod leaks;
mod parallel;
mod pico2;
mod strip;
mod switched;
mod usb;
mod waiting;

use xtask::{Board, Emulation, Run};

use crate::support::edge_times;

const CYCLES_PER_MICRO: u64 = 125;
const CYCLES_PER_MILLI: u64 = 1_000 * CYCLES_PER_MICRO;

const BOTH: [Board; 2] = [Board::Pico, Board::Pico2];

/// Those of them that this run of the tests covers.
pub fn picos() -> impl Iterator<Item = Board> {
    BOTH.into_iter().filter(|&board| xtask::Scope::of_this_test().has(board))
}

fn cycles(board: Board, millis: u64) -> u64 {
    millis * u64::from(board.hz() / 1_000)
}

fn on(board: Board, name: &str) -> Emulation {
    Emulation::new(board, name).max_cycles(cycles(board, 200))
}

fn pico(name: &str) -> Emulation {
    on(Board::Pico, name)
}

/// The Pico's cycles on which `signal` rises.
fn rises(run: &Run, signal: &str) -> Vec<u64> {
    edge_times(run, signal, true).iter().map(|time| time.as_nanos() * CYCLES_PER_MICRO / 1_000).collect()
}

/// The cycles from each rise of `signal` to the next.
pub fn periods(run: &Run, signal: &str) -> Vec<u64> {
    rises(run, signal).windows(2).map(|pair| pair[1] - pair[0]).collect()
}
