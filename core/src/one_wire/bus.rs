//! One-wire chips on a [`Dma`].

use super::{OneWireChip, Timing, TimingError, encode, frame_bytes};
use crate::{
    Bus, Error, Frame, Timer,
    dma::{Dma, Shape, Transfers},
};

/// A [`Dma`] that can send a one-wire chip's pulses. A platform supplies it, or [`Expanded`](super::Expanded) does.
///
/// The line is low from [`set_timing`](Self::set_timing) on, except within a pulse. An
/// [inverted](Self::set_inverted) one is the opposite.
pub trait Pulses: Dma {
    /// Readies the hardware for `timing`, and returns the buffer's bits that then leave in a second.
    ///
    /// # Errors
    /// If no clock that it has can make those pulses.
    fn set_timing(&mut self, timing: &'static Timing) -> Result<u32, TimingError>;

    /// Swaps high and low on the line, or stops doing so, and returns whether it could.
    ///
    /// A bus calls it before [`set_timing`](Self::set_timing). If it could not, `show()` gives
    /// [`Error::CannotInvert`].
    fn set_inverted(&mut self, inverted: bool) -> bool {
        !inverted
    }

    /// The bytes of buffer that one byte of a frame takes.
    fn growth(&self) -> usize {
        1
    }

    /// Turns the frame's `len` bytes, which are at the end of the first `len` × [`growth`](Self::growth)
    /// of the buffer, into what the hardware sends.
    fn grow(&mut self, _len: usize) {}

    /// Readies the buffer for a frame of `len` bytes, if it is to lie otherwise than [`grow`](Self::grow) says.
    #[doc(hidden)]
    fn place(&mut self, _len: usize) -> Result<Option<Placement>, Self::Error> {
        Ok(None)
    }

    /// Drives the line low, or high if it is inverted, wherever a failure or another program left it.
    fn lower(&mut self) -> Result<(), Self::Error> {
        Ok(())
    }

    /// What an async bus calls in place of [`lower`](Self::lower).
    #[cfg(feature = "async")]
    #[doc(hidden)]
    fn lower_async(&mut self) -> impl Future<Output = Result<(), Self::Error>> {
        async { self.lower() }
    }
}

/// Where a frame lies in a transfer.
#[doc(hidden)]
#[derive(Clone, Copy, Debug)]
pub struct Placement {
    /// Where its bytes end, before and after they grow.
    pub(super) end: usize,
    /// The bytes to send.
    pub(super) total: usize,
    /// The rate, if it had to change for the frame to fit.
    pub(super) new_bit_hz: Option<u32>,
}

/// A bus for one-wire chips, which sends each frame from a buffer and never masks interrupts.
///
/// On DMA, `show()` encodes, starts the transfer and returns.
///
/// ```
/// use glowline::{one_wire::OneWireBus, prelude::*};
/// # use glowline::{dma::BlockingSpi, one_wire::Expanded};
/// # let (_, leds) = glowline::sim::simulated_one_wire::<Ws2812b>(8).unwrap();
/// # let (pulses, timer) = (Expanded::new(BlockingSpi::new(leds.spi(3_200_000), 3_200_000, [0; 200])), leds.timer());
///
/// // `pulses` is a board's own hardware, or any SPI in an `Expanded`.
/// let mut strip = Strip::<Ws2812b, _, _>::new(OneWireBus::new(pulses, timer), [RED; 8]);
/// strip.show().unwrap();
/// leds.finish();
/// assert_eq!(leds.colors(), [RED; 8]);
/// ```
#[derive(Debug)]
pub struct OneWireBus<D, T> {
    link: Transfers<D, T>,
    shape: Shape,
}

/// The bytes of buffer for `pixels` pixels, on hardware that shapes the pulses itself.
///
/// ```
/// use glowline::{one_wire::buffer_len, prelude::*};
///
/// assert_eq!(buffer_len::<Ws2812b>(60), 180);
/// assert_eq!(buffer_len::<Sk6812Rgbw>(60), 240);
/// ```
pub const fn buffer_len<C: OneWireChip>(pixels: usize) -> usize {
    frame_bytes::<C>(pixels)
}

impl<D: Pulses, T> OneWireBus<D, T> {
    /// A bus with the timing of whichever chip it is given to.
    pub fn new(pulses: D, timer: T) -> Self {
        Self { link: Transfers::new(pulses, timer), shape: Shape::default() }
    }

