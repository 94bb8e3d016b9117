//! A frame that is longer than one transfer, which must not build.

#![no_std]
#![no_main]

use glowline::esp32::{dma_buffer, one_wire_buffer_len, one_wire_bus};
use glowline::prelude::*;
use glowline_esp32_rig::{init, port};

#[esp_hal::main]
fn main() -> ! {
    let p = init();
    let bus = one_wire_bus(port!(p), dma_buffer![one_wire_buffer_len::<Ws2812b>(4_000)].unwrap());
    let mut strip = Strip::<Ws2812b, _, _>::new(bus, [BLACK; 4_000]);
    loop {
        strip.show().unwrap();
    }
}
