//! Panels of LEDs, alone or tiled.

use super::{
    Corner, Layout, place_at,
    rows::{Lattice, Panel, span_of},
    sealed::Walk,
    wiring::{Wiring, mirror, number},
};
use crate::{GridLayout, Place, Span, space::CENTRE};

/// A panel of LEDs in columns and rows, or a wall of such panels.
///
/// Describe it once, and draw on it through [`Draw::arranged`](crate::Draw::arranged). Patterns run along
/// each row, unless they are given a [`Direction`](crate::Direction).
///
/// ```
/// # use glowline::{prelude::*, sim::simulated};
/// # let (mut strip, _) = simulated::<Apa102>(256).unwrap();
/// use glowline::patterns::{Corner, GridLayout, Matrix};
///
/// // A flexible panel of 32 by 8, whose wire snakes up and down from the bottom right.
/// const PANEL: Matrix = Matrix::new(32, 8, GridLayout::SerpentineColumns).starting_at(Corner::BottomRight);
///
/// let mut panel = strip.arranged(PANEL)?;
/// panel.draw_effect(effects::FLAMES, 1_000);
/// *panel.pixel_mut(31, 7).unwrap() = BLUE;
/// assert_eq!(strip[0], BLUE);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[doc(alias = "XY", alias = "XYMap")]
pub struct Matrix {
    panel: Wiring,
    tiles: Wiring,
    /// The empty columns and rows between panels.
    gaps: (u8, u8),
    /// The unused LEDs between one run of a panel and the next.
    skipped: u8,
    turns_alternate_panels: bool,
}

impl Matrix {
    /// One panel of `width` by `height`, wired from the top left.
    #[inline]
    pub const fn new(width: u16, height: u16, wiring: GridLayout) -> Self {
        let (panel, tiles) = (Wiring::new(width, height, wiring), Wiring::new(1, 1, GridLayout::Rows));
        Self { panel, tiles, gaps: (0, 0), skipped: 0, turns_alternate_panels: false }
    }

    /// With each panel's first LED in `corner`.
    #[must_use]
    pub const fn starting_at(self, corner: Corner) -> Self {
        Self { panel: self.panel.starting_at(corner), ..self }
    }

    /// With `leds` left out between each row or column and the next, as where an uncut strip bends back.
    ///
    /// ```
    /// # use glowline::patterns::{GridLayout, Layout, Matrix};
    /// // Three shelves of ten LEDs, with two hidden in each bend.
    /// const SHELVES: Matrix = Matrix::new(10, 3, GridLayout::SerpentineRows).skipping_at_bends(2);
    /// assert_eq!((SHELVES.leds(), SHELVES.place(10)), (34, None));
    /// ```
    #[must_use]
    pub const fn skipping_at_bends(self, leds: u8) -> Self {
        Self { skipped: leds, ..self }
    }

    /// A wall of these panels, `across` by `down`, chained in `order` from the panel in the corner `first`.
    ///
    /// ```
    /// # use glowline::patterns::{Corner, GridLayout, Layout, Matrix};
    /// const PANEL: Matrix = Matrix::new(32, 8, GridLayout::SerpentineColumns);
    /// // Three of them, one above another, with the second upside down.
    /// const WALL: Matrix = PANEL.tiled(1, 3, GridLayout::Rows, Corner::TopLeft).with_alternate_panels_turned();
    /// assert_eq!((WALL.leds(), WALL.span().size()), (768, [32, 24, 1]));
    /// ```
    #[must_use]
    pub const fn tiled(self, across: u16, down: u16, order: GridLayout, first: Corner) -> Self {
        Self { tiles: Wiring::new(across, down, order).starting_at(first), ..self }
    }

    /// With the panels upside down in every second row of the chain, or every second column if it runs so.
    #[must_use]
    pub const fn with_alternate_panels_turned(self) -> Self {
        Self { turns_alternate_panels: true, ..self }
    }

    /// With room for `columns` and `rows` of LEDs between the panels, so that pictures pass behind the gaps.
    ///
    /// ```
    /// # use glowline::patterns::{Corner, GridLayout, Layout, Matrix};
    /// let pair = Matrix::new(8, 8, GridLayout::Rows).tiled(2, 1, GridLayout::Rows, Corner::TopLeft);
    /// assert_eq!(pair.with_gaps(3, 0).span().size(), [19, 8, 1]);
    /// ```
    #[must_use]
    pub const fn with_gaps(self, columns: u8, rows: u8) -> Self {
        Self { gaps: (columns, rows), ..self }
    }

    /// With left and right swapped, as when it is seen from behind.
    #[must_use]
    pub const fn flipped_horizontally(self) -> Self {
        Self { panel: self.panel.flipped(true, false), tiles: self.tiles.flipped(true, false), ..self }
    }

    /// With top and bottom swapped.
    #[must_use]
    pub const fn flipped_vertically(self) -> Self {
        Self { panel: self.panel.flipped(false, true), tiles: self.tiles.flipped(false, true), ..self }
    }

