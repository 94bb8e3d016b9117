//! The one trait that every effect, image and show implements.

use glowline_core::Rgb;

use crate::{Directed, Direction, Effect, Place, Span, Trails};

/// An animation: it gives the colour of any pixel at any time. [`Draw::draw`](crate::Draw::draw) fills a
/// strip with one.
///
/// Effects, shows and images are patterns, and so is a plain colour.
///
/// # Writing your own
///
/// The shortest pattern is a closure. It takes the time in milliseconds and a [`Place`], which says which
/// pixel is being drawn.
///
/// ```
/// # use glowline::{prelude::*, sim::simulated};
/// # let (mut strip, _) = simulated::<Apa102>(60).unwrap();
/// use glowline::patterns::toolbox::{beat, hue};
///
/// // A rainbow that moves along the strip 15 times a minute.
/// let mut rainbow = |now: u32, place: &Place| {
///     let angle = place.position.wrapping_sub(beat(now, 15));
///     hue((angle >> 8) as u8)
/// };
/// strip.draw(&mut rainbow, 0);
/// assert_eq!(strip[0], RED);
/// ```
///
/// For a pattern that remembers something, implement the trait, and do each frame's work in
/// [`begin`](Self::begin). This one acts at intervals, as FastLED's `EVERY_N_MILLISECONDS` does.
///
/// ```
/// # use glowline::{prelude::*, sim::simulated};
/// # let (mut strip, _) = simulated::<Apa102>(60).unwrap();
/// use glowline::patterns::{Span, toolbox::Random};
///
/// /// One white pixel, which hops elsewhere every 200 ms.
/// struct Firefly {
///     random: Random,
///     index: u16,
///     hopped_at: u32,
/// }
///
/// impl Pattern for Firefly {
///     fn begin(&mut self, now: u32, span: Span) {
///         if now.wrapping_sub(self.hopped_at) >= 200 {
///             self.index = self.random.below(span.len());
///             self.hopped_at = now;
///         }
///     }
///
///     fn color(&mut self, _now: u32, place: &Place) -> Rgb {
///         if place.index == self.index { WHITE } else { BLACK }
///     }
/// }
///
/// let mut firefly = Firefly { random: Random::new(1), index: 0, hopped_at: 0 };
/// strip.draw(&mut firefly, 200);
/// assert_eq!(strip[usize::from(firefly.index)], WHITE);
/// ```
///
/// Use wrapping arithmetic on the time, as these do, so that nothing jumps when the clock wraps round.
/// Pixels may be asked for in any order, and more than once.
#[doc(alias("EVERY_N_MILLISECONDS", "EVERY_N_SECONDS", "animation"))]
pub trait Pattern {
    /// Called once before each frame, for work that all its pixels share. The [`Span`] says how many they are.
    fn begin(&mut self, _now: u32, _span: Span) {}

    /// The colour at `place`, when the time is `now` milliseconds.
    fn color(&mut self, now: u32, place: &Place) -> Rgb;

    /// How much of a place the colour depends on, so that a layout need work out no more.
    #[cfg(not(target_arch = "avr"))]
    #[doc(hidden)]
    #[inline(always)]
    fn __reads(&self) -> Reads {
        Reads::Everything
    }

    /// Whether, on a layout, the colour depends only on what a direction leaves alone.
    #[cfg(not(target_arch = "avr"))]
    #[doc(hidden)]
    #[inline(always)]
    fn __reads_only_space(&self) -> bool {
        false
    }

    /// [`color`](Self::color), from a caller that has called `begin`. It spares a stock pattern the check.
    /// The place is left as it was found, and is mutable so that no second one need be on the stack.
    #[doc(hidden)]
    #[inline(always)]
    fn __begun_color(&mut self, now: u32, place: &mut Place) -> Rgb {
        self.color(now, place)
    }

    /// The pattern, if it is a bare effect, which a strip can draw without keeping it in memory.
    #[doc(hidden)]
    #[inline(always)]
    fn __as_effect(&mut self) -> Option<&mut Effect> {
        None
    }

    /// Tells strips apart for [`Trails`], by where their pixels are. It comes before `begin`.
    #[doc(hidden)]
    #[inline(always)]
    fn __on_canvas(&mut self, _address: usize) {}

    /// The same pattern, running in another [`Direction`].
    ///
    /// ```
    /// # use glowline::{prelude::*, sim::simulated};
    /// # let (mut strip, _) = simulated::<Apa102>(3).unwrap();
    /// let mut first = |_now: u32, place: &Place| if place.index == 0 { RED } else { BLACK };
    /// strip.draw(&mut first.directed(Direction::Reverse), 0);
    /// assert_eq!(strip.pixels(), [BLACK, BLACK, RED]);
    /// ```
    #[inline(always)]
    fn directed(self, direction: Direction) -> Directed<Self>
    where
        Self: Sized,
    {
        Directed::new(self, direction)
    }

    /// The same pattern, with a tail of light that takes `fade_millis` to go from full to dark. See [`Trails`].
    ///
    /// ```
    /// # use glowline::{prelude::*, sim::simulated};
    /// # let (mut strip, _) = simulated::<Apa102>(60).unwrap();
    /// // Make it once, before the loop, so that it can time the frames.
    /// let mut scanner = effects::SCANNER.with_trails(400);
    /// for now in [0, 20, 40] {
    ///     strip.draw(&mut scanner, now);
    ///     strip.show().unwrap();
    /// }
    /// ```
    fn with_trails(self, fade_millis: u16) -> Trails<Self>
    where
        Self: Sized,
    {
        Trails::new(self, fade_millis)
    }
}

/// What a pattern looks at in a place. Each includes those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Reads {
    /// The index, the position and the span's length.
    Column,
    /// The row.
    Row,
    /// Where it is on the fixture.
    Space,
    /// The previous colour.
    Everything,
}

impl<F: FnMut(u32, &Place) -> Rgb> Pattern for F {
    #[inline]
    fn color(&mut self, now: u32, place: &Place) -> Rgb {
        self(now, place)
    }
}

impl Pattern for Rgb {
    #[inline]
    fn color(&mut self, _now: u32, _place: &Place) -> Rgb {
        *self
    }
}
