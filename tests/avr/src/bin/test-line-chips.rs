//! `strip!` on every chip that an AVR drives, each in a turn of its own.
//!
//! Wiring: data = PH3, data1 = PB2, clock1 = PB1, data2 = PE4, clock2 = PL0, latch = PB0

#![no_std]
#![no_main]

use glowline::{
    Pixel, Rgb16, Rgbw,
    avr::{self, Board, ClockedStrip, PwmStrip},
    chips::for_each_chip,
    prelude::*,
};
use glowline_avr_tests::{Emulator, Host};

/// Opens a window. Those in which a strip is made alternate with those in which it shows.
const TURN: u8 = 2;

/// Red, green and blue, as each type of pixel.
trait Primaries: Pixel {
    const ALL: [Self; 3];
}

impl Primaries for Rgb {
    const ALL: [Self; 3] = [RED, GREEN, BLUE];
}

impl Primaries for Rgbw {
    const ALL: [Self; 3] = [Self::new(255, 0, 0, 0), Self::new(0, 255, 0, 0), Self::new(0, 0, 255, 0)];
}

impl Primaries for Rgb16 {
    const ALL: [Self; 3] = [Self::new(u16::MAX, 0, 0), Self::new(0, u16::MAX, 0), Self::new(0, 0, u16::MAX)];
}

#[inline(always)]
fn show<P: Primaries>(host: &Emulator, strip: &mut impl LedController<P>) {
    host.mark(TURN);
    host.idle_micros(600);
    if let [first, _, third, fourth] = strip.pixels_mut() {
        [*first, *third, *fourth] = P::ALL;
    }
    host.report(&[strip.show().is_ok().into()]);
    host.idle_micros(1_200);
    host.mark(TURN);
}

#[avr::entry]
fn main() -> ! {
    let mut board = avr::init();
    // SAFETY: nothing uses the board's own copy.
    let host = &Emulator(unsafe { avr::pac::CPU::steal() });
    host.mark(TURN);

    // A function for each keeps the stack frames small.
    macro_rules! turn {
        (|$board:ident, $host:ident| $body:block) => {{
            #[inline(never)]
            fn turn(mut $board: Board, $host: &Emulator) -> Board {
                $body
                $board
            }
            board = turn(board, host);
        }};
    }
    macro_rules! one_wire {
        ($name:ident, $chip:ty $(, $($keys:tt)*)?) => {
            turn!(|board, host| {
                let mut strip = avr::strip!(board, $chip, 4, data: D6 $(, $($keys)*)?);
                show(host, &mut strip);
                board.D6 = strip.release().0.release().0;
            })
        };
    }
    macro_rules! on_spi {
        ($name:ident, $chip:ty) => {
            turn!(|board, host| {
                let mut strip: ClockedStrip<$chip, 4> = avr::strip!(board, $chip, 2 + 2, data: PB2, clock: D52);
                show(host, &mut strip);
                let (spi, pins, _) = strip.release().0.release();
                (board.SPI, board.D51, board.D52, board.D53) = (spi, pins.data, pins.clock, pins.select);
            })
        };
    }
    macro_rules! on_two_pins {
        ($name:ident, $chip:ty) => {
            turn!(|board, host| {
                let mut strip = avr::strip!(board, $chip, 4, data: D2, clock: PL0);
                show(host, &mut strip);
                (board.D2, board.D49, _) = strip.release().0.release();
            })
        };
    }
    for_each_chip!(one_wire, one_wire);
    one_wire!(white, Sk6812Rgbw<Rgbw>);
    one_wire!(wide, Ws2816<Rgb16>);
    one_wire!(inverted, Ws2812b, inverted: true);
    for_each_chip!(clocked, on_spi);
    on_spi!(fine, Fine<Apa102>);
    for_each_chip!(clocked, on_two_pins);

    // Software PWM keeps the board, so the test picks one chip for the last turn.
    macro_rules! switched {
        ($name:ident, $chip:ty) => {
            if host.byte() == 1 {
                let mut strip: PwmStrip<$chip, 4> = avr::strip!(board, $chip, 4, data: MOSI, clock: SCK, latch: SS);
                show(host, &mut strip);
                host.idle_micros(20_000);
                strip.bus_mut().stop().unwrap();
                host.halt()
            }
        };
    }
    for_each_chip!(switched, switched);
    host.halt()
}
