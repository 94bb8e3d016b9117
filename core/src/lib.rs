//! The parts of Glowline that every chip and board shares.
//!
//! Programs use the `glowline` crate, which re-exports this one and opens with a tutorial. Depend on this one
//! directly to add a chip ([`Chip`]) or a board ([`Bus`]).
//!
//! Data goes one way. The [output stage](output) applies brightness and the other settings to the pixels, the
//! chip's encoder turns the result into bytes, and the bus puts those on the wire.

#![no_std]
#![deny(unsafe_code)]
#![cfg_attr(target_arch = "avr", feature(asm_experimental_arch))]

#[cfg(feature = "alloc")]
extern crate alloc;

#[cfg(feature = "async")]
mod asynch;
mod bus;
mod chip;
pub mod clocked;
pub mod color;
mod controller;
pub mod dma;
mod error;
#[allow(unsafe_code)]
pub mod flash;
// Shared with `glowline-patterns`, for its effects.
#[doc(hidden)]
#[cfg_attr(target_arch = "avr", allow(unsafe_code))]
pub mod bytes;
// Shared with `glowline-patterns`, whose toolbox is the public face of it.
#[doc(hidden)]
pub mod math;
pub mod one_wire;
mod order;
pub mod output;
pub mod parallel;
mod pixel;
#[doc(hidden)]
#[allow(unsafe_code)]
pub mod ring;
#[cfg(feature = "smart-leds")]
pub mod smart_leds;
mod storage;
mod strip;
pub mod switched;
mod timer;

#[cfg(feature = "async")]
pub use asynch::{AsyncBus, AsyncLedController, AsyncTimer};
pub use bus::{Bus, Frame};
pub use chip::Chip;
pub use color::{Rgb, Rgb16, Rgbw};
pub use controller::{Canvas, LedController};
pub use error::{BufferTooShort, ClockRateError, Error, LimitBelowIdle};
pub use order::{Channel, ColorOrder, RgbwOrder, UnknownOrder, UnknownRgbwOrder};
pub use output::{Dither, Gamma, LedCurrent, Output, PowerLimit, White, WhiteChip};
pub use pixel::Pixel;
pub use storage::Storage;
pub use strip::Strip;
pub use timer::{Rest, Timed, Timer, Untimed};
