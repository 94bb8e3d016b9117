//! Plays a test's scenario through DMA, with the chip that it names.

#![no_std]
#![no_main]

use glowline::dma::{DmaBus, buffer_len};
use glowline::esp32::{Clock, SpiDma, dma_buffer};
use glowline::prelude::*;
use glowline_esp32_rig::{Emulator, init, port};
use glowline_scenario::{Host, clocked::clocked};

const PIXELS: usize = 2_100;

#[esp_hal::main]
fn main() -> ! {
    let (p, host, pixels) = (init(), &Emulator, &mut [BLACK; PIXELS]);
    let bus = DmaBus::new(SpiDma::new(port!(p), dma_buffer![buffer_len::<Apa102>(PIXELS)].unwrap()), Clock);
    // The period of an interrupt to disturb the frame with, which cannot reach DMA.
    host.word();
    match host.byte() {
        0 => clocked::<Lpd8806, _>(host, bus, pixels),
        1 => clocked::<Ws2801, _>(host, bus, pixels),
        2 => clocked::<Apa102, _>(host, bus, pixels),
        _ => clocked::<Sk9822, _>(host, bus, pixels),
    }
}
