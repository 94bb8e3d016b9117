//! A chip with a clock line on the RMT, which must not build.

#![no_std]
#![no_main]

use glowline::esp32::{Clock, RmtPulses, dma_buffer};
use glowline::{one_wire::OneWireBus, prelude::*};

#[esp_hal::main]
fn main() -> ! {
    let p = glowline_esp32_rig::init();
    let bus = OneWireBus::new(RmtPulses::new(p.RMT, p.GPIO7, dma_buffer![64].unwrap()), Clock);
    let mut strip = Strip::<Apa102, _, _>::new(bus, [BLACK; 8]);
    loop {
        strip.show().unwrap();
    }
}
