//! Joined strips, some of which run backwards.

use glowline_core::{Pixel, Rgb};

use super::{Arranged, Layout, LayoutError, sealed::Leds};
use crate::{Effect, Joined, Pattern, Place, draw};

/// [`Joined`] strips of which some run backwards, from [`Joined::reversing`].
#[derive(Debug)]
pub struct Reversing<'a, const N: usize, P = Rgb> {
    parts: [&'a mut [P]; N],
    is_reversed: [bool; N],
}

impl<'a, const N: usize, P: Pixel> Joined<'a, N, P> {
    /// With strip number `part`, counted from 0, running backwards, if there is such a strip.
    ///
    /// ```
    /// # use glowline::prelude::*;
    /// use glowline::patterns::Joined;
    ///
    /// // The controller is in the middle, so the left strip runs from right to left.
    /// let (mut left, mut right) = ([BLACK; 2], [BLACK; 2]);
    /// let mut count = |_now: u32, place: &Place| Rgb::new(place.index as u8, 0, 0);
    /// Joined([&mut left, &mut right]).reversing(0).draw(&mut count, 0);
    /// assert_eq!([left[1].r, left[0].r, right[0].r, right[1].r], [0, 1, 2, 3]);
    ///
    /// // An effect runs through them in the same way.
    /// Joined([&mut left, &mut right]).reversing(0).draw_effect(effects::RAINBOW, 0);
    /// assert_eq!(left[1], RED);
    /// ```
    pub fn reversing(self, part: usize) -> Reversing<'a, N, P> {
        self.all_forward().reversing(part)
    }

    /// The first pixels, laid out as `layout` says.
    ///
    /// # Errors
    /// If there are too few pixels.
    pub fn arranged<L: Layout>(self, layout: L) -> Result<Arranged<Reversing<'a, N, P>, L>, LayoutError> {
        self.all_forward().arranged(layout)
    }

    fn all_forward(self) -> Reversing<'a, N, P> {
        Reversing { parts: self.0, is_reversed: [false; N] }
    }
}

impl<const N: usize, P: Pixel> Reversing<'_, N, P> {
    /// With strip number `part` running backwards too.
    #[must_use]
    pub fn reversing(mut self, part: usize) -> Self {
        if let Some(is_reversed) = self.is_reversed.get_mut(part) {
            *is_reversed = true;
        }
        self
    }

    /// The first pixels, laid out as `layout` says.
    ///
    /// # Errors
    /// If there are too few pixels.
    pub fn arranged<L: Layout>(self, layout: L) -> Result<Arranged<Self, L>, LayoutError> {
        Arranged::new(self, layout)
    }

    /// Sets every pixel to `pattern`'s colour at the time `now`.
    pub fn draw(&mut self, pattern: &mut (impl Pattern + ?Sized), now: u32) {
        pattern.__on_canvas(self.parts.first().map_or(0, |part| part.as_ptr().addr()));
        let span = draw::begin(pattern, now, self.count());
        for index in 0..span.len() {
            if let Some(pixel) = self.led(index.into()) {
                let place = &mut Place { previous: pixel.to_rgb(), ..Place::new(index, span) };
                *pixel = P::from_rgb(pattern.__begun_color(now, place));
            }
        }
    }

    /// As [`draw`](Self::draw), for a constant such as `effects::FIRE`.
    #[inline(always)]
    pub fn draw_effect(&mut self, mut effect: Effect, now: u32) {
        self.draw(&mut effect, now);
    }
}

impl<const N: usize, P: Pixel> Leds for Reversing<'_, N, P> {
    type Pixel = P;

    fn count(&self) -> usize {
        self.parts.iter().map(|part| part.len()).sum()
    }

    #[inline]
    fn led(&mut self, mut led: usize) -> Option<&mut P> {
        for (part, &is_reversed) in self.parts.iter_mut().zip(&self.is_reversed) {
            if led < part.len() {
                return part.get_mut(if is_reversed { part.len() - 1 - led } else { led });
            }
            led -= part.len();
        }
        None
    }
}
