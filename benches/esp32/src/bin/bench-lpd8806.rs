//! `show()` on 1,000 LPD8806 pixels at 8 MHz: plain as window 1, and with everything on as window 2.

#![no_std]
#![no_main]

use core::hint::black_box;

use glowline::dma::{DmaBus, buffer_len};
use glowline::esp32::{Clock, SpiDma, SpiPort, dma_buffer};
use glowline::prelude::*;
use glowline_bench_work::time_frames;
use glowline_esp32_benches::{CLOCK_HZ, FRAMES, PIXELS};
use glowline_esp32_rig::{Emulator, init};

/// Longer than a frame takes on the wire, so that `show()` never waits.
const PAUSE_MILLIS: u32 = 5;

#[esp_hal::main]
fn main() -> ! {
    let board = init();
    let port = SpiPort::new(board.SPI2, board.GPIO7, board.GPIO6, board.DMA_CH0);
    let buffer = dma_buffer![buffer_len::<Lpd8806>(PIXELS)].unwrap();
    let bus = DmaBus::new(SpiDma::new(port, buffer), Clock);
    let mut strip = Strip::<Lpd8806, _, _>::new(bus, [BLACK; PIXELS]);
    assert!(strip.set_clock_rate(black_box(CLOCK_HZ)) == Ok(CLOCK_HZ));
    time_frames(&Emulator, &mut strip, FRAMES, PAUSE_MILLIS)
}
