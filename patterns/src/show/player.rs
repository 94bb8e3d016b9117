//! A show that follows the clock.

use glowline_core::{Rgb, color::BLACK};

use super::{Step, step::Look};
use crate::{
    Pattern, Place, Span,
    direction::Laid,
    looping::{Looping, fraction, is_late},
    toolbox::blend,
    unbegun,
};

/// Plays a list of [`Step`]s one after another, in a loop. It is a pattern, so you draw it like any other.
///
/// ```
/// # use glowline::{prelude::*, sim::simulated};
/// # let (mut strip, _) = simulated::<Apa102>(60).unwrap();
/// const STEPS: &[Step] = &[
///     Step::effect(effects::RAINBOW).for_millis(5_000),
///     Step::effect(effects::FIRE).for_millis(3_000).fading_in_millis(500),
/// ];
/// let mut player = Player::new(STEPS);
///
/// // Six seconds after power-up, the fire is burning.
/// strip.draw(&mut player, 6_000);
/// assert_eq!((player.step_index(), player.millis()), (1, 8_000));
/// ```
///
/// A show starts when the clock is 0, so boards that share a clock are at the same step. A cross-fade
/// computes both steps for each pixel, and needs no second buffer. For buttons and knobs, use a
/// [`Show`](crate::Show).
#[doc(alias = "DemoReel100")]
#[derive(Clone, Debug)]
pub struct Player<'a> {
    steps: &'a [Step<'a>],
    millis: u32,
    time: Looping,
    /// The step that was found last, and when in the show it starts.
    index: usize,
    start: u32,
    /// That step, and the one that it is fading in over.
    layers: [Option<Laid<Look<'a>>>; 2],
    /// How much of the first layer shows. Where there is no second, the rest is black.
    amount: u8,
    /// Whether a time near 0 means that the clock has wrapped, and not that the board has just started.
    has_run_long: bool,
}

impl<'a> Player<'a> {
    /// A player for `steps`. With none, the strip is dark.
    pub fn new(steps: &'a [Step<'a>]) -> Self {
        let millis = steps.iter().fold(0u32, |sum, step| sum.saturating_add(step.millis()));
        Self {
            steps,
            millis,
            time: Looping::NEW,
            index: 0,
            start: 0,
            layers: [None, None],
            amount: 0,
            has_run_long: false,
        }
    }

    /// How long one time through the show takes.
    pub fn millis(&self) -> u32 {
        self.millis
    }

    /// Which step the last frame was in.
    pub fn step_index(&self) -> usize {
        self.index
    }

    /// Moves to the step that is playing `elapsed` into the show.
    fn seek(&mut self, elapsed: u32) -> Option<&'a Step<'a>> {
        if elapsed < self.start {
            (self.index, self.start) = (0, 0);
        }
        loop {
            let step = self.steps.get(self.index)?;
            if elapsed - self.start < step.millis() {
                return Some(step);
            }
            (self.index, self.start) = (self.index + 1, self.start + step.millis());
        }
    }
}

impl Pattern for Player<'_> {
    fn begin(&mut self, now: u32, span: Span) {
        let elapsed = self.time.elapsed(now, self.millis);
        let Some(step) = self.seek(elapsed) else { return };
        let (elapsed, fade) = (elapsed - self.start, step.timing.fade_millis().into());
        step.ready(&mut self.layers[0], now, elapsed, &span);
        self.layers[1] = None;
        self.amount = u8::MAX;
        self.has_run_long |= is_late(now);
        if elapsed < fade {
            // The first step follows the last, except at power-up.
            let earlier = if self.start == 0 && (now != elapsed || self.has_run_long) {
                self.steps.len()
            } else {
                self.index
            };
            let before = self.steps.get(..earlier).unwrap_or_default().iter().rfind(|step| step.millis() > 0);
            if let Some(before) = before {
                before.ready(&mut self.layers[1], now, before.millis().saturating_add(elapsed), &span);
            }
            self.amount = fraction(elapsed, fade);
        }
    }

    fn color(&mut self, now: u32, place: &Place) -> Rgb {
        unbegun::color(self, self.time.is_running(), |this| this.time = Looping::NEW, now, place)
    }

    fn __begun_color(&mut self, now: u32, place: &mut Place) -> Rgb {
        let mut color = BLACK;
        // One call in a loop, so that a step's code is not inlined twice.
        for (is_under, layer) in [false, true].into_iter().zip(&mut self.layers) {
            let own = layer.as_mut().map_or(BLACK, |layer| layer.color(now, place));
            color = if is_under { blend(own, color, self.amount) } else { own };
            if self.amount == u8::MAX {
                break;
            }
        }
        color
    }
}
