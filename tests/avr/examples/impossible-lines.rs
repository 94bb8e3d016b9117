//! Must not build: a strip that is too long, and a chip that no AVR can drive.

#![no_std]
#![no_main]

use glowline::{
    avr::{self, Board},
    prelude::*,
};
use panic_halt as _;

fn too_long(board: Board) {
    let _ = avr::strip!(board, Ws2812b, 700, data: D6).show();
}

fn gapless(board: Board) {
    let _ = avr::strip!(board, Tls3001, 10, data: D11, clock: D13).show();
}

#[avr::entry]
fn main() -> ! {
    loop {
        too_long(avr::init());
        gapless(avr::init());
    }
}
