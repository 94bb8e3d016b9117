//! What the buses need of the kernel.

use std::io;

/// A Raspberry Pi sends anything shorter without DMA, and then pauses after each byte.
pub(crate) const PI_SHORTEST_TRANSFER: usize = 96;

/// A Raspberry Pi's driver splits anything longer, since its controller counts in 16 bits.
pub(crate) const PI_LONGEST_TRANSFER: usize = 65_532;

/// An SPI in mode 0 that takes a limited number of bytes at once: a [`Device`](crate::Device), or a mock.
///
/// ```
/// use glowline::{linux::{Clock, Spi, Transport}, prelude::*};
///
/// struct Log<'a>(&'a mut Vec<u8>);
///
/// impl Transport for Log<'_> {
///     fn max_transfer(&self) -> usize { 4_096 }
///     fn transfer(&mut self, bytes: &[u8], _hz: u32) -> std::io::Result<()> { Ok(self.0.extend(bytes)) }
/// }
///
/// let mut sent = Vec::new();
/// Strip::<Ws2801, _, _>::new(Spi::new(Log(&mut sent), Clock::default()), [RED]).show().unwrap();
/// assert_eq!(sent, [255, 0, 0]);
/// ```
pub trait Transport {
    /// The most bytes in one transfer.
    fn max_transfer(&self) -> usize;

    /// The most bytes that the controller sends without a pause. The default suits a Raspberry Pi.
    fn max_gapless_transfer(&self) -> usize {
        self.max_transfer().min(PI_LONGEST_TRANSFER)
    }

    /// Sends `bytes` with no pause, at `hz` or a little under, and returns after the last edge.
    ///
    /// # Errors
    /// If any of them was not sent.
    fn transfer(&mut self, bytes: &[u8], hz: u32) -> io::Result<()>;
}
