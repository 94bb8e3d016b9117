//! What a pattern is drawn over: a length, and on a layout a shape as well.

use glowline_core::math;

use crate::space::{CENTRE, Shape, Space};

/// A number of pixels, and the step in position between them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(crate) struct Length {
    pub len: u16,
    /// 65,536 / `len`, in 16.16 fixed point. The fraction is what keeps a ring free of a seam.
    pitch: u32,
}

impl Length {
    pub const EMPTY: Self = Self::new(0);

    pub const fn new(len: u16) -> Self {
        let pitch = if len < 2 { u32::MAX } else { u32::MAX / len as u32 };
        Self { len, pitch }
    }

    #[inline(always)]
    pub const fn pitch(&self) -> u16 {
        (self.pitch >> 16) as u16
    }

    #[inline(always)]
    pub fn position(&self, index: u16) -> u16 {
        if cfg!(not(target_arch = "avr")) {
            return (self.fine_pitch().wrapping_mul(index.into()) >> 16) as u16;
        }
        index.wrapping_mul(self.pitch()).wrapping_add(math::scale16(index, self.pitch as u16))
    }

    /// The pitch in 16.16 fixed point. Adding it up gives exactly what `position` does.
    #[inline(always)]
    pub const fn fine_pitch(&self) -> u32 {
        self.pitch.wrapping_add(1)
    }
}

/// How many pixels a pattern is drawn over: the length of the strip or segment, or of a matrix's row.
///
/// On a [`Layout`](crate::Layout) it also has the size of the whole shape. Spans of one length are equal.
///
/// ```
/// # use glowline::{prelude::*, sim::simulated};
/// # let (mut strip, _) = simulated::<Apa102>(10).unwrap();
/// // A gauge that is 30% full, on a strip of any length.
/// let mut gauge = |_now: u32, place: &Place| {
///     if place.index < place.span.len() * 3 / 10 { GREEN } else { BLACK }
/// };
/// strip.draw(&mut gauge, 0);
/// assert_eq!((strip[2], strip[3]), (GREEN, BLACK));
/// ```
#[derive(Clone, Copy, Debug, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Span {
    pub(crate) length: Length,
    /// A strip has none, and so spends nothing on it. The pixel's point is in here too, so that it
    /// survives a pattern that makes a new place from the span of another.
    pub(crate) space: Option<Space>,
}

impl PartialEq for Span {
    fn eq(&self, other: &Self) -> bool {
        self.length == other.length
    }
}

impl Span {
    /// A span of `len` pixels.
    #[inline]
    pub const fn new(len: u16) -> Self {
        Self { length: Length::new(len), space: None }
    }

    pub(crate) const fn shaped(length: Length, shape: Shape) -> Self {
        Self { length, space: Some(Space { point: [CENTRE; 3], shape }) }
    }

    /// The number of pixels.
    #[inline]
    pub const fn len(self) -> u16 {
        self.length.len
    }

    /// Whether there are none.
    pub const fn is_empty(self) -> bool {
        self.length.len == 0
    }

    /// The step in [position](crate::Place::position) from one pixel to the next.
    #[inline]
    pub const fn pitch(self) -> u16 {
        self.length.pitch()
    }

    /// How many LEDs wide, high and deep the fixture is. For one that is not a grid, it is an estimate.
    #[inline]
    pub fn size(&self) -> [u16; 3] {
        self.space.as_ref().map_or([self.length.len, 1, 1], |space| space.shape.size())
    }

    /// The distance between neighbouring LEDs, in the units of [`x`](crate::Place::x).
    ///
    /// This and the two below are slow enough that an effect should ask [once](crate::Scene::once) a frame.
    pub fn spacing(&self) -> u16 {
        self.across(1)
    }

    /// The fixture's width, height and depth, in the units of [`x`](crate::Place::x).
    ///
    /// ```
    /// # use glowline::patterns::{GridLayout, Layout, Matrix};
    /// let span = Matrix::new(32, 8, GridLayout::Rows).span();
    /// assert_eq!((span.len(), span.size()), (32, [32, 8, 1]));
    /// assert_eq!((span.spacing(), span.extent()), (2_048, [65_535, 16_384, 2_048]));
    /// ```
    pub fn extent(&self) -> [u16; 3] {
        let [columns, rows, layers] = self.size();
        [self.across(columns), self.across(rows), self.across(layers)]
    }

    /// The [`radius`](crate::Place::radius) of the LED that is furthest from the centre.
    pub fn reach(&self) -> u16 {
        self.space.as_ref().map_or(CENTRE - self.pitch() / 2, |space| space.shape.reach())
    }

    fn across(&self, leds: u16) -> u16 {
        let longest = self.space.as_ref().map_or(self.length.len, |space| space.shape.longest());
        u16::try_from((u32::from(leds) << 16) / u32::from(longest.max(1))).unwrap_or(u16::MAX)
    }
}
