//! Gradients given as stops: every colour along one, and the bands that sixteen entries miss.

use core::fmt;

use glowline_core::{Rgb, color::BLACK};

use crate::Gradient;

/// A [`Palette`](crate::Palette) with a colour for each of 256 positions, so that the narrowest band and the
/// sharpest edge are kept. Its stops are as [`palette!`](crate::palette) takes them.
///
/// It takes 768 bytes of flash. Start and end it with one colour, if an effect is to go round it with no seam.
///
/// ```
/// use glowline::color::{BLACK, RED};
/// use glowline::patterns::{Effect, Palette, effects, fine_palette};
///
/// const STRIPE: Palette = fine_palette![120 => 0, 121 => 0xFF0000, 134 => 0xFF0000, 135 => 0];
/// assert_eq!([120, 121, 134, 135].map(|index| STRIPE.clamped(index)), [BLACK, RED, RED, BLACK]);
/// const MOVING_STRIPE: Effect = effects::RAINBOW.with_palette(STRIPE);
/// ```
#[doc(alias = "CRGBPalette256")]
#[macro_export]
macro_rules! fine_palette {
    [$($position:expr => $color:expr),+ $(,)?] => {
        $crate::Palette::fine($crate::__core::flash_table!(
            [$crate::__core::Rgb; 256] = $crate::Gradient::fine(&[$(($position, $crate::__core::color::hex($color))),+])
        ))
    };
}

/// `N` colours along `stops`, from position 0 to 255.
pub(crate) const fn evenly_spaced<const N: usize>(stops: &[(u8, Rgb)]) -> [Rgb; N] {
    const fn between(from: u8, to: u8, part: u8, whole: u8) -> u8 {
        let (part, whole) = (part as u32, whole as u32);
        ((from as u32 * (whole - part) + to as u32 * part + whole / 2) / whole) as u8
    }
    let mut colors = [BLACK; N];
    let (mut entry, mut later) = (0, stops);
    while let (true, [(start, from), rest @ ..]) = (entry < N, later) {
        let position = (entry * (255 / (N - 1))) as u8;
        colors[entry] = match rest {
            [(end, _), ..] if *end <= position => {
                later = rest;
                continue;
            }
            [(end, to), ..] if *start < position => {
                let (part, whole) = (position - *start, *end - *start);
                Rgb::new(
                    between(from.r, to.r, part, whole),
                    between(from.g, to.g, part, whole),
                    between(from.b, to.b, part, whole),
                )
            }
            _ => *from,
        };
        entry += 1;
    }
    colors
}

/// The error of [`Gradient::try_new`]: a band of colour is too narrow for a gradient's sixteen colours to keep.
///
/// ```
/// use glowline::{patterns::Gradient, prelude::*};
///
/// let lost = Gradient::try_new(&[(0, BLUE), (3, BLUE), (4, RED), (5, BLUE)]).unwrap_err();
/// assert_eq!(lost.position, 4);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct LostBand {
    /// The position of its first stop.
    pub position: u8,
}

impl fmt::Display for LostBand {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (position, nearest) = (self.position, (u16::from(self.position) + 8) / 17 * 17);
        write!(
            f,
            "the colour at {position} is lost, since a gradient keeps only the colours at multiples of 17; \
             widen its band to take in {nearest}, or use `fine_palette!`"
        )
    }
}

impl core::error::Error for LostBand {}

impl Gradient {
    #[doc(hidden)]
    pub const fn fine(stops: &[(u8, Rgb)]) -> [Rgb; 256] {
        evenly_spaced(stops)
    }

    /// As [`new`](Self::new), for stops that might have a band too narrow to be kept.
    ///
    /// ```
    /// use glowline::color::{BLACK, RED};
    /// use glowline::patterns::Gradient;
    ///
    /// let lost = Gradient::try_new(&[(120, BLACK), (121, RED), (134, RED), (135, BLACK)]).unwrap_err();
    /// assert_eq!(lost.position, 121);
    /// ```
    ///
    /// # Errors
    /// If the entries on both sides of a stop miss its colour by more than a third.
    pub const fn try_new(stops: &[(u8, Rgb)]) -> Result<Self, LostBand> {
        const fn is_missed(level: u8, before: u8, after: u8) -> bool {
            let (low, high) = if before < after { (before, after) } else { (after, before) };
            let (miss, larger) =
                if level > high { (level - high, level) } else { (low.saturating_sub(level), low) };
            miss > 16 && miss > larger / 3
        }
        let (gradient, mut later) = (Self::new(stops), stops);
        while let [(position, color), rest @ ..] = later {
            // A stop on an entry may end a band there, which the entry before shows.
            let before = position.saturating_sub(1) as usize / 17;
            let (mut entry, mut is_kept) = (before, false);
            while entry < 15 && entry <= *position as usize / 17 {
                let (from, to) = (gradient.0[entry], gradient.0[entry + 1]);
                is_kept |= !(is_missed(color.r, from.r, to.r)
                    || is_missed(color.g, from.g, to.g)
                    || is_missed(color.b, from.b, to.b));
                entry += 1;
            }
            if !is_kept {
                return Err(LostBand { position: *position });
            }
            later = rest;
        }
        Ok(gradient)
    }
}

/// How `palette!` warns. A deprecation is the only warning that a library can raise.
#[doc(hidden)]
#[derive(Debug)]
pub struct Bands<const ARE_KEPT: bool>;

impl Bands<true> {
    pub const fn check() {}
}

impl Bands<false> {
    #[deprecated = "a band of this palette is lost, since only the colours at multiples of 17 are kept; \
                    widen it, or use `fine_palette!`"]
    pub const fn check() {}
}
