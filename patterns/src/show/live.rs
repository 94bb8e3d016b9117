//! A show under live control.

use glowline_core::{Rgb, color::BLACK};

use super::{
    PatternStep, PatternSteps, Step,
    step::{Look, Timing},
};
use crate::{
    Pattern, Place, Span, Speed, Tempo,
    direction::Laid,
    looping::{Looping, fraction, is_late},
    toolbox::blend,
};

/// Only two steps can be blended, so a fade is hurried to its end within this time when another is waiting.
const HURRIED_FADE_MILLIS: u16 = 128;

/// A show that a button can step and a knob can speed up, and whose steps may be any patterns.
///
/// Left alone, it plays as a [`Player`](crate::Player) does, in step with other boards. Each change of step
/// uses the cross-fade of the step that it goes to.
///
/// ```
/// # use glowline::{prelude::*, sim::simulated};
/// # let (mut strip, _) = simulated::<Apa102>(3).unwrap();
/// use glowline::patterns::Show;
///
/// const STEPS: &[Step] = &[Step::effect(effects::FIRE), Step::effect(effects::RAIN).fading_in_millis(500)];
/// let blink = |now: u32, _: &Place| if now % 1_000 < 500 { BLUE } else { BLACK };
/// let mut show = Show::new(STEPS).then(Step::pattern(blink).for_millis(3_000));
///
/// // In your loop, when a button is pressed or a knob is turned:
/// show.previous_step();
/// show.set_speed(Speed::percent(150));
///
/// strip.draw(&mut show, 0);
/// assert_eq!((show.step_index(), strip[0]), (2, BLUE));
/// ```
#[derive(Clone, Debug)]
#[doc(alias = "nextPattern", alias = "playlist")]
pub struct Show<'a, T = ()> {
    listed: &'a [Step<'a>],
    own: T,
    state: State<'a>,
}

#[derive(Clone, Debug)]
struct State<'a> {
    /// The step that is showing, and the one that it is fading in over. Where there is none, it is dark.
    layers: [Option<Layer<'a>>; 2],
    /// How long the step has lasted, and how far its fade has come. A pause stops only the first.
    age: u32,
    fade_age: u32,
    amount: u8,
    /// The step that has been asked for and has yet to start.
    wanted: Option<usize>,
    /// Where the clock puts the show, until it is first steered.
    schedule: Option<Looping>,
    has_run_long: bool,
    last: Option<u32>,
    /// The patterns' time.
    tempo: Tempo,
    time: u32,
    speed: Speed,
    is_paused: bool,
    is_held: bool,
    canvas: usize,
    is_begun: bool,
}

#[derive(Clone, Copy, Debug)]
struct Layer<'a> {
    index: usize,
    /// The patterns' time when it started.
    start: u32,
    /// A listed step, readied for this frame.
    look: Option<Laid<Look<'a>>>,
}

impl<'a> Show<'a> {
    /// A show of `steps`. There may be none, if [`then`](Self::then) is to add them all.
    pub const fn new(steps: &'a [Step<'a>]) -> Self {
        let state = State {
            layers: [None; 2],
            age: 0,
            fade_age: 0,
            amount: 0,
            wanted: None,
            schedule: Some(Looping::NEW),
            has_run_long: false,
            last: None,
            tempo: Tempo::new(),
            time: 0,
            speed: Speed::NORMAL,
            is_paused: false,
            is_held: false,
            canvas: 0,
            is_begun: false,
        };
        Self { listed: steps, own: (), state }
    }
}

