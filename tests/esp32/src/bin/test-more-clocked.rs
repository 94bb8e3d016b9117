//! As `test-clocked`, for the LPD6803, with and without a running clock, and the TLS3001.

#![no_std]
#![no_main]

use glowline::clocked::FreeRunning;
use glowline::dma::{DmaBus, buffer_len};
use glowline::esp32::{Clock, SpiDma, dma_buffer};
use glowline::prelude::*;
use glowline_esp32_rig::{Emulator, init, port};
use glowline_scenario::{Host, clocked::clocked};

const PIXELS: usize = 100;

#[esp_hal::main]
fn main() -> ! {
    let (p, host, pixels) = (init(), &Emulator, &mut [BLACK; PIXELS]);
    let bus = DmaBus::new(SpiDma::new(port!(p), dma_buffer![buffer_len::<Tls3001>(PIXELS)].unwrap()), Clock);
    // The period of an interrupt to disturb the frame with, which cannot reach DMA.
    host.word();
    match host.byte() {
        0 => clocked::<Lpd6803, _>(host, bus, pixels),
        1 => clocked::<Lpd6803, _>(host, FreeRunning::new(bus), pixels),
        _ => clocked::<Tls3001, _>(host, bus, pixels),
    }
}
