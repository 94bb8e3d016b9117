//! Where the LEDs of a fixture are.

mod arranged;
mod fit;
#[cfg(feature = "embedded-graphics")]
mod graphics;
mod map;
mod matrix;
mod reversing;
mod round;
mod rows;
mod wiring;

pub(crate) use arranged::paint;
pub use arranged::{Arranged, LayoutError};
pub use map::Map;
pub use matrix::Matrix;
pub use reversing::Reversing;
pub use round::{Cylinder, Disc, Ring};
pub(crate) use rows::Panel;
pub use wiring::Corner;

use crate::{Place, Span};

/// The shape that a strip is mounted in: a [`Matrix`], [`Ring`], [`Disc`], [`Cylinder`] or [`Map`].
///
/// A layout says where each LED is, and [`Draw::arranged`](crate::Draw::arranged) draws through one. You
/// cannot implement this trait: for a shape of your own, make a `Map`.
///
/// ```
/// use glowline::patterns::{GridLayout, Layout, Matrix};
///
/// const PANEL: Matrix = Matrix::new(4, 4, GridLayout::SerpentineRows);
/// assert_eq!(PANEL.leds(), 16);
///
/// // The fifth LED is at the right-hand end of the second row.
/// let fifth = PANEL.place(4).unwrap();
/// assert_eq!((fifth.index, fifth.row), (3, 1));
/// ```
pub trait Layout: Copy + sealed::Walk {
    /// How many pixels the strip needs, counting any that the layout skips.
    fn leds(&self) -> usize;

    /// The layout's size, and the length that patterns run along.
    fn span(&self) -> Span;

    /// Where pixel number `led` of the strip is, unless it is skipped or beyond the end.
    fn place(&self, led: usize) -> Option<Place>;
}

pub(crate) mod sealed {
    use super::{Layout, Place};

    /// The quick ways through a layout, which are not for users.
    pub trait Walk {
        /// Whether its picture is wrapped round it, and not seen from the front.
        const IS_WRAPPED: bool = false;

        /// Whether each place's `index` is its column, and each column's walk starts at row 0.
        const HAS_ROWS: bool = false;

        /// Moves `place`, which has the layout's span, to every LED that is not skipped.
        fn walk(&self, place: &mut Place, visit: &mut impl FnMut(usize, &mut Place));

        /// The first LED, from number `first` on, that shows this dot of a picture.
        fn find(&self, column: u16, row: u16, first: usize) -> Option<usize>
        where
            Self: Layout,
        {
            let shows_dot = |place: Place| super::dot(&place, Self::IS_WRAPPED) == Some((column, row));
            (first..self.leds()).find(|&led| self.place(led).is_some_and(shows_dot))
        }
    }

    /// Pixels that a layout can be laid over.
    pub trait Leds {
        type Pixel: glowline_core::Pixel;

        fn count(&self) -> usize;

        fn led(&mut self, led: usize) -> Option<&mut Self::Pixel>;
    }
}

/// The column and the row of a picture that `place` shows.
#[inline(never)]
fn dot(place: &Place, is_wrapped: bool) -> Option<(u16, u16)> {
    let space = place.span.space.as_ref()?;
    let cell = |axis| (space.shape.cell(axis, space.point[axis]) >> 16) as u16;
    Some((if is_wrapped { space.shape.sector(space.angle()) } else { cell(0) }, cell(1)))
}

/// Walks a layout whose patterns follow the wire, given the point of each LED.
#[cfg_attr(target_arch = "avr", inline(never))]
#[cfg_attr(not(target_arch = "avr"), inline(always))]
fn follow_wire(
    place: &mut Place,
    leds: usize,
    point: impl Fn(usize) -> Option<[u16; 3]>,
    visit: &mut impl FnMut(usize, &mut Place),
) {
    let (mut position, pitch) = (0u32, place.span.length.fine_pitch());
    // Told once that there is a space, the compiler need not look again for each LED.
    let leds = if place.span.space.is_some() { leds } else { 0 };
    for index in 0..leds {
        // A Cortex-M0 has no register for the sum, nor for these while it holds a point.
        if cfg!(not(target_arch = "avr")) {
            position = pitch.wrapping_mul(index as u32);
        }
        (place.index, place.position) = (index as u16, (position >> 16) as u16);
        let Some(space) = &mut place.span.space else { return };
        if let Some(point) = point(index) {
            space.point = point;
            visit(index, place);
        }
        position = position.wrapping_add(pitch);
    }
}

/// The place of pixel `index` at `point`.
#[inline(never)]
fn place_at(span: Span, index: u16, point: [u16; 3]) -> Place {
    let mut place = Place::new(index, span);
    place.span.space = span.space.map(|space| crate::space::Space { point, ..space });
    place
}
