//! Glowline on the Raspberry Pi Pico and other RP2040 boards, through [embassy-rp](https://docs.rs/embassy-rp).
//!
//! [`strip!`] makes a strip in one line, on any pins, and `millis()` gives the time for effects. No executor is needed.
//! This is a whole program for WS2812B (NeoPixel) LEDs. `glowline new lamp --board pico --chip ws2812b --leds 60` writes
//! it, with the other files of a project.
//!
//! ```ignore
//! #![no_std]
//! #![no_main]
//!
//! use glowline::{prelude::*, rp2040};
//! use panic_halt as _;
//!
//! #[cortex_m_rt::entry]
//! fn main() -> ! {
//!     let board = embassy_rp::init(Default::default());
//!     // Your strip's chip, its number of LEDs, and the pin that its data line is on.
//!     let mut strip = rp2040::strip!(board, Ws2812b, 60, data: PIN_19);
//!     // The most current that your supply gives the strip. Brighter frames are dimmed to fit.
//!     strip.set_power_limit(Some(PowerLimit::milliamps(400)));
//!     loop {
//!         // Try another effect, such as FIRE or TWINKLE.
//!         strip.draw_effect(effects::RAINBOW, rp2040::millis());
//!         // Set any LED yourself. If these show in another order, call `strip.set_color_order`.
//!         strip[0] = RED;
//!         strip[1] = GREEN;
//!         strip[2] = BLUE;
//!         strip.show().unwrap();
//!     }
//! }
//! ```
//!
//! The same program runs on the Pico 2: see [`rp2350`].
//!
//! # The parts
//!
//! For an inverted data line, double buffering or the HL1606's own fades, join a driver to a bus yourself. Each driver
//! takes one PIO state machine and one DMA channel.
//!
//! | For | Use |
//! |---|---|
//! | One-wire chips | `OneWirePio` and `Clock` in a [`OneWireBus`](glowline_core::one_wire::OneWireBus) |
//! | Clocked chips | `ClockedPio` and `Clock` in a [`DmaBus`](glowline_core::dma::DmaBus) |
//! | Two to eight strips at once | `ParallelPio` or `ParallelOneWirePio`, and `Clock`, in a [`parallel`](glowline_core::parallel) bus |
//! | Software PWM | [`plan`], and `Refresher` in a [`Pwm`](glowline_core::switched::Pwm) |
//! | The HL1606's own fades | `Shifter`, with `FadePwm` or `FadePio` |
//!
//! The drivers, `millis()` and the short type names exist only in a build for the board. If they are not listed below,
//! run `cargo doc --open` in your project, or see [this crate's own docs](https://docs.rs/glowline-rp2040).

#![no_std]

#[doc(hidden)]
#[path = "strip/mod.rs"]
pub mod __strip;
mod costs;
mod rates;
pub mod rp2350;

pub use costs::{DEFAULT_SYSTEM_HZ, costs, plan};

#[cfg(all(target_arch = "arm", target_os = "none"))]
mod clock;
#[cfg(all(target_arch = "arm", target_os = "none"))]
mod clocked;
#[cfg(all(target_arch = "arm", target_os = "none"))]
mod feeder;
#[cfg(all(target_arch = "arm", target_os = "none"))]
mod machine;
#[cfg(all(target_arch = "arm", target_os = "none"))]
mod one_wire;
#[cfg(all(target_arch = "arm", target_os = "none"))]
mod parallel;
#[cfg(all(target_arch = "arm", target_os = "none"))]
mod part;
#[cfg(all(target_arch = "arm", target_os = "none"))]
mod pins;
#[cfg(all(target_arch = "arm", target_os = "none"))]
mod port;
#[cfg(all(target_arch = "arm", target_os = "none"))]
mod stream;
#[cfg(all(target_arch = "arm", target_os = "none"))]
mod switched;
#[cfg(all(target_arch = "arm", target_os = "none"))]
mod wake;

#[cfg(all(target_arch = "arm", target_os = "none"))]
pub use {
    __strip::names::{ClockedLanes, ClockedStrip, OneWireLanes, OneWireStrip, PwmStrip},
    clock::{Clock, millis},
    clocked::ClockedPio,
    one_wire::OneWirePio,
    parallel::{Aligned, ParallelOneWirePio, ParallelPio},
    switched::{FadePio, FadePwm, RefreshHandler, Refresher, Shifter},
    wake::WakeHandler,
};
