//! The sixteen ways through a rectangle, for the LEDs of a panel and for the panels of a wall.

use crate::GridLayout;

/// Where a [`Matrix`](crate::Matrix) has its first LED, seen from the front.
///
/// ```
/// use glowline::patterns::{Corner, GridLayout, Layout, Matrix};
///
/// let first = Matrix::new(8, 8, GridLayout::Rows).starting_at(Corner::BottomLeft).place(0).unwrap();
/// assert_eq!((first.index, first.row), (0, 7));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[allow(missing_docs)]
pub enum Corner {
    #[default]
    TopLeft,
    TopRight,
    BottomLeft,
    BottomRight,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct Wiring {
    pub width: u16,
    pub height: u16,
    is_by_columns: bool,
    is_serpentine: bool,
    is_from_right: bool,
    is_from_bottom: bool,
}

impl Wiring {
    #[inline]
    pub const fn new(width: u16, height: u16, layout: GridLayout) -> Self {
        let is_by_columns = matches!(layout, GridLayout::Columns | GridLayout::SerpentineColumns);
        let is_serpentine = matches!(layout, GridLayout::SerpentineRows | GridLayout::SerpentineColumns);
        Self { width, height, is_by_columns, is_serpentine, is_from_right: false, is_from_bottom: false }
    }

    pub const fn starting_at(self, corner: Corner) -> Self {
        let is_from_right = matches!(corner, Corner::TopRight | Corner::BottomRight);
        Self {
            is_from_right,
            is_from_bottom: matches!(corner, Corner::BottomLeft | Corner::BottomRight),
            ..self
        }
    }

    #[inline]
    pub const fn flipped(self, horizontally: bool, vertically: bool) -> Self {
        let (is_from_right, is_from_bottom) =
            (self.is_from_right ^ horizontally, self.is_from_bottom ^ vertically);
        Self { is_from_right, is_from_bottom, ..self }
    }

    /// A quarter of a turn clockwise.
    pub const fn turned(self) -> Self {
        Self {
            width: self.height,
            height: self.width,
            is_by_columns: !self.is_by_columns,
            is_from_right: !self.is_from_bottom,
            is_from_bottom: self.is_from_right,
            ..self
        }
    }

    /// How many runs the wire makes, and the length of each.
    #[inline]
    pub const fn lines(&self) -> (u16, u16) {
        if self.is_by_columns { (self.width, self.height) } else { (self.height, self.width) }
    }

    /// Which run of the wire `x` and `y` are in, and how far along it.
    #[inline(always)]
    pub fn wire(&self, x: u16, y: u16) -> (u16, u16) {
        let (x, y) = (mirror(x, self.width, self.is_from_right), mirror(y, self.height, self.is_from_bottom));
        let (line, along) = if self.is_by_columns { (x, y) } else { (y, x) };
        (line, mirror(along, self.lines().1, self.is_serpentine && line % 2 == 1))
    }

    /// The number of the leftmost LED of row `y`, and how far on the second and the third are.
    #[inline(never)]
    pub fn row(&self, y: u16, stride: usize) -> (usize, (usize, usize)) {
        let (line, along) = self.wire(0, y);
        let steps = if self.is_by_columns {
            let column = if self.is_from_right { stride.wrapping_neg() } else { stride };
            let next_along = mirror(along, self.height, self.is_serpentine);
            (column.wrapping_add(next_along.into()).wrapping_sub(along.into()), column << 1)
        } else if along == 0 {
            (1, 2)
        } else {
            (usize::MAX, usize::MAX << 1)
        };
        (number((line, along), stride), steps)
    }

    /// The inverse of [`wire`](Self::wire).
    pub fn point(&self, line: u16, along: u16) -> (u16, u16) {
        let along = mirror(along, self.lines().1, self.is_serpentine && line % 2 == 1);
        let (x, y) = if self.is_by_columns { (line, along) } else { (along, line) };
        (mirror(x, self.width, self.is_from_right), mirror(y, self.height, self.is_from_bottom))
    }
}

#[inline(always)]
pub(super) fn mirror(index: u16, len: u16, is_mirrored: bool) -> u16 {
    if is_mirrored { len.wrapping_add(!index) } else { index }
}

/// How many LEDs come before the one `along` the run `line`, where runs start `stride` apart.
#[inline(always)]
pub(super) fn number((line, along): (u16, u16), stride: usize) -> usize {
    usize::from(line).wrapping_mul(stride).wrapping_add(along.into())
}
