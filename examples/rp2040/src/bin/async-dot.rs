//! A dot that runs along 60 APA102 pixels, beside a second task that blinks the Pico's LED.
//!
//! Connect the strip's data to GP19 and its clock to GP18, through a level shifter. Any executor will do.
//!
//! `cargo add glowline --features async`
//! `cargo add embassy-futures@0.1 embedded-hal-async@1`
//!
//! Wiring: led = GP25

#![no_std]
#![no_main]

use embassy_futures::{block_on, join::join};
use embassy_rp::gpio::{Level, Output};
use embedded_hal_async::delay::DelayNs;
use glowline::{
    prelude::*,
    rp2040::{self, Clock, ClockedStrip},
};
use panic_halt as _;

const PIXELS: usize = 60;

#[cortex_m_rt::entry]
fn main() -> ! {
    let board = embassy_rp::init(Default::default());
    let strip = rp2040::strip!(board, Apa102, PIXELS, data: PIN_19, clock: PIN_18);
    let led = Output::new(board.PIN_25, Level::Low);
    block_on(join(run_dot(strip), blink(led))).0
}

async fn run_dot(mut strip: ClockedStrip<Apa102, PIXELS>) -> ! {
    loop {
        strip.fill(BLACK);
        strip[rp2040::millis() as usize / 16 % PIXELS] = CYAN;
        strip.show_async().await.unwrap();
    }
}

async fn blink(mut led: Output<'_>) -> ! {
    loop {
        led.toggle();
        Clock.delay_ms(50).await;
    }
}
