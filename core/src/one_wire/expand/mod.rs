//! One-wire pulses from an SPI's data line, by sending several bits for each.

mod spread;

use spread::{Spread, TABLE_LEN, grow, spread};

use super::{Cells, Pulses, RateChoice, Timing, TimingError, bus::Placement, padding::Padding};
use crate::{
    clocked::{ClockedBus, SETTLING_BYTES},
    dma::Dma,
};

/// The most SPI bits that [`Expanded`] sends for one of the chip's. Four of those fit in a `u64`.
pub const MAX_EXPANSION: u8 = 16;

/// Makes a one-wire chip's pulses on an SPI, by sending several bits for each. Connect the strip to MOSI alone.
///
/// It takes the SPI's slowest rate that suits the chip with a clock 2% fast or slow, or failing that, the
/// slowest that suits it at all. For any embedded-hal SPI, give it a [`BlockingSpi`](crate::dma::BlockingSpi),
/// an `AsyncSpi` or a [`SharedSpi`](crate::dma::SharedSpi).
///
/// Zeros go before and after each frame, since an SPI may put its first bit out early, and may rest at a bit
/// that it sent some bytes before the end. On an inverted line they are ones.
///
/// ```
/// use glowline::one_wire::{Expanded, OneWireBus, expanded_buffer_len};
/// use glowline::{Untimed, dma::BlockingSpi, prelude::*};
/// # let (_, leds) = glowline::sim::simulated_one_wire::<Ws2812b>(8).unwrap();
/// # let (spi, delay) = (leds.spi(HZ), leds.timer());
///
/// const HZ: u32 = 3_200_000;
/// let spi = BlockingSpi::new(spi, HZ, [0; expanded_buffer_len::<Ws2812b>(8, HZ)]);
/// let bus = OneWireBus::new(Expanded::new(spi), Untimed(delay));
/// Strip::<Ws2812b, _, _>::new(bus, [RED; 8]).show().unwrap();
/// leds.finish();
/// assert_eq!(leds.colors(), [RED; 8]);
/// ```
#[derive(Debug)]
pub struct Expanded<D> {
    spi: D,
    timing: Option<&'static Timing>,
    hz: u32,
    period: u8,
    /// Whether the SPI's line is high between transfers, if it always goes to one level.
    idles_high: Option<bool>,
    /// A byte of no pulses: zeros, or ones on an inverted line.
    blank: u8,
    /// The length of frame that `padding` and the rate were fitted to.
    placed: Option<usize>,
    padding: Padding,
    /// The SPI's bits for each half of a byte, at the top.
    nibbles: [u64; 16],
    table: [Spread; TABLE_LEN],
}

impl<D: Dma + ClockedBus> Expanded<D> {
    /// The buffer of `spi` needs [`expanded_buffer_len`](super::expanded_buffer_len) bytes.
    ///
    /// With fewer, it gives up the clock's margin and then the zeros, before it refuses a frame.
    pub fn new(spi: D) -> Self {
        Self {
            spi,
            timing: None,
            hz: 0,
            period: 0,
            idles_high: None,
            blank: 0,
            placed: None,
            padding: Padding::default(),
            nibbles: [0; 16],
            table: [Spread::default(); TABLE_LEN],
        }
    }

    /// For an SPI whose data line goes high between transfers, as a SAMD21's does.
    ///
    /// Each transfer then starts and ends with a whole reset, and the buffer needs
    /// [`idle_high_buffer_len`](super::idle_high_buffer_len) bytes. An inverted line needs neither.
    ///
    /// ```
    /// use glowline::one_wire::{Expanded, idle_high_buffer_len};
    /// use glowline::{dma::BlockingSpi, prelude::*};
    ///
    /// # fn with(spi: impl embedded_hal::spi::SpiBus) {
    /// const HZ: u32 = 3_200_000;
    /// let buffer = [0; idle_high_buffer_len::<Ws2812b>(60, HZ)];
    /// let pulses = Expanded::new(BlockingSpi::new(spi, HZ, buffer)).idles_high();
    /// # }
    /// ```
    #[must_use]
    pub fn idles_high(mut self) -> Self {
        (self.idles_high, self.placed) = (Some(true), None);
        self
    }

