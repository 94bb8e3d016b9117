//! Steps that hold a pattern of any type.

use super::step::{Step, Timing};
use crate::Pattern;

/// Any pattern as a step of a [`Show`](crate::Show), from [`Step::pattern`].
#[derive(Clone, Copy, Debug)]
pub struct PatternStep<P> {
    pattern: P,
    timing: Timing,
}

impl Step<'_> {
    /// Ten seconds of any pattern, for [`Show::then`](crate::Show::then). Its time starts at 0 with the step.
    ///
    /// ```
    /// use glowline::patterns::{Generative, Show, Step};
    ///
    /// let step = Step::pattern(Generative::new(7)).for_millis(5_000).fading_in_millis(500);
    /// let show = Show::new(&[]).then(step);
    /// assert_eq!(show.step_count(), 1);
    /// ```
    pub const fn pattern<P: Pattern>(pattern: P) -> PatternStep<P> {
        PatternStep { pattern, timing: Timing::USUAL }
    }
}

impl<P> PatternStep<P> {
    /// Lasting `millis`, its fade included.
    #[must_use]
    pub const fn for_millis(mut self, millis: u32) -> Self {
        self.timing.millis = millis;
        self
    }

    /// Starting with a cross-fade of `millis` from the step before, which keeps moving meanwhile.
    #[must_use]
    pub const fn fading_in_millis(mut self, millis: u16) -> Self {
        self.timing.fade_millis = millis;
        self
    }
}

/// The steps that [`Show::then`](crate::Show::then) has added. Name it to write a function that takes any show.
///
/// ```
/// # use glowline::prelude::*;
/// use glowline::patterns::{PatternSteps, Show};
///
/// fn on_click(show: &mut Show<impl PatternSteps>) {
///     show.next_step();
/// }
///
/// let mut show = Show::new(&[]).then(Step::pattern(RED)).then(Step::pattern(BLUE));
/// on_click(&mut show);
/// assert_eq!(show.step_index(), 1);
/// ```
pub trait PatternSteps: List {}

impl<T: List> PatternSteps for T {}

/// Steps of different types, as nested pairs. Users cannot name it, so it may change.
pub trait List {
    const COUNT: usize;

    fn timing(&self, index: usize) -> Option<Timing>;

    fn pattern(&mut self, index: usize) -> Option<&mut dyn Pattern>;
}

impl List for () {
    const COUNT: usize = 0;

    fn timing(&self, _index: usize) -> Option<Timing> {
        None
    }

    fn pattern(&mut self, _index: usize) -> Option<&mut dyn Pattern> {
        None
    }
}

impl<T: List, P: Pattern> List for (T, PatternStep<P>) {
    const COUNT: usize = T::COUNT + 1;

    fn timing(&self, index: usize) -> Option<Timing> {
        if index == T::COUNT { Some(self.1.timing) } else { self.0.timing(index) }
    }

    #[inline]
    fn pattern(&mut self, index: usize) -> Option<&mut dyn Pattern> {
        if index == T::COUNT { Some(&mut self.1.pattern) } else { self.0.pattern(index) }
    }
}
