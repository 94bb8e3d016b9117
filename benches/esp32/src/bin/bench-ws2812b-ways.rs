//! The frames of `bench-ws2812b` in the other ways.
//!
//! The input is 0 to wait for the RMT, 1 to sleep for it, and 2 for the SPI. With 4 added, the strip is from `strip!`.

#![no_std]
#![no_main]

use glowline::esp32::{self, Clock, RmtPulses, SpiPort, dma_buffer, one_wire_buffer_len, one_wire_bus};
use glowline::{one_wire::OneWireBus, prelude::*};
use glowline_bench_work::time_frames_with;
use glowline_esp32_benches::{FRAMES, ONE_WIRE_PAUSE_MILLIS, PIXELS};
use glowline_esp32_rig::{Emulator, init, sleep_on};
use glowline_scenario::Host;

#[esp_hal::main]
fn main() -> ! {
    let (board, way) = (init(), Emulator.byte());
    let buffer = dma_buffer![one_wire_buffer_len::<Ws2812b>(PIXELS)].unwrap();
    match way {
        0 | 1 => {
            let bus = OneWireBus::new(RmtPulses::new(board.RMT, board.GPIO7, buffer), Clock);
            time(way, Strip::<Ws2812b, _, _>::new(bus, [BLACK; PIXELS]))
        }
        2 => {
            let port = SpiPort::data_only(board.SPI2, board.GPIO7, board.DMA_CH0);
            let bus = one_wire_bus(port, buffer);
            time(way, Strip::<Ws2812b, _, _>::new(bus, [BLACK; PIXELS]))
        }
        4 | 5 => time(way, esp32::strip!(board, Ws2812b, PIXELS, data: GPIO7)),
        _ => time(way, esp32::strip!(board, Ws2812b, PIXELS, data: GPIO7, spi: SPI2)),
    }
}

fn time(way: u8, mut strip: impl LedController + AsyncLedController) -> ! {
    time_frames_with(&Emulator, &mut strip, FRAMES, ONE_WIRE_PAUSE_MILLIS, |strip| {
        if way & 1 == 0 { strip.show().is_ok() } else { sleep_on(strip.show_async()).is_ok() }
    })
}
