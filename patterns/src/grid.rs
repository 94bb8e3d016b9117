//! Plain grids, wired from the top left.

use core::fmt;

use glowline_core::{Pixel, Rgb};

use crate::{
    Effect, Pattern, Segment,
    layout::{Panel, paint},
};

/// How the strip runs through a matrix, starting at the top left. "Serpentine" is a zigzag.
///
/// These are the numbers of the pixels in a matrix of 3 by 2:
///
/// ```text
/// Rows     SerpentineRows   Columns   SerpentineColumns
/// 0 1 2    0 1 2            0 2 4     0 3 4
/// 3 4 5    5 4 3            1 3 5     1 2 5
/// ```
///
/// ```
/// # use glowline::patterns::GridLayout;
/// # use glowline::{prelude::*, sim::simulated};
/// # let (mut strip, _) = simulated::<Apa102>(6).unwrap();
/// *strip.grid(3, 2, GridLayout::SerpentineRows).unwrap().pixel_mut(0, 1).unwrap() = RED;
/// assert_eq!(strip[5], RED);
/// ```
#[doc(alias("serpentine", "zigzag", "kMatrixSerpentineLayout"))]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum GridLayout {
    /// Every row from left to right.
    #[default]
    Rows,
    /// Every column from top to bottom.
    Columns,
    /// Rows, with every second one from right to left.
    SerpentineRows,
    /// Columns, with every second one from bottom to top.
    SerpentineColumns,
}

impl GridLayout {
    /// Which pixel of the strip is at column `x` and row `y`, if those are within the grid.
    ///
    /// ```
    /// use glowline::patterns::GridLayout;
    ///
    /// assert_eq!(GridLayout::SerpentineRows.index(0, 1, 3, 2), Some(5));
    /// assert_eq!(GridLayout::SerpentineRows.index(3, 1, 3, 2), None);
    /// ```
    #[doc(alias("XY", "XYsafe"))]
    pub fn index(self, x: u16, y: u16, width: u16, height: u16) -> Option<usize> {
        if x >= width || y >= height {
            return None;
        }
        let (line, along, len) = match self {
            Self::Rows | Self::SerpentineRows => (y, x, width),
            Self::Columns | Self::SerpentineColumns => (x, y, height),
        };
        let turns_back = line % 2 == 1 && matches!(self, Self::SerpentineRows | Self::SerpentineColumns);
        let along = if turns_back { len - 1 - along } else { along };
        usize::from(line).checked_mul(len.into())?.checked_add(along.into())
    }
}

/// A strip seen as columns and rows, from [`Draw::grid`](crate::Draw::grid).
///
/// With the feature `embedded-graphics`, it is a `DrawTarget` for text and shapes. For a panel that starts in
/// another corner, is turned or is tiled, use a [`Matrix`](crate::Matrix).
///
/// ```
/// # use glowline::{prelude::*, sim::simulated};
/// # let (mut strip, _) = simulated::<Apa102>(16).unwrap();
/// use glowline::patterns::GridLayout;
///
/// let mut grid = strip.grid(4, 4, GridLayout::Rows)?;
/// let mut diagonal = |_now: u32, place: &Place| if place.index == place.row { RED } else { BLACK };
/// grid.draw(&mut diagonal, 0);
/// assert_eq!(strip.pixels()[4..8], [BLACK, RED, BLACK, BLACK]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct Grid<'a, P = Rgb> {
    pixels: &'a mut [P],
    width: u16,
    height: u16,
    layout: GridLayout,
}

/// The strip has too few pixels for a [`Grid`].
///
/// ```
/// # use glowline::{prelude::*, sim::simulated};
/// # let (mut strip, _) = simulated::<Apa102>(60).unwrap();
/// use glowline::patterns::GridLayout;
///
/// let error = strip.grid(8, 8, GridLayout::Rows).unwrap_err();
/// assert_eq!(error.to_string(), "there are 60 pixels for the grid; 64 would work");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct GridError {
    /// The pixels that there are.
    pub pixels: usize,
    /// The width times the height.
    pub needed: u32,
}

impl fmt::Display for GridError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "there are {} pixels for the grid; {} would work", self.pixels, self.needed)
    }
}

impl core::error::Error for GridError {}

impl<'a, P: Pixel> Grid<'a, P> {
    /// The first of `pixels` as a grid.
    ///
    /// # Errors
    /// If there are too few pixels.
    pub fn new(pixels: &'a mut [P], width: u16, height: u16, layout: GridLayout) -> Result<Self, GridError> {
        let needed = u32::from(width) * u32::from(height);
        if usize::try_from(needed).is_ok_and(|needed| needed <= pixels.len()) {
            Ok(Self { pixels, width, height, layout })
        } else {
            Err(GridError { pixels: pixels.len(), needed })
        }
    }

    /// The pixel at column `x` and row `y`, if those are within the grid.
    pub fn pixel_mut(&mut self, x: u16, y: u16) -> Option<&mut P> {
        self.pixels.get_mut(self.layout.index(x, y, self.width, self.height)?)
    }

    /// Sets every pixel to `pattern`'s colour at the time `now`. The pattern runs along each row.
    pub fn draw(&mut self, pattern: &mut (impl Pattern + ?Sized), now: u32) {
        let panel = Panel::new(self.width, self.height, self.layout);
        paint(&mut Segment(self.pixels), &panel, Panel::span, pattern, now);
    }

    /// As [`draw`](Self::draw), for a constant such as `effects::FLAMES`.
    #[inline(always)]
    pub fn draw_effect(&mut self, mut effect: Effect, now: u32) {
        self.draw(&mut effect, now);
    }
}

#[cfg(feature = "embedded-graphics")]
mod graphics {
    use embedded_graphics_core::{Pixel as Dot, pixelcolor::Rgb888, prelude::*};
    use glowline_core::Pixel;

    use crate::{Grid, Matrix, Segment};

    impl<P> OriginDimensions for Grid<'_, P> {
        fn size(&self) -> Size {
            Size::new(self.width.into(), self.height.into())
        }
    }

    impl<P: Pixel> DrawTarget for Grid<'_, P> {
        type Color = Rgb888;
        type Error = core::convert::Infallible;

        fn draw_iter<I: IntoIterator<Item = Dot<Rgb888>>>(&mut self, dots: I) -> Result<(), Self::Error> {
            let matrix = Matrix::new(self.width, self.height, self.layout);
            Segment(self.pixels).arranged(matrix).map_or(Ok(()), |mut arranged| arranged.draw_iter(dots))
        }
    }
}
