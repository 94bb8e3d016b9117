//! Plays a test's scenario by SPI on the one-wire chip that it names, from a buffer with no byte to spare at 300 pixels.

#![no_std]
#![no_main]

use glowline::esp32::{SpiPort, dma_buffer, one_wire_buffer_len, one_wire_bus};
use glowline::prelude::*;
use glowline_esp32_rig::{Emulator, init};
use glowline_scenario::{Host, one_wire::one_wire, with_one_wire_chip};

const PIXELS: usize = 300;

#[esp_hal::main]
fn main() -> ! {
    let (p, host, pixels) = (init(), &Emulator, &mut [BLACK; PIXELS]);
    let port = SpiPort::data_only(p.SPI2, p.GPIO7, p.DMA_CH0);
    // The period of an interrupt to disturb the frame with, which cannot reach DMA.
    host.word();
    macro_rules! run {
        ($chip:ty) => {
            one_wire::<$chip, _>(
                host,
                one_wire_bus(port, dma_buffer![one_wire_buffer_len::<$chip>(PIXELS)].unwrap()),
                pixels,
            )
        };
    }
    with_one_wire_chip!(host.byte(), run);
    host.halt()
}
