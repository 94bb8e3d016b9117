//! Smooth value noise.
//!
//! A coordinate's high byte picks a cell, and its low byte is the way across it. Coordinates wrap
//! without a seam, and the results span all of 0 to 255.

use glowline_core::{flash::Table, flash_table, math::lerp};

use super::{Random, ease_in_out};

const SHUFFLED: Table<u8, 256> = flash_table!(
    [u8; 256] = {
        let (mut table, mut random) = ([0; 256], Random::new(1606));
        let mut next = 0;
        while next < 256 {
            let other = random.below(next as u16 + 1) as usize;
            table[next] = table[other];
            table[other] = next as u8;
            next += 1;
        }
        table
    }
);

#[inline(always)]
fn shuffle(value: u8) -> u8 {
    SHUFFLED.get(value.into()).unwrap_or(0)
}

/// A byte that looks random, but is always the same for the same `key` and `salt`.
///
/// It gives each pixel something of its own with no memory. Another `salt` gives another set of bytes.
///
/// ```
/// # use glowline::patterns::toolbox::{hash, hue};
/// # use glowline::{prelude::*, sim::simulated};
/// # let (mut strip, _) = simulated::<Apa102>(60).unwrap();
/// let mut beads = |_now: u32, place: &Place| hue(hash(place.index, 0));
/// strip.draw(&mut beads, 0);
/// let before = strip.pixels().to_vec();
/// strip.draw(&mut beads, 5_000);
/// assert_eq!(strip.pixels(), before);
/// ```
#[inline]
pub fn hash(key: u16, salt: u8) -> u8 {
    let [low, high] = key.to_le_bytes();
    shuffle(shuffle(shuffle(high).wrapping_add(low)).wrapping_add(salt))
}

/// One axis: its cell, and the eased way across.
#[derive(Clone, Copy)]
struct Axis(u8, u8);

impl Axis {
    #[inline(always)]
    fn new(coordinate: u16) -> Self {
        let [across, cell] = coordinate.to_le_bytes();
        Self(cell, ease_in_out(across))
    }

    /// Blends `inner` between this cell's two sides, each hashed with the axes before it.
    #[inline(always)]
    fn across(self, hashed: u8, inner: impl Fn(u8) -> u8) -> u8 {
        let side = hashed.wrapping_add(self.0);
        lerp(inner(shuffle(side)), inner(shuffle(side.wrapping_add(1))), self.1)
    }
}

/// A value from 0 to 255 that wanders smoothly as `x` grows, like a candle's flicker.
///
/// It heads for a new random value every 256 steps of `x`, and has no jump where `x` wraps round.
///
/// ```
/// # use glowline::{patterns::toolbox::*, prelude::*};
/// let candle = |now: u32| dim(Rgb::new(255, 120, 10), 128 + noise1(now as u16) / 2);
/// assert!(candle(1_000).r.abs_diff(candle(1_001).r) <= 2);
/// ```
#[doc(alias("inoise8", "Perlin"))]
#[inline]
pub fn noise1(x: u16) -> u8 {
    Axis::new(x).across(0, |value| value)
}

/// As [`noise1`], in two dimensions. On a strip, use one for the pixel and one for the time.
///
/// ```
/// # use glowline::patterns::toolbox::noise2;
/// # use glowline::{prelude::*, sim::simulated};
/// # let (mut strip, _) = simulated::<Apa102>(60).unwrap();
/// let mut sea = |now: u32, place: &Place| {
///     palettes::OCEAN.clamped(noise2(place.index * 30, (now / 8) as u16))
/// };
/// strip.draw(&mut sea, 1_000);
/// assert_ne!(strip[0], strip[30]);
/// ```
#[doc(alias("inoise8", "fill_noise8"))]
#[inline]
pub fn noise2(x: u16, y: u16) -> u8 {
    plane(0, Axis::new(x), Axis::new(y))
}

/// [`noise2`], from each axis's cell and the eased way across it.
#[inline(always)]
pub(crate) fn eased_noise2(x: [u8; 2], y: [u8; 2]) -> u8 {
    plane(0, Axis(x[0], x[1]), Axis(y[0], y[1]))
}

/// As [`noise1`], in three dimensions. On a matrix, use two for the pixel and one for the time.
///
/// ```
/// # use glowline::patterns::{GridLayout, toolbox::noise3};
/// # use glowline::{prelude::*, sim::simulated};
/// # let (mut strip, _) = simulated::<Apa102>(64).unwrap();
/// let mut lava = |now: u32, place: &Place| {
///     palettes::EMBER.clamped(noise3(place.x() / 64, place.y() / 64, (now / 8) as u16))
/// };
/// strip.grid(8, 8, GridLayout::Rows)?.draw(&mut lava, 1_000);
/// assert_ne!(strip[0], strip[56]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[doc(alias("inoise8", "fill_2dnoise8"))]
pub fn noise3(x: u16, y: u16, z: u16) -> u8 {
    let (x, y) = (Axis::new(x), Axis::new(y));
    Axis::new(z).across(0, |hashed| plane(hashed, x, y))
}

#[inline(always)]
fn plane(hashed: u8, x: Axis, y: Axis) -> u8 {
    y.across(
        hashed,
        #[inline(always)]
        |hashed| x.across(hashed, |value| value),
    )
}
