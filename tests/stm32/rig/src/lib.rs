//! The emulated boards, as test firmware and benchmarks use them.

#![no_std]

mod bare;

pub use bare::*;
use embassy_stm32::peripherals::{self, TIM2, TIM3};
use embassy_stm32::{bind_interrupts, dma};
pub use glowline::stm32::CLOCKS;
use glowline::stm32::{ClockHandler, RefreshHandler};

bind_interrupts!(pub struct Irqs {
    #[cfg(not(feature = "stm32h7"))]
    DMA2_STREAM3 => dma::InterruptHandler<peripherals::DMA2_CH3>;
    #[cfg(feature = "stm32h7")]
    DMA1_STREAM0 => dma::InterruptHandler<peripherals::DMA1_CH0>;
    TIM2 => ClockHandler<TIM2>;
});

bind_interrupts!(pub struct RefreshIrq { TIM3 => RefreshHandler<TIM3>; });

/// Sets up [`CLOCKS`], and turns an H7's data cache on.
pub fn init() -> embassy_stm32::Peripherals {
    let peripherals = glowline::stm32::init();
    #[cfg(feature = "stm32h7")]
    {
        let mut core = cortex_m::Peripherals::take().unwrap();
        core.SCB.enable_dcache(&mut core.CPUID);
    }
    peripherals
}

/// SPI1, on the pins that the emulator records.
#[cfg(not(feature = "stm32h7"))]
#[macro_export]
macro_rules! port {
    ($p:ident) => {
        glowline::stm32::SpiPort::new($p.SPI1, $p.PA7, $p.PA5, $p.DMA2_CH3, $crate::Irqs)
    };
}

/// SPI1, on the pins that the emulator records.
#[cfg(feature = "stm32h7")]
#[macro_export]
macro_rules! port {
    ($p:ident) => {
        glowline::stm32::SpiPort::new($p.SPI1, $p.PB5, $p.PA5, $p.DMA1_CH0, $crate::Irqs)
    };
}

impl glowline_bench_work::Meter for Emulator {
    #[inline(always)]
    fn mark(&self, id: u8) {
        glowline_scenario::Host::mark(self, id);
    }

    fn idle_millis(&self, millis: u32) {
        glowline_scenario::Host::idle_micros(self, millis * 1_000);
    }
}
