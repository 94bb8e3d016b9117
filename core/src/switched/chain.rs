//! The hardware that a plan is made for.

use core::marker::PhantomData;

use super::SwitchedChip;

/// What a chain needs around its latch pulse.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct LatchTiming {
    /// How long the latch stays high.
    pub pulse_nanos: u32,
    /// How long the clock stays still before the pulse, and again after it.
    pub settle_nanos: u32,
}

/// One or more strips of `C` chips that share their data and clock lines. Each chip type makes its own.
///
/// ```
/// use glowline::prelude::*;
///
/// // Two strips of 40 pixels, each with a latch pin of its own, on long wires.
/// let chain = Hl1606::chain(40).with_strips(2).with_clock_rate(500_000);
/// assert_eq!((chain.strips(), chain.bytes()), (2, 40));
/// ```
#[derive(Debug)]
pub struct Chain<C> {
    bytes: usize,
    strips: u8,
    clock_hz: u32,
    max_clock_hz: u32,
    latch: LatchTiming,
    chip: PhantomData<C>,
}

impl<C> Clone for Chain<C> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<C> Copy for Chain<C> {}

impl<C> PartialEq for Chain<C> {
    fn eq(&self, other: &Self) -> bool {
        (self.bytes, self.strips, self.clock_hz, self.latch)
            == (other.bytes, other.strips, other.clock_hz, other.latch)
    }
}

impl<C> Eq for Chain<C> {}

impl<C: SwitchedChip> Chain<C> {
    /// One strip of `bytes` bytes, at the chip's default clock rate.
    pub const fn new(bytes: usize, latch: LatchTiming) -> Self {
        Self {
            bytes,
            strips: 1,
            clock_hz: C::CLOCK.default_hz,
            max_clock_hz: C::CLOCK.max_hz,
            latch,
            chip: PhantomData,
        }
    }
}

impl<C> Chain<C> {
    /// `strips` such strips, each with its own latch.
    ///
    /// One `Strip` holds the pixels of them all, in equal parts. A strip may be shorter than its part.
    #[must_use]
    pub const fn with_strips(self, strips: u8) -> Self {
        Self { strips, ..self }
    }

    /// Clocked no faster than `ceiling_hz`. Planning fails if that is over the chip's rating.
    #[must_use]
    pub const fn with_clock_rate(self, ceiling_hz: u32) -> Self {
        Self { clock_hz: ceiling_hz, ..self }
    }

    /// Clocked no faster than `ceiling_hz`, whatever the chip's rating.
    #[must_use]
    pub const fn overclocked(self, ceiling_hz: u32) -> Self {
        Self { clock_hz: ceiling_hz, max_clock_hz: ceiling_hz, ..self }
    }

    /// The bytes in each strip.
    pub const fn bytes(&self) -> usize {
        self.bytes
    }

    /// The number of strips.
    pub const fn strips(&self) -> u8 {
        self.strips
    }

    /// The ceiling on the clock rate.
    pub const fn clock_hz(&self) -> u32 {
        self.clock_hz
    }

    /// The highest ceiling that is allowed: the chip's rating, unless it is overclocked.
    pub const fn max_clock_hz(&self) -> u32 {
        self.max_clock_hz
    }

    /// What each strip needs around its latch pulse.
    pub const fn latch(&self) -> LatchTiming {
        self.latch
    }
}
