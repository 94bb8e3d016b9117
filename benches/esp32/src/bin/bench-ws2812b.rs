//! `show()` on 1,000 WS2812B pixels, on the RMT in the background: plain as window 1, and with everything on as window 2.
//!
//! The interrupt's share of each frame comes after its window.

#![no_std]
#![no_main]

use glowline::esp32::{Clock, RmtPulses, dma_buffer};
use glowline::one_wire::{OneWireBus, buffer_len};
use glowline::prelude::*;
use glowline_bench_work::time_frames;
use glowline_esp32_benches::{FRAMES, ONE_WIRE_PAUSE_MILLIS, PIXELS};
use glowline_esp32_rig::{Emulator, init};

#[esp_hal::main]
fn main() -> ! {
    let board = init();
    let buffer = dma_buffer![buffer_len::<Ws2812b>(PIXELS)].unwrap();
    let pulses = RmtPulses::new(board.RMT, board.GPIO7, buffer).in_background();
    // Borrowed where they lie, as the peer's are, so that the stack does not hold them twice.
    let mut pixels = [BLACK; PIXELS];
    let mut strip = Strip::<Ws2812b, _, _>::new(OneWireBus::new(pulses, Clock), &mut pixels[..]);
    time_frames(&Emulator, &mut strip, FRAMES, ONE_WIRE_PAUSE_MILLIS)
}
