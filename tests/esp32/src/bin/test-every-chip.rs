//! Plays a test's scenarios on the chips of the table.
//!
//! The first byte is 0 for clocked chips, 1 for one-wire chips on the RMT, and 2 for them by SPI. With 4 added, the
//! line is inverted.

#![no_std]
#![no_main]

use glowline::esp32::{Clock, RmtPulses, SpiDma, dma_buffer, one_wire_bus};
use glowline::{dma::DmaBus, one_wire::OneWireBus, prelude::*};
use glowline_esp32_rig::{Emulator, init, port};
use glowline_scenario::{Host, every_chip};

#[esp_hal::main]
fn main() -> ! {
    let (p, host, pixels, buffer) = (init(), &Emulator, &mut [BLACK; 16], dma_buffer![2_048].unwrap());
    let case = host.byte();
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
