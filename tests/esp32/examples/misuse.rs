//! Strips that cannot work. Each must be refused with the words of the comment above it.

#![no_std]
#![no_main]

use esp_hal::peripherals::Peripherals;
use glowline::esp32::{self, Clock, RmtPulses, dma_buffer};
use glowline::one_wire::{OneWireBus, Timing};
use glowline::prelude::*;

glowline::one_wire_chip! {
    struct Exacting("EXACTING", ColorOrder::Rgb) = Timing::symmetric([406, 850], [806, 450], 1, 50);
}

fn keys(board: Peripherals) {
    // the ESP32 has no lanes; give each strip a `strip!` of its own
    esp32::strip!(board, Ws2812b, [60, 30], data: [GPIO6, GPIO7]);
    // the ESP32 has no lanes
    esp32::strip!(board, Apa102, [60; 2], data: [GPIO5, GPIO7], clock: GPIO6);
    // takes the board, the chip, the length and the pins
    esp32::strip!(board, Ws2812b, 60);
    // takes the board, the chip, the length and the pins
    esp32::strip!(board, Ws2812b, data: GPIO7);
    // cannot read `clk` here; its keys are `data`, `clock`
    esp32::strip!(board, Apa102, 60, data: GPIO7, clk: GPIO6);
    // cannot read `data` here
    esp32::strip!(board, Ws2812b, 60, data: GPIO7, data: GPIO6);
    // a pin is a bare name, as in `data: GPIO7`
    esp32::strip!(board, Ws2812b, 60, data: board.GPIO7);
    // needs the pin of the strip's data line
    esp32::strip!(board, Apa102, 60, clock: GPIO6);
    // also needs a clock pin
    esp32::strip!(board, Hl1606, 60, data: GPIO7, latch: GPIO10);
    // these keys do not go together
    esp32::strip!(board, Ws2812b, 60, data: GPIO7, dma: DMA_CH1);
}

fn chips(board: Peripherals) {
    // a clocked chip or a TLS3001 takes `data` and `clock`
    esp32::strip!(board, Apa102, 60, data: GPIO7);
    // a one-wire chip takes only `data`
    esp32::strip!(board, Ws2812b, 60, data: GPIO7, clock: GPIO6);
    // takes `data`, `clock` and `latch`
    esp32::strip!(board, Hl1606, 60, data: GPIO7, clock: GPIO6);
    // is not an HL1606 or a 74HC595
    esp32::strip!(board, Lpd8806, 60, data: GPIO7, clock: GPIO6, latch: GPIO10);
    // no rate of the SPI makes this chip's pulses
    esp32::strip!(board, Exacting, 60, data: GPIO7, spi: SPI2);
}

fn pins(board: Peripherals) {
    // no field `GPIO40`
    esp32::strip!(board, Ws2812b, 60, data: GPIO40);
    // GPIO15 belongs to the flash chip that holds the program; GPIO7 or another free pin would work
    esp32::strip!(board, Ws2812b, 60, data: GPIO15);
}

fn one_pin_twice(board: Peripherals) {
    // use of moved value: `board.GPIO7`
    esp32::strip!(board, Apa102, 60, data: GPIO7, clock: GPIO7);
}

fn sizes(board: Peripherals) {
    // 10912 of these pixels would work
    esp32::strip!(board, Ws2812b, 10_913, data: GPIO7);
    // of these pixels would work, or more on the RMT, without `spi:`
    esp32::strip!(board, Ws2812b, 4_000, data: GPIO7, spi: SPI2);
    // 7691 of these pixels would work
    esp32::strip!(board, Apa102, 7_692, data: GPIO7, clock: GPIO6);
    // would fit
    esp32::strip!(board, Hl1606, 400, data: GPIO7, clock: GPIO6, latch: GPIO10, budget: Budget::percent(5).levels(256));
    // sends at most 32,736 bytes at once; fewer pixels would work
    dma_buffer![32_737];
}

fn parts(board: Peripherals) {
    let bus = OneWireBus::new(RmtPulses::new(board.RMT, board.GPIO7, dma_buffer![64].unwrap()), Clock);
    // needs a bus with data and clock lines
    Strip::<Sk9822, _, _>::new(bus, [BLACK; 8]);
}

#[esp_hal::main]
fn main() -> ! {
    glowline_esp32_rig::init();
    loop {}
}
