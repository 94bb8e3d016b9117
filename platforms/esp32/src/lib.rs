//! Glowline on the ESP32-C3 and ESP32-C6, through [esp-hal](https://docs.rs/esp-hal). No executor is needed.
//!
//! Every driver works on any pins, and binds its own interrupt. The program must turn on esp-hal's `unstable`
//! feature.
//!
//! | For | Use |
//! |---|---|
//! | One-wire chips on RMT | `RmtPulses` and `Clock` in a [`OneWireBus`](glowline_core::one_wire::OneWireBus) |
//! | One-wire chips by SPI, which no interrupt can disturb | `one_wire_bus`, and [`one_wire_buffer_len`] |
//! | Clocked chips | `SpiDma` and `Clock` in a [`DmaBus`](glowline_core::dma::DmaBus) |
//! | Software PWM | [`plan`], and `Refresher` in a [`Pwm`](glowline_core::switched::Pwm) |
//! | The HL1606's own fades | `Shifter` and `FadeRmt` |
//!
//! All but RMT start from a `SpiPort`. On a host, only the planner and the buffer sizes are here.
//! `examples/esp32` in the repository holds complete programs.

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
