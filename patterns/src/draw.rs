//! Drawing on strips, parts of strips, and several strips as one.

use core::ops::{Bound, RangeBounds};

use glowline_core::{Canvas, Pixel, Rgb};

use crate::{Arranged, Effect, Grid, GridError, GridLayout, Layout, LayoutError, Pattern, Place, Span};

/// Draws patterns on any strip.
///
/// A pattern reaches the first 65,535 pixels. Draw more as several [segments](Self::segment).
pub trait Draw<P: Pixel = Rgb>: Canvas<P> {
    /// Sets every pixel to `pattern`'s colour at the time `now`, in milliseconds.
    #[inline(always)]
    fn draw(&mut self, pattern: &mut (impl Pattern + ?Sized), now: u32) {
        Segment(self.pixels_mut()).draw(pattern, now);
    }

    /// As [`draw`](Self::draw), for a constant such as `effects::FIRE`. An effect has no memory, so it needs
    /// no variable.
    #[inline(always)]
    fn draw_effect(&mut self, mut effect: Effect, now: u32) {
        self.draw(&mut effect, now);
    }

    /// The pixels in `range`, as far as there are any, to draw a pattern of their own on.
    fn segment(&mut self, range: impl RangeBounds<usize>) -> Segment<'_, P> {
        let pixels = self.pixels_mut();
        let edge = |bound: Bound<&usize>, is_end: bool| match bound {
            Bound::Included(&index) => index.saturating_add(is_end.into()),
            Bound::Excluded(&index) => index.saturating_add((!is_end).into()),
            Bound::Unbounded if is_end => usize::MAX,
            Bound::Unbounded => 0,
        };
        let (start, end) =
            (edge(range.start_bound(), false), edge(range.end_bound(), true).min(pixels.len()));
        Segment(pixels.get_mut(start..end).unwrap_or_default())
    }

    /// The first pixels as a grid of `width` by `height`.
    ///
    /// # Errors
    /// If there are too few.
    fn grid(&mut self, width: u16, height: u16, layout: GridLayout) -> Result<Grid<'_, P>, GridError> {
        Grid::new(self.pixels_mut(), width, height, layout)
    }

    /// The first pixels, laid out as `layout` says.
    ///
    /// # Errors
    /// If there are too few.
    fn arranged<L: Layout>(&mut self, layout: L) -> Result<Arranged<Segment<'_, P>, L>, LayoutError> {
        Segment(self.pixels_mut()).arranged(layout)
    }
}

impl<P: Pixel, T: Canvas<P> + ?Sized> Draw<P> for T {}

/// Any run of pixels, to draw on.
#[derive(Debug)]
pub struct Segment<'a, P = Rgb>(pub &'a mut [P]);

impl<P: Pixel> Segment<'_, P> {
    /// Sets every pixel to `pattern`'s colour at the time `now`.
    #[inline(always)]
    pub fn draw(&mut self, pattern: &mut (impl Pattern + ?Sized), now: u32) {
        // A `dyn Pattern` is not asked, since both ways would then be linked.
        #[allow(clippy::size_of_ref, reason = "the width of the reference is what tells")]
        let is_known = size_of_val(&pattern) == size_of::<usize>();
        if let Some(effect) = is_known.then(|| pattern.__as_effect()).flatten() {
            return effect.paint(self.0, now);
        }
        pattern.__on_canvas(self.0.as_ptr().addr());
        paint_all(self.0, pattern, now);
    }

    /// The first pixels, laid out as `layout` says.
    ///
    /// # Errors
    /// If there are too few.
    pub fn arranged<L: Layout>(self, layout: L) -> Result<Arranged<Self, L>, LayoutError> {
        Arranged::new(self, layout)
    }
}

/// Strips laid end to end as one canvas. They may have different chips.
#[derive(Debug)]
pub struct Joined<'a, const N: usize, P = Rgb>(pub [&'a mut [P]; N]);

impl<const N: usize, P: Pixel> Joined<'_, N, P> {
    /// Sets every pixel to `pattern`'s colour at the time `now`.
    pub fn draw(&mut self, pattern: &mut (impl Pattern + ?Sized), now: u32) {
        pattern.__on_canvas(self.0.first().map_or(0, |part| part.as_ptr().addr()));
        let span = begin(pattern, now, self.0.iter().map(|part| part.len()).sum());
        self.0.iter_mut().fold(0, |first, part| paint_part(part, pattern, now, span, first));
    }
}

#[inline]
pub(crate) fn begin(pattern: &mut (impl Pattern + ?Sized), now: u32, len: usize) -> Span {
    let span = span_of(len);
    pattern.begin(now, span);
    span
}

#[inline(always)]
pub(crate) fn span_of(len: usize) -> Span {
    Span::new(u16::try_from(len).unwrap_or(u16::MAX))
}

// Inlined, a pattern's multiplications and its span would share a stack frame with the whole program.
#[cfg_attr(target_arch = "avr", inline(never))]
fn paint_all<P: Pixel>(pixels: &mut [P], pattern: &mut (impl Pattern + ?Sized), now: u32) {
    let span = begin(pattern, now, pixels.len());
    paint(pixels, span, 0, |place| pattern.__begun_color(now, place));
}

#[cfg_attr(target_arch = "avr", inline(never))]
fn paint_part<P: Pixel>(
    pixels: &mut [P],
    pattern: &mut (impl Pattern + ?Sized),
    now: u32,
    span: Span,
    first: u16,
) -> u16 {
    paint(pixels, span, first, |place| pattern.__begun_color(now, place))
}

/// Paints `pixels` as the indices from `first` on, and returns the next index.
#[inline(always)]
pub(crate) fn paint<P: Pixel>(
    pixels: &mut [P],
    span: Span,
    first: u16,
    mut color: impl FnMut(&mut Place) -> Rgb,
) -> u16 {
    let (mut place, pitch) = (Place::new(first, Span { space: None, ..span }), span.length.fine_pitch());
    let mut position = pitch.wrapping_mul(first.into());
    for pixel in pixels.iter_mut().take(span.len().saturating_sub(first).into()) {
        (place.position, place.previous) = ((position >> 16) as u16, pixel.to_rgb());
        *pixel = P::from_rgb(color(&mut place));
        (place.index, position) = (place.index + 1, position.wrapping_add(pitch));
    }
    place.index
}
