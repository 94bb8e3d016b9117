//! Lets a computer draw the frames, and send them to your board over a serial port or a network.
//!
//! This is how a strip follows a screen or music, with software such as Hyperion, LedFx or xLights. Nothing here
//! opens a port or needs a heap: you read the bytes, and a parser turns them into pixels.
//!
//! ```
//! use glowline::{prelude::*, stream::adalight};
//! # let (mut strip, leds) = glowline::sim::simulated::<Apa102>(2).unwrap();
//!
//! let mut parser = adalight::Parser::new();
//! // What the serial port has delivered: a header, and then a red and a blue pixel.
//! for &byte in b"Ada\0\x01\x54\xFF\0\0\0\0\xFF" {
//!     if parser.push(byte, strip.pixels_mut()) {
//!         strip.show().unwrap();
//!     }
//! }
//! # assert_eq!(leds.colors(), [RED, BLUE]);
//! ```
//!
//! | Link | Protocols | How to read them |
//! |---|---|---|
//! | Serial or USB | [`adalight`], [`tpm2`] | A `Parser` takes the bytes as they come |
//! | Network | [`ddp`], [`e131`] (sACN), [`artnet`], [`opc`] | `parse` reads one packet, from any network stack |
//!
//! On a serial port, the one sure sign that a frame was cut short is a pause. Time it with a [`Silence`], and
//! `reset` the parser.
//!
//! # For authors of senders and bridges
//!
//! [`adalight::write`] and [`tpm2::write`] make frames to send. With the byte [`pump`], the computer does all
//! the encoding for up to eight strips, and the board only copies bytes to its pins.

#![no_std]
#![forbid(unsafe_code)]

pub mod adalight;
pub mod artnet;
pub mod ddp;
pub mod e131;
mod error;
pub mod opc;
mod payload;
pub mod pump;
mod silence;
pub mod tpm2;

pub use error::{LengthError, PacketError};
pub use payload::store_channels;
pub use silence::Silence;
