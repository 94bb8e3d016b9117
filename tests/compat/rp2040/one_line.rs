//! Version 0.1.1 on a Pico: every form and key of `strip!`. Two WS2812B pixels show red, and two APA102 blue.

#![no_std]
#![no_main]

use cortex_m::singleton;
use embassy_rp::{
    Peripherals, bind_interrupts,
    interrupt::typelevel::{Binding, DMA_IRQ_1},
    peripherals::{PIO0, PIO1},
    pio::{InterruptHandler, Pio},
};
use glowline::{
    one_wire::{self, OneWireBus},
    prelude::*,
    rp2040::{
        self, Clock, ClockedLanes, ClockedStrip, OneWireLanes, OneWirePio, OneWireStrip, PwmStrip,
        RefreshHandler, WakeHandler,
    },
};
use panic_halt as _;

const PIXELS: usize = 2;

bind_interrupts!(struct Irqs {
    PIO0_IRQ_0 => InterruptHandler<PIO0>;
    PIO1_IRQ_0 => InterruptHandler<PIO1>;
});

#[cortex_m_rt::entry]
fn main() -> ! {
    let board = embassy_rp::init(Default::default());
    let mut one_wire: OneWireStrip<Ws2812b, 2> = rp2040::strip!(board, Ws2812b, PIXELS, data: PIN_20);
    let mut clocked: ClockedStrip<Apa102, 2> =
        rp2040::strip!(board, Apa102, 2, data: PIN_19, clock: PIN_18, pio: PIO1);
    one_wire.fill(RED);
    clocked.fill(BLUE);
    let mut shown_at: u32 = rp2040::millis();
    loop {
        if rp2040::millis() != shown_at {
            shown_at = rp2040::millis();
            one_wire.show().unwrap();
            clocked.show().unwrap();
        }
    }
}

#[allow(dead_code)]
async fn lanes(board: Peripherals) {
    let mut one_wire: OneWireLanes<Ws2812b, 150> = rp2040::strip!(board, Ws2812b, [60, 60, 30], data: [PIN_2, PIN_3, PIN_4], inverted: true, dma: DMA_CH5);
    let mut clocked: ClockedLanes<Fine<Apa102>, 4> =
        rp2040::strip!(board, Fine<Apa102>, [PIXELS; 2], data: [PIN_6, PIN_7], clock: PIN_8, pio: PIO1,);
    one_wire.show_async().await.unwrap();
    clocked.show_async().await.unwrap();
}

#[allow(dead_code)]
fn software_pwm(board: Peripherals) -> (PwmStrip<Hl1606, 40>, PwmStrip<Hc595, 8>) {
    (
        rp2040::strip!(board, Hl1606, 40, data: PIN_19, clock: PIN_18, latch: PIN_17),
        rp2040::strip!(board, Hc595, 8, data: PIN_2, clock: PIN_3, latch: PIN_4,
            budget: Budget::percent(10).refresh_hz(60), pio: PIO1),
    )
}

#[allow(dead_code)]
async fn own_block_and_interrupt(
    board: Peripherals,
    irqs: impl Binding<DMA_IRQ_1, RefreshHandler> + Binding<DMA_IRQ_1, WakeHandler>,
) {
    let Pio { mut common, sm0, sm1, .. } = Pio::new(board.PIO1, Irqs);
    let mut one_wire = rp2040::strip!(board, Sk6812Rgbw, 8, data: PIN_2, pio: (&mut common, sm0), irqs: irqs);
    let mut switched: PwmStrip<Hl1606, 40> = rp2040::strip!(board, Hl1606, 40,
        data: PIN_19, clock: PIN_18, latch: PIN_17, pio: (&mut common, sm1), dma: DMA_CH1, irqs: irqs);
    one_wire.show_async().await.unwrap();
    switched.show().unwrap();
}

#[allow(dead_code)]
fn two_strips(board: Peripherals) -> impl Sized {
    let shade = rp2040::strip!(board, Ws2812b, 60, data: PIN_0);
    let base = rp2040::strip!(board, Apa102, 30, data: PIN_1, clock: PIN_2, pio: PIO1);
    (shade, base)
}

#[allow(dead_code)]
fn shared_block(board: Peripherals) -> impl Sized {
    let wall = rp2040::strip!(board, Ws2812b, [60, 60, 30], data: [PIN_3, PIN_4, PIN_5]);
    let Pio { mut common, sm0, sm1, .. } = Pio::new(board.PIO1, Irqs);
    let left = rp2040::strip!(board, Ws2812b, 10, data: PIN_10, pio: (&mut common, sm0), dma: DMA_CH1);
    let right = rp2040::strip!(board, Sk6812, 20, data: PIN_11, pio: (&mut common, sm1), dma: DMA_CH2);
    (wall, left, right)
}

#[allow(dead_code)]
fn parts(board: Peripherals) -> impl Sized {
    const BUFFER: usize = one_wire::buffer_len::<Ws2812b>(PIXELS);
    let Pio { mut common, sm0, .. } = Pio::new(board.PIO0, Irqs);
    let buffer = singleton!(: [u8; BUFFER] = [0; BUFFER]).unwrap();
    let wire = OneWirePio::new_owned(&mut common, sm0, board.DMA_CH0, board.PIN_19, buffer);
    let mut strip = Strip::<Ws2812b, _, _>::new(OneWireBus::new(wire, Clock), [BLACK; PIXELS]);
    strip.fill(RED);
    strip
}
