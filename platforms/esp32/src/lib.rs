//! Glowline on the ESP32-C3 and ESP32-C6, through [esp-hal](https://docs.rs/esp-hal). No executor is needed.
//!
//! `glowline new lamp --board esp32c3 --chip ws2812b --leds 60` writes a whole project. In it, one line of
//! [`strip!`] names the chip, the length and the pins:
//!
//! ```ignore
//! let mut strip = esp32::strip!(board, Ws2812b, 60, data: GPIO7);
//! strip.set_power_limit(Some(PowerLimit::milliamps(400)));
//! let mut reel = Player::new(REEL);
//! loop {
//!     strip.draw(&mut reel, esp32::millis());
//!     // If an interrupt makes a frame end early, the next frame puts it right.
//!     let _ = strip.show();
//! }
//! ```
//!
//! The program must turn on esp-hal's `unstable` feature. `examples/esp32` in the repository holds complete programs.
//!
//! # The parts
//!
//! The drivers build only for the board, so docs that were made for a computer list only the macro and the planner.
//! The drivers are in [this crate's docs for the ESP32-C6](https://docs.rs/glowline-esp32), and `cargo doc --open`
//! in your project shows them for your own board.
//!
//! | For | The strip's type | Its parts |
//! |---|---|---|
//! | One-wire chips on the RMT | `OneWireStrip` | `RmtPulses` and `Clock` in a [`OneWireBus`](glowline_core::one_wire::OneWireBus) |
//! | One-wire chips by SPI | `OneWireStrip` with `SpiPulses` | `one_wire_bus`, and [`one_wire_buffer_len`] |
//! | Clocked chips | `ClockedStrip` | `SpiDma` and `Clock` in a [`DmaBus`](glowline_core::dma::DmaBus) |
//! | Software PWM | `PwmStrip` | [`plan`], and `Refresher` in a [`Pwm`](glowline_core::switched::Pwm) |
//! | The HL1606's own fades | | `Shifter` and `FadeRmt` |
//!
//! All but the RMT start from a `SpiPort`. Every driver works on any pins, and binds its own interrupt.

#![no_std]

mod costs;
mod rates;
#[doc(hidden)]
pub mod strip_checks;
mod strip_macro;

pub use costs::{MAX_CPU_HZ, costs, plan};
pub use rates::one_wire_buffer_len;
#[doc(hidden)]
pub use rates::{MOST_BYTES, one_wire_bytes};

#[cfg(all(feature = "any-chip", target_os = "none"))]
mod buffer;
#[cfg(all(feature = "any-chip", target_os = "none"))]
mod clock;
#[cfg(all(feature = "any-chip", target_os = "none"))]
mod line;
#[cfg(all(feature = "any-chip", target_os = "none"))]
mod rmt;
#[cfg(all(feature = "any-chip", target_os = "none"))]
mod spi;
#[cfg(all(feature = "any-chip", target_os = "none"))]
#[doc(hidden)]
pub mod strips;
#[cfg(all(feature = "any-chip", target_os = "none"))]
mod switched;

#[cfg(all(feature = "any-chip", target_os = "none"))]
pub use {
    buffer::{BufferError, DmaBuffer, StaticBuffer},
    clock::{Clock, millis},
    rmt::{FadeRmt, LateRefill, RmtChannel, RmtPulses},
    spi::{SpiDma, SpiPort, SpiPulses, one_wire_bus},
    strips::{ClockedStrip, OneWireStrip, PwmStrip},
    switched::{Refresher, Shifter},
};
