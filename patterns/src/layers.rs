//! One pattern over another: added, mixed, masked or dimmed.
//!
//! The methods are in the [`Layers`] trait, and the structs here are only what they return. Layers are
//! worked out a pixel at a time, so they need no second buffer.

use glowline_core::Rgb;

use crate::{
    Pattern, Place, Span,
    toolbox::{add, blend, scale8},
};

/// Adds, mixes, masks and dims any patterns. Each result is a pattern too.
///
/// ```
/// # use glowline::{prelude::*, sim::simulated};
/// # let (mut strip, _) = simulated::<Apa102>(60).unwrap();
/// use glowline::patterns::Layers;
///
/// // Stars over a dim aurora.
/// let mut night = effects::AURORA.dimmed(90).plus(effects::TWINKLE);
/// strip.draw(&mut night, 1_000);
/// ```
///
/// Trails are kept in the strip's pixels, so put [`with_trails`](Pattern::with_trails) after the layers, or
/// directly on one side of [`plus`](Self::plus).
pub trait Layers: Pattern {
    /// Adds the light of `other` to this pattern's. Each channel stops at 255.
    ///
    /// ```
    /// # use glowline::patterns::Layers;
    /// # use glowline::{prelude::*, sim::simulated};
    /// # let (mut strip, _) = simulated::<Apa102>(1).unwrap();
    /// strip.draw(&mut RED.plus(GREEN), 0);
    /// assert_eq!(strip[0], YELLOW);
    /// ```
    #[doc(alias = "add", alias = "qadd8")]
    fn plus<Q: Pattern>(self, other: Q) -> Added<Self, Q>
    where
        Self: Sized,
    {
        Added(self, other)
    }

    /// This pattern at an `amount` of 0, `other` at 255, and a blend between.
    ///
    /// ```
    /// # use glowline::patterns::Layers;
    /// # use glowline::{prelude::*, sim::simulated};
    /// # let (mut strip, _) = simulated::<Apa102>(1).unwrap();
    /// strip.draw(&mut RED.mixed_with(BLUE, 64), 0);
    /// assert_eq!(strip[0], Rgb::new(191, 0, 64));
    /// ```
    #[doc(alias = "blend", alias = "nblend")]
    fn mixed_with<Q: Pattern>(self, other: Q, amount: u8) -> Mixed<Self, Q>
    where
        Self: Sized,
    {
        Mixed(self, other, amount)
    }

    /// This pattern seen through `mask`: whole where that is white, dark where it is black, and tinted
    /// where it is coloured.
    ///
    /// ```
    /// # use glowline::patterns::Layers;
    /// # use glowline::{prelude::*, sim::simulated};
    /// # let (mut strip, _) = simulated::<Apa102>(3).unwrap();
    /// let every_other = |_: u32, place: &Place| if place.index % 2 == 0 { WHITE } else { BLACK };
    /// strip.draw(&mut CYAN.masked_by(every_other), 0);
    /// assert_eq!(strip.pixels(), [CYAN, BLACK, CYAN]);
    /// ```
    #[doc(alias = "fadeUsingColor")]
    fn masked_by<Q: Pattern>(self, mask: Q) -> Masked<Self, Q>
    where
        Self: Sized,
    {
        Masked(self, mask)
    }

    /// This pattern with `amount` of its light, where 255 is all of it.
    ///
    /// ```
    /// # use glowline::patterns::Layers;
    /// # use glowline::{prelude::*, sim::simulated};
    /// # let (mut strip, _) = simulated::<Apa102>(1).unwrap();
    /// strip.draw(&mut RED.dimmed(100), 0);
    /// assert_eq!(strip[0], Rgb::new(100, 0, 0));
    /// ```
    #[doc(alias = "nscale8")]
    fn dimmed(self, amount: u8) -> Masked<Self, Rgb>
    where
        Self: Sized,
    {
        Masked(self, Rgb::new(amount, amount, amount))
    }

