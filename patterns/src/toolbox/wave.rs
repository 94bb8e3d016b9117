//! Waves, easing curves and beats.

use glowline_core::{
    flash::Table,
    flash_table,
    math::{lerp, multiply, scale8, scale16},
};

/// The first quarter of a sine, from 0 to 32,767, with both of its ends.
const fn quarter_sine_at(index: usize) -> u16 {
    let x = index as f64 * core::f64::consts::FRAC_PI_2 / 64.0;
    let (mut sum, mut term, mut power) = (0.0, x, 1.0);
    while power < 16.0 {
        sum += term;
        term *= -x * x / ((power + 1.0) * (power + 2.0));
        power += 2.0;
    }
    (sum * 32_767.0 + 0.5) as u16
}

const QUARTER_SINE: Table<u16, 65> = flash_table!(
    [u16; 65] = {
        let (mut table, mut index) = ([0; 65], 0);
        while index < 65 {
            table[index] = quarter_sine_at(index);
            index += 1;
        }
        table
    }
);

pub(crate) const SINE: Table<u8, 256> = flash_table!(
    [u8; 256] = {
        let (mut table, mut angle) = ([0; 256], 0);
        while angle < 128 {
            table[angle] = 128 + (quarter_sine_at(if angle > 64 { 128 - angle } else { angle }) >> 8) as u8;
            table[angle + 128] = !table[angle];
            angle += 1;
        }
        table
    }
);

/// A sine wave from 0 to 255, which starts at 128 and rises. Add 64 to the angle for a cosine.
///
/// ```
/// # use glowline::{patterns::toolbox::*, prelude::*};
/// assert_eq!([0, 64, 128, 192].map(sine), [128, 255, 127, 0]);
/// ```
#[doc(alias("sin8", "cos8"))]
#[inline]
pub fn sine(angle: u8) -> u8 {
    // Folding the angle takes a Cortex-M0 five times as long as a table of the whole wave.
    if cfg!(not(target_arch = "avr")) {
        return SINE.get(angle.into()).unwrap_or(0);
    }
    let within = angle & 0x7F;
    let height = (quarter_sine(if within > 64 { 128 - within } else { within }) << 1).to_be_bytes()[0] >> 1;
    if angle < 128 { 128 + height } else { 127 - height }
}

/// A sine wave from 0 to 65,535, which starts at 32,768 and rises. Unlike FastLED's `sin16`, it has no sign.
///
/// ```
/// # use glowline::{patterns::toolbox::*, prelude::*};
/// assert_eq!([0, 16_384, 49_152].map(sine16), [32_768, 65_535, 0]);
/// ```
#[doc(alias("sin16", "cos16"))]
pub fn sine16(angle: u16) -> u16 {
    let within = angle & 0x7FFF;
    let [index, fraction] = if within > 0x4000 { 0x8000 - within } else { within }.to_be_bytes();
    let below = quarter_sine(index);
    let height = below + scale16(quarter_sine((index + 1).min(64)) - below, u16::from(fraction) << 8);
    if angle < 0x8000 { 0x8000 + height } else { 0x7FFF - height }
}

#[inline(always)]
fn quarter_sine(index: u8) -> u16 {
    QUARTER_SINE.get(index.into()).unwrap_or(0)
}

/// A triangle wave: a straight rise from 0 to 255 at half a turn, and a fall back.
///
/// ```
/// # use glowline::{patterns::toolbox::*, prelude::*};
/// assert_eq!([0, 64, 128, 192].map(triangle), [0, 128, 255, 127]);
/// ```
#[doc(alias = "triwave8")]
#[inline(always)]
pub fn triangle(angle: u8) -> u8 {
    if angle < 128 { angle << 1 } else { !(angle << 1) }
}

/// Bends a steady rise from 0 to 255 so that it starts slowly and ends fast. A fade then looks more even.
///
/// ```
/// # use glowline::{patterns::toolbox::*, prelude::*};
/// assert_eq!([0, 128, 255].map(ease_in), [0, 64, 255]);
/// ```
#[doc(alias = "dim8_raw")]
#[inline(always)]
pub fn ease_in(amount: u8) -> u8 {
    scale8(amount, amount)
}

/// Bends a steady rise from 0 to 255 so that it starts fast and ends slowly.
///
/// ```
/// # use glowline::{patterns::toolbox::*, prelude::*};
/// assert_eq!([0, 128, 255].map(ease_out), [0, 192, 255]);
/// ```
#[doc(alias = "brighten8_raw")]
#[inline(always)]
pub fn ease_out(amount: u8) -> u8 {
    !ease_in(!amount)
}

pub(crate) const EASED: Table<u8, 256> = flash_table!(
    [u8; 256] = {
        let (mut table, mut amount) = ([0; 256], 0);
        while amount < 128 {
            table[amount] = (amount * amount / 128) as u8;
            table[255 - amount] = !table[amount];
            amount += 1;
        }
        table
    }
);

/// Bends a steady rise from 0 to 255 so that it starts and ends slowly.
///
/// ```
/// # use glowline::{patterns::toolbox::*, prelude::*};
/// assert_eq!([0, 64, 128, 191, 255].map(ease_in_out), [0, 32, 129, 223, 255]);
/// ```
#[doc(alias("ease8InOutQuad", "ease8InOutCubic", "quadwave8"))]
#[inline(always)]
pub fn ease_in_out(amount: u8) -> u8 {
    // Noise eases every axis, and a Cortex-M0 reads a table in a fifth of the time. An AVR gains too little.
    if cfg!(not(target_arch = "avr")) {
        return EASED.get(amount.into()).unwrap_or(0);
    }
    let from_end = if amount < 128 { amount } else { !amount };
    let eased = multiply(from_end, from_end << 1).to_be_bytes()[0];
    if amount < 128 { eased } else { !eased }
}

/// The value `amount` of the way from `from` to `to`, rounded.
///
/// ```
/// # use glowline::{patterns::toolbox::*, prelude::*};
/// assert_eq!([0, 128, 255].map(|amount| blend8(100, 200, amount)), [100, 150, 200]);
/// ```
#[doc(alias = "lerp8by8")]
#[inline(always)]
pub fn blend8(from: u8, to: u8, amount: u8) -> u8 {
    // With wide registers, the same result needs no branch.
    if cfg!(not(target_arch = "avr")) {
        let (from, amount) = (i32::from(from), i32::from(amount) + i32::from(amount >> 7));
        return (((from << 8) + (i32::from(to) - from) * amount + 128) >> 8) as u8;
    }
    if amount < 128 { lerp(from, to, amount) } else { lerp(to, from, !amount) }
}

/// An angle that goes from 0 to 65,535 and starts again, `per_minute` times a minute.
///
/// `now` is in milliseconds, and there is no jump when it wraps round. For a byte, take `(beat(…) >> 8) as u8`.
///
/// ```
/// # use glowline::{patterns::toolbox::*, prelude::*};
/// // At 60 a minute, a quarter of a second is a quarter of a turn.
/// assert_eq!([0, 250, 500, 1_000].map(|now| beat(now, 60)), [0, 16_384, 32_768, 0]);
/// ```
#[doc(alias("beat8", "beat16", "beat88", "bpm"))]
#[inline]
pub fn beat(now: u32, per_minute: u16) -> u16 {
    /// 2^32 / 60,000: a millisecond's share of a minute.
    const MILLISECOND: u32 = 71_583;
    (now.wrapping_mul(MILLISECOND.wrapping_mul(per_minute.into())) >> 16) as u16
}
