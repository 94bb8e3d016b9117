//! Must not build: keys, pins and chips that do not go together, and a budget that cannot be met.

#![no_std]
#![no_main]

use glowline::{
    avr::{self, Board},
    prelude::*,
};
use panic_halt as _;

fn misspelt_key(board: Board) {
    let _ = avr::strip!(board, Ws2812b, 60, date: D6).show();
}

fn no_pins(board: Board) {
    let _ = avr::strip!(board, Ws2812b, 60).show();
}

fn no_such_pin(board: Board) {
    let _ = avr::strip!(board, Ws2812b, 60, data: D14).show();
}

fn missing_clock(board: Board) {
    let _ = avr::strip!(board, Apa102, 60, data: D11).show();
}

fn needless_clock(board: Board) {
    let _ = avr::strip!(board, Ws2812b, 60, data: D11, clock: D13).show();
}

fn needless_latch(board: Board) {
    let _ = avr::strip!(board, Lpd8806, 60, data: D11, clock: D13, latch: D10).show();
}

fn pwm_off_the_spi(board: Board) {
    let _ = avr::strip!(board, Hl1606, 40, data: D2, clock: D3, latch: D4).show();
}

fn one_wire_lanes(board: Board) {
    let _ = avr::strip!(board, Ws2812b, [60; 2], data: [D2, D3]).show();
}

fn lanes_on_two_ports(board: Board) {
    let _ = avr::strip!(board, Apa102, [60; 2], data: [D2, D8], clock: D3).show();
}

fn too_few_lengths(board: Board) {
    let _ = avr::strip!(board, Apa102, [60; 2], data: [D2, D3, D4], clock: D5).show();
}

fn unequal_strips(board: Board) {
    let _ = avr::strip!(board, Hl1606, [10, 20], data: D11, clock: D13, latch: [A0, A1]).show();
}

fn one_pin_twice(board: Board) {
    let _ = avr::strip!(board, Apa102, 60, data: D2, clock: PD2).show();
}

fn greedy(board: Board) {
    let _ = avr::strip!(board, Hl1606, 40, data: D11, clock: D13, latch: D10, budget: Budget::percent(50).levels(48).refresh_hz(120)).show();
}

#[avr::entry]
fn main() -> ! {
    loop {
        misspelt_key(avr::init());
        no_pins(avr::init());
        no_such_pin(avr::init());
        missing_clock(avr::init());
        needless_clock(avr::init());
        needless_latch(avr::init());
        pwm_off_the_spi(avr::init());
        one_wire_lanes(avr::init());
        lanes_on_two_ports(avr::init());
        too_few_lengths(avr::init());
        unequal_strips(avr::init());
        one_pin_twice(avr::init());
        greedy(avr::init());
    }
}