    /// Hung `quarters` of a turn clockwise from how it was described. Pictures stay upright.
    ///
    /// ```
    /// # use glowline::patterns::{GridLayout, Layout, Matrix};
    /// let upright = Matrix::new(32, 8, GridLayout::Rows).turned(1);
    /// assert_eq!(upright.span().size(), [8, 32, 1]);
    /// ```
    #[must_use]
    #[doc(alias = "rotated")]
    pub const fn turned(mut self, mut quarters: u8) -> Self {
        while !quarters.is_multiple_of(4) {
            (self.panel, self.tiles) = (self.panel.turned(), self.tiles.turned());
            (self.gaps, quarters) = ((self.gaps.1, self.gaps.0), quarters - 1);
        }
        self
    }

    /// The columns and rows from one panel to the next.
    #[inline]
    fn tile_size(&self) -> (u16, u16) {
        (
            self.panel.width.saturating_add(self.gaps.0.into()),
            self.panel.height.saturating_add(self.gaps.1.into()),
        )
    }

    /// The LEDs from the start of one run of a panel to the next.
    #[inline]
    fn stride(&self) -> usize {
        usize::from(self.panel.lines().1).saturating_add(self.skipped.into())
    }

    #[cfg_attr(target_arch = "avr", inline(never))]
    fn panel_leds(&self) -> usize {
        let whole = product(self.stride(), self.panel.lines().0);
        if self.panel.lines().1 == 0 { 0 } else { whole.saturating_sub(self.skipped.into()) }
    }

    #[inline(never)]
    fn tile(&self, across: u16, down: u16) -> Panel {
        let (wire, (width, height)) = (self.tiles.wire(across, down), self.tile_size());
        let is_turned = self.turns_alternate_panels && wire.0 % 2 == 1;
        Panel {
            wiring: self.panel.flipped(is_turned, is_turned),
            first: number(wire, self.tiles.lines().1.into()).wrapping_mul(self.panel_leds()),
            stride: self.stride(),
            corner: (across.wrapping_mul(width), down.wrapping_mul(height)),
        }
    }

    /// The column and the row of `led`.
    #[inline(never)]
    fn cell(&self, led: usize) -> Option<(u16, u16)> {
        let split = |number: usize, len: usize| Some((number.checked_div(len)?, number.checked_rem(len)?));
        let (tile, within) = split(led, self.panel_leds()).filter(|_| led < self.leds())?;
        let (tile_line, tile_along) = split(tile, self.tiles.lines().1.into())?;
        let (line, along) =
            split(within, self.stride()).filter(|wire| wire.1 < self.panel.lines().1.into())?;
        let (across, down) = self.tiles.point(tile_line as u16, tile_along as u16);
        let (x, y) = self.panel.point(line as u16, along as u16);
        let is_turned = self.turns_alternate_panels && tile_line % 2 == 1;
        let (width, height) = self.tile_size();
        let column = across.checked_mul(width)?.checked_add(mirror(x, self.panel.width, is_turned))?;
        let row = down.checked_mul(height)?.checked_add(mirror(y, self.panel.height, is_turned))?;
        Some((column, row))
    }
}

#[cfg_attr(target_arch = "avr", inline(never))]
fn product(leds: usize, count: u16) -> usize {
    leds.saturating_mul(count.into())
}

impl Layout for Matrix {
    #[inline]
    fn leds(&self) -> usize {
        product(product(self.panel_leds(), self.tiles.width), self.tiles.height)
    }

    #[inline(never)]
    fn span(&self) -> Span {
        let (width, height) = self.tile_size();
        let side = |tile: u16, tiles: u16, gap: u8| tile.saturating_mul(tiles).saturating_sub(gap.into());
        let (columns, rows) =
            (side(width, self.tiles.width, self.gaps.0), side(height, self.tiles.height, self.gaps.1));
        span_of(columns, rows)
    }

    fn place(&self, led: usize) -> Option<Place> {
        let ((column, row), span) = (self.cell(led)?, self.span());
        let lattice = Lattice::new(&span);
        let (x, y) = (lattice.coordinate(0, column), lattice.coordinate(1, row));
        Some(Place { row, ..place_at(span, column, [(x >> 16) as u16, (y >> 16) as u16, CENTRE]) })
    }
}

impl Walk for Matrix {
    const HAS_ROWS: bool = true;

    #[inline(always)]
    fn walk(&self, place: &mut Place, visit: &mut impl FnMut(usize, &mut Place)) {
        for down in 0..self.tiles.height {
            for across in 0..self.tiles.width {
                self.tile(across, down).walk(place, visit);
            }
        }
    }

    fn find(&self, column: u16, row: u16, first: usize) -> Option<usize> {
        let (width, height) = self.tile_size();
        let (across, down) = (column.checked_div(width)?, row.checked_div(height)?);
        let (x, y) = (column % width, row % height);
        let is_lit = across < self.tiles.width
            && down < self.tiles.height
            && x < self.panel.width
            && y < self.panel.height;
        let panel = self.tile(across, down);
        Some(panel.first.wrapping_add(number(panel.wiring.wire(x, y), panel.stride)))
            .filter(|&led| is_lit && led >= first)
    }
}
