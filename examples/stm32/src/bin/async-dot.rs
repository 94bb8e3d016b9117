//! A dot runs along 30 APA102 pixels, while another task changes its colour. Any executor will do; this uses the least.
//!
//! `cargo add glowline --features async`
//! `cargo add embassy-futures embedded-hal-async`
//!
//! Connect data to PA7 and clock to PA5, through a level shifter.
//! On a Nucleo-144, whose Ethernet drives PA7, change that pin to PB5.
//!
//! Wiring (stm32h7): data = PA7

#![no_std]
#![no_main]

use core::cell::Cell;

use embassy_futures::{block_on, join::join};
use embedded_hal_async::delay::DelayNs;
use glowline::prelude::*;
use glowline::stm32::{self, Clock, ClockedStrip};
use panic_halt as _;

const PIXELS: usize = 30;

async fn run_dot(mut strip: ClockedStrip<Apa102, PIXELS>, color: &Cell<Rgb>, mut clock: Clock) {
    for place in (0..PIXELS).cycle() {
        strip.fill(BLACK);
        strip[place] = color.get();
        strip.show_async().await.unwrap();
        clock.delay_ms(20).await;
    }
}

async fn change_color(color: &Cell<Rgb>, mut clock: Clock) {
    for next in [GREEN, BLUE, RED].into_iter().cycle() {
        clock.delay_ms(50).await;
        color.set(next);
    }
}

#[cortex_m_rt::entry]
fn main() -> ! {
    let board = stm32::init();
    let mut strip = stm32::strip!(board, Apa102, PIXELS, data: PA7, clock: PA5);
    strip.set_clock_rate(4_000_000).unwrap();
    let clock = Clock::running().unwrap();
    let color = Cell::new(RED);
    block_on(join(run_dot(strip, &color, clock), change_color(&color, clock)));
    unreachable!()
}
