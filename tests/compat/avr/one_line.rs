//! Every form and key of `avr::strip!`, and the names that go with it.
//!
//! Wiring: data = PD6

#![no_std]
#![no_main]

use glowline::{
    avr::{self, Board, ClockedLanes, ClockedStrip, OneWireStrip, PwmStrip, SpiPins, pin},
    prelude::*,
};
use panic_halt as _;

const PIXELS: usize = 2;

#[avr::entry]
fn main() -> ! {
    let board = avr::init();
    let mut strip: OneWireStrip<Ws2812b, PIXELS, pin::D6> = avr::strip!(board, Ws2812b, PIXELS, data: D6);
    let _button = board.A0.into_input();
    let _latch = avr::pin!(board, PB0).into_output();
    let _fade: avr::FadePin = avr::pin!(board, OC1A);
    let _pins = SpiPins::new(avr::pin!(board, MOSI), avr::pin!(board, SCK), avr::pin!(board, SS));
    let _others = (board.ADC, board.SPI, board.TC1, board.TC2, board.USART0, board.clock.micros());
    loop {
        strip.draw_effect(effects::RAINBOW, avr::millis());
        strip[0] = RED;
        strip[1] = BLUE;
        strip.show().unwrap();
    }
}

/// These cannot share a board, so they are only compiled.
#[allow(dead_code)]
mod forms {
    use super::*;

    fn inverted(board: Board) -> OneWireStrip<Sk6812Rgbw, 60, pin::PD6> {
        avr::strip!(board, Sk6812Rgbw, 2 * 30, data: PD6, inverted: true,)
    }

    fn on_the_spi(board: Board) -> ClockedStrip<Fine<Apa102>, 60> {
        avr::strip!(board, Fine<Apa102>, 60, data: D11, clock: D13)
    }

    fn on_two_pins(board: Board) -> ClockedStrip<Ws2801, 60, (pin::A0, pin::MISO)> {
        avr::strip!(board, Ws2801, 60, data: A0, clock: MISO)
    }

    fn lanes(board: Board) -> ClockedLanes<Lpd8806, 165, (pin::D2, pin::D3, pin::D7), pin::D8> {
        avr::strip!(board, Lpd8806, [60, 60, 45], data: [D2, D3, D7], clock: D8)
    }

    fn equal_lanes(board: Board) -> ClockedLanes<Apa102, 4, (pin::A0, pin::A1), pin::D8> {
        avr::strip!(board, Apa102, [PIXELS; 2], data: [A0, A1], clock: D8)
    }

    fn software_pwm(board: Board) -> PwmStrip<Hl1606, 40> {
        avr::strip!(board, Hl1606, 40, data: D11, clock: D13, latch: D10)
    }

    fn with_every_key(board: Board) -> PwmStrip<Hc595, 8> {
        avr::strip!(
            board, Hc595, 8, data: MOSI, clock: SCK, latch: D9,
            budget: Budget::percent(2).levels(256), chain: Hc595::chain(4),
        )
    }

    fn several_latches(board: Board) -> PwmStrip<Hl1606, 20, 2> {
        avr::strip!(board, Hl1606, [10; 2], data: D11, clock: D13, latch: [D10, A1], budget: Budget::percent(12))
    }
}
