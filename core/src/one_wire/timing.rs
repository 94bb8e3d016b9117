//! Pulse lengths, and the clocks that can make them.

use core::{fmt, ops::RangeInclusive};

/// The lengths that one part of a bit may have, in nanoseconds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Window {
    /// The shortest.
    pub min: u16,
    /// What a bus aims for.
    pub typical: u16,
    /// The longest.
    pub max: u16,
}

impl Window {
    /// From `min` to `max`, and best at `typical`.
    pub const fn new(min: u16, typical: u16, max: u16) -> Self {
        Self { min, typical, max }
    }

    /// `typical` ± `tolerance`.
    pub const fn around(typical: u16, tolerance: u16) -> Self {
        Self::new(typical.saturating_sub(tolerance), typical, typical.saturating_add(tolerance))
    }

    /// How far `ticks` of a `hz` clock are from typical, if they are within the window.
    ///
    /// It counts in billionths of a tick, since dividing would hold up a small board's start.
    const fn miss(self, ticks: u8, hz: u32) -> Option<u64> {
        let (length, hz) = (ticks as u64 * 1_000_000_000, hz as u64);
        if length > self.max as u64 * hz || length < self.min as u64 * hz {
            None
        } else {
            Some(length.abs_diff(self.typical as u64 * hz))
        }
    }

    /// What is still within the window when the clock is 2% fast or slow.
    const fn with_margin(self) -> Self {
        Self::new(
            self.min.saturating_add(self.min.div_ceil(50)),
            self.typical,
            self.max - self.max.div_ceil(50),
        )
    }

    /// The clock rates at which `ticks` are within the window.
    fn rates(self, ticks: u8) -> RangeInclusive<u64> {
        let second = u64::from(ticks) * 1_000_000_000;
        second.div_ceil(self.max.max(1).into())..=second / u64::from(self.min.max(1))
    }
}

/// The pulses that a one-wire chip reads.
///
/// ```
/// use glowline::one_wire::Timing;
///
/// // A 0 is high for 300 ns and low for 900, and a 1 is the reverse, give or take 150. The reset is 200 µs.
/// const TIMING: Timing = Timing::symmetric([300, 900], [900, 300], 150, 200);
/// assert_eq!(TIMING.reset_micros, 200);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Timing {
    /// A 0: high, then low.
    pub zero: [Window; 2],
    /// A 1: high, then low.
    pub one: [Window; 2],
    /// How long the line stays low between frames.
    pub reset_micros: u16,
    /// The longest low in mid-frame that is surely not taken for a reset.
    pub max_pause_micros: u8,
    stretch_nanos: u8,
}

/// A bit in ticks of some clock.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Cells {
    /// The ticks for which a 0 is high.
    pub zero_high: u8,
    /// The ticks for which a 1 is high.
    pub one_high: u8,
    /// The ticks in either.
    pub period: u8,
}

impl Timing {
    /// From the high and low windows of each bit. Pauses are held to 5 µs.
    pub const fn new(zero: [Window; 2], one: [Window; 2], reset_micros: u16) -> Self {
        Self { zero, one, reset_micros, max_pause_micros: 5, stretch_nanos: 0 }
    }

    /// From the typical high and low nanoseconds of each bit, all with the same `tolerance`.
    pub const fn symmetric(zero: [u16; 2], one: [u16; 2], tolerance: u16, reset_micros: u16) -> Self {
        Self::new(
            [Window::around(zero[0], tolerance), Window::around(zero[1], tolerance)],
            [Window::around(one[0], tolerance), Window::around(one[1], tolerance)],
            reset_micros,
        )
    }

    /// For a chip that is known to bear a pause of `micros` in mid-frame.
    #[must_use]
    pub const fn with_max_pause_micros(self, micros: u8) -> Self {
        Self { max_pause_micros: micros, ..self }
    }

    /// For a chip that is known to bear a 1's high time and a 0's low time `nanos` past their windows.
    /// An SPI uses that only if it has no rate that meets them.
    #[doc(hidden)]
    #[must_use]
    pub const fn with_stretch_nanos(self, nanos: u8) -> Self {
        Self { stretch_nanos: nanos, ..self }
    }

    pub(super) const fn stretched(mut self) -> Self {
        self.zero[1].max = self.zero[1].max.saturating_add(self.stretch_nanos as u16);
        self.one[0].max = self.one[0].max.saturating_add(self.stretch_nanos as u16);
        self
    }

    pub(super) const fn with_margin(self) -> Self {
        let ([zero_high, zero_low], [one_high, one_low]) = (self.zero, self.one);
        Self {
            zero: [zero_high.with_margin(), zero_low.with_margin()],
            one: [one_high.with_margin(), one_low.with_margin()],
            ..self
        }
    }

