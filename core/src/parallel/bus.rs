//! Lanes on a [`Dma`].

use super::{Lanes, encode, encode::encode_one_wire, frame_len, one_wire_buffer_len};
use crate::{
    Bus, Error, Frame, Timer,
    clocked::{ClockedBus, ClockedChip},
    dma::{Dma, Shape, Transfers},
    one_wire::{OneWireChip, Pulses},
};

/// Hardware that sends port bytes. A platform supplies it.
///
/// Its [`Dma`] puts each byte on the data pins for one clock, if it is a [`ClockedBus`], or for one
/// pulse, if it is [`Pulses`]. It changes no other pin. Between frames, the clock or a pulse is low.
pub trait LaneDma: Dma {
    /// How many data pins it has.
    fn pins(&self) -> u8;
}

/// A bus for clocked chips in [`Lanes`] that share a clock. Its buffer needs [`buffer_len`](super::buffer_len).
///
/// ```
/// use glowline::{parallel::{Lanes, ParallelBus}, prelude::*};
///
/// # fn with(port: impl glowline::parallel::LaneDma<Error = ()> + glowline::clocked::ClockedBus, timer: impl glowline::Timer) {
/// const LANES: Lanes = Lanes::new([60, 30]);
/// let bus = ParallelBus::new(port, timer, LANES);
/// let mut strip = Strip::<Apa102, _, _>::new(bus, [BLACK; LANES.total()]);
/// strip[60] = RED; // The first pixel of the second lane.
/// strip.show().unwrap();
/// # }
/// ```
#[derive(Debug)]
pub struct ParallelBus<D, T> {
    link: Transfers<D, T>,
    lanes: Lanes,
}

impl<D: LaneDma, T> ParallelBus<D, T> {
    /// A bus at the default rate of whichever chip it is given to.
    pub fn new(dma: D, timer: T, lanes: Lanes) -> Self {
        Self { link: Transfers::new(dma, timer), lanes }
    }

    /// Lets the last frame finish, and gives back the hardware and the timer.
    pub fn release(mut self) -> (D, T) {
        self.link.drain();
        (self.link.dma, self.link.timer)
    }

    #[inline]
    fn check<C: ClockedChip>(&self, frame: &Frame<'_, C>) -> Result<(), Error<D::Error>> {
        C::CLOCK.check(self.link.bit_hz() / u8::BITS)?;
        self.lanes.check(frame.pixels.len(), self.link.dma.pins()).map_err(Error::Lanes)
    }
}

impl<D: LaneDma + ClockedBus, T> ClockedBus for ParallelBus<D, T> {
    fn slowest_hz(&self) -> u32 {
        self.link.dma.slowest_hz()
    }

    fn set_clock_rate(&mut self, ceiling_hz: u32) -> u32 {
        self.link.drain();
        let clock_hz = self.link.dma.set_clock_rate(ceiling_hz);
        self.link.set_bit_hz(clock_hz.saturating_mul(u8::BITS));
        clock_hz
    }
}

impl<C: ClockedChip, D: LaneDma + ClockedBus, T: Timer> Bus<C> for ParallelBus<D, T> {
    type Error = D::Error;

    fn attach(&mut self) {
        self.set_clock_rate(C::CLOCK.default_hz);
    }

    fn now_micros(&mut self) -> Option<u32> {
        self.link.timer.now_micros()
    }

    fn send(&mut self, frame: &Frame<'_, C>) -> Result<(), Error<D::Error>> {
        self.check(frame)?;
        self.link.send(C::REST_MICROS, |link| fill(link, &self.lanes, frame))
    }
}

#[cfg(feature = "async")]
impl<C: ClockedChip, D: LaneDma + ClockedBus, T: crate::AsyncTimer> crate::AsyncBus<C> for ParallelBus<D, T> {
    type Error = D::Error;

    fn attach(&mut self) {
        self.set_clock_rate(C::CLOCK.default_hz);
    }

    fn now_micros(&mut self) -> Option<u32> {
        self.link.timer.now_micros()
    }

    async fn send(&mut self, frame: &Frame<'_, C>) -> Result<(), Error<D::Error>> {
        self.check(frame)?;
        self.link.send_async(C::REST_MICROS, |link| fill(link, &self.lanes, frame)).await
    }
}

