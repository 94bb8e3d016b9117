//! `strip!` with its optional keys, and beside the same strip built from its parts. The first byte picks the case.

#![no_std]
#![no_main]

#[path = "../../rig/src/bare.rs"]
mod rig;

use embassy_stm32::peripherals::{DMA2_CH3, DMA2_CH5, TIM2, TIM3, TIM4};
use embassy_stm32::{bind_interrupts, dma, rcc::APBPrescaler};
use glowline::dma::{DmaBus, buffer_len};
use glowline::stm32::{self, CLOCKS, Clock, ClockHandler, Clocks, RefreshHandler, SpiDma, SpiPort};
use glowline::stm32::{dma_buffer, one_wire_buffer_len, one_wire_bus};
use glowline::{Error, prelude::*};
use glowline_scenario::Host;
use rig::{Emulator, init_at};

const PIXELS: usize = 60;

bind_interrupts!(struct Irqs {
    DMA2_STREAM3 => dma::InterruptHandler<DMA2_CH3>;
    DMA2_STREAM5 => dma::InterruptHandler<DMA2_CH5>;
    TIM2 => ClockHandler<TIM2>;
    TIM3 => ClockHandler<TIM3>;
    TIM4 => RefreshHandler<TIM4>;
});

/// Shows two frames, of which the second is window 1. An error is logged, and ends the run.
#[inline(always)]
fn show(mut strip: impl LedController<BusError: defmt::Format>) -> ! {
    let host = Emulator;
    strip.fill(YELLOW);
    strip.pixels_mut()[0] = BLUE;
    for window in [2, 1] {
        host.mark(window);
        let outcome: Result<(), Error<_>> = strip.show();
        host.mark(0);
        if let Err(error) = outcome {
            defmt::println!("{}", error);
            host.halt()
        }
        host.idle_micros(4_000);
    }
    host.halt()
}

#[cortex_m_rt::entry]
fn main() -> ! {
    let host = Emulator;
    let (case, megahertz) = (host.byte(), host.byte());
    let board = if megahertz == 0 { stm32::init() } else { init_at(megahertz, APBPrescaler::DIV1) };
    match case {
        0 => show(stm32::strip!(board, Ws2812b, PIXELS, data: PA7, interrupts: Irqs)),
        1 => {
            let clock = Clock::start(board.TIM2, Irqs);
            let port = SpiPort::data_only(board.SPI1, board.PA7, board.DMA2_CH3, Irqs);
            let buffer = dma_buffer![one_wire_buffer_len::<Ws2812b>(CLOCKS, PIXELS)].unwrap();
            let strip = Strip::<Ws2812b, _, _>::new(one_wire_bus(port, buffer, clock), [BLACK; PIXELS]);
            show(strip)
        }
        2 => show(stm32::strip!(board, Fine<Apa102>, PIXELS, data: PA7, clock: PA5, interrupts: Irqs)),
        3 => {
            let clock = Clock::start(board.TIM2, Irqs);
            let port = SpiPort::new(board.SPI1, board.PA7, board.PA5, board.DMA2_CH3, Irqs);
            let wires = SpiDma::new(port, dma_buffer![buffer_len::<Fine<Apa102>>(PIXELS)].unwrap());
            let strip = Strip::<Fine<Apa102>, _, _>::new(DmaBus::new(wires, clock), [BLACK; PIXELS]);
            show(strip)
        }
        4 => {
            const MY_CLOCKS: Clocks = Clocks::uniform(48_000_000);
            show(stm32::strip!(board, Ws2812b, PIXELS, data: PA7, clocks: MY_CLOCKS, interrupts: Irqs))
        }
        5 => show(stm32::strip!(
            board, Ws2812b, PIXELS, data: PA7, inverted: true, spi: SPI1, dma: DMA2_CH5, timer: TIM3, interrupts: Irqs,
        )),
        _ => {
            let mut strip = stm32::strip!(
                board, Hc595, 5, data: PA7, clock: PA5, latch: PA4, budget: Budget::percent(20).levels(4).refresh_hz(500),
                pacer: TIM4, interrupts: Irqs,
            );
            strip.fill(YELLOW);
            strip.show().unwrap();
            host.idle_micros(4_000);
            host.report(&[strip.bus().plan().chain().bytes() as u8, strip.bus().plan().levels() as u8]);
            strip.bus_mut().stop().unwrap();
            host.halt()
        }
    }
}

/// Sends the log to the test, unframed.
#[defmt::global_logger]
struct Log;

// SAFETY: only `show` logs, and no interrupt does.
unsafe impl defmt::Logger for Log {
    fn acquire() {}

    unsafe fn flush() {}

    unsafe fn release() {}

    unsafe fn write(bytes: &[u8]) {
        Emulator.report(bytes);
    }
}
