//! Clocked chips on a [`Dma`].

use super::{Dma, Transfers};
use crate::{
    Bus, Error, Frame, Timer,
    clocked::{ClockedBus, ClockedChip, Encoder, IdleClock, SETTLING_BYTES, settle_line},
};

/// A bus on a platform's [`Dma`], for clocked chips.
///
/// `show()` waits for the frame before, encodes, starts the transfer and returns. The buffer needs
/// [`buffer_len`] bytes.
///
/// ```
/// use glowline::{dma::{self, DmaBus}, prelude::*};
/// # let (_, leds) = glowline::sim::simulated::<Apa102>(60).unwrap();
/// # let dma = dma::BlockingSpi::new(leds.spi(4_000_000), 4_000_000, [0; dma::buffer_len::<Apa102>(60)]);
/// # let timer = leds.timer();
///
/// let mut strip = Strip::<Apa102, _, _>::new(DmaBus::new(dma, timer), [RED; 60]);
/// strip.show().unwrap();
/// while strip.bus_mut().is_busy().unwrap() {} // Waits for the frame to leave, as before sleeping.
/// assert_eq!(leds.colors(), [RED; 60]);
/// ```
#[derive(Debug)]
pub struct DmaBus<D, T>(Transfers<D, T>);

/// The bytes of buffer that a [`DmaBus`] needs for `pixels` pixels.
///
/// ```
/// use glowline::{dma::buffer_len, prelude::*};
///
/// let buffer = [0u8; buffer_len::<Apa102>(60)];
/// assert!(buffer.len() > 60 * 4);
/// ```
pub const fn buffer_len<C: ClockedChip>(pixels: usize) -> usize {
    let (fixed, per_four_pixels) = C::MOST_FRAMING_BYTES;
    pixels * size_of::<C::Word>()
        + fixed
        + pixels / 4 * per_four_pixels
        + if C::GAPLESS { SETTLING_BYTES } else { 0 }
}

impl<D: Dma, T> DmaBus<D, T> {
    /// A bus at the default rate of whichever chip it is given to.
    pub fn new(dma: D, timer: T) -> Self {
        Self(Transfers::new(dma, timer))
    }

    /// Whether the last frame is still on the wire.
    ///
    /// # Errors
    /// If its transfer failed.
    pub fn is_busy(&mut self) -> Result<bool, D::Error> {
        self.0.is_busy()
    }

    /// Lets the last frame finish, and gives back the hardware and the timer.
    pub fn release(mut self) -> (D, T) {
        self.0.drain();
        (self.0.dma, self.0.timer)
    }
}

/// Puts `frame` in the idle buffer, and returns its length.
#[inline]
fn encode<C: ClockedChip, D: Dma, T>(
    link: &mut Transfers<D, T>,
    frame: &Frame<'_, C>,
) -> Result<usize, Error<D::Error>> {
    C::CLOCK.check(link.bit_hz())?;
    if D::IS_SHARED {
        link.forget_rest();
    }
    let frame = Frame { resync: frame.resync || link.failed || D::IS_SHARED, ..*frame };
    // Other traffic can leave a chip that looks for a start bit in mid-byte, which no frame of ours does.
    let resync = C::resync(frame.pixels.len());
    let realign = (D::IS_SHARED && resync.count > 0).then_some(resync.byte);
    let preamble = || realign.into_iter().chain(C::preamble(frame.pixels.len(), frame.resync));
    let mut encoder = Encoder::new(&frame);
    let start = preamble().count();
    let buffer = link.buffer(start + encoder.remaining())?;
    buffer.iter_mut().zip(preamble()).for_each(|(place, byte)| *place = byte);
    let len = start + encoder.fill(buffer.get_mut(start..).unwrap_or_default()).len();
    Ok(if C::GAPLESS { settle_line::<C>(link.dma.buffer(), len, 0) } else { len })
}

impl<D: Dma + ClockedBus, T> ClockedBus for DmaBus<D, T> {
    fn slowest_hz(&self) -> u32 {
        self.0.dma.slowest_hz()
    }

    fn set_clock_rate(&mut self, ceiling_hz: u32) -> u32 {
        self.0.drain();
        let clock_hz = self.0.dma.set_clock_rate(ceiling_hz);
        self.0.set_bit_hz(clock_hz);
        clock_hz
    }
}

impl<D: Dma + IdleClock, T> IdleClock for DmaBus<D, T> {
    fn start_idle_clock(&mut self) {
        self.0.drain();
        self.0.dma.start_idle_clock();
    }

    fn stop_idle_clock(&mut self) {
        self.0.dma.stop_idle_clock();
    }
}

impl<C: ClockedChip, D: Dma + ClockedBus, T: Timer> Bus<C> for DmaBus<D, T> {
    type Error = D::Error;

    fn attach(&mut self) {
        self.set_clock_rate(C::CLOCK.default_hz);
    }

    fn now_micros(&mut self) -> Option<u32> {
        self.0.timer.now_micros()
    }

    fn send(&mut self, frame: &Frame<'_, C>) -> Result<(), Error<D::Error>> {
        self.0.send(C::REST_MICROS, |link| encode(link, frame))
    }
}

#[cfg(feature = "async")]
impl<C: ClockedChip, D: Dma + ClockedBus, T: crate::AsyncTimer> crate::AsyncBus<C> for DmaBus<D, T> {
    type Error = D::Error;

    fn attach(&mut self) {
        self.set_clock_rate(C::CLOCK.default_hz);
    }

    fn now_micros(&mut self) -> Option<u32> {
        self.0.timer.now_micros()
    }

    async fn send(&mut self, frame: &Frame<'_, C>) -> Result<(), Error<D::Error>> {
        self.0.send_async(C::REST_MICROS, |link| encode(link, frame)).await
    }
}
