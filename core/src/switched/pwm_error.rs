//! Why software PWM cannot run as asked.

use core::fmt;

use super::PlanError;
use crate::BufferTooShort;

/// Why a [`Pwm`](super::Pwm) cannot show a frame or take a plan.
///
/// ```
/// # use glowline::{prelude::*, sim::{SimRefresh, simulated_pwm}, switched::PwmError};
/// # let plan_for = |chain| Plan::new(chain, SimRefresh::costs(&chain), Budget::percent(20)).unwrap();
/// let (mut strip, _) = simulated_pwm(plan_for(Hl1606::chain(20)), 20).unwrap();
/// assert_eq!(strip.set_plan(plan_for(Hl1606::chain(40))), Err(PwmError::OtherHardware));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum PwmError {
    /// The buffers are too short for the plan.
    BufferTooShort(BufferTooShort),
    /// The plan was made for another chain, board or port.
    OtherHardware,
    /// The chain has more strips than the bus has latch pins.
    TooFewLatches {
        /// The pins.
        latches: usize,
        /// The strips.
        strips: u8,
    },
    /// The last frame cannot start showing while interrupts are masked.
    InterruptsMasked,
}

impl fmt::Display for PwmError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::BufferTooShort(error) => error.fmt(f),
            Self::OtherHardware => {
                f.write_str("the plan is for other hardware; make it with this chain and this port's planner")
            }
            Self::TooFewLatches { latches, strips } => {
                write!(f, "there are {latches} latch pins; {strips} would work")
            }
            Self::InterruptsMasked => {
                f.write_str("the refresh interrupt cannot run; call show() with interrupts enabled")
            }
        }
    }
}

impl core::error::Error for PwmError {}

/// Why a running strip cannot take a new budget.
///
/// ```
/// # use glowline::{prelude::*, sim::{SimRefresh, simulated_pwm}, switched::BudgetError};
/// # let chain = Hl1606::chain(20);
/// # let plan = Plan::new(chain, SimRefresh::costs(&chain), Budget::percent(20)).unwrap();
/// # let (mut strip, _) = simulated_pwm(plan, 20).unwrap();
/// let too_much = Budget::percent(1).levels(256).refresh_hz(1_000);
/// assert!(matches!(strip.set_budget(too_much), Err(BudgetError::Plan(_))));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum BudgetError {
    /// No plan fits it.
    Plan(PlanError),
    /// The bus cannot follow the plan that fits.
    Bus(PwmError),
}

impl fmt::Display for BudgetError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Plan(error) => error.fmt(f),
            Self::Bus(error) => error.fmt(f),
        }
    }
}

impl core::error::Error for BudgetError {}
