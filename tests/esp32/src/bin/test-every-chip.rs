//! Plays a test's scenarios on the chips of the table.
//!
//! The first byte is 0 for clocked chips, 1 for one-wire chips on the RMT, and 2 for them by SPI. With 4 added, the
//! line is inverted. With 8 added, each chip has a line of `strip!` in place of the one bus that they all share.

#![no_std]
#![no_main]

use esp_hal::peripherals::Peripherals;
use glowline::chips::{chip_table::place, for_each_chip};
use glowline::esp32::{self, Clock, RmtPulses, SpiDma, dma_buffer, one_wire_bus};
use glowline::{dma::DmaBus, one_wire::OneWireBus, prelude::*};
use glowline_esp32_rig::{Emulator, init, port};
use glowline_scenario::{Host, clocked::play, every_chip};

/// The window that opens each chip's turn.
const TURN: u8 = 2;

#[esp_hal::main]
fn main() -> ! {
    let (p, host, pixels, buffer) = (init(), &Emulator, &mut [BLACK; 16], dma_buffer![2_048].unwrap());
    let case = host.byte();
    if case & 8 != 0 {
        (0..host.byte()).for_each(|_| take_turn(case & 3));
        host.halt()
    }
    macro_rules! play {
        ($bus:expr) => {{
            let bus = $bus;
            every_chip::one_wire(host, if case & 4 == 0 { bus } else { bus.inverted() }, pixels)
        }};
    }
    match case & 3 {
        0 => every_chip::clocked(host, DmaBus::new(SpiDma::new(port!(p), buffer), Clock), pixels),
        1 => play!(OneWireBus::new(RmtPulses::new(p.RMT, p.GPIO7, buffer), Clock)),
        _ => play!(one_wire_bus(port!(p), buffer)),
    }
}

/// Reads a chip's place and a scenario of seven pixels, and plays it.
fn take_turn(way: u8) {
    let wanted = (way, usize::from(Emulator.byte()));
    assert!(Emulator.word() == 7);
    Emulator.mark(TURN);
    macro_rules! if_wanted {
        ($way:literal, $chip:ty, $($keys:tt)*) => {
            if wanted == ($way, const { place::<$chip>() }) {
                // One function with every strip in it would be slow to compile.
                #[inline(never)]
                fn turn() {
                    // SAFETY: `main` uses none of them, and the strip of the turn before has been dropped.
                    let board = unsafe { Peripherals::steal() };
                    let mut strip = esp32::strip!(board, $chip, 7, $($keys)*);
                    play(&Emulator, &mut strip);
                    Emulator.idle_micros(Emulator.long());
                }
                turn();
            }
        };
    }
    macro_rules! clocked {
        ($name:ident, $chip:ty) => {
            if_wanted!(0, $chip, data: GPIO7, clock: GPIO6);
        };
    }
    macro_rules! one_wire {
        ($name:ident, $chip:ty) => {
            if_wanted!(1, $chip, data: GPIO7);
            if_wanted!(2, $chip, data: GPIO7, spi: SPI2);
        };
    }
    for_each_chip!(clocked, clocked);
    for_each_chip!(gapless, clocked);
    for_each_chip!(one_wire, one_wire);
}
