//! Virtual time.

use std::fmt;
use std::ops::{Add, AddAssign, Sub};
use std::time::Duration;

pub(crate) const PS_PER_SECOND: u64 = 1_000_000_000_000;

/// An instant or a span of virtual time, in picoseconds.
///
/// Arithmetic saturates, at zero and at about 213 days.
///
/// ```
/// use glowline::sim::Time;
///
/// assert_eq!(Time::from_nanos(1250).to_string(), "1.25 µs");
/// ```
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Time(u64);

impl Time {
    /// The start of a simulation, or no time at all.
    pub const ZERO: Self = Self(0);

    /// The longest time there is.
    pub const MAX: Self = Self(u64::MAX);

    /// A time in picoseconds.
    pub const fn from_picos(picos: u64) -> Self {
        Self(picos)
    }

    /// A time in nanoseconds.
    pub const fn from_nanos(nanos: u64) -> Self {
        Self(nanos.saturating_mul(1_000))
    }

    /// A time in microseconds.
    pub const fn from_micros(micros: u64) -> Self {
        Self(micros.saturating_mul(1_000_000))
    }

    /// A time in milliseconds.
    pub const fn from_millis(millis: u64) -> Self {
        Self(millis.saturating_mul(1_000_000_000))
    }

    /// One cycle at `hz`, rounded down. At 0 Hz it is the longest time there is.
    pub const fn period_of(hz: u64) -> Self {
        match PS_PER_SECOND.checked_div(hz) {
            Some(picos) => Self(picos),
            None => Self::MAX,
        }
    }

    /// The time in picoseconds.
    pub const fn as_picos(self) -> u64 {
        self.0
    }

    /// The time in whole nanoseconds.
    pub const fn as_nanos(self) -> u64 {
        self.0 / 1_000
    }

    /// The time in whole microseconds.
    pub const fn as_micros(self) -> u64 {
        self.0 / 1_000_000
    }

    /// The time in whole milliseconds.
    pub const fn as_millis(self) -> u64 {
        self.0 / 1_000_000_000
    }

    pub(crate) const fn times(self, factor: u64) -> Self {
        Self(self.0.saturating_mul(factor))
    }

    /// One of `parts` equal parts, or all of it if there are none.
    pub(crate) fn over(self, parts: u64) -> Self {
        Self(self.0 / parts.max(1))
    }
}

/// The lengths of time that a chip accepts for something, with both ends included.
///
/// ```
/// use glowline::sim::Window;
///
/// // A datasheet's "400 ns ± 150 ns".
/// assert_eq!(Window::around(400, 150), Window::nanos(250, 550));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Window {
    /// The shortest.
    pub min: Time,
    /// The longest.
    pub max: Time,
}

impl Window {
    /// From `min` to `max` nanoseconds.
    pub const fn nanos(min: u64, max: u64) -> Self {
        Self { min: Time::from_nanos(min), max: Time::from_nanos(max) }
    }

    /// `typical` nanoseconds, give or take `margin`.
    pub const fn around(typical: u64, margin: u64) -> Self {
        Self::nanos(typical.saturating_sub(margin), typical.saturating_add(margin))
    }

    /// The time halfway between the ends.
    pub fn middle(self) -> Time {
        (self.min + self.max).over(2)
    }
}

impl Add for Time {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(self.0.saturating_add(other.0))
    }
}

impl AddAssign for Time {
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl Sub for Time {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(self.0.saturating_sub(other.0))
    }
}

impl From<Duration> for Time {
    fn from(duration: Duration) -> Self {
        Self::from_nanos(duration.as_nanos().try_into().unwrap_or(u64::MAX))
    }
}

impl From<Time> for Duration {
    fn from(time: Time) -> Self {
        Self::from_nanos(time.as_nanos())
    }
}

impl fmt::Display for Time {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // No seconds: a place in a long capture is still wanted to the microsecond.
        let (thousandths, unit) = match self.0 {
            ..1_000_000 => (self.as_picos(), "ns"),
            1_000_000..1_000_000_000 => (self.as_nanos(), "µs"),
            _ => (self.as_micros(), "ms"),
        };
        let number = format!("{}.{:03}", thousandths / 1000, thousandths % 1000);
        let number = number.trim_end_matches('0').trim_end_matches('.');
        f.pad(&format!("{number} {unit}"))
    }
}

impl fmt::Debug for Time {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
