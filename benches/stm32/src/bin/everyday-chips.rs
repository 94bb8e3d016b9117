//! One `show()` of 256 pixels with each of the everyday settings, on the chip whose place in the table is the input.

#![no_std]
#![no_main]

use glowline::{
    chips::{chip_table::place, for_each_chip},
    dma::DmaBus,
    stm32::{Clock, SpiDma, dma_buffer, one_wire_bus},
};
use glowline_bench_work::{EVERYDAY_PIXELS, Meter, time_clocked, time_one_wire};
use glowline_stm32_benches::CLOCK_HZ;
use glowline_stm32_rig::{Emulator, Irqs, init, port};

/// Six bytes a pixel, each as sixteen of the SPI's, and room for the zeros around them.
const BUFFER: usize = 97 * EVERYDAY_PIXELS;

#[cortex_m_rt::entry]
fn main() -> ! {
    let p = init();
    let (port, clock, buffer) = (port!(p), Clock::start(p.TIM2, Irqs), dma_buffer![BUFFER].unwrap());
    let wanted = usize::from(glowline_scenario::Host::byte(&Emulator));
    macro_rules! clocked {
        ($name:ident, $chip:ty) => {
            if wanted == const { place::<$chip>() } {
                time_clocked::<$chip>(&Emulator, CLOCK_HZ, DmaBus::new(SpiDma::new(port, buffer), clock));
            }
        };
    }
    macro_rules! one_wire {
        ($name:ident, $chip:ty) => {
            if wanted == const { place::<$chip>() } {
                time_one_wire::<$chip>(&Emulator, one_wire_bus(port, buffer, clock));
            }
        };
    }
    for_each_chip!(clocked, clocked);
    for_each_chip!(gapless, clocked);
    for_each_chip!(one_wire, one_wire);
    Emulator.halt()
}
