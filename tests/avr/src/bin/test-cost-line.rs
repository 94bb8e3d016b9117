//! Times a frame of each kind of strip that `strip!` makes. `test-cost-parts` makes the same by hand.

#![no_std]
#![no_main]

use glowline::{avr, prelude::*};
use glowline_avr_tests::{Emulator, Host};

const PIXELS: usize = 30;

#[avr::entry]
fn main() -> ! {
    let board = avr::init();
    let host = Emulator(board.CPU);
    match host.byte() {
        0 => host.time(&mut avr::strip!(board, Ws2812b, PIXELS, data: D6)),
        1 => host.time(&mut avr::strip!(board, Apa102, PIXELS, data: D11, clock: D13)),
        2 => host.time(&mut avr::strip!(board, Ws2801, PIXELS, data: D2, clock: D3)),
        3 => host.time(&mut avr::strip!(board, Lpd8806, [20, 10], data: [D2, D3], clock: D8)),
        _ => host.time(&mut avr::strip!(board, Hl1606, PIXELS, data: D11, clock: D13, latch: D10)),
    }
}