impl<'a, T: PatternSteps> Show<'a, T> {
    /// The same show with `step` at its end.
    pub fn then<P: Pattern>(self, step: PatternStep<P>) -> Show<'a, (T, PatternStep<P>)> {
        Show { listed: self.listed, own: (self.own, step), state: self.state }
    }

    /// How many steps there are.
    pub fn step_count(&self) -> usize {
        self.listed.len() + T::COUNT
    }

    /// Which step is showing, or has been asked for.
    pub fn step_index(&self) -> usize {
        self.state.wanted.or(self.showing()).unwrap_or_else(|| self.first())
    }

    /// Goes to the next step, or from the last to the first.
    pub fn next_step(&mut self) {
        self.select(self.neighbour(self.step_index(), true));
    }

    /// Goes to the step before, or from the first to the last.
    pub fn previous_step(&mut self) {
        self.select(self.neighbour(self.step_index(), false));
    }

    /// Goes to step `index`, counted from 0, and returns true. If there is no such step, or it lasts 0 ms,
    /// it changes nothing and returns false.
    pub fn select(&mut self, index: usize) -> bool {
        let is_seen = self.timing(index).millis > 0;
        if is_seen {
            (self.state.wanted, self.state.schedule) = (Some(index), None);
        }
        is_seen
    }

    /// Freezes the picture, or lets it move on from where it was. Steps can be changed meanwhile.
    pub fn set_paused(&mut self, is_paused: bool) {
        self.state.is_paused = is_paused;
    }

    /// Whether the picture is frozen.
    pub fn is_paused(&self) -> bool {
        self.state.is_paused
    }

    /// Stays on each step, which keeps moving, until told to leave it. With false, steps end in their time.
    ///
    /// ```
    /// # use glowline::{prelude::*, sim::simulated};
    /// # let (mut strip, _) = simulated::<Apa102>(60).unwrap();
    /// const STEPS: &[Step] = &[Step::effect(effects::FIRE), Step::effect(effects::RAIN)];
    /// let mut show = glowline::patterns::Show::new(STEPS);
    /// show.set_held(true);
    /// strip.draw(&mut show, 15_000);
    /// assert_eq!(show.step_index(), 0);
    /// show.next_step();
    /// assert_eq!(show.step_index(), 1);
    /// ```
    pub fn set_held(&mut self, is_held: bool) {
        self.state.is_held = is_held;
    }

    /// Changes how fast every pattern moves, with no jump. Steps and fades keep their lengths.
    pub fn set_speed(&mut self, speed: Speed) {
        self.state.speed = speed;
    }

    fn showing(&self) -> Option<usize> {
        self.state.layers[0].as_ref().map(|layer| layer.index)
    }

    fn timing(&self, index: usize) -> Timing {
        match self.listed.get(index) {
            Some(step) => step.timing,
            None => self.own.timing(index - self.listed.len()).unwrap_or(Timing::UNSEEN),
        }
    }

    fn first(&self) -> usize {
        self.neighbour(self.step_count().saturating_sub(1), true)
    }

    /// The nearest step to one side of `index` that is ever seen.
    #[inline(never)]
    fn neighbour(&self, mut index: usize, is_later: bool) -> usize {
        let count = self.step_count();
        for _ in 0..count {
            index = match is_later {
                true if index + 1 < count => index + 1,
                true => 0,
                false => index.checked_sub(1).unwrap_or(count - 1),
            };
            if self.timing(index).millis > 0 {
                break;
            }
        }
        index
    }

    /// Starts step `index`, as of `age` ago, over the one that is showing.
    #[inline(never)]
    fn enter(&mut self, index: usize, age: u32) {
        let state = &mut self.state;
        let layer = Layer { index, start: state.time.wrapping_sub(age), look: None };
        state.layers = [Some(layer), state.layers[0]];
        (state.age, state.fade_age) = (age, age);
    }

    /// Moves to the step that is due `moved` after the last frame.
    fn follow_the_clock(&mut self, now: u32, moved: u32) {
        let lap =
            (0..self.step_count()).fold(0u32, |sum, index| sum.saturating_add(self.timing(index).millis));
        if lap == 0 {
            return;
        }
        // After a leap of the clock, what was showing has no bearing on a show that follows it.
        let showing = self.showing().filter(|_| self.state.schedule.is_none() || moved < lap);
        let (mut index, mut age, mut is_new) = (self.first(), 0, showing.is_none());
        let mut is_power_up = true;
        match (&mut self.state.schedule, showing) {
            (Some(schedule), _) => {
                age = schedule.elapsed(now, lap);
                is_power_up = age == now && !self.state.has_run_long;
            }
            (None, Some(showing)) => {
                (index, age) = (showing, self.state.age.saturating_add(run_on(moved).min(lap)))
            }
            (None, None) => {}
        }
        while let Some(later) = age.checked_sub(self.timing(index).millis) {
            (index, age, is_power_up) = (self.neighbour(index, true), later, false);
            is_new |= self.state.schedule.is_none();
        }
        if is_new || showing != Some(index) || age < self.state.age {
            let before = self.neighbour(index, false);
            if is_power_up {
                self.state.layers[0] = None;
            } else if showing != Some(before) {
                self.enter(before, self.timing(before).millis.saturating_add(age));
            }
            self.enter(index, age);
        }
        self.state.age = age;
    }

    fn fade_millis(&self) -> u16 {
        self.showing().map_or(0, |index| self.timing(index).fade_millis())
    }

    // Inlined, its multiplications would share a stack frame with the whole program.
    #[cfg_attr(target_arch = "avr", inline(never))]
    fn advance(&mut self, now: u32) {
        let fade = self.fade_millis();
        let state = &mut self.state;
        let moved = state.last.replace(now).map_or(0, |last| now.wrapping_sub(last));
        state.tempo.set_speed(if state.is_paused { Speed::percent(0) } else { state.speed });
        state.time = state.tempo.now(now);
        state.has_run_long |= is_late(now);
        let haste = if state.wanted.is_some() { 1 + fade / HURRIED_FADE_MILLIS } else { 1 };
        state.fade_age = state.fade_age.saturating_add(run_on(moved).min(fade.into()) * u32::from(haste));

        let is_stopped = state.is_paused || state.is_held;
        if is_stopped {
            state.schedule = None;
        }
        match state.wanted {
            Some(index) if state.fade_age >= fade.into() => {
                state.wanted = None;
                if self.showing() != Some(index) {
                    self.enter(index, 0);
                }
            }
            Some(_) => {}
            None => self.follow_the_clock(now, if is_stopped { 0 } else { moved }),
        }
    }

    #[cfg_attr(target_arch = "avr", inline(never))]
    fn ready(&mut self, now: u32, span: Span) {
        self.advance(now);
        let (fade, showing) = (self.fade_millis().into(), self.showing());
        let State { layers, fade_age, amount, time, canvas, .. } = &mut self.state;
        *amount = fraction(*fade_age, fade);
        if *fade_age >= fade {
            (layers[1], *amount) = (None, u8::MAX);
        }
        // There is only one of a pattern, so it cannot fade in over itself.
        if layers[1]
            .as_ref()
            .is_some_and(|under| Some(under.index) == showing && under.index >= self.listed.len())
        {
            (layers[1], *amount) = (None, u8::MAX);
        }
        for layer in layers.iter_mut().flatten() {
            let elapsed = time.wrapping_sub(layer.start);
            if let Some(step) = self.listed.get(layer.index) {
                step.ready(&mut layer.look, *time, elapsed, &span);
            } else if let Some(pattern) = self.own.pattern(layer.index - self.listed.len()) {
                pattern.__on_canvas(*canvas);
                pattern.begin(elapsed, span);
            }
        }
    }
}

