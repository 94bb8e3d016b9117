//! Errors that a caller can act on. Each says what would work.

use core::fmt;

use crate::{one_wire::TimingError, parallel::LanesError};

/// Why `show()` did not light the strip as drawn. `E` is the hardware's own error.
///
/// ```
/// # use glowline::Error;
/// # use glowline::{prelude::*, sim::simulated};
/// # let (mut strip, _) = simulated::<Apa102>(60).unwrap();
/// strip.set_power_limit(Some(PowerLimit::milliamps(50)));
/// let error = strip.show().unwrap_err();
/// assert!(matches!(error, Error::PowerLimit(_)));
/// assert_eq!(
///     error.to_string(),
///     "the power limit is 50 mA, but the strip draws 60 mA when dark; a limit above that would work",
/// );
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Error<E> {
    /// The hardware failed, perhaps in mid-frame.
    Bus(E),
    /// The bus runs at a rate that the chip cannot follow. Nothing was sent.
    ClockRate(ClockRateError),
    /// The bus has no clock that can make a one-wire chip's pulses. Nothing was sent.
    Timing(TimingError),
    /// The bus's buffer cannot hold a frame. Nothing was sent.
    BufferTooShort(BufferTooShort),
    /// The strip has more pixels than its software PWM was planned for. Nothing was sent.
    ChainTooShort {
        /// The bytes in each planned strip.
        bytes: usize,
        /// The bytes that the pixels take.
        needed: usize,
    },
    /// The lanes (strips that are sent side by side) do not suit the pixels or the pins. Nothing was sent.
    Lanes(LanesError),
    /// The power limit is too low even for a dark strip. A dark frame was sent.
    PowerLimit(LimitBelowIdle),
    /// The bus reads pixels straight from memory, and these are neither `Rgb` nor `Rgbw`. Nothing was sent.
    UnsupportedPixel,
    /// The chip or `inverted()` needs the data line inverted, and the hardware cannot do that. Nothing was sent.
    CannotInvert,
}

impl<E: fmt::Debug> fmt::Display for Error<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Bus(error) => write!(f, "the bus failed: {error:?}"),
            Self::ClockRate(error) => error.fmt(f),
            Self::Timing(error) => error.fmt(f),
            Self::BufferTooShort(error) => error.fmt(f),
            Self::ChainTooShort { bytes, needed } => {
                write!(f, "the plan is for {bytes} bytes a strip; these pixels need one for {needed}")
            }
            Self::Lanes(error) => error.fmt(f),
            Self::PowerLimit(error) => error.fmt(f),
            Self::UnsupportedPixel => f.write_str(
                "the bus cannot read this pixel type; `Rgb`, `Rgbw`, or a type with `as_rgb` or `as_rgbw` would work",
            ),
            Self::CannotInvert => f.write_str(
                "the bus cannot invert its data line; `Expanded` on an SPI, or `Pulses` with `set_inverted`, would work",
            ),
        }
    }
}

impl<E: fmt::Debug> core::error::Error for Error<E> {}

impl<E> From<ClockRateError> for Error<E> {
    fn from(error: ClockRateError) -> Self {
        Self::ClockRate(error)
    }
}

impl<E> From<BufferTooShort> for Error<E> {
    fn from(error: BufferTooShort) -> Self {
        Self::BufferTooShort(error)
    }
}

/// A clock rate that the chip or the bus cannot work at.
///
/// ```
/// # use glowline::ClockRateError;
/// # use glowline::{prelude::*, sim::simulated};
/// # let (mut strip, _) = simulated::<Apa102>(60).unwrap();
/// let error = strip.set_clock_rate(50_000_000).unwrap_err();
/// assert_eq!(error, ClockRateError::TooFast { hz: 50_000_000, max_hz: 24_000_000 });
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum ClockRateError {
    /// Above the chip's rating.
    TooFast {
        /// The rate that was asked for.
        hz: u32,
        /// The fastest that would work.
        max_hz: u32,
    },
    /// Below the bus's largest divider, or so slow that the chip would latch between bits.
    TooSlow {
        /// The rate that was asked for.
        hz: u32,
        /// The slowest that would work.
        min_hz: u32,
    },
}

impl fmt::Display for ClockRateError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::TooFast { hz, max_hz } => {
                write!(f, "a {hz} Hz clock is too fast for the chip; {max_hz} Hz or less would work")
            }
            Self::TooSlow { hz, min_hz } => {
                write!(
                    f,
                    "a {hz} Hz clock is too slow for the chip or the bus; {min_hz} Hz or more would work"
                )
            }
        }
    }
}

impl core::error::Error for ClockRateError {}

/// A buffer with fewer items than the job needs.
///
/// ```
/// # use glowline::BufferTooShort;
/// # use glowline::{prelude::*, sim::simulated};
/// # let (mut strip, _) = simulated::<Apa102>(60).unwrap();
/// assert_eq!(strip.set_len(100), Err(BufferTooShort { len: 60, needed: 100 }));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct BufferTooShort {
    /// The items that the buffer holds.
    pub len: usize,
    /// The items that it would need.
    pub needed: usize,
}

impl fmt::Display for BufferTooShort {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the buffer holds {} items; {} would work", self.len, self.needed)
    }
}

impl core::error::Error for BufferTooShort {}

/// A power limit under what the chips draw with every LED off.
///
/// ```
/// # use glowline::{prelude::*, sim::simulated};
/// # let (mut strip, _) = simulated::<Apa102>(300).unwrap();
/// let error = PowerLimit::milliamps(100).share([strip.load()]).unwrap_err();
/// assert_eq!(error.idle_milliamps, 300); // 1 mA for each pixel.
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct LimitBelowIdle {
    /// The limit that was set.
    pub limit_milliamps: u32,
    /// What the dark strip draws.
    pub idle_milliamps: u32,
}

impl fmt::Display for LimitBelowIdle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "the power limit is {} mA, but the strip draws {} mA when dark; a limit above that would work",
            self.limit_milliamps, self.idle_milliamps
        )
    }
}

impl core::error::Error for LimitBelowIdle {}
