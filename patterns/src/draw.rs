//! Drawing on strips, parts of strips, and several strips as one.

use core::ops::{Bound, RangeBounds};

use glowline_core::{Canvas, Pixel, Rgb};

use crate::{Arranged, Effect, Grid, GridError, GridLayout, Layout, LayoutError, Pattern, Place, Span};

/// Draws patterns on a strip. Every strip has these methods, once the prelude is in scope.
///
/// Drawing changes only the pixels in memory, and `show()` sends them to the LEDs.
///
/// ```
/// # use glowline::prelude::*;
/// # let (mut strip, leds) = glowline::sim::simulated::<Apa102>(60).unwrap();
/// # let millis = || 0;
/// strip.draw_effect(effects::RAINBOW, millis());
/// strip.show().unwrap();
/// # assert_eq!(leds.colors()[0], RED);
/// ```
///
/// A pattern reaches the first 65,535 pixels. Draw more as several [segments](Self::segment).
pub trait Draw<P: Pixel = Rgb>: Canvas<P> {
    /// Sets every pixel to `pattern`'s colour at the time `now`, in milliseconds.
    ///
    /// ```
    /// # use glowline::{prelude::*, sim::simulated};
    /// # let (mut strip, _) = simulated::<Apa102>(60).unwrap();
    /// let mut signal = Sequence::new(&[RED, GREEN]);
    /// strip.draw(&mut signal, 1_500);
    /// assert_eq!(strip.pixels(), [GREEN; 60]);
    /// ```
    #[inline(always)]
    fn draw(&mut self, pattern: &mut (impl Pattern + ?Sized), now: u32) {
        Segment(self.pixels_mut()).draw(pattern, now);
    }

    /// Draws an effect such as `effects::FIRE` at the time `now`, in milliseconds.
    ///
    /// This is the short way to [`draw`](Self::draw) a constant. An effect remembers nothing between frames,
    /// so it needs no variable.
    ///
    /// ```
    /// # use glowline::{prelude::*, sim::simulated};
    /// # let (mut strip, _) = simulated::<Apa102>(60).unwrap();
    /// strip.draw_effect(effects::RAINBOW, 0);
    /// assert_eq!(strip[0], RED);
    ///
    /// // About two seconds later, red is half way along.
    /// strip.draw_effect(effects::RAINBOW, 2_048);
    /// assert_eq!(strip[30], RED);
    /// ```
    #[inline(always)]
    fn draw_effect(&mut self, mut effect: Effect, now: u32) {
        self.draw(&mut effect, now);
    }

    /// A part of the strip, to draw a pattern of its own on. A range that is too long is cut at the last pixel.
    ///
    /// ```
    /// # use glowline::{prelude::*, sim::simulated};
    /// # let (mut strip, _) = simulated::<Apa102>(60).unwrap();
    /// strip.segment(..40).draw_effect(effects::FIRE, 0);
    /// strip.segment(40..).draw(&mut Rgb::new(0, 0, 80), 0);
    /// assert_eq!(strip[40], Rgb::new(0, 0, 80));
    /// ```
    #[doc(alias("CRGBSet", "CPixelView"))]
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

    /// The strip as a matrix of `width` by `height`, whose first LED is at the top left.
    ///
    /// ```
    /// # use glowline::{prelude::*, sim::simulated};
    /// # let (mut strip, _) = simulated::<Apa102>(64).unwrap();
    /// use glowline::patterns::GridLayout;
    ///
    /// let mut grid = strip.grid(8, 8, GridLayout::SerpentineRows)?;
    /// grid.draw_effect(effects::PLASMA, 0);
    /// *grid.pixel_mut(0, 1).unwrap() = WHITE;
    /// assert_eq!(strip[15], WHITE);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If there are too few pixels.
    fn grid(&mut self, width: u16, height: u16, layout: GridLayout) -> Result<Grid<'_, P>, GridError> {
        Grid::new(self.pixels_mut(), width, height, layout)
    }

    /// The strip in the shape of a [`Layout`]: any matrix, a ring, a disc, a cylinder or a map of points.
    ///
    /// ```
    /// # use glowline::{prelude::*, sim::simulated};
    /// # let (mut strip, _) = simulated::<Apa102>(24).unwrap();
    /// use glowline::patterns::Ring;
    ///
    /// // The ring is mounted with its first LED at the bottom.
    /// const RING: Ring = Ring::new(24).starting_at_degrees(180);
    ///
    /// let mut top = |_now: u32, place: &Place| if place.y() < Place::CENTER { RED } else { BLUE };
    /// strip.arranged(RING)?.draw(&mut top, 0);
    /// assert_eq!((strip[0], strip[12]), (BLUE, RED));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If there are too few pixels.
    fn arranged<L: Layout>(&mut self, layout: L) -> Result<Arranged<Segment<'_, P>, L>, LayoutError> {
        Segment(self.pixels_mut()).arranged(layout)
    }
}

impl<P: Pixel, T: Canvas<P> + ?Sized> Draw<P> for T {}

/// A run of pixels to draw on: a part of a strip from [`Draw::segment`], or any array of colours.
///
/// ```
/// # use glowline::prelude::*;
/// use glowline::patterns::Segment;
///
/// let mut pixels = [BLACK; 10];
/// Segment(&mut pixels).draw_effect(effects::RAINBOW, 0);
/// assert_eq!(pixels[0], RED);
/// ```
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

    /// As [`draw`](Self::draw), for a constant such as `effects::FIRE`.
    #[inline(always)]
    pub fn draw_effect(&mut self, mut effect: Effect, now: u32) {
        self.draw(&mut effect, now);
    }

    /// The first pixels, laid out as `layout` says.
    ///
    /// # Errors
    /// If there are too few pixels.
    pub fn arranged<L: Layout>(self, layout: L) -> Result<Arranged<Self, L>, LayoutError> {
        Arranged::new(self, layout)
    }
}

/// Several strips laid end to end, so that one pattern runs through them all. They may have different chips.
///
/// ```
/// # use glowline::{prelude::*, sim::simulated};
/// # let (mut shelf, _) = simulated::<Apa102>(30).unwrap();
/// # let (mut door, _) = simulated::<Ws2801>(20).unwrap();
/// use glowline::patterns::Joined;
///
/// Joined([shelf.pixels_mut(), door.pixels_mut()]).draw_effect(effects::RAINBOW, 0);
/// assert_eq!(shelf[0], RED);
/// assert_ne!(door[0], RED);
///
/// // Each strip is still shown by itself.
/// shelf.show().unwrap();
/// door.show().unwrap();
/// ```
#[derive(Debug)]
pub struct Joined<'a, const N: usize, P = Rgb>(pub [&'a mut [P]; N]);

impl<const N: usize, P: Pixel> Joined<'_, N, P> {
    /// Sets every pixel to `pattern`'s colour at the time `now`.
    pub fn draw(&mut self, pattern: &mut (impl Pattern + ?Sized), now: u32) {
        pattern.__on_canvas(self.0.first().map_or(0, |part| part.as_ptr().addr()));
        let span = begin(pattern, now, self.0.iter().map(|part| part.len()).sum());
        self.0.iter_mut().fold(0, |first, part| paint_part(part, pattern, now, span, first));
    }

    /// As [`draw`](Self::draw), for a constant such as `effects::FIRE`.
    #[inline(always)]
    pub fn draw_effect(&mut self, mut effect: Effect, now: u32) {
        self.draw(&mut effect, now);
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
