//! A moving rainbow on 64 HL1606 pixels, by software PWM.
//!
//! Connect D-I to PA7, CK-I to PA5 and L-I to PA4, through a level shifter.
//! On a Nucleo-144, whose Ethernet drives PA7, change that pin to PB5.
//!
//! Wiring (stm32h7): data = PA7

#![no_std]
#![no_main]

use glowline::{prelude::*, stm32};
use panic_halt as _;

/// As many levels of brightness as 5% of the CPU gives at 60 Hz.
const BUDGET: Budget = Budget::percent(5).refresh_hz(60);

#[cortex_m_rt::entry]
fn main() -> ! {
    let board = stm32::init();
    let mut strip = stm32::strip!(board, Hl1606, 64, data: PA7, clock: PA5, latch: PA4, budget: BUDGET);
    strip.set_correction(color::correction::SMD_5050);
    strip.set_power_limit(Some(PowerLimit::milliamps(400)));
    loop {
        let mut hue = (stm32::millis() / 16) as u8;
        for pixel in strip.pixels_mut() {
            *pixel = color::wheel(hue);
            hue = hue.wrapping_add(4);
        }
        strip.show().unwrap();
    }
}
