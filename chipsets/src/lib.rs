//! The LED chips: WS2812B (NeoPixel), APA102 (DotStar) and many more.
//!
//! Name yours in your board's `strip!`. Glowline then knows its timing, its usual colour order and its limits.
//! `glowline::prelude` has them all.
//!
//! | The strip has, beside power and ground | Family | The usual chips |
//! |---|---|---|
//! | Data | One-wire | [`Ws2812b`] (NeoPixel), [`Sk6812Rgbw`], [`Ws2811`], [`Ws2815`] |
//! | Data and clock | Clocked | [`Apa102`] (DotStar), [`Sk9822`], [`Ws2801`], [`Lpd8806`] |
//! | Data, clock and latch | Switched: only on or off, and dimmed by software PWM | [`Hl1606`], [`Hc595`] |
//!
//! A one-wire chip reads a short pulse as a 0 and a long one as a 1. Its *reset* is the pause that ends a frame.

#![no_std]
#![forbid(unsafe_code)]

#[macro_use]
mod example;

mod apa102;
#[doc(hidden)]
pub mod chip_table;
mod fine;
mod hc595;
mod hd108;
pub mod hl1606;
mod lpd6803;
mod lpd8806;
mod one_wire;
mod p9813;
mod sm16716;
mod tls3001;
mod ws2801;
mod ws2803;

pub use apa102::{Apa102, GlobalBrightness, GlobalBrightnessError, Hd107s, Sk9822};
pub use fine::{Fine, HasBrightnessField};
pub use hc595::{Hc595, Hc595Pixel};
pub use hd108::Hd108;
pub use hl1606::Hl1606;
pub use lpd6803::{D705, Lpd6803};
pub use lpd8806::Lpd8806;
pub use one_wire::*;
pub use p9813::P9813;
pub use sm16716::Sm16716;
pub use tls3001::{Cyt3005, Tls3001};
pub use ws2801::Ws2801;
pub use ws2803::Ws2803;