    /// For a data line that is inverted on its way to the strip, as by a level shifter of one transistor.
    ///
    /// The pin then rests high and pulses low. For a chip that is inverted by nature, the two cancel.
    /// On an SPI whose data line always goes low between transfers, see
    /// [`Expanded::idles_low`](super::Expanded::idles_low).
    ///
    /// ```
    /// use glowline::{Timer, one_wire::{OneWireBus, Pulses}};
    ///
    /// # fn with(pulses: impl Pulses, timer: impl Timer) {
    /// let bus = OneWireBus::new(pulses, timer).inverted();
    /// # }
    /// ```
    #[must_use]
    pub fn inverted(mut self) -> Self {
        self.shape.has_inverter = true;
        self
    }

    /// Whether the last frame is still on the wire.
    ///
    /// # Errors
    /// If its transfer failed.
    pub fn is_busy(&mut self) -> Result<bool, D::Error> {
        self.link.is_busy()
    }

    /// Lets the last frame finish, and gives back the hardware and the timer.
    pub fn release(mut self) -> (D, T) {
        self.link.drain();
        (self.link.dma, self.link.timer)
    }
}

/// Puts `frame` in the idle buffer, and returns its length.
#[inline]
fn fill<C: OneWireChip, D: Pulses, T>(
    link: &mut Transfers<D, T>,
    frame: &Frame<'_, C>,
) -> Result<usize, Error<D::Error>> {
    let len = frame_bytes::<C>(frame.pixels.len());
    let Placement { end, total, new_bit_hz } =
        link.dma.place(len).map_err(Error::Bus)?.unwrap_or_else(|| {
            let grown = len.saturating_mul(link.dma.growth());
            Placement { end: grown, total: grown, new_bit_hz: None }
        });
    if let Some(bit_hz) = new_bit_hz {
        link.set_bit_hz(bit_hz);
    }
    encode(frame, link.buffer(total)?.get_mut(end.saturating_sub(len)..end).unwrap_or_default());
    link.dma.grow(len);
    Ok(total)
}

impl<C: OneWireChip, D: Pulses, T: Timer> Bus<C> for OneWireBus<D, T> {
    type Error = D::Error;

    fn attach(&mut self) {
        self.shape.attach::<C, _, _>(&mut self.link);
    }

    fn now_micros(&mut self) -> Option<u32> {
        self.link.timer.now_micros()
    }

    fn send(&mut self, frame: &Frame<'_, C>) -> Result<(), Error<D::Error>> {
        self.shape.check()?;
        self.link.send(C::TIMING.reset_micros, |link| {
            link.lower_if_lost(frame.resync)?;
            fill(link, frame)
        })
    }
}

#[cfg(feature = "async")]
impl<C: OneWireChip, D: Pulses, T: crate::AsyncTimer> crate::AsyncBus<C> for OneWireBus<D, T> {
    type Error = D::Error;

    fn attach(&mut self) {
        self.shape.attach::<C, _, _>(&mut self.link);
    }

    fn now_micros(&mut self) -> Option<u32> {
        self.link.timer.now_micros()
    }

    async fn send(&mut self, frame: &Frame<'_, C>) -> Result<(), Error<D::Error>> {
        self.shape.check()?;
        self.link.lower_if_lost_async(frame.resync).await?;
        self.link.send_async(C::TIMING.reset_micros, |link| fill(link, frame)).await
    }
}