/// The time that has passed when the clock has `moved`. If it was set back, none has.
fn run_on(moved: u32) -> u32 {
    (moved as i32).max(0) as u32
}

impl<T: PatternSteps> Pattern for Show<'_, T> {
    fn __on_canvas(&mut self, address: usize) {
        self.state.canvas = address;
    }

    fn begin(&mut self, now: u32, span: Span) {
        self.state.is_begun = true;
        self.ready(now, span);
    }

    fn color(&mut self, now: u32, place: &Place) -> Rgb {
        if !self.state.is_begun {
            self.ready(now, place.span);
        }
        self.__begun_color(now, &mut { *place })
    }

    fn __begun_color(&mut self, _now: u32, place: &mut Place) -> Rgb {
        let (time, mut colors) = (self.state.time, [BLACK; 2]);
        for (color, layer) in colors.iter_mut().zip(&mut self.state.layers) {
            let Some(layer) = layer else { break };
            let elapsed = time.wrapping_sub(layer.start);
            if let Some(look) = &mut layer.look {
                *color = look.color(elapsed, place);
            } else if let Some(pattern) = self.own.pattern(layer.index.wrapping_sub(self.listed.len())) {
                *color = pattern.__begun_color(elapsed, place);
            }
        }
        blend(colors[1], colors[0], self.state.amount)
    }
}
