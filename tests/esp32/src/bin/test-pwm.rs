//! Software PWM on a timer and DMA, following a test's script.
//!
//! Wiring: latch0 = GPIO10, latch1 = GPIO0, latch2 = GPIO1, latch3 = GPIO4

#![no_std]
#![no_main]

use esp_hal::timer::timg::TimerGroup;
use glowline::esp32::{Refresher, Shifter, plan, pwm_buffers};
use glowline::prelude::*;
use glowline_esp32_rig::{Emulator, init, port};
use glowline_scenario::Host;
use glowline_scenario::pwm::{Kit, play};
use static_cell::ConstStaticCell;

static PIXELS: ConstStaticCell<[Rgb; 400]> = ConstStaticCell::new([BLACK; _]);

#[esp_hal::main]
fn main() -> ! {
    let (p, host) = (init(), &Emulator);
    // Whether to add a serial stream and a slow interrupt, which only the AVR's firmware has.
    host.word();
    let shifter = Shifter::new(port!(p), [p.GPIO10.into(), p.GPIO0.into(), p.GPIO1.into(), p.GPIO4.into()]);
    let refresher = Refresher::new(shifter, TimerGroup::new(p.TIMG1).timer0);
    let kit = Kit { refresher, buffers: pwm_buffers![4_000].unwrap(), pixels: PIXELS.take() };
    match (host.byte(), host.word().into()) {
        (0, pixels) => play(host, kit, Hl1606::chain(pixels), plan),
        (_, registers) => play(host, kit, Hc595::chain(registers), plan),
    }
    // The count and the sum of the serial bytes received.
    host.report(&[0; 3]);
    host.halt()
}