    /// Borrows this pattern for a layer, which would otherwise take it for good.
    ///
    /// Use it when the layer is made afresh for each frame, as here, where a knob dims a show.
    ///
    /// ```
    /// # use glowline::patterns::{Layers, Show};
    /// # use glowline::{prelude::*, sim::simulated};
    /// # let (mut strip, _) = simulated::<Apa102>(60).unwrap();
    /// const STEPS: &[Step] = &[Step::effect(effects::FIRE), Step::effect(effects::RAIN)];
    /// let mut show = Show::new(STEPS);
    /// for (now, knob) in [(0, 255), (12_000, 200)] {
    ///     strip.draw(&mut show.lent().dimmed(knob), now);
    /// }
    /// assert_eq!(show.step_index(), 1);
    /// ```
    fn lent(&mut self) -> Lent<'_, Self> {
        Lent(self)
    }
}

impl<P: Pattern + ?Sized> Layers for P {}

/// Two patterns' light together, from [`Layers::plus`].
#[derive(Clone, Copy, Debug)]
pub struct Added<P, Q>(P, Q);

/// A blend of two patterns, from [`Layers::mixed_with`].
#[derive(Clone, Copy, Debug)]
pub struct Mixed<P, Q>(P, Q, u8);

/// One pattern seen through another, from [`Layers::masked_by`] or [`Layers::dimmed`].
#[derive(Clone, Copy, Debug)]
pub struct Masked<P, Q>(P, Q);

/// A borrowed pattern, from [`Layers::lent`].
#[derive(Debug)]
pub struct Lent<'a, P: ?Sized>(&'a mut P);

impl<P, Q> Added<P, Q> {
    #[inline(always)]
    fn over(&mut self, under: Rgb, place: &mut Place, top: impl FnOnce(&mut Q, &mut Place) -> Rgb) -> Rgb {
        // A trail on top must not keep the light of the layer below, which is added again in each frame.
        let previous @ Rgb { r, g, b } = place.previous;
        place.previous =
            Rgb::new(r.saturating_sub(under.r), g.saturating_sub(under.g), b.saturating_sub(under.b));
        let color = top(&mut self.1, place);
        place.previous = previous;
        add(under, color)
    }
}

impl<P, Q> Mixed<P, Q> {
    #[inline(always)]
    fn over(&mut self, under: Rgb, place: &mut Place, top: impl FnOnce(&mut Q, &mut Place) -> Rgb) -> Rgb {
        blend(under, top(&mut self.1, place), self.2)
    }
}

impl<P, Q> Masked<P, Q> {
    #[inline(always)]
    fn over(&mut self, under: Rgb, place: &mut Place, top: impl FnOnce(&mut Q, &mut Place) -> Rgb) -> Rgb {
        let mask = top(&mut self.1, place);
        Rgb::new(scale8(under.r, mask.r), scale8(under.g, mask.g), scale8(under.b, mask.b))
    }
}

macro_rules! two_layers {
    ($($name:ident),+) => {$(
        impl<P: Pattern, Q: Pattern> Pattern for $name<P, Q> {
            fn __on_canvas(&mut self, address: usize) {
                self.0.__on_canvas(address);
                self.1.__on_canvas(address);
            }

            fn begin(&mut self, now: u32, span: Span) {
                self.0.begin(now, span);
                self.1.begin(now, span);
            }

            #[inline]
            fn color(&mut self, now: u32, place: &Place) -> Rgb {
                let under = self.0.color(now, place);
                self.over(under, &mut { *place }, |top, place| top.color(now, place))
            }

            #[inline]
            fn __begun_color(&mut self, now: u32, place: &mut Place) -> Rgb {
                let under = self.0.__begun_color(now, place);
                self.over(under, place, |top, place| top.__begun_color(now, place))
            }
        }
    )+};
}

two_layers!(Added, Mixed, Masked);

impl<P: Pattern + ?Sized> Pattern for Lent<'_, P> {
    fn __on_canvas(&mut self, address: usize) {
        self.0.__on_canvas(address);
    }

    fn begin(&mut self, now: u32, span: Span) {
        self.0.begin(now, span);
    }

    #[inline]
    fn color(&mut self, now: u32, place: &Place) -> Rgb {
        self.0.color(now, place)
    }

    #[inline]
    fn __begun_color(&mut self, now: u32, place: &mut Place) -> Rgb {
        self.0.__begun_color(now, place)
    }
}
