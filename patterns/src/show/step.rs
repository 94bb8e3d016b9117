//! The steps of a show, written as data.

use glowline_core::Rgb;

use crate::{Direction, Effect, Pattern, Place, Sequence, Span, course::Course, direction::Laid};

#[derive(Clone, Copy, Debug)]
pub(super) enum Look<'a> {
    Effect(Effect),
    Colors(Sequence<'a>),
}

/// How long a step lasts, and how long it takes to fade in.
#[derive(Clone, Copy, Debug)]
pub struct Timing {
    pub(super) millis: u32,
    pub(super) fade_millis: u16,
}

impl Timing {
    pub(super) const USUAL: Self = Self { millis: 10_000, fade_millis: 0 };
    pub(super) const UNSEEN: Self = Self { millis: 0, fade_millis: 0 };

    /// A fade ends with its step, if not before.
    pub(super) fn fade_millis(self) -> u16 {
        self.millis.min(self.fade_millis.into()) as u16
    }
}

/// One part of a show: what to play, for how long, and how it fades in.
///
/// A [`Player`](crate::Player) or a [`Show`](crate::Show) plays a list of them.
///
/// ```
/// # use glowline::prelude::*;
/// const STEPS: &[Step] = &[
///     Step::effect(effects::COMET.with_palette(palettes::OCEAN)).directed(Direction::Outward).for_millis(8_000),
///     Step::colors(Sequence::new(&[RED, BLUE]).in_bands(4)).fading_in_millis(500),
/// ];
/// // A step lasts ten seconds unless it says otherwise.
/// assert_eq!(Player::new(STEPS).millis(), 18_000);
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Step<'a> {
    look: Look<'a>,
    course: Course,
    pub(super) timing: Timing,
}

impl<'a> Step<'a> {
    /// Ten seconds of `effect`, with its palette and speed.
    pub const fn effect(effect: Effect) -> Self {
        Self::new(Look::Effect(effect))
    }

    /// Ten seconds of `sequence`, from its first colour.
    pub const fn colors(sequence: Sequence<'a>) -> Self {
        Self::new(Look::Colors(sequence))
    }

    const fn new(look: Look<'a>) -> Self {
        Self { look, course: Course::new(Direction::Forward), timing: Timing::USUAL }
    }

    /// Laid along the strip in `direction`.
    #[must_use]
    pub const fn directed(self, direction: Direction) -> Self {
        Self { course: Course::new(direction), ..self }
    }

    /// Lasting `millis`, its fade included.
    #[must_use]
    pub const fn for_millis(self, millis: u32) -> Self {
        Self { timing: Timing { millis, ..self.timing }, ..self }
    }

    /// Starting with a cross-fade of `millis` from the step before, which keeps moving meanwhile.
    ///
    /// At power-up, the first step fades in from black.
    ///
    /// ```
    /// # use glowline::{prelude::*, sim::simulated};
    /// # let (mut strip, _) = simulated::<Apa102>(1).unwrap();
    /// const STEPS: &[Step] = &[
    ///     Step::colors(Sequence::new(&[RED])).for_millis(2_000),
    ///     Step::colors(Sequence::new(&[BLUE])).fading_in_millis(1_000),
    /// ];
    /// // A quarter of the way through the fade.
    /// strip.draw(&mut Player::new(STEPS), 2_250);
    /// assert_eq!(strip[0], Rgb::new(191, 0, 64));
    /// ```
    #[must_use]
    pub const fn fading_in_millis(self, millis: u16) -> Self {
        Self { timing: Timing { fade_millis: millis, ..self.timing }, ..self }
    }

    /// How long the step lasts.
    pub const fn millis(&self) -> u32 {
        self.timing.millis
    }

    /// Readies this step in `layer`, for a frame that comes `elapsed` after its start. In place, it spares the stack.
    pub(super) fn ready(&self, layer: &mut Option<Laid<Look<'a>>>, now: u32, elapsed: u32, span: &Span) {
        // Effects keep the clock's time, so that a show of one step has no jump when it loops.
        let time = if matches!(self.look, Look::Effect(_)) { now } else { elapsed };
        layer.insert(Laid::new(self.look)).begin(self.course, time, *span);
    }
}

impl Pattern for Look<'_> {
    #[cfg(not(target_arch = "avr"))]
    fn __reads(&self) -> crate::pattern::Reads {
        match self {
            Self::Effect(effect) => effect.__reads(),
            Self::Colors(sequence) => sequence.__reads(),
        }
    }

    #[cfg(not(target_arch = "avr"))]
    fn __reads_only_space(&self) -> bool {
        matches!(self, Self::Effect(effect) if effect.__reads_only_space())
    }

    fn begin(&mut self, now: u32, span: Span) {
        match self {
            Self::Effect(effect) => effect.begin(now, span),
            Self::Colors(sequence) => sequence.begin(now, span),
        }
    }

    fn color(&mut self, now: u32, place: &Place) -> Rgb {
        self.__begun_color(now, &mut { *place })
    }

    #[inline]
    fn __begun_color(&mut self, now: u32, place: &mut Place) -> Rgb {
        match self {
            Self::Effect(effect) => effect.__begun_color(now, place),
            Self::Colors(sequence) => sequence.__begun_color(now, place),
        }
    }
}