    /// For an SPI whose data line goes low between transfers, whatever it sent last.
    ///
    /// That matters only if the pulses are [inverted](super::OneWireBus::inverted). The chip then sees a line that
    /// [idles high](Self::idles_high), with the same cure and the same size of buffer.
    ///
    /// ```
    /// use glowline::{Timer, dma::BlockingSpi, one_wire::{Expanded, OneWireBus}};
    ///
    /// # fn with(spi: impl embedded_hal::spi::SpiBus, buffer: &mut [u8], timer: impl Timer) {
    /// let pulses = Expanded::new(BlockingSpi::new(spi, 3_200_000, buffer)).idles_low();
    /// let bus = OneWireBus::new(pulses, timer).inverted();
    /// # }
    /// ```
    #[must_use]
    pub fn idles_low(mut self) -> Self {
        (self.idles_high, self.placed) = (Some(false), None);
        self
    }

    /// Gives the SPI back.
    pub fn release(self) -> D {
        self.spi
    }

    /// Sets the best rate with at most `max_period` ticks a bit, or returns the last that it tried.
    fn choose_rate(&mut self, timing: &Timing, max_period: usize) -> Result<(), u32> {
        let (hz, cells) = RateChoice::new(timing, max_period).search(|hz| self.spi.set_clock_rate(hz))?;
        self.hz = hz;
        self.tabulate(cells);
        Ok(())
    }

    fn grown(&self, len: usize) -> usize {
        len.saturating_mul(self.period.into())
    }

    /// Whether the chip may take what the line does between transfers for a pulse.
    fn needs_resets(&self) -> bool {
        D::IS_SHARED || self.idles_high == Some(self.blank == 0)
    }

    /// Puts in the buffer the bytes that bring the line to rest, and returns how many there are.
    fn settling_bytes(&mut self) -> usize {
        let most = if self.needs_resets() { 0 } else { SETTLING_BYTES };
        let buffer = self.spi.buffer();
        let len = buffer.len().min(most);
        buffer[..len].fill(self.blank);
        len
    }

    fn full_padding(&self, timing: &Timing) -> Padding {
        if self.needs_resets() { Padding::resets(timing, self.hz) } else { Padding::USUAL }
    }

    /// Settles the rate and the padding for frames of `len` bytes. If nothing fits, they are left at what
    /// would be best, for the error to name.
    #[cold]
    fn fit_buffer(&mut self, len: usize) -> Result<(), D::Error> {
        let Some(timing) = self.timing else { return Ok(()) };
        let room = self.spi.buffer().len();
        let has_room =
            |this: &Self| this.grown(len).saturating_add(this.full_padding(timing).total()) <= room;
        if len > 0 && !has_room(self) {
            while self.spi.is_busy()? {}
            // Shorter bits at a slower rate may leave room for the zeros, or at least for the frame.
            let mut max_period = room / len;
            while self.choose_rate(timing, max_period).is_ok() && !has_room(self) {
                max_period = usize::from(self.period) - 1;
            }
            if !has_room(self) && (self.needs_resets() || self.choose_rate(timing, room / len).is_err()) {
                let _ = self.choose_rate(timing, usize::MAX);
            }
        }
        let full = self.full_padding(timing);
        self.padding = match room.checked_sub(self.grown(len)) {
            _ if len == 0 => Padding::default(),
            Some(spare) if !self.needs_resets() => full.within(spare),
            _ => full,
        };
        self.placed = Some(len);
        Ok(())
    }

