//! Colours that follow one another.

use glowline_core::{Rgb, color::BLACK};

use crate::{
    Pattern, Place, Span,
    looping::{Looping, fraction},
    toolbox::blend,
    unbegun,
};

/// A pattern that steps through a list of colours. Each is held for one beat, which is a second by default.
///
/// ```
/// # use glowline::{prelude::*, sim::simulated};
/// # let (mut strip, _) = simulated::<Apa102>(60).unwrap();
/// let mut lights = Sequence::new(&[RED, YELLOW, GREEN]).with_beat_millis(500);
/// for (now, expected) in [(0, RED), (500, YELLOW), (1_000, GREEN), (1_500, RED)] {
///     strip.draw(&mut lights, now);
///     assert_eq!(strip[0], expected);
/// }
/// ```
///
/// Unless it is [`blended`](Self::blended) it changes only on the beat, which suits the HL1606's own
/// fades: the chips then do the blending.
#[derive(Clone, Copy, Debug)]
pub struct Sequence<'a> {
    colors: &'a [Rgb],
    beat_millis: u16,
    band: u8,
    is_blended: bool,
    time: Looping,
    beat: u8,
    amount: u8,
}

impl<'a> Sequence<'a> {
    /// The whole strip takes each of the first 255 `colors` in turn, for a second.
    pub const fn new(colors: &'a [Rgb]) -> Self {
        Self {
            colors,
            beat_millis: 1_000,
            band: 0,
            is_blended: false,
            time: Looping::NEW,
            beat: 0,
            amount: 0,
        }
    }

    /// Holds each colour for `millis`.
    #[must_use]
    pub const fn with_beat_millis(self, millis: u16) -> Self {
        Self { beat_millis: millis, ..self }
    }

    /// Shows all the colours at once, in bands of `pixels` that move on by one band each beat.
    ///
    /// ```
    /// # use glowline::{prelude::*, sim::simulated};
    /// # let (mut strip, _) = simulated::<Apa102>(4).unwrap();
    /// let mut stripes = Sequence::new(&[RED, WHITE]).in_bands(2);
    /// strip.draw(&mut stripes, 0);
    /// assert_eq!(strip.pixels(), [RED, RED, WHITE, WHITE]);
    /// strip.draw(&mut stripes, 1_000);
    /// assert_eq!(strip.pixels(), [WHITE, WHITE, RED, RED]);
    /// ```
    #[must_use]
    pub const fn in_bands(self, pixels: u8) -> Self {
        Self { band: pixels, ..self }
    }

    /// Fades from each colour to the next over the whole beat.
    ///
    /// ```
    /// # use glowline::{prelude::*, sim::simulated};
    /// # let (mut strip, _) = simulated::<Apa102>(1).unwrap();
    /// strip.draw(&mut Sequence::new(&[RED, BLUE]).blended(), 250);
    /// assert_eq!(strip[0], Rgb::new(191, 0, 64));
    /// ```
    #[must_use]
    pub const fn blended(self) -> Self {
        Self { is_blended: true, ..self }
    }

    fn count(&self) -> u8 {
        u8::try_from(self.colors.len()).unwrap_or(u8::MAX).max(1)
    }
}

impl Pattern for Sequence<'_> {
    fn begin(&mut self, now: u32, _span: Span) {
        let beat_millis = u32::from(self.beat_millis.max(1));
        let elapsed = self.time.elapsed(now, beat_millis * u32::from(self.count()));
        self.beat = (elapsed / beat_millis) as u8;
        self.amount = if self.is_blended { fraction(elapsed % beat_millis, beat_millis) } else { 0 };
    }

    fn color(&mut self, now: u32, place: &Place) -> Rgb {
        unbegun::color(self, self.time.is_running(), |this| this.time = Looping::NEW, now, place)
    }

    fn __begun_color(&mut self, _now: u32, place: &mut Place) -> Rgb {
        let count = u16::from(self.count());
        let behind = place.index.checked_div(self.band.into()).map_or(0, |band| band % count);
        let color = |ahead: u16| {
            let at =
                u16::from(self.beat) + ahead + if behind > u16::from(self.beat) + ahead { count } else { 0 }
                    - behind;
            self.colors.get(usize::from(if at == count { 0 } else { at })).copied().unwrap_or(BLACK)
        };
        blend(color(0), color(1), self.amount)
    }
}
