//! Must not build. Above each `strip!` is a part of the error that it must give.

#![no_std]
#![no_main]

use embassy_rp::Peripherals;
use glowline::{prelude::*, rp2040::strip};
use panic_halt as _;

#[cortex_m_rt::entry]
fn main() -> ! {
    unreachable!()
}

fn no_board(board: Peripherals) {
    // takes the board, the chip, the length and the pins
    strip!(Ws2812b, 60, data: PIN_19);
}

fn no_data(board: Peripherals) {
    // needs a data pin, as in `data: PIN_19`
    strip!(board, Apa102, 60, clock: PIN_18);
}

fn misspelt_key(board: Peripherals) {
    // cannot take `clk` here; its keys are `data`, `clock`
    strip!(board, Apa102, 60, data: PIN_19, clk: PIN_18);
}

fn repeated_key(board: Peripherals) {
    // cannot take `data` here
    strip!(board, Ws2812b, 60, data: PIN_19, data: PIN_18);
}

fn no_clock(board: Peripherals) {
    // Apa102` is not a one-wire chip
    strip!(board, Apa102, 60, data: PIN_19);
}

fn needless_clock(board: Peripherals) {
    // Ws2812b` is not a clocked chip
    strip!(board, Ws2812b, 60, data: PIN_19, clock: PIN_18);
}

fn no_latch(board: Peripherals) {
    // Hl1606` is not a clocked chip
    strip!(board, Hl1606, 60, data: PIN_19, clock: PIN_18);
}

fn needless_latch(board: Peripherals) {
    // Lpd8806` is not an HL1606 or a 74HC595
    strip!(board, Lpd8806, 60, data: PIN_19, clock: PIN_18, latch: PIN_17);
}

fn latch_without_clock(board: Peripherals) {
    // needs a clock pin too
    strip!(board, Hl1606, 60, data: PIN_19, latch: PIN_17);
}

fn needless_budget(board: Peripherals) {
    // `budget` is only for software PWM
    strip!(board, Ws2812b, 60, data: PIN_19, budget: Budget::percent(5));
}

fn inverted_clock(board: Peripherals) {
    // `inverted` is only for one-wire chips
    strip!(board, Apa102, 60, data: PIN_19, clock: PIN_18, inverted: true);
}

fn impossible_budget(board: Peripherals) {
    // would fit
    strip!(board, Hl1606, 200, data: PIN_19, clock: PIN_18, latch: PIN_17,
        budget: Budget::percent(5).levels(256).refresh_hz(400));
}

fn too_long(board: Peripherals) {
    // about 44300 pixels would fit
    strip!(board, Ws2812b, 50_000, data: PIN_19);
}

fn not_a_pin(board: Peripherals) {
    // GP19 is `PIN_19`
    strip!(board, Ws2812b, 60, data: GP19);
}

fn bare_number(board: Peripherals) {
    // `data` takes a pin, such as `PIN_19`
    strip!(board, Ws2812b, 60, data: 19);
}

fn no_such_pin(board: Peripherals) {
    // no field `PIN_31`
    strip!(board, Ws2812b, 60, data: PIN_31);
}

fn out_of_reach(board: Peripherals) {
    // or all in PIN_16 to PIN_47
    strip!(board, Apa102, 60, data: PIN_2, clock: PIN_40);
}

fn scattered_lanes(board: Peripherals) {
    // must be consecutive and in rising order
    strip!(board, Ws2812b, [60; 2], data: [PIN_2, PIN_4]);
}

fn one_lane(board: Peripherals) {
    // lanes take from 2 to 8 data pins
    strip!(board, Ws2812b, [60], data: [PIN_2]);
}

fn too_few_lengths(board: Peripherals) {
    // one length for each data pin
    strip!(board, Ws2812b, [60; 2], data: [PIN_2, PIN_3, PIN_4]);
}
