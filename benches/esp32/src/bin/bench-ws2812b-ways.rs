//! The frames of `bench-ws2812b` in the other ways. The input is 0 to wait for the RMT, 1 to sleep for it, and 2 for the SPI.

#![no_std]
#![no_main]

use glowline::esp32::{Clock, RmtPulses, dma_buffer, one_wire_buffer_len, one_wire_bus};
use glowline::{one_wire::OneWireBus, prelude::*};
use glowline_bench_work::{time_frames, time_frames_with};
use glowline_esp32_benches::{FRAMES, ONE_WIRE_PAUSE_MILLIS, PIXELS};
use glowline_esp32_rig::{Emulator, init, port, sleep_on};
use glowline_scenario::Host;

#[esp_hal::main]
fn main() -> ! {
    let (p, way, buffer) =
        (init(), Emulator.byte(), dma_buffer![one_wire_buffer_len::<Ws2812b>(PIXELS)].unwrap());
    if way == 2 {
        let mut strip = Strip::<Ws2812b, _, _>::new(one_wire_bus(port!(p), buffer), [BLACK; PIXELS]);
        time_frames(&Emulator, &mut strip, FRAMES, ONE_WIRE_PAUSE_MILLIS)
    }
    let bus = OneWireBus::new(RmtPulses::new(p.RMT, p.GPIO7, buffer), Clock);
    let mut strip = Strip::<Ws2812b, _, _>::new(bus, [BLACK; PIXELS]);
    time_frames_with(&Emulator, &mut strip, FRAMES, ONE_WIRE_PAUSE_MILLIS, |strip| {
        if way == 0 { strip.show() } else { sleep_on(strip.show_async()) }.is_ok()
    })
}
