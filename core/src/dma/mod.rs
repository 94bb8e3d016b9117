//! Buses that send each frame from a buffer, by DMA or in one write to an embedded-hal SPI.
//!
//! DMA is hardware that sends memory without the CPU, so the next frame is drawn while the last is on the wire.

mod clocked;
mod hal_spi;
mod pulsed;
mod transfers;

use core::task::Waker;

pub use clocked::{DmaBus, buffer_len};
#[cfg(feature = "async")]
pub use hal_spi::{AsyncSharedSpi, AsyncSpi};
pub use hal_spi::{BlockingSpi, SharedSpi};
pub(crate) use pulsed::Shape;
pub(crate) use transfers::Transfers;

/// A buffer, and hardware that sends it without the CPU. A platform supplies it.
///
/// # For implementers
/// Bytes go most significant bit first, in SPI mode 0 or as a chip's pulses, with no pause between
/// them. Dropping the value in mid-transfer must be safe.
pub trait Dma {
    /// What can go wrong in the hardware.
    type Error;

    /// Whether [`start`](Self::start) returns only after the last edge.
    const BLOCKS: bool = false;

    /// Whether other devices' traffic may be on the wires between two transfers.
    #[doc(hidden)]
    const IS_SHARED: bool = false;

    /// The buffer. If a transfer is reading it, this waits for that to end.
    fn buffer(&mut self) -> &mut [u8];

    /// Whether there are two buffers that take turns, so that [`buffer`](Self::buffer) never waits.
    fn is_double_buffered(&self) -> bool {
        false
    }

    /// Starts sending the first `len` bytes of the buffer, of which there is at least one.
    fn start(&mut self, len: usize) -> Result<(), Self::Error>;

    /// Whether the last edge has yet to leave the pin. A transfer that failed reports it once.
    fn is_busy(&mut self) -> Result<bool, Self::Error>;

    /// Has an interrupt wake `waker` when the transfer has read its last byte, or has failed.
    ///
    /// It returns false if that has happened already, or if there is no such interrupt. An async bus
    /// then sleeps on its timer until the last edge is due.
    fn wake_when_sent(&mut self, _waker: &Waker) -> bool {
        false
    }

    /// Puts an inverter between the SPI and its data pin, or takes it out, and returns whether there is one.
    #[doc(hidden)]
    fn invert_pin(&mut self, _inverted: bool) -> bool {
        false
    }

    /// What an async bus calls in place of [`start`](Self::start).
    #[cfg(feature = "async")]
    #[doc(hidden)]
    fn start_async(&mut self, len: usize) -> impl Future<Output = Result<(), Self::Error>> {
        async move { self.start(len) }
    }

    /// Waits for the last edge of a [`start_async`](Self::start_async) that was cancelled.
    #[cfg(feature = "async")]
    #[doc(hidden)]
    fn finish_cancelled(&mut self) -> impl Future<Output = Result<(), Self::Error>> {
        async { Ok(()) }
    }
}
