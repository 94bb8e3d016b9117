//! Version 0.1.1 on an STM32F427: every form and key of `strip!`. Three strips show red and then blue.

#![no_std]
#![no_main]

use embassy_stm32::peripherals::{DMA2_CH4, TIM3, TIM6, TIM7, TIM8};
use embassy_stm32::{Peripherals, bind_interrupts, dma};
use glowline::prelude::*;
use glowline::stm32::{self, Clock, ClockHandler, Clocks, RefreshHandler, SpiPort};
use glowline::stm32::{ClockedLanes, ClockedStrip, OneWireLanes, OneWireStrip, PwmStrip};
use panic_halt as _;

const PIXELS: usize = 2;
const MY_CLOCKS: Clocks = Clocks::uniform(48_000_000);
const _: Clocks = stm32::CLOCKS;

bind_interrupts!(struct Irqs {
    DMA2_STREAM4 => dma::InterruptHandler<DMA2_CH4>;
    TIM3 => RefreshHandler<TIM3>;
    TIM6_DAC => RefreshHandler<TIM6>;
    TIM7 => ClockHandler<TIM7>;
});

fn light(strip: &mut impl LedController) {
    strip.fill(BLUE);
    strip.pixels_mut()[0] = RED;
    strip.show().ok();
}

#[cortex_m_rt::entry]
fn main() -> ! {
    let board = stm32::init();
    let mut one_wire: OneWireStrip<Ws2812b, 2> = stm32::strip!(board, Ws2812b, PIXELS, data: PA7);
    let mut clocked: ClockedStrip<Lpd8806, 2> = stm32::strip!(board, Lpd8806, 2, data: PB15, clock: PB13);
    let mut lanes: OneWireLanes<Ws2812b, 4> = stm32::strip!(board, Ws2812b, [PIXELS; 2], data: [PE0, PE1]);
    // The strips take no more than these leave.
    let _yours = (board.PA5, board.SPI3, board.DMA2_CH0, board.TIM3, board.TIM8, board.TIM12);
    let _: Clock = Clock::running().unwrap();
    while stm32::millis() < 1 {}
    loop {
        light(&mut one_wire);
        light(&mut clocked);
        light(&mut lanes);
    }
}

/// These cannot share a board with the others, and are only compiled.
#[allow(dead_code)]
mod others {
    use super::*;

    struct Room {
        sign: PwmStrip<Hl1606, 4>,
        shelf: OneWireStrip<Ws2812b, 3>,
        stairs: OneWireLanes<Sk6812Rgbw, 5>,
        wall: ClockedLanes<Lpd8806, 8, TIM8>,
    }

    fn one_wire_with_every_key(board: Peripherals) -> OneWireStrip<Sk6812Rgbw, 9> {
        stm32::strip!(
            board, Sk6812Rgbw, 9, data: PE6, inverted: true, spi: SPI4, dma: DMA2_CH4, timer: TIM7,
            clocks: MY_CLOCKS, interrupts: Irqs,
        )
    }

    fn pwm(board: Peripherals) -> PwmStrip<Hl1606, 40> {
        stm32::strip!(board, Hl1606, 40, data: PE6, clock: PE2, latch: PA4, dma: DMA2_CH4, timer: TIM7, interrupts: Irqs)
    }

    fn pwm_with_every_key(board: Peripherals) -> PwmStrip<Hc595, 8, TIM6> {
        stm32::strip!(
            board, Hc595, 8, data: PE6, clock: PE2, latch: PA4, budget: Budget::percent(10).refresh_hz(100),
            spi: SPI4, dma: DMA2_CH4, timer: TIM7, pacer: TIM6, clocks: MY_CLOCKS, interrupts: Irqs
        )
    }

    fn clocked_lanes(board: Peripherals) -> ClockedLanes<Fine<Apa102>, 9, TIM8> {
        stm32::strip!(board, Fine<Apa102>, [2, 3, 4], data: [PD1, PD2, PD3], clock: PD0, pacer: TIM8)
    }

    fn port(board: Peripherals) -> SpiPort<'static> {
        stm32::spi_port!(board, data: PC12, clock: PC10)
    }
}
