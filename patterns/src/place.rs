//! Where a pixel is: along the strip, and in space.

use glowline_core::Rgb;

use crate::{
    Span,
    space::{CENTRE, Space},
};

/// Which pixel a pattern is being asked to colour, and where that pixel is.
///
/// On a strip, [`index`](Self::index) is the pixel's number. [`position`](Self::position) runs from 0 towards
/// 65,535 whatever the strip's length, so a pattern that uses it fits any strip.
///
/// ```
/// # use glowline::{prelude::*, sim::simulated};
/// # let (mut strip, _) = simulated::<Apa102>(4).unwrap();
/// let mut halves = |_now: u32, place: &Place| if place.position < 32_768 { RED } else { BLUE };
/// strip.draw(&mut halves, 0);
/// assert_eq!(strip.pixels(), [RED, RED, BLUE, BLUE]);
/// ```
///
/// The fields follow a [`Direction`](crate::Direction). The methods say where the LED is in space, in the same
/// units on every [`Layout`](crate::Layout): the centre is at [`CENTER`](Self::CENTER), the longest side runs
/// from 0 to 65,535, and proportions are kept. A plain strip is a row through the centre.
///
/// ```
/// # use glowline::{prelude::*, sim::simulated};
/// # let (mut strip, _) = simulated::<Apa102>(32).unwrap();
/// use glowline::patterns::{GridLayout, Matrix};
///
/// let mut ball = |_now: u32, place: &Place| if place.radius() < 12_000 { RED } else { BLACK };
/// strip.arranged(Matrix::new(8, 4, GridLayout::Rows))?.draw(&mut ball, 0);
/// assert_eq!(strip.pixels()[8..16], [BLACK, BLACK, BLACK, RED, RED, BLACK, BLACK, BLACK]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Place {
    /// The pixel's number, from 0. On a grid it is the column.
    pub index: u16,
    /// How far along the strip or row the pixel is, in 65,536ths. On a ring, 65,536 would be the first again.
    pub position: u16,
    /// The row on a grid, from 0 at the top. On a strip it is 0.
    pub row: u16,
    /// How many pixels the pattern is drawn over.
    pub span: Span,
    /// What the pixel held before this frame.
    pub previous: Rgb,
}

impl Place {
    /// The [`x`](Self::x), [`y`](Self::y) and [`z`](Self::z) of the middle of any fixture.
    pub const CENTER: u16 = CENTRE;

    /// Pixel `index` of a dark strip, for asking a pattern for one colour, as in a test.
    ///
    /// ```
    /// # use glowline::prelude::*;
    /// use glowline::patterns::Span;
    ///
    /// let (mut rainbow, middle) = (effects::RAINBOW, Place::new(32, Span::new(64)));
    /// assert_eq!(middle.position, 32_768);
    /// assert_eq!(rainbow.color(2_048, &middle), RED);
    /// ```
    #[inline]
    pub fn new(index: u16, span: Span) -> Self {
        Self { index, position: span.length.position(index), row: 0, span, previous: Rgb::new(0, 0, 0) }
    }

    /// How far to the right the pixel is.
    #[inline(always)]
    pub fn x(&self) -> u16 {
        match &self.span.space {
            Some(space) => space.point[0],
            None => self.position.saturating_add(self.span.pitch() / 2),
        }
    }

    /// How far down the pixel is, as in a picture.
    #[inline(always)]
    pub fn y(&self) -> u16 {
        self.span.space.as_ref().map_or(CENTRE, |space| space.point[1])
    }

    /// How far back the pixel is.
    #[inline(always)]
    pub fn z(&self) -> u16 {
        self.span.space.as_ref().map_or(CENTRE, |space| space.point[2])
    }

    /// How far round the centre the pixel is, in 65,536ths of a turn, to within half a degree.
    ///
    /// On a flat fixture it runs clockwise from the top. On one with depth it runs round the upright
    /// axis: from the back, and across the front from left to right.
    #[inline]
    pub fn angle(&self) -> u16 {
        let on_strip = || if self.x() < CENTRE { 0xC000 } else { 0x4000 };
        self.span.space.as_ref().map_or_else(on_strip, Space::angle)
    }

    /// How far from the centre the pixel is, to within 1%. The ends of the longest side are at 32,768.
    #[inline]
    pub fn radius(&self) -> u16 {
        self.span.space.as_ref().map_or_else(|| self.x().abs_diff(CENTRE), Space::radius)
    }

    /// For layouts, whose spans all have a point.
    #[inline(always)]
    pub(crate) fn set_coordinate(&mut self, axis: usize, value: u16) {
        if let Some(space) = &mut self.span.space {
            space.point[axis] = value;
        }
    }
}
