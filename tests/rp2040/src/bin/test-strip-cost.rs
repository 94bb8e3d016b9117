//! Times a frame on each kind of strip: from `strip!` in window 1, and from the parts in window 2.

#![no_std]
#![no_main]

use cortex_m::singleton;
use embassy_rp::{Peripherals, pio::Pio};
use glowline::{
    dma::{self, DmaBus},
    one_wire::{self, OneWireBus},
    parallel::{self, Lanes, ParallelBus, ParallelOneWireBus},
    prelude::*,
    rp2040::{
        self, Aligned, Clock, ClockedPio, OneWirePio, ParallelOneWirePio, ParallelPio, Refresher, Shifter,
    },
    switched::Pwm,
};
use glowline_rp2040_tests::{Emulator, Host, Irqs};

const PIXELS: usize = 60;
const LANES: Lanes = Lanes::new([30; 2]);
const BUDGET: Budget = Budget::percent(1).levels(8).refresh_hz(100);
const PLAN: Plan<Hl1606> = Plan::unwrap(rp2040::plan(Hl1606::chain(PIXELS), BUDGET));

macro_rules! aligned {
    ($len:expr) => {
        &mut singleton!(: Aligned<{ $len }> = Aligned([0; $len])).unwrap().0
    };
}

macro_rules! by_hand {
    ($chip:ty, $bus:expr) => {
        Strip::<$chip, _, _>::new($bus, singleton!(: [Rgb; PIXELS] = [BLACK; PIXELS]).unwrap())
    };
}

#[cortex_m_rt::entry]
fn main() -> ! {
    embassy_rp::init(Default::default());
    time(1, |board| rp2040::strip!(board, Ws2812b, PIXELS, data: PIN_2));
    time(2, |board| {
        let Pio { mut common, sm0, .. } = Pio::new(board.PIO0, Irqs);
        let buffer = aligned!(one_wire::buffer_len::<Ws2812b>(PIXELS));
        let wire = OneWirePio::new_owned(&mut common, sm0, board.DMA_CH0, board.PIN_2, buffer);
        by_hand!(Ws2812b, OneWireBus::new(wire, Clock))
    });

    time(1, |board| rp2040::strip!(board, Apa102, PIXELS, data: PIN_2, clock: PIN_18));
    time(2, |board| {
        let Pio { mut common, sm0, .. } = Pio::new(board.PIO0, Irqs);
        let buffer = aligned!(dma::buffer_len::<Apa102>(PIXELS));
        let wires = ClockedPio::new_owned(&mut common, sm0, board.DMA_CH0, board.PIN_2, board.PIN_18, buffer);
        by_hand!(Apa102, DmaBus::new(wires, Clock))
    });

    time(1, |board| rp2040::strip!(board, Ws2812b, [30; 2], data: [PIN_2, PIN_3]));
    time(2, |board| {
        let Pio { mut common, sm0, .. } = Pio::new(board.PIO0, Irqs);
        let buffer = aligned!(parallel::one_wire_buffer_len::<Ws2812b>(&LANES));
        let data = [common.make_pio_pin(board.PIN_2), common.make_pio_pin(board.PIN_3)];
        let wires = ParallelOneWirePio::new_owned(&mut common, sm0, board.DMA_CH0, data, buffer);
        by_hand!(Ws2812b, ParallelOneWireBus::new(wires, Clock, LANES))
    });

    time(1, |board| rp2040::strip!(board, Apa102, [30; 2], data: [PIN_2, PIN_3], clock: PIN_18));
    time(2, |board| {
        let Pio { mut common, sm0, .. } = Pio::new(board.PIO0, Irqs);
        let buffer = aligned!(parallel::buffer_len::<Apa102>(&LANES));
        let data = [common.make_pio_pin(board.PIN_2), common.make_pio_pin(board.PIN_3)];
        let wires = ParallelPio::new_owned(&mut common, sm0, board.DMA_CH0, data, board.PIN_18, buffer);
        by_hand!(Apa102, ParallelBus::new(wires, Clock, LANES))
    });

    time(
        1,
        |board| rp2040::strip!(board, Hl1606, PIXELS, data: PIN_2, clock: PIN_18, latch: PIN_17, budget: BUDGET, irqs: Irqs),
    );
    time(2, |board| {
        let Pio { mut common, sm0, .. } = Pio::new(board.PIO0, Irqs);
        let latches = [common.make_pio_pin(board.PIN_17)];
        let shifter = Shifter::new_owned(&mut common, sm0, board.DMA_CH0, board.PIN_2, board.PIN_18, latches);
        let buffers = [aligned!(PLAN.buffer_len()) as &mut [u8], aligned!(PLAN.buffer_len())];
        by_hand!(Hl1606, Pwm::new(Refresher::new(shifter, Irqs), PLAN, buffers))
    });

    // With its own binding, the macro gives the very type that the parts do.
    // SAFETY: the last strip has been dropped.
    let board = unsafe { Peripherals::steal() };
    let strip = rp2040::strip!(board, Ws2812b, 60, data: PIN_2, irqs: Irqs);
    let _: OneWireBus<OneWirePio, Clock> = strip.release().0;
    Emulator.halt()
}

/// Times the second frame, once the first has left, and reports the size of the strip.
fn time<S: LedController>(window: u8, make: impl FnOnce(Peripherals) -> S) {
    // SAFETY: the strip before has been dropped.
    let mut strip = make(unsafe { Peripherals::steal() });
    Emulator.report(&(size_of::<S>() as u16).to_le_bytes());
    strip.fill(YELLOW);
    strip.set_dither(Dither::Off);
    assert!(strip.show().is_ok());
    Emulator.idle_micros(4_000);
    show_in(window, &mut strip);
}

#[inline(never)]
fn show_in(window: u8, strip: &mut impl LedController) {
    Emulator.mark(window);
    let is_shown = strip.show().is_ok();
    Emulator.mark(0);
    assert!(is_shown);
}
