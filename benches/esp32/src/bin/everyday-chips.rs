//! One `show()` of 256 pixels with each of the everyday settings, on the chip whose place in the table is the input.
//!
//! One-wire chips are on the RMT, in the background.

#![no_std]
#![no_main]

use glowline::{
    chips::{chip_table::place, for_each_chip},
    dma::DmaBus,
    esp32::{Clock, RmtPulses, SpiDma, dma_buffer},
    one_wire::OneWireBus,
    prelude::*,
};
use glowline_bench_work::{EVERYDAY_PIXELS, Meter, time_clocked, time_one_wire};
use glowline_esp32_benches::CLOCK_HZ;
use glowline_esp32_rig::{Emulator, init, port};

/// The longest frame is the TLS3001's.
const BUFFER: usize = glowline::dma::buffer_len::<Tls3001>(EVERYDAY_PIXELS);

#[esp_hal::main]
fn main() -> ! {
    let (p, buffer) = (init(), dma_buffer![BUFFER].unwrap());
    let wanted = usize::from(glowline_scenario::Host::byte(&Emulator));
    macro_rules! clocked {
        ($name:ident, $chip:ty) => {
            if wanted == const { place::<$chip>() } {
                time_clocked::<$chip>(&Emulator, CLOCK_HZ, DmaBus::new(SpiDma::new(port!(p), buffer), Clock));
            }
        };
    }
    macro_rules! one_wire {
        ($name:ident, $chip:ty) => {
            if wanted == const { place::<$chip>() } {
                time_one_wire::<$chip>(
                    &Emulator,
                    OneWireBus::new(RmtPulses::new(p.RMT, p.GPIO7, buffer).in_background(), Clock),
                );
            }
        };
    }
    for_each_chip!(clocked, clocked);
    for_each_chip!(gapless, clocked);
    for_each_chip!(one_wire, one_wire);
    Emulator.halt()
}
