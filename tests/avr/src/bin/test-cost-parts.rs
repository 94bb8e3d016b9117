//! As `test-cost-line`, with each strip put together from its parts.

#![no_std]
#![no_main]

use glowline::{
    avr::{
        self, LanePort, OneWire, Parallel, Refresher, Shifter, Spi, SpiPins, TwoPins, pwm_buffers,
        static_pixels,
    },
    parallel::Lanes,
    prelude::*,
    switched::Pwm,
};
use glowline_avr_tests::{Emulator, Host};

const PIXELS: usize = 30;
const PLAN: Plan<Hl1606> = Plan::unwrap(avr::plan(Hl1606::chain(PIXELS), Budget::percent(10).refresh_hz(60)));

avr::pwm_interrupts!(Interrupts);

#[avr::entry]
fn main() -> ! {
    let board = avr::init();
    let host = Emulator(board.CPU);
    match host.byte() {
        0 => {
            let bus = OneWire::new(board.D6, board.clock);
            let mut strip = Strip::<Ws2812b, _, _>::new(bus, static_pixels![Rgb; PIXELS].unwrap());
            host.time(&mut strip)
        }
        1 => {
            let pins = SpiPins::new(board.D11, board.D13, board.D10);
            let bus = Spi::new(board.SPI, pins, board.clock);
            let mut strip = Strip::<Apa102, _, _>::new(bus, static_pixels![Rgb; PIXELS].unwrap());
            host.time(&mut strip)
        }
        2 => {
            let bus = TwoPins::new(board.D2, board.D3, board.clock);
            let mut strip = Strip::<Ws2801, _, _>::new(bus, static_pixels![Rgb; PIXELS].unwrap());
            host.time(&mut strip)
        }
        3 => {
            let port = LanePort::new((board.D2, board.D3), board.D8);
            let bus = Parallel::new(port, board.clock, Lanes::new([20, 10]));
            host.time(&mut Strip::<Lpd8806, _, _>::new(bus, static_pixels![Rgb; PIXELS].unwrap()))
        }
        _ => {
            let pins = SpiPins::new(board.D11, board.D13, board.D10);
            let refresher = Refresher::on_timer(Shifter::on_spi(board.SPI, pins), board.TC1, Interrupts);
            let bus = Pwm::new(refresher, PLAN, pwm_buffers![PLAN.buffer_len()].unwrap());
            host.time(&mut Strip::<Hl1606, _, _>::new(bus, static_pixels![Rgb; PIXELS].unwrap()))
        }
    }
}