    fn tabulate(&mut self, Cells { zero_high, one_high, period }: Cells) {
        self.period = period;
        for (nibble, bits) in (0u8..).zip(&mut self.nibbles) {
            let pulse = |bit: u8| {
                !(u64::MAX >> if nibble & (8 >> bit) == 0 { zero_high } else { one_high }) >> (bit * period)
            };
            let flip = if self.blank == 0 { 0 } else { u64::MAX << (64 - 4 * period) };
            *bits = (0..4).map(pulse).sum::<u64>() ^ flip;
        }
        for (byte, entry) in (0..=u8::MAX).zip(&mut self.table) {
            *entry = spread(byte, period.into(), &self.nibbles);
        }
    }
}

impl<D: Dma> Dma for Expanded<D> {
    type Error = D::Error;

    const BLOCKS: bool = D::BLOCKS;
    const IS_SHARED: bool = D::IS_SHARED;

    fn buffer(&mut self) -> &mut [u8] {
        self.spi.buffer()
    }

    fn start(&mut self, len: usize) -> Result<(), D::Error> {
        self.spi.start(len)
    }

    fn is_busy(&mut self) -> Result<bool, D::Error> {
        self.spi.is_busy()
    }

    fn wake_when_sent(&mut self, waker: &core::task::Waker) -> bool {
        self.spi.wake_when_sent(waker)
    }

    #[cfg(feature = "async")]
    fn start_async(&mut self, len: usize) -> impl Future<Output = Result<(), D::Error>> {
        self.spi.start_async(len)
    }

    #[cfg(feature = "async")]
    fn finish_cancelled(&mut self) -> impl Future<Output = Result<(), D::Error>> {
        self.spi.finish_cancelled()
    }
}

impl<D: Dma + ClockedBus> Pulses for Expanded<D> {
    fn set_timing(&mut self, timing: &'static Timing) -> Result<u32, TimingError> {
        (self.timing, self.placed, self.padding) = (Some(timing), None, Padding::default());
        self.choose_rate(timing, usize::MAX).map_err(|hz| TimingError::of_spi(hz, timing))?;
        Ok(self.hz)
    }

    fn set_inverted(&mut self, inverted: bool) -> bool {
        // An inverter at the pin also turns over the level that the SPI rests at.
        self.blank = if !self.spi.invert_pin(inverted) && inverted { u8::MAX } else { 0 };
        true
    }

    fn place(&mut self, len: usize) -> Result<Option<Placement>, D::Error> {
        let old_hz = self.hz;
        if self.placed != Some(len) {
            self.fit_buffer(len)?;
        }
        let end = self.grown(len).saturating_add(self.padding.before);
        let total = end.saturating_add(self.padding.after);
        Ok(Some(Placement { end, total, new_bit_hz: (self.hz != old_hz).then_some(self.hz) }))
    }

    fn growth(&self) -> usize {
        self.period.into()
    }

    fn grow(&mut self, len: usize) {
        let (grown, Padding { before, after }) = (self.grown(len), self.padding);
        let Some((lead, buffer)) = self.spi.buffer().split_at_mut_checked(before) else { return };
        lead.fill(self.blank);
        buffer.get_mut(grown..grown.saturating_add(after)).unwrap_or_default().fill(self.blank);
        macro_rules! for_period {
            ($($period:literal)*) => {
                match self.period {
                    $($period => grow::<$period>(buffer, len, &self.nibbles, &self.table),)*
                    _ => {}
                }
            };
        }
        for_period!(3 4 5 6 7 8 9 10 11 12 13 14 15 16);
    }

    fn lower(&mut self) -> Result<(), D::Error> {
        // Many SPIs idle high until they have sent something.
        if let len @ 1.. = self.settling_bytes() {
            self.spi.start(len)?;
        }
        while self.spi.is_busy()? {}
        Ok(())
    }

    #[cfg(feature = "async")]
    async fn lower_async(&mut self) -> Result<(), D::Error> {
        if let len @ 1.. = self.settling_bytes() {
            self.spi.start_async(len).await?;
        }
        while self.spi.is_busy()? {}
        Ok(())
    }
}
