//! Two strips on one board, each from a line of `strip!`.
//!
//! The first byte is the CPU's clock in megahertz, and the second picks the strips.
//!
//! Wiring: data0 = GPIO7, data = GPIO3

#![no_std]
#![no_main]

use embassy_futures::join::join;
use esp_hal::clock::CpuClock;
use glowline::chips::Fine;
use glowline::esp32::{self, BufferError, ClockedStrip, OneWireStrip, PwmStrip, RmtChannel, SpiPulses};
use glowline::one_wire::OneWireChip;
use glowline::{Pixel, Rgb16, Rgbw, prelude::*};
use glowline_esp32_rig::{Emulator, sleep_on};
use glowline_scenario::Host;

glowline::one_wire_chip! {
    struct Own("WS2812B", ColorOrder::Grb) = <Ws2812b as OneWireChip>::TIMING;
}

struct Lamp {
    shade: OneWireStrip<Ws2812b, 30>,
    base: OneWireStrip<Sk6812Rgbw, 40, SpiPulses>,
}

/// The macro's own statics must not hide these.
const PIXELS: usize = 20;
const BUDGET: Budget = Budget::percent(10).levels(16).refresh_hz(200);

#[esp_hal::main]
fn main() -> ! {
    let cpu_clock = if Emulator.byte() == 80 { CpuClock::_80MHz } else { CpuClock::_160MHz };
    let board = esp_hal::init(esp_hal::Config::default().with_cpu_clock(cpu_clock));
    let case = Emulator.byte();
    match case {
        0 => {
            let [first, second] = RmtChannel::pair(board.RMT);
            let mut door = esp32::strip!(board, Ws2812b, 30, data: GPIO7, rmt: first);
            let mut shelf = esp32::strip!(board, Sk6812Rgbw, 40, data: GPIO3, rmt: second);
            play(&mut door, &mut shelf);
        }
        1 => {
            let mut lamp = Lamp {
                shade: esp32::strip!(board, Ws2812b, 30, data: GPIO7),
                base: esp32::strip!(board, Sk6812Rgbw, 40, data: GPIO3, dma: DMA_CH2, spi: SPI2,),
            };
            play(&mut lamp.shade, &mut lamp.base);
        }
        2 => {
            let mut door = esp32::strip!(board, Ws2816<Rgb16>, PIXELS + 10, data: GPIO7);
            play(&mut door, &mut esp32::strip!(board, Fine<Apa102>, 2 * PIXELS, data: GPIO3, clock: GPIO6));
        }
        3 => {
            let mut door = esp32::strip!(board, Own, 30, data: GPIO7, inverted: true);
            play(
                &mut door,
                &mut esp32::strip!(board, Sk6812Rgbw<Rgbw>, 40, data: GPIO3, spi: SPI2, inverted: true),
            );
        }
        4 => {
            let mut door = esp32::strip!(board, Ws2812b, 30, data: GPIO7);
            let mut shelf: ClockedStrip<Apa102, 40> =
                esp32::strip!(board, Apa102, 40, data: GPIO3, clock: GPIO6);
            play(&mut door, &mut shelf);
        }
        5 => {
            let mut door = esp32::strip!(board, Ws2812b, 30, data: GPIO7);
            let mut shelf: PwmStrip<Hl1606, 40> =
                esp32::strip!(board, Hl1606, 40, data: GPIO3, clock: GPIO6, latch: GPIO10);
            play(&mut door, &mut shelf);
            shelf.bus_mut().stop().unwrap();
        }
        6 => {
            let mut door = esp32::strip!(board, Ws2812b, 30, data: GPIO7);
            let mut shelf =
                esp32::strip!(board, Hc595, 11, data: GPIO3, clock: GPIO6, latch: GPIO10, budget: BUDGET);
            play(&mut door, &mut shelf);
            shelf.bus_mut().stop().unwrap();
        }
        7 => {
            let mut door = esp32::strip!(board, Ws2812b, 30, data: GPIO7);
            let mut shelf = esp32::strip!(
                board, Hc595<u8>, 21, data: GPIO3, clock: GPIO6, latch: GPIO10,
                timer: TIMG0, dma: DMA_CH1, budget: BUDGET
            );
            play(&mut door, &mut shelf);
            shelf.bus_mut().stop().unwrap();
        }
        _ => {
            for _ in 0..2 {
                let errors = [esp32::dma_buffer![4].err(), esp32::pwm_buffers![4].err()];
                Emulator.report(&errors.map(|error| (error == Some(BufferError::Taken)).into()));
            }
        }
    }
    Emulator.halt()
}

/// Reads frames for both strips. `S` shows them in turn, and `A` shows them at once, asleep. Each reports both results.
fn play<P: Pixel, Q: Pixel>(
    first: &mut (impl LedController<P> + AsyncLedController<P>),
    second: &mut (impl LedController<Q> + AsyncLedController<Q>),
) {
    first.set_dither(Dither::Off);
    second.set_dither(Dither::Off);
    while let command @ 1.. = Emulator.byte() {
        first.pixels_mut().fill_with(|| P::from_rgb(Emulator.color()));
        second.pixels_mut().fill_with(|| Q::from_rgb(Emulator.color()));
        let shown = if command == b'S' {
            [first.show().is_ok(), second.show().is_ok()]
        } else {
            let (first, second) = sleep_on(join(first.show_async(), second.show_async()));
            [first.is_ok(), second.is_ok()]
        };
        Emulator.report(&shown.map(u8::from));
    }
    // Software PWM takes up the last frame within one period, and shows it for another.
    Emulator.idle_micros(40_000);
}
