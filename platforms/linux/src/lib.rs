//! LED strips on a Raspberry Pi, or any Linux board with spidev.
//!
//! [`strip!`] opens the device and makes a strip of any clocked or one-wire chip.
//!
//! ```no_run
//! use glowline::{linux, prelude::*};
//!
//! let mut strip = linux::strip!("/dev/spidev0.0", Apa102, 2_000)?;
//! strip.fill(RED);
//! strip.show()?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! It is made of a [`Spi`] for a clocked chip, or a [`OneWire`] for a one-wire chip, which has more options.
//!
//! The kernel limits a transfer to `spidev.bufsiz` bytes, and may pause for any time between two. A
//! longer frame is split if the chip does not mind a pause, and is otherwise an [`Error::FrameTooLong`].
//!
//! A Raspberry Pi also pauses after 65,532 bytes, whatever `bufsiz` is.
//!
//! On other systems the crate builds, and opening a device is an error.

#![forbid(unsafe_code)]

mod clock;
mod device;
mod error;
mod one_wire;
mod spi;
mod strip;
mod transport;

pub use clock::{Clock, millis};
pub use device::Device;
pub use error::Error;
pub use one_wire::OneWire;
pub use spi::Spi;
#[doc(hidden)]
pub use strip::{Clocked as __Clocked, Family as __Family};
pub use strip::{ClockedStrip, OneWireStrip};
pub use transport::Transport;