/// Puts `frame` in the idle buffer, and returns its length.
#[inline]
fn fill<C: ClockedChip, D: Dma, T>(
    link: &mut Transfers<D, T>,
    lanes: &Lanes,
    frame: &Frame<'_, C>,
) -> Result<usize, Error<D::Error>> {
    let frame = Frame { resync: frame.resync || link.failed, ..*frame };
    Ok(encode(&frame, lanes, link.buffer(frame_len(&frame, lanes))?))
}

/// A bus for one-wire chips in [`Lanes`]. Its buffer needs [`one_wire_buffer_len`].
///
/// ```
/// use glowline::{parallel::{Lanes, ParallelOneWireBus}, prelude::*};
///
/// # fn with(port: impl glowline::parallel::LaneDma<Error = ()> + glowline::one_wire::Pulses, timer: impl glowline::Timer) {
/// const LANES: Lanes = Lanes::new([60, 30]);
/// let bus = ParallelOneWireBus::new(port, timer, LANES);
/// let mut strip = Strip::<Ws2812b, _, _>::new(bus, [BLACK; LANES.total()]);
/// strip[60] = RED; // The first pixel of the second lane.
/// strip.show().unwrap();
/// # }
/// ```
#[derive(Debug)]
pub struct ParallelOneWireBus<D, T> {
    link: Transfers<D, T>,
    lanes: Lanes,
    shape: Shape,
}

impl<D: LaneDma + Pulses, T> ParallelOneWireBus<D, T> {
    /// A bus with the timing of whichever chip it is given to.
    pub fn new(pulses: D, timer: T, lanes: Lanes) -> Self {
        Self { link: Transfers::new(pulses, timer), lanes, shape: Shape::default() }
    }

    /// As [`OneWireBus::inverted`](crate::one_wire::OneWireBus::inverted), for every lane.
    #[must_use]
    pub fn inverted(mut self) -> Self {
        self.shape.has_inverter = true;
        self
    }

    /// Lets the last frame finish, and gives back the hardware and the timer.
    pub fn release(mut self) -> (D, T) {
        self.link.drain();
        (self.link.dma, self.link.timer)
    }

    #[inline]
    fn check(&self, pixels: usize) -> Result<(), Error<D::Error>> {
        self.shape.check()?;
        self.lanes.check(pixels, self.link.dma.pins()).map_err(Error::Lanes)
    }
}

impl<C: OneWireChip, D: LaneDma + Pulses, T: Timer> Bus<C> for ParallelOneWireBus<D, T> {
    type Error = D::Error;

    fn attach(&mut self) {
        self.shape.attach::<C, _, _>(&mut self.link);
    }

    fn now_micros(&mut self) -> Option<u32> {
        self.link.timer.now_micros()
    }

    fn send(&mut self, frame: &Frame<'_, C>) -> Result<(), Error<D::Error>> {
        self.check(frame.pixels.len())?;
        self.link.send(C::TIMING.reset_micros, |link| {
            link.lower_if_lost(frame.resync)?;
            fill_one_wire(link, &self.lanes, frame)
        })
    }
}

#[cfg(feature = "async")]
impl<C: OneWireChip, D: LaneDma + Pulses, T: crate::AsyncTimer> crate::AsyncBus<C>
    for ParallelOneWireBus<D, T>
{
    type Error = D::Error;

    fn attach(&mut self) {
        self.shape.attach::<C, _, _>(&mut self.link);
    }

    fn now_micros(&mut self) -> Option<u32> {
        self.link.timer.now_micros()
    }

    async fn send(&mut self, frame: &Frame<'_, C>) -> Result<(), Error<D::Error>> {
        self.check(frame.pixels.len())?;
        self.link.lower_if_lost_async(frame.resync).await?;
        self.link.send_async(C::TIMING.reset_micros, |link| fill_one_wire(link, &self.lanes, frame)).await
    }
}

/// As [`fill`], for one-wire chips.
#[inline]
fn fill_one_wire<C: OneWireChip, D: Dma, T>(
    link: &mut Transfers<D, T>,
    lanes: &Lanes,
    frame: &Frame<'_, C>,
) -> Result<usize, Error<D::Error>> {
    let buffer = link.buffer(one_wire_buffer_len::<C>(lanes))?;
    encode_one_wire(frame, lanes, buffer);
    Ok(buffer.len())
}
