#![doc = include_str!("tutorial.md")]
#![no_std]
#![forbid(unsafe_code)]

pub mod low_level;
#[cfg(any(doc, doctest))]
pub mod manual;
pub mod prelude;
mod spi_strip;

// On a host, AVR's drivers exist only in their own crate's documentation, so inlining would lose them.
#[cfg(any(
    feature = "atmega328p",
    feature = "atmega32u4",
    feature = "atmega1280",
    feature = "atmega2560",
    feature = "attiny85"
))]
#[doc(no_inline)]
pub use glowline_avr as avr;
#[doc(inline)]
pub use glowline_chipsets as chips;
// Every name of `core` works from here. Those that are not listed below are documented in `low_level`.
#[cfg(feature = "async")]
pub use glowline_core::AsyncLedController;
#[cfg(feature = "smart-leds")]
pub use glowline_core::smart_leds;
#[doc(no_inline)]
pub use glowline_core::*;
pub use glowline_core::{
    Canvas, ColorOrder, Dither, Error, Gamma, LedController, LedCurrent, PowerLimit, Rgb, Rgb16, Rgbw,
    RgbwOrder, Strip, color,
};
#[cfg(any(feature = "esp32c3", feature = "esp32c6"))]
#[doc(inline)]
pub use glowline_esp32 as esp32;
#[cfg(feature = "linux")]
#[doc(inline)]
pub use glowline_linux as linux;
#[doc(inline)]
pub use glowline_patterns as patterns;
#[cfg(feature = "rp2040")]
#[doc(inline)]
pub use glowline_rp2040 as rp2040;
#[cfg(feature = "rp2350")]
pub use glowline_rp2040::rp2350;
#[cfg(feature = "sim")]
#[doc(inline)]
pub use glowline_sim as sim;
#[cfg(feature = "stm32")]
#[doc(inline)]
pub use glowline_stm32 as stm32;
#[doc(inline)]
pub use glowline_stream as stream;
#[doc(hidden)]
pub use spi_strip::{Clocked as __Clocked, OnSpi as __OnSpi};
