//! A dot runs along 30 WS2812B pixels, while another task changes its colour.
//!
//! Connect data to GPIO7, through a level shifter. Any executor will do; this uses the least.
//!
//! `cargo add embassy-futures embedded-hal-async`
//! `cargo add glowline --features async`

#![no_std]
#![no_main]

use core::cell::Cell;

use embassy_futures::{block_on, join::join};
use embedded_hal_async::delay::DelayNs;
use glowline::esp32::{self, Clock};
use glowline::prelude::*;
use panic_halt as _;

// The bootloader starts only a program that describes itself.
esp_bootloader_esp_idf::esp_app_desc!();

const PIXELS: usize = 30;

#[esp_hal::main]
fn main() -> ! {
    let board = esp_hal::init(Default::default());
    let mut strip = esp32::strip!(board, Ws2812b, PIXELS, data: GPIO7);

    let color = Cell::new(RED);
    let run_dot = async {
        for place in (0..PIXELS).cycle() {
            strip.fill(BLACK);
            strip[place] = color.get();
            // A frame that ended early is simply sent again.
            while strip.show_async().await.is_err() {}
            Clock.delay_ms(20).await;
        }
    };
    let change_color = async {
        for next in [GREEN, BLUE, RED].into_iter().cycle() {
            Clock.delay_ms(50).await;
            color.set(next);
        }
    };
    block_on(join(run_dot, change_color));
    unreachable!()
}
