//! The multiplications that colour work is made of.
//!
//! On AVR they are assembly. The compiler's own take three to four times as long, and leave the
//! product in r0 for long enough to be lost. The firmware tests hold both forms equal.

// Armv6-M, which alone among the Cortex-M architectures has no compare-and-swap.
#[cfg(all(target_arch = "arm", any(feature = "by-slot", not(target_has_atomic = "32"))))]
#[allow(unsafe_code)]
pub(crate) mod armv6m;
#[cfg(target_arch = "avr")]
#[allow(unsafe_code)]
mod avr;
#[cfg(target_arch = "avr")]
#[allow(unsafe_code)]
pub(crate) mod avr_mul;
#[cfg(target_arch = "avr")]
#[allow(unsafe_code)]
mod avr_power;
#[cfg(not(target_arch = "avr"))]
mod portable;
#[cfg(not(target_arch = "avr"))]
mod portable_power;
#[cfg(not(any(target_arch = "avr", all(target_arch = "arm", not(target_has_atomic = "32")))))]
mod portable_sum;

#[cfg(target_arch = "avr")]
use avr as imp;
#[cfg(not(target_arch = "avr"))]
pub(crate) use imp::sample;
#[cfg(target_arch = "avr")]
pub(crate) use imp::sample_ring_at;
#[cfg(not(target_arch = "avr"))]
use portable as imp;

#[cfg(target_arch = "avr")]
pub(crate) use avr_power::*;
#[cfg(not(target_arch = "avr"))]
pub(crate) use portable_power::*;

use crate::{Rgb, flash::Table};

/// Whether a compiler can turn a loop over a batch of pixels into vector instructions.
pub(crate) const HAS_VECTORS: bool = cfg!(any(target_feature = "sse2", target_feature = "neon"));

/// The whole product of two bytes.
#[inline(always)]
pub fn multiply(a: u8, b: u8) -> u16 {
    imp::multiply(a, b)
}

/// Scales `value` by `fraction`, where 255 changes nothing and 0 gives 0.
///
/// ```
/// use glowline::patterns::toolbox::scale8;
///
/// assert_eq!(scale8(200, 128), 100);
/// assert_eq!(scale8(200, 255), 200);
/// ```
#[inline(always)]
pub fn scale8(value: u8, fraction: u8) -> u8 {
    imp::scale8(value, fraction)
}

/// [`scale8`] on every channel of `pixels`.
#[inline]
pub fn scale_pixels(pixels: &mut [Rgb], fraction: u8) {
    if let (Some(factor), false) = (fraction.checked_add(1), pixels.is_empty()) {
        imp::scale_pixels(pixels, factor);
    }
}

/// The value `fraction` 256ths of the way from `from` to `to`, rounded.
#[inline(always)]
pub fn lerp(from: u8, to: u8, fraction: u8) -> u8 {
    imp::lerp(from, to, fraction)
}

/// Moves each of `pixels` `fraction` 256ths of the way to its twin in `others`. With `FROM_OTHERS`, it
/// takes the colour that far from the twin instead.
#[inline]
pub fn lerp_pixels<const FROM_OTHERS: bool>(pixels: &mut [Rgb], others: &[Rgb], fraction: u8) {
    if !pixels.is_empty() && !others.is_empty() {
        imp::lerp_pixels::<FROM_OTHERS>(pixels, others, fraction);
    }
}

/// The colour `angle` 256ths of the way around a ring of sixteen.
#[inline(always)]
pub fn sample_ring(ring: &[Rgb; 16], angle: u8) -> Rgb {
    imp::sample_ring(ring, angle)
}

/// As [`sample_ring`], for a ring in flash.
#[inline(always)]
pub fn sample_flash_ring(ring: Table<Rgb, 16>, angle: u8) -> Rgb {
    imp::sample_flash_ring(ring, angle)
}

/// The sum of each channel of up to 255 `pixels`.
#[inline(always)]
pub(crate) fn sum_pixels(pixels: &[Rgb]) -> [u16; 3] {
    if pixels.is_empty() { [0; 3] } else { imp::sum_pixels(pixels) }
}

/// Scales `value` by `fraction`, where 65,535 changes nothing and 0 gives 0.
///
/// ```
/// use glowline::patterns::toolbox::scale16;
///
/// assert_eq!(scale16(60, 32_768), 30); // Halfway along 60 pixels.
/// ```
#[inline(always)]
pub fn scale16(value: u16, fraction: u16) -> u16 {
    imp::scale16(value, fraction)
}

/// `light` (8.8 fixed point) × `gain` (65,536ths), plus `threshold` 256ths, rounded down.
#[inline(always)]
pub(crate) fn level(light: u16, gain: u16, threshold: u8) -> u8 {
    imp::level(light, gain, threshold)
}

/// The same fraction of 65,535 as `value` is of 255.
#[inline(always)]
pub const fn widen(value: u8) -> u16 {
    u16::from_be_bytes([value, value])
}

/// The 8-bit level that full light would need at a 5-bit brightness of `field`, in eighths. `field` is not 0.
#[doc(hidden)]
pub const fn field_stretch(field: usize) -> u16 {
    31 * 255 * 8 / field as u16
}

/// What `sum_light` adds up beside red, green and blue.
pub(crate) mod fourth {
    pub(crate) const NOTHING: u8 = 0;
    pub(crate) const DIMMEST: u8 = 1;
    /// The pixel's fourth byte.
    pub(crate) const STORED: u8 = 2;
}

/// Three times `count`: the bytes of so many pixels.
#[inline(always)]
pub fn triple(count: usize) -> usize {
    imp::triple(count)
}

/// [`widen`] for a value that is not constant.
#[inline(always)]
pub(crate) fn spread(value: u8) -> u16 {
    imp::spread(value)
}
