//! Arithmetic between two values, written once for every width of integer.

use num_traits::{AsPrimitive, PrimInt, Unsigned, WrappingAdd, WrappingSub};

use super::{beat, sine16};

/// The integers that [`map_range`] and [`beat_between`] take: 8, 16 and 32 bits with or without a sign, and `usize`.
pub trait Integer: Widening {}

impl<T: Widening> Integer for T {}

/// Users cannot name it, which keeps num-traits out of their way.
pub trait Widening: PrimInt + AsPrimitive<Self::Wide> {
    /// Holds the product of two distances, or of one and a 16-bit fraction.
    type Wide: PrimInt + Unsigned + WrappingAdd + WrappingSub + AsPrimitive<Self> + From<u16>;
}

macro_rules! widen {
    ($($narrow:ty),+ => $wide:ty) => {$(
        impl Widening for $narrow {
            type Wide = $wide;
        }
    )+};
}

widen!(u8, i8, u16, i16 => u32);
widen!(u32, i32 => u64);
#[cfg(target_pointer_width = "16")]
widen!(usize => u32);
#[cfg(target_pointer_width = "32")]
widen!(usize => u64);
#[cfg(target_pointer_width = "64")]
widen!(usize => u128);

#[inline(always)]
fn distance<T: Integer>(first: T, second: T) -> T::Wide {
    first.max(second).as_().wrapping_sub(&first.min(second).as_())
}

/// The value `step` from `from`, on the side of `to`.
#[inline(always)]
fn towards<T: Integer>(from: T, to: T, step: T::Wide) -> T {
    if from < to { from.as_().wrapping_add(&step) } else { from.as_().wrapping_sub(&step) }.as_()
}

/// Converts `value` from one range to another, as Arduino's `map` does, and rounds the result.
///
/// Either pair may fall. A value outside `from` counts as the nearer end, and nothing overflows.
///
/// ```
/// # use glowline::patterns::toolbox::map_range;
/// let knob: u16 = 512;
/// assert_eq!(map_range(knob, (0, 1_023), (25, 400)), 213);
/// assert_eq!(map_range(-40, (-10, 30), (255, 0)), 255);
/// ```
#[doc(alias = "map", alias = "map8", alias = "lerp8by8", alias = "lerp16by16")]
pub fn map_range<T: Integer>(value: T, from: (T, T), to: (T, T)) -> T {
    let value = value.max(from.0.min(from.1)).min(from.0.max(from.1));
    let whole = distance(from.0, from.1).max(1.into());
    towards(to.0, to.1, (distance(from.0, value) * distance(to.0, to.1) + (whole >> 1)) / whole)
}

/// A value that swings between `low` and `high` as a sine, `per_minute` times a minute. It reaches both.
///
/// ```
/// # use glowline::patterns::toolbox::beat_between;
/// assert_eq!([0, 250, 750].map(|now| beat_between(now, 60, 10u8, 50)), [30, 50, 10]);
/// ```
#[doc(alias = "beatsin8", alias = "beatsin16", alias = "beatsin88")]
pub fn beat_between<T: Integer>(now: u32, per_minute: u16, low: T, high: T) -> T {
    let (height, whole) = (sine16(beat(now, per_minute)), distance(low, high));
    // Starting from the nearer end makes both ends exact.
    let (from, to, height) = if height < 0x8000 { (low, high, height) } else { (high, low, !height) };
    towards(from, to, (whole * height.into() + 0x8000.into()) >> 16)
}
