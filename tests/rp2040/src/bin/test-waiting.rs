//! Shows red and then blue on the driver that a test names: by interrupt, or blocking after a pause.
//!
//! Wiring: data1 = GP20

#![no_std]
#![no_main]

use cortex_m::singleton;
use embassy_rp::pio::Pio;
use glowline::{
    dma::DmaBus,
    one_wire::{self, OneWireBus},
    parallel::{Lanes, ParallelBus, ParallelOneWireBus},
    prelude::*,
};
use glowline_rp2040_tests::{
    Emulator, Host, Irqs,
    rp::{Clock, ClockedPio, OneWirePio, ParallelOneWirePio, ParallelPio},
    sleep_on,
};

const MOST_PIXELS: usize = 600;
const BUFFER: usize = 32 * MOST_PIXELS;

#[cortex_m_rt::entry]
fn main() -> ! {
    let board = embassy_rp::init(Default::default());
    let Pio { mut common, sm0, .. } = Pio::new(board.PIO0, Irqs);
    let (host, channel, data) = (Emulator, board.DMA_CH3, board.PIN_19);
    let (driver, len) = (host.byte(), host.word());
    let pixels = &mut [BLACK; MOST_PIXELS][..len.into()];
    let buffer = singleton!(: [u8; BUFFER] = [0; BUFFER]).unwrap();
    match driver {
        0 => {
            let wires = ClockedPio::new_owned(&mut common, sm0, channel, data, board.PIN_18, buffer);
            sleep_between(Strip::<Apa102, _, _>::new(DmaBus::new(wires.waking(Irqs), Clock), pixels));
        }
        1 => {
            let wire = OneWirePio::new_owned(&mut common, sm0, channel, data, buffer);
            sleep_between(Strip::<Ws2812b, _, _>::new(OneWireBus::new(wire.waking(Irqs), Clock), pixels));
        }
        3 => {
            let data = [common.make_pio_pin(data), common.make_pio_pin(board.PIN_20)];
            let wires = ParallelPio::new_owned(&mut common, sm0, channel, data, board.PIN_18, buffer);
            let bus = ParallelBus::new(wires.waking(Irqs), Clock, Lanes::new([len / 2; 2]));
            sleep_between(Strip::<Apa102, _, _>::new(bus, pixels));
        }
        4 => {
            let data = [common.make_pio_pin(data), common.make_pio_pin(board.PIN_20)];
            let wires = ParallelOneWirePio::new_owned(&mut common, sm0, channel, data, buffer);
            let bus = ParallelOneWireBus::new(wires.waking(Irqs), Clock, Lanes::new([len / 2; 2]));
            sleep_between(Strip::<Ws2812b, _, _>::new(bus, pixels));
        }
        5 => {
            let buffer = &mut buffer[..2 * one_wire::buffer_len::<Ws2812b>(len.into())];
            let wire = OneWirePio::new_owned(&mut common, sm0, channel, data, buffer).double_buffered();
            pause_between(Strip::<Ws2812b, _, _>::new(OneWireBus::new(wire, Clock), pixels), host.long());
        }
        _ => {
            let data = [common.make_pio_pin(data), common.make_pio_pin(board.PIN_20)];
            let wires = ParallelOneWirePio::new_owned(&mut common, sm0, channel, data, buffer);
            let bus = ParallelOneWireBus::new(wires, Clock, Lanes::new([len / 2; 2]));
            pause_between(Strip::<Ws2812b, _, _>::new(bus, pixels), host.long());
        }
    }
    host.halt()
}

/// The core sleeps in window 1.
fn sleep_between(mut strip: impl AsyncLedController) {
    for color in [RED, BLUE] {
        strip.fill(color);
        assert!(sleep_on(strip.show_async()).is_ok());
    }
}

/// Each frame is a window.
fn pause_between(mut strip: impl LedController, micros: u32) {
    for (color, pause) in [(RED, micros), (BLUE, 0)] {
        strip.fill(color);
        Emulator.mark(1);
        assert!(strip.show().is_ok());
        Emulator.mark(0);
        Emulator.idle_micros(pause);
    }
}
