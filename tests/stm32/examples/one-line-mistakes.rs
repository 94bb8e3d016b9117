//! Must not build. Each `strip!` has one mistake, and the comment above it is part of what the compiler says.

#![no_std]
#![no_main]

use embassy_stm32::Peripherals;
use glowline::prelude::*;
use glowline::stm32::{Clocks, strip};
use glowline_stm32_rig as _;

macro_rules! mistakes {
    ($board:ident: $($strip:expr;)*) => {
        const _: &[fn(Peripherals)] = &[$(|$board| _ = $strip),*];
    };
}

mistakes! { board:
    // a key of `strip!` is missing, misspelt or out of order
    strip!(board, Ws2812b, 60, date: PA7);
    // a key of `strip!` is missing, misspelt or out of order
    strip!(board, Ws2812b, 60);
    // these keys do not go together; `latch` needs a `clock`
    strip!(board, Hl1606, 60, data: PA7, latch: PA4);
    // `data` takes a pin's name
    strip!(board, Ws2812b, 60, data: 7);
    // the STM32F427VI has no SPI with data on PA3; these would work:
    strip!(board, Ws2812b, 60, data: PA3);
    // SPI1: data PA7 or PB5, with clock PA5 or PB3
    strip!(board, Apa102, 60, data: PA7, clock: PB13);
    // has no SPI that is called SPI2 with data on PA7
    strip!(board, Ws2812b, 60, data: PA7, spi: SPI2);
    // has no timer or DMA channel that is called DMA2_STREAM3
    strip!(board, Ws2812b, 60, data: PA7, dma: DMA2_STREAM3);
    // is not a one-wire chip
    strip!(board, Apa102, 60, data: PA7);
    // is not a clocked chip
    strip!(board, Ws2812b, 60, data: PA7, clock: PA5);
    // is not an HL1606 or a 74HC595
    strip!(board, Lpd8806, 60, data: PA7, clock: PA5, latch: PA4);
    // a length of 5000 takes a buffer of 135018 bytes, and DMA can send 65535; a length of about 2426 would work
    strip!(board, Ws2812b, 5_000, data: PA7);
    // a length of 200 takes a buffer of 81607 bytes, and DMA can send 65535; a length of about 160 would work
    strip!(board, Ws2812b, [200; 2], data: [PE0, PE1]);
    // an SPI that runs from 2 MHz cannot make this chip's pulses
    strip!(board, Ws2812b, 60, data: PA7, clocks: Clocks::uniform(2_000_000));
    // lanes cannot make this chip's pulses with the core at 16 MHz
    strip!(board, Ws2812b, [8; 2], data: [PE0, PE1], clocks: Clocks::uniform(16_000_000));
    // 256 levels at 900 Hz needs a 4 µs slot
    strip!(board, Hl1606, 60, data: PA7, clock: PA5, latch: PA4, budget: Budget::percent(1).levels(256).refresh_hz(900));
    // 3 lengths do not suit 2 data pins
    strip!(board, Ws2812b, [8; 3], data: [PE0, PE1]);
    // must share a port
    strip!(board, Apa102, [8; 2], data: [PE0, PE1], clock: PD0);
    // TIM1 or TIM8 would work
    strip!(board, Ws2812b, [8; 2], data: [PE0, PE1], pacer: TIM3);
    // lanes use no SPI
    strip!(board, Ws2812b, [8; 2], data: [PE0, PE1], spi: SPI1);
}
