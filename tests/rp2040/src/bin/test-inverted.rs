//! Plays a test's scenario on WS2812Bs behind inverters: on one pin if its first byte is 1, or else on three lanes.
//! With 16 added to that byte, `strip!` makes the bus.
//!
//! Wiring: data0 = GP2, data1 = GP3, data2 = GP4

#![no_std]
#![no_main]

use cortex_m::singleton;
use embassy_rp::{Peripherals, pio::Pio};
use glowline::{
    one_wire::OneWireBus,
    parallel::{Lanes, ParallelOneWireBus},
    prelude::*,
    rp2040::strip,
};
use glowline_rp2040_tests::{
    Emulator, Host, Irqs,
    rp::{Aligned, Clock, OneWirePio, ParallelOneWirePio},
};
use glowline_scenario::one_wire::one_wire;

const LANES: Lanes = Lanes::new([4; 3]);

#[cortex_m_rt::entry]
fn main() -> ! {
    let board = embassy_rp::init(Default::default());
    let host = Emulator;
    match host.byte() {
        17 => {
            let (bus, pixels) = strip!(board, Ws2812b, LANES.total(), data: PIN_2, inverted: true).release();
            one_wire::<Ws2812b, _>(&host, bus, pixels);
        }
        19 => {
            let strip = strip!(board, Ws2812b, [4; 3], data: [PIN_2, PIN_3, PIN_4], inverted: true);
            let (bus, pixels) = strip.release();
            one_wire::<Ws2812b, _>(&host, bus, pixels);
        }
        mode => from_parts(board, host, mode == 1),
    }
    // The driver has been dropped, and the line must stay at rest.
    Emulator.idle_micros(100);
    Emulator.halt()
}

fn from_parts(board: Peripherals, host: Emulator, is_one_pin: bool) {
    let Pio { mut common, sm0, .. } = Pio::new(board.PIO0, Irqs);
    let buffer = &mut singleton!(: Aligned<256> = Aligned([0xA5; 256])).unwrap().0;
    let pixels = &mut [BLACK; LANES.total()];
    if is_one_pin {
        let wire = OneWirePio::new_owned(&mut common, sm0, board.DMA_CH0, board.PIN_2, buffer);
        one_wire::<Ws2812b, _>(&host, OneWireBus::new(wire, Clock).inverted(), pixels);
    } else {
        let data = [
            common.make_pio_pin(board.PIN_2),
            common.make_pio_pin(board.PIN_3),
            common.make_pio_pin(board.PIN_4),
        ];
        let wires = ParallelOneWirePio::new_owned(&mut common, sm0, board.DMA_CH0, data, buffer);
        one_wire::<Ws2812b, _>(&host, ParallelOneWireBus::new(wires, Clock, LANES).inverted(), pixels);
    }
}