    /// The bit that is nearest to typical with a clock of `hz` and at most `max_period` ticks, if any fits.
    pub const fn cells(&self, hz: u32, max_period: u8) -> Option<Cells> {
        /// The best high time for one bit of `period` ticks, and how far off it is.
        const fn best([high, low]: [Window; 2], period: u8, hz: u32) -> Option<(u8, u64)> {
            let (mut found, mut ticks) = (None, 1);
            while ticks < period {
                if let Some(first) = high.miss(ticks, hz)
                    && let Some(second) = low.miss(period - ticks, hz)
                    && !matches!(found, Some((_, miss)) if miss <= first + second)
                {
                    found = Some((ticks, first + second));
                }
                ticks += 1;
            }
            found
        }
        let (mut found, mut least_miss, mut period) = (None, u64::MAX, max_period);
        while period > 0 && hz > 0 {
            if let Some((zero_high, zero_miss)) = best(self.zero, period, hz)
                && let Some((one_high, one_miss)) = best(self.one, period, hz)
                && zero_high < one_high
                && zero_miss + one_miss < least_miss
            {
                (found, least_miss) = (Some(Cells { zero_high, one_high, period }), zero_miss + one_miss);
            }
            period -= 1;
        }
        found
    }

    /// Every range of clock rates that fits with at most `max_period` ticks a bit. They may overlap.
    fn rates(&self, max_period: u8) -> impl Iterator<Item = RangeInclusive<u64>> {
        let shapes = (3..=max_period).flat_map(|period| {
            (2..period).flat_map(move |one| (1..one).map(move |zero| (zero, one, period)))
        });
        let ([zero_high, zero_low], [one_high, one_low]) = (self.zero, self.one);
        let overlap = move |(zero, one, period): (u8, u8, u8)| {
            let parts = [
                zero_high.rates(zero),
                zero_low.rates(period - zero),
                one_high.rates(one),
                one_low.rates(period - one),
            ];
            parts.into_iter().reduce(|a, b| *a.start().max(b.start())..=*a.end().min(b.end()))
        };
        shapes.filter_map(overlap).filter(|rates| !rates.is_empty())
    }
}

/// A bus whose clock cannot make the chip's pulses.
///
/// ```
/// use glowline::one_wire::{Expanded, OneWireBus};
/// use glowline::{Error, dma::BlockingSpi, prelude::*};
/// # let (_, leds) = glowline::sim::simulated_one_wire::<Ws2812b>(8).unwrap();
/// # let (spi, timer) = (leds.spi(1_000_000), leds.timer());
///
/// // An SPI at 1 MHz is too slow for a WS2812B's shortest pulse.
/// let bus = OneWireBus::new(Expanded::new(BlockingSpi::new(spi, 1_000_000, [0; 200])), timer);
/// let mut strip = Strip::<Ws2812b, _, _>::new(bus, [RED; 8]);
/// assert!(matches!(strip.show(), Err(Error::Timing(_))));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct TimingError {
    /// The rate that the bus has, or the last that it tried.
    pub hz: u32,
    timing: &'static Timing,
    max_period: u8,
    stretches: bool,
}

impl TimingError {
    /// For a bus at `hz` that makes bits of at most `max_period` ticks.
    pub const fn new(hz: u32, timing: &'static Timing, max_period: u8) -> Self {
        Self { hz, timing, max_period, stretches: false }
    }

    pub(super) const fn of_spi(hz: u32, timing: &'static Timing) -> Self {
        Self { hz, timing, max_period: super::MAX_EXPANSION, stretches: true }
    }

    /// The ranges of clock rates that would work, from the slowest.
    pub fn rates(&self) -> impl Iterator<Item = RangeInclusive<u32>> + use<> {
        let timing = if self.stretches { self.timing.stretched() } else { *self.timing };
        let (max_period, mut floor) = (self.max_period, 0);
        core::iter::from_fn(move || {
            let start =
                timing.rates(max_period).map(|rates| *rates.start()).filter(|&start| start > floor).min()?;
            floor = start;
            while let Some(end) = timing
                .rates(max_period)
                .filter(|rates| *rates.start() <= floor + 1)
                .map(|rates| *rates.end())
                .max()
                .filter(|&end| end > floor)
            {
                floor = end;
            }
            Some(u32::try_from(start).ok()?..=u32::try_from(floor).unwrap_or(u32::MAX))
        })
    }
}

impl fmt::Display for TimingError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "a {} Hz clock cannot make the chip's pulses; these would work:", self.hz)?;
        for (index, rates) in self.rates().enumerate() {
            let separator = if index == 0 { "" } else { "," };
            write!(f, "{separator} {} to {} kHz", rates.start().div_ceil(1_000), rates.end() / 1_000)?;
        }
        Ok(())
    }
}

impl core::error::Error for TimingError {}
