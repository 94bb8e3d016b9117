//! The zeros around a frame that keep an SPI's idle line from being read as a bit, and the memory for it all.

use super::{MAX_EXPANSION, OneWireChip, RateChoice, Timing, frame_bytes};
use crate::clocked::SETTLING_BYTES;

/// The zero bytes before and after a frame.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Padding {
    pub before: usize,
    pub after: usize,
}

impl Padding {
    /// A first bit that is put out early must be a zero, and so must any that the line rests at.
    pub const USUAL: Self = Self { before: 1, after: SETTLING_BYTES };

    /// A reset before the frame undoes the bit that a high line is taken for. One after it shows the frame.
    pub const fn resets(timing: &Timing, hz: u32) -> Self {
        /// At 10 kHz, if the clock is 2% fast.
        const BYTE_MICROS: u32 = 784;
        let bytes =
            hz.div_ceil(10_000).saturating_mul(timing.reset_micros as u32).div_ceil(BYTE_MICROS) as usize;
        Self { before: bytes, after: bytes }
    }

    pub const fn total(self) -> usize {
        self.before + self.after
    }

    /// As much as fits in `spare` bytes. The first byte after the frame matters most, then one before it.
    pub fn within(self, spare: usize) -> Self {
        let before = self.before.min(spare.saturating_sub(1));
        Self { before, after: self.after.min(spare - before) }
    }
}

/// The bytes of buffer for a frame of `len` bytes, at `period` ticks a bit.
#[doc(hidden)]
pub const fn padded_len(len: usize, period: u8) -> usize {
    len * period as usize + Padding::USUAL.total()
}

/// The ticks in a bit at `hz`, or the most at any rate if that one does not suit.
const fn period(timing: &Timing, hz: u32) -> u8 {
    let mut choice = RateChoice::new(timing, usize::MAX);
    choice.offer(hz);
    match choice.best {
        Some((_, cells)) => cells.period,
        None => MAX_EXPANSION,
    }
}

/// The bytes of buffer that [`Expanded`](super::Expanded) needs for `pixels` pixels, with an SPI at `clock_hz`.
///
/// If that rate does not suit the chip, it is enough for any that does.
///
/// ```
/// use glowline::{one_wire::expanded_buffer_len, prelude::*};
///
/// // At this rate, each of a pixel's 24 bits takes four of the SPI's. A few zeros go around the frame.
/// assert_eq!(expanded_buffer_len::<Ws2812b>(60, 3_200_000), 60 * 12 + 18);
/// ```
pub const fn expanded_buffer_len<C: OneWireChip>(pixels: usize, clock_hz: u32) -> usize {
    padded_len(frame_bytes::<C>(pixels), period(&C::TIMING, clock_hz))
}

/// As [`expanded_buffer_len`], for an SPI whose line [idles high](super::Expanded::idles_high).
///
/// It also suits a [`SharedSpi`](crate::dma::SharedSpi), and an inverted line that
/// [idles low](super::Expanded::idles_low).
///
/// ```
/// use glowline::{one_wire::{expanded_buffer_len, idle_high_buffer_len}, prelude::*};
///
/// let buffer = [0u8; idle_high_buffer_len::<Ws2812b>(60, 3_200_000)];
/// assert!(buffer.len() > expanded_buffer_len::<Ws2812b>(60, 3_200_000));
/// ```
pub const fn idle_high_buffer_len<C: OneWireChip>(pixels: usize, clock_hz: u32) -> usize {
    frame_bytes::<C>(pixels) * period(&C::TIMING, clock_hz) as usize
        + Padding::resets(&C::TIMING, clock_hz).total()
}
