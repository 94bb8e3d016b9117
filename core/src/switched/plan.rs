//! The planner: the levels and refresh rate that a share of the CPU buys.

use super::{Chain, PlanError, Schedule, search::Search, slots::Timing};

/// How much of the CPU software PWM may take, and whether to spend it on more levels or on less flicker.
///
/// The HL1606 and 74HC595 can only switch an LED on or off, so an interrupt dims them by switching quickly. Give
/// `strip!` a budget as `budget: Budget::percent(10)`.
///
/// Fix the levels, and the rate is as high as the share allows. Fix the rate, and the levels are as
/// many. Fix both, and the share is only checked. With neither, the rate is 60 Hz.
///
/// ```
/// # use glowline::{prelude::*, sim::SimRefresh};
/// # let chain = Hl1606::chain(40);
/// # let costs = SimRefresh::costs(&chain);
/// let budget = Budget::percent(20).levels(16);
///
/// let plan = Plan::new(chain, costs, budget).unwrap();
/// assert_eq!(plan.levels(), 16);
/// assert!(plan.refresh_hz() > 60);
/// ```
#[doc(alias = "setCPUPercentage")]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Budget {
    percent: u8,
    levels: Option<u16>,
    refresh_hz: Option<u16>,
}

impl Budget {
    /// At most `percent` of the CPU for refreshing. Drawing and `show()` come on top.
    pub const fn percent(percent: u8) -> Self {
        Self { percent, levels: None, refresh_hz: None }
    }

    /// Exactly this many levels, from 2 to 256.
    #[must_use]
    pub const fn levels(self, levels: u16) -> Self {
        Self { levels: Some(levels), ..self }
    }

    /// This many whole cycles a second, or as little more as the timer's resolution allows.
    #[must_use]
    pub const fn refresh_hz(self, hz: u16) -> Self {
        Self { refresh_hz: Some(hz), ..self }
    }

    pub(super) const fn search<C>(self, chain: &Chain<C>, costs: &Costs) -> Result<Timing, PlanError> {
        Search::new(chain, costs, self.percent).best(self.levels, self.refresh_hz)
    }
}

/// What it takes to latch one strip and shift the next, in CPU cycles.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Shift {
    /// From one tick until the next may come.
    pub cycles: u32,
    /// How many of those the CPU is busy for.
    pub busy_cycles: u32,
}

/// What refreshing one [`Chain`] costs on one board. Each platform supplies these.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Costs {
    /// The CPU clock.
    pub cpu_hz: u32,
    /// The rate that the chain is really clocked at.
    pub clock_hz: u32,
    /// CPU cycles in one tick of the timer.
    pub cycles_per_tick: u32,
    /// The longest time that the timer can count.
    pub max_ticks: u32,
    /// The quickest way to shift.
    pub quickest: Shift,
    /// A slower way that is cheaper, used where a slot has time for it.
    pub cheapest: Shift,
    /// CPU cycles in each period, on top of its shifts.
    pub period_overhead: u32,
    /// Hundredths of a percent to set aside for the platform's other interrupts.
    pub reserved_load: u16,
}

impl Costs {
    /// Costs with a 16-bit timer, one way to shift, and no overhead. Set the fields that differ.
    pub const fn new(cpu_hz: u32, clock_hz: u32, cycles_per_tick: u32, shift: Shift) -> Self {
        Self {
            cpu_hz,
            clock_hz,
            cycles_per_tick,
            max_ticks: u16::MAX as u32,
            quickest: shift,
            cheapest: shift,
            period_overhead: 0,
            reserved_load: 0,
        }
    }

    pub(super) const fn load(&self, timing: &Timing) -> u16 {
        let Costs { quickest, cheapest, cycles_per_tick, period_overhead, reserved_load, .. } = *self;
        let (mut busy, mut slots) = (period_overhead, timing.slots());
        while let Some(slot) = slots.advance() {
            let has_time = slot.ticks * cycles_per_tick >= cheapest.cycles;
            busy += if has_time { cheapest.busy_cycles } else { quickest.busy_cycles };
        }
        // Halving both keeps the product within 32 bits.
        let mut period = timing.period_ticks() * cycles_per_tick;
        while busy > u32::MAX / 10_000 {
            (busy, period) = (busy.div_ceil(2), period / 2);
        }
        (busy * 10_000).div_ceil(period) as u16 + reserved_load
    }
}

/// The brightness levels and the refresh rate that software PWM can give within a [`Budget`].
///
/// `strip!` makes one while compiling, from its board's [`Costs`].
///
/// ```
/// use glowline::{prelude::*, sim::SimRefresh, switched::Chain};
///
/// const CHAIN: Chain<Hl1606> = Hl1606::chain(40);
/// const PLAN: Plan<Hl1606> = Plan::unwrap(Plan::new(CHAIN, SimRefresh::costs(&CHAIN), Budget::percent(20)));
/// assert!(PLAN.levels() >= 16 && PLAN.refresh_hz() >= 60);
/// assert!(PLAN.load() <= 2_000); // In hundredths of a percent.
/// ```
#[derive(Debug)]
pub struct Plan<C> {
    pub(super) schedule: Schedule<C>,
    pub(super) costs: Costs,
}

impl<C> Clone for Plan<C> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<C> Copy for Plan<C> {}

impl<C> Plan<C> {
    /// The best plan within `budget`.
    ///
    /// # Errors
    /// If there is none. The error names the limit, and the nearest settings that fit.
    pub const fn new(chain: Chain<C>, costs: Costs, budget: Budget) -> Result<Self, PlanError> {
        match budget.search(&chain, &costs) {
            Ok(timing) => Ok(Self { schedule: Schedule { chain, timing }, costs }),
            Err(error) => Err(error),
        }
    }

    /// The plan in `result`. In a `const`, an error stops the build with its message.
    ///
    /// # Panics
    /// If `result` is an error.
    #[track_caller]
    pub const fn unwrap(result: Result<Self, PlanError>) -> Self {
        match result {
            Ok(plan) => plan,
            Err(error) => panic!("{}", error.message().as_str()),
        }
    }

    /// The number of levels, counting off.
    pub const fn levels(&self) -> u16 {
        self.schedule.max_level() as u16 + 1
    }

    /// Whole cycles a second, rounded down.
    pub const fn refresh_hz(&self) -> u32 {
        self.costs.cpu_hz / self.period_cycles()
    }

    /// The CPU cycles in one period.
    pub const fn period_cycles(&self) -> u32 {
        self.schedule.timing.period_ticks() * self.costs.cycles_per_tick
    }

    /// The predicted share of the CPU, in hundredths of a percent and rounded up.
    pub const fn load(&self) -> u16 {
        self.costs.load(&self.schedule.timing)
    }

    /// The hardware that the plan is for.
    pub const fn chain(&self) -> &Chain<C> {
        &self.schedule.chain
    }

    /// The costs that it was made with.
    pub const fn costs(&self) -> &Costs {
        &self.costs
    }

    /// The bytes that each of a [`Pwm`](super::Pwm)'s two buffers needs.
    pub const fn buffer_len(&self) -> usize {
        self.schedule.buffer_len()
    }

    /// What to latch and when, for implementers of [`Bus`](crate::Bus).
    pub const fn schedule(&self) -> &Schedule<C> {
        &self.schedule
    }
}
