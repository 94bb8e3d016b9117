//! The CPU that it takes to refresh 40 HL1606 pixels at 48 levels and 60 Hz. With an input of 1, it is for
//! 15 74HC595 registers at 256 levels and 75 Hz.

#![no_std]
#![no_main]

use esp_hal::timer::timg::TimerGroup;
use glowline::esp32::{Refresher, Shifter, SpiPort, plan, pwm_buffers};
use glowline::{prelude::*, switched::Pwm};
use glowline_bench_work::{draw_spread, time_refresh};
use glowline_esp32_rig::{Emulator, init};
use glowline_scenario::Host;

const HL1606: Plan<Hl1606> =
    Plan::unwrap(plan(Hl1606::chain(40), Budget::percent(2).levels(48).refresh_hz(60)));
const HC595: Plan<Hc595<u8>> =
    Plan::unwrap(plan(Hc595::chain(15), Budget::percent(2).levels(256).refresh_hz(75)));

#[esp_hal::main]
fn main() -> ! {
    let board = init();
    let port = SpiPort::new(board.SPI2, board.GPIO7, board.GPIO6, board.DMA_CH0);
    let shifter = Shifter::new(port, [board.GPIO10.into()]);
    let refresher = Refresher::new(shifter, TimerGroup::new(board.TIMG1).timer0);
    if Emulator.byte() == 1 {
        let bus = Pwm::new(refresher, HC595, pwm_buffers![HC595.buffer_len()].unwrap());
        let mut strip = Strip::<Hc595<u8>, _, _>::new(bus, [0; 120]);
        draw_spread(strip.pixels_mut());
        time_refresh(&Emulator, &mut strip)
    }
    let bus = Pwm::new(refresher, HL1606, pwm_buffers![HL1606.buffer_len()].unwrap());
    let mut strip = Strip::<Hl1606, _, _>::new(bus, [BLACK; 40]);
    draw_spread(strip.pixels_mut().iter_mut().flat_map(|Rgb { r, g, b }| [r, g, b]));
    time_refresh(&Emulator, &mut strip)
}
