//! Drawing through a layout.

use core::fmt;

use glowline_core::{Pixel, Rgb, bytes::item, color::BLACK};

use super::{
    Layout,
    sealed::{Leds, Walk},
};
use crate::{Effect, Pattern, Place, Segment, Span, pattern::Reads};

/// A strip in the shape of a [`Layout`], ready to draw on. [`Draw::arranged`](crate::Draw::arranged) makes one.
///
/// With the feature `embedded-graphics`, it is a `DrawTarget` for text and shapes.
///
/// ```
/// # use glowline::{prelude::*, sim::simulated};
/// # let (mut strip, _) = simulated::<Apa102>(64).unwrap();
/// use glowline::patterns::{Corner, GridLayout, Matrix};
///
/// const PANEL: Matrix = Matrix::new(8, 8, GridLayout::Rows).starting_at(Corner::BottomLeft);
///
/// let mut panel = strip.arranged(PANEL)?;
/// panel.draw_effect(effects::PLASMA, 0);
/// *panel.pixel_mut(0, 7).unwrap() = RED;
/// assert_eq!(strip[0], RED);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct Arranged<S, L> {
    pub(super) pixels: S,
    pub(super) layout: L,
}

/// The strip has too few pixels for a [`Layout`].
///
/// ```
/// # use glowline::{prelude::*, sim::simulated};
/// # let (mut strip, _) = simulated::<Apa102>(16).unwrap();
/// use glowline::patterns::Ring;
///
/// let error = strip.arranged(Ring::new(24)).unwrap_err();
/// assert_eq!(error.to_string(), "there are 16 pixels for the layout; 24 would work");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct LayoutError {
    /// The pixels that there are.
    pub pixels: usize,
    /// The LEDs that the layout has.
    pub needed: usize,
}

impl fmt::Display for LayoutError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "there are {} pixels for the layout; {} would work", self.pixels, self.needed)
    }
}

impl core::error::Error for LayoutError {}

impl<S: Leds, L: Layout> Arranged<S, L> {
    #[inline]
    pub(crate) fn new(pixels: S, layout: L) -> Result<Self, LayoutError> {
        let (count, needed) = (pixels.count(), layout.leds());
        if needed <= count { Ok(Self { pixels, layout }) } else { Err(LayoutError { pixels: count, needed }) }
    }

    /// Sets every LED of the layout to `pattern`'s colour at the time `now`. Skipped ones stay as they are.
    #[inline]
    pub fn draw(&mut self, pattern: &mut (impl Pattern + ?Sized), now: u32) {
        paint(&mut self.pixels, &self.layout, L::span, pattern, now);
    }

    /// As [`draw`](Self::draw), for a constant such as `effects::FLAMES`.
    #[inline(always)]
    pub fn draw_effect(&mut self, mut effect: Effect, now: u32) {
        self.draw(&mut effect, now);
    }

    /// The pixel in `column` and `row`, counted from the top left, if there is one.
    pub fn pixel_mut(&mut self, column: u16, row: u16) -> Option<&mut S::Pixel> {
        self.pixels.led(self.layout.find(column, row, 0)?)
    }
}

#[inline(never)]
pub(crate) fn paint<S: Leds, W: Walk>(
    pixels: &mut S,
    layout: &W,
    span: impl FnOnce(&W) -> Span,
    pattern: &mut (impl Pattern + ?Sized),
    now: u32,
) {
    let place = &mut first_place(layout, span);
    pattern.__on_canvas(pixels.led(0).map_or(0, |first| core::ptr::from_mut(first).addr()));
    begin(pattern, now, &place.span);
    #[cfg(target_arch = "avr")]
    let reads = Reads::Everything;
    #[cfg(not(target_arch = "avr"))]
    let reads = pattern.__reads();
    if W::HAS_ROWS && reads < Reads::Space {
        // With nowhere to put coordinates, the walk works none out.
        place.span.space = None;
    }
    if W::HAS_ROWS && reads == Reads::Column && place.span.len() <= WIDEST_COPIED {
        return copy_first_row(pixels, layout, place, pattern, now);
    }
    layout.walk(place, &mut move |led, place| {
        if let Some(pixel) = pixels.led(led) {
            if cfg!(target_arch = "avr") || reads == Reads::Everything {
                place.previous = pixel.to_rgb();
            }
            *pixel = S::Pixel::from_rgb(pattern.__begun_color(now, place));
        }
    });
}

// Inlined, a second copy of the span would stay on the stack for the whole frame.
#[inline(never)]
fn first_place<W>(layout: &W, span: impl FnOnce(&W) -> Span) -> Place {
    Place { index: 0, position: 0, row: 0, span: span(layout), previous: BLACK }
}

/// The most columns whose colours are kept on the stack.
const WIDEST_COPIED: u16 = 128;

#[inline(never)]
fn copy_first_row<S: Leds>(
    pixels: &mut S,
    layout: &impl Walk,
    place: &mut Place,
    pattern: &mut (impl Pattern + ?Sized),
    now: u32,
) {
    // As words, since a Cortex-M0 copies three bytes with a call.
    let mut colors = [0u32; WIDEST_COPIED as usize];
    layout.walk(place, &mut |led, place| {
        let color = &mut colors[usize::from(place.index % WIDEST_COPIED)];
        if place.row == 0 {
            let Rgb { r, g, b } = pattern.__begun_color(now, place);
            *color = u32::from_le_bytes([r, g, b, 0]);
        }
        if let Some(pixel) = pixels.led(led) {
            let [r, g, b, _] = color.to_le_bytes();
            *pixel = S::Pixel::from_rgb(Rgb::new(r, g, b));
        }
    });
}

// Inlined, a pattern's multiplications would share a large stack frame with the walk.
#[cfg_attr(target_arch = "avr", inline(never))]
fn begin(pattern: &mut (impl Pattern + ?Sized), now: u32, span: &Span) {
    pattern.begin(now, *span);
}

impl<P: Pixel> Leds for Segment<'_, P> {
    type Pixel = P;

    #[inline(always)]
    fn count(&self) -> usize {
        self.0.len()
    }

    #[inline(always)]
    fn led(&mut self, led: usize) -> Option<&mut P> {
        item(self.0, led)
    }
}
