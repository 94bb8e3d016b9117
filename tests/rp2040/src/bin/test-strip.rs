//! Every form of `strip!`, several at a time, each on pins of its own. The test sends the colours.
//!
//! It binds interrupts of its own, but leaves `DMA_IRQ_1` to the macro, so it cannot use this package's library.

#![no_std]
#![no_main]

#[path = "../emulator.rs"]
mod emulator;

use embassy_rp::{
    Peripherals, bind_interrupts, dma,
    peripherals::{DMA_CH7, PIO1},
    pio::{self, Pio},
};
use emulator::{Emulator, sleep_on};
use glowline::{
    ColorOrder, Pixel, Rgbw,
    one_wire::Timing,
    one_wire_chip,
    prelude::*,
    rp2040::{self, ClockedLanes, ClockedStrip, OneWireLanes, OneWireStrip, PwmStrip},
};
use glowline_scenario::Host;
use panic_halt as _;

bind_interrupts!(struct Irqs {
    PIO1_IRQ_0 => pio::InterruptHandler<PIO1>;
    DMA_IRQ_0 => dma::InterruptHandler<DMA_CH7>;
});

one_wire_chip! {
    /// A user's own chip.
    pub struct Mine("MINE", ColorOrder::Grb) = TIMING;
}

const TIMING: Timing = <Ws2812b as glowline::one_wire::OneWireChip>::TIMING;

/// Longer than any frame here and its rest.
const WIRE_MICROS: u32 = 3_000;

struct Lamp {
    shade: OneWireStrip<Ws2812b, 60>,
    base: ClockedStrip<Apa102, 30>,
}

#[cortex_m_rt::entry]
fn main() -> ! {
    software_pwm(embassy_rp::init(Default::default()));
    for part in [two_strips, lanes, shared_block] {
        // SAFETY: the strips of the part before have been dropped.
        part(unsafe { Peripherals::steal() });
    }
    Emulator.halt()
}

fn two_strips(board: Peripherals) {
    let shade = rp2040::strip!(board, Ws2812b, 60, data: PIN_0);
    let base = rp2040::strip!(board, Apa102, 30, data: PIN_1, clock: PIN_2, pio: PIO1);
    let mut lamp = Lamp { shade, base };
    show_twice(&mut lamp.shade);
    show_twice(&mut lamp.base);

    // The program's own DMA still gets its interrupt.
    let (mut channel, mut copy) = (dma::Channel::new(board.DMA_CH7, Irqs), [0u8; 4]);
    // SAFETY: the transfer ends before either array does.
    embassy_futures::block_on(unsafe { channel.copy(b"copy", &mut copy) });
    Emulator.report(&copy);
    Emulator.idle_micros(WIRE_MICROS);
}

fn lanes(board: Peripherals) {
    let mut wall: OneWireLanes<Ws2812b, 150> =
        rp2040::strip!(board, Ws2812b, [60, 60, 30], data: [PIN_3, PIN_4, PIN_5]);
    let mut sign: ClockedLanes<Apa102, 40> =
        rp2040::strip!(board, Apa102, [20; 2], data: [PIN_6, PIN_7], clock: PIN_8, pio: PIO1, dma: DMA_CH5);
    show_twice(&mut wall);
    show_twice(&mut sign);
    Emulator.idle_micros(WIRE_MICROS);
}

fn shared_block(board: Peripherals) {
    let mut white = rp2040::strip!(board, Sk6812Rgbw<Rgbw>, 2 * 3 + 1, data: PIN_9,);
    let Pio { mut common, sm0, sm1, .. } = Pio::new(board.PIO1, Irqs);
    let mut left = rp2040::strip!(board, Mine, 10, data: PIN_10, pio: (&mut common, sm0), dma: DMA_CH1);
    let mut right = rp2040::strip!(board, Fine<Apa102>, 20, data: PIN_11, clock: PIN_12,
        pio: (&mut common, sm1), dma: DMA_CH2);
    show_twice(&mut white);
    show_twice(&mut left);
    show_twice(&mut right);
    Emulator.idle_micros(WIRE_MICROS);
}

/// One strip refreshes alone in window 2. Then both kinds do, while a third strip sleeps on the same interrupt.
fn software_pwm(board: Peripherals) {
    let mut strip: PwmStrip<Hl1606, 5> =
        rp2040::strip!(board, Hl1606, 5, data: PIN_13, clock: PIN_14, latch: PIN_15);
    let Pio { mut common, sm0, sm1, .. } = Pio::new(board.PIO1, Irqs);
    let mut panel = rp2040::strip!(board, Hc595, 11, data: PIN_16, clock: PIN_17, latch: PIN_18,
        budget: Budget::percent(1).levels(16).refresh_hz(400), pio: (&mut common, sm0), dma: DMA_CH1);
    let mut beside = rp2040::strip!(board, Ws2816, 9, pio: (&mut common, sm1), dma: DMA_CH2, data: PIN_19);
    strip.pixels_mut().fill_with(|| Emulator.color());
    panel.pixels_mut().fill_with(|| Emulator.color());
    embassy_futures::block_on(panel.show_async()).unwrap();
    Emulator.mark(2);
    Emulator.idle_micros(10_000);
    Emulator.mark(0);
    strip.show().unwrap();
    show_twice(&mut beside);
    Emulator.idle_micros(20_000);
}

/// Shows the pixels as they start, and then the test's. The second frame sleeps until the first has left.
fn show_twice<P: Pixel>(strip: &mut impl AsyncLedController<P>) {
    assert!(embassy_futures::block_on(strip.show_async()).is_ok());
    strip.pixels_mut().fill_with(|| P::from_rgb(Emulator.color()));
    assert!(sleep_on(strip.show_async()).is_ok());
}
