//! Plays a test's scenarios on the chips of the table. The first byte is 1 for one-wire chips, and 2 for
//! strips that `strip!` makes.

#![no_std]
#![no_main]

use embassy_stm32::Peripherals;
use glowline::chips::{chip_table::place, for_each_chip};
use glowline::dma::DmaBus;
use glowline::prelude::*;
use glowline::stm32::{Clock, SpiDma, SpiPort, dma_buffer, one_wire_bus, strip};
use glowline_scenario::{Host, clocked::play, every_chip};
use glowline_stm32_rig::{Emulator, Irqs, init, port};

#[cortex_m_rt::entry]
fn main() -> ! {
    let (p, host, pixels) = (init(), &Emulator, &mut [BLACK; 16]);
    let (buffer, clock) = (dma_buffer![2_048].unwrap(), Clock::start(p.TIM2, Irqs));
    let case = host.byte();
    if case == 2 {
        in_one_line(host)
    }
    if case == 1 {
        let port = SpiPort::data_only(p.SPI1, p.PA7, p.DMA2_CH3, Irqs);
        every_chip::one_wire(host, one_wire_bus(port, buffer, clock), pixels)
    }
    every_chip::clocked(host, DmaBus::new(SpiDma::new(port!(p), buffer), clock), pixels)
}

/// Reads how many turns there are, and before each, the place of a chip that has had none.
fn in_one_line(host: &Emulator) -> ! {
    const PIXELS: usize = 7;
    const TURN: u8 = 2;
    for _ in 0..host.byte() {
        let wanted = usize::from(host.byte());
        assert_eq!(usize::from(host.word()), PIXELS);
        // SAFETY: the strip of the turn before has finished its frame, and is forgotten.
        let board = unsafe { Peripherals::steal() };
        macro_rules! turn {
            ($chip:ty, $($pins:tt)*) => {
                if wanted == const { place::<$chip>() } {
                    host.mark(TURN);
                    let mut strip = strip!(board, $chip, PIXELS, $($pins)*, interrupts: Irqs);
                    play(host, &mut strip);
                    host.idle_micros(host.long());
                    // Dropping it would leave the pins floating.
                    core::mem::forget(strip);
                    continue;
                }
            };
        }
        macro_rules! one_wire {
            ($name:ident, $chip:ty) => { turn!($chip, data: PA7) };
        }
        macro_rules! clocked {
            ($name:ident, $chip:ty) => { turn!($chip, data: PA7, clock: PA5) };
        }
        for_each_chip!(one_wire, one_wire);
        for_each_chip!(clocked, clocked);
        for_each_chip!(gapless, clocked);
    }
    host.halt()
}
