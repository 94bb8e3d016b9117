//! Why a budget cannot be met, and what could.

use core::fmt;

use super::message::Message;

/// A [`Budget`](super::Budget) that no plan fits.
///
/// ```
/// # use glowline::{prelude::*, sim::SimRefresh};
/// # let chain = Hl1606::chain(40);
/// # let costs = SimRefresh::costs(&chain);
/// let error = Plan::new(chain, costs, Budget::percent(50).levels(256).refresh_hz(200)).unwrap_err();
/// let levels = error.nearest_levels.unwrap();
/// assert!(Plan::new(chain, costs, Budget::percent(50).levels(levels).refresh_hz(200)).is_ok());
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct PlanError {
    /// What stands in the way.
    pub limit: PlanLimit,
    /// The levels that were tried.
    pub levels: u16,
    /// The rate that was tried.
    pub refresh_hz: u16,
    /// The nearest level count that fits at that rate.
    pub nearest_levels: Option<u16>,
    /// The nearest rate that fits at those levels.
    pub nearest_refresh_hz: Option<u16>,
}

/// What rules a plan out.
///
/// ```
/// # use glowline::{prelude::*, sim::SimRefresh, switched::PlanLimit};
/// # let chain = Hl1606::chain(40);
/// # let costs = SimRefresh::costs(&chain);
/// let error = Plan::new(chain, costs, Budget::percent(50).levels(1_000)).unwrap_err();
/// assert_eq!(error.limit, PlanLimit::Range);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum PlanLimit {
    /// The shortest slot is shorter than one shift.
    Shift {
        /// The shortest slot.
        slot_micros: u32,
        /// One shift, with its latch.
        shift_micros: u32,
    },
    /// It would take more than the share of the CPU.
    Cpu {
        /// What it would take, in hundredths of a percent.
        load: u16,
        /// The share.
        percent: u8,
    },
    /// The longest slot is longer than the timer can count.
    Timer,
    /// The levels are not from 2 to 256, or the rate is 0.
    Range,
    /// The clock rate is over the chip's rating.
    ClockRating {
        /// The rate that was asked for.
        hz: u32,
        /// The rating.
        max_hz: u32,
    },
    /// The board cannot clock so slowly.
    ClockDivider {
        /// The rate that was asked for.
        hz: u32,
        /// The slowest that the board has.
        min_hz: u32,
    },
    /// The chain has no strips, or they have no outputs.
    EmptyChain,
}

impl PlanError {
    pub(super) const fn message(&self) -> Message {
        let mut text = Message::new();
        text.push("# levels at # Hz ", &[self.levels as u32, self.refresh_hz as u32]);
        match self.limit {
            PlanLimit::Shift { slot_micros, shift_micros } => {
                text.push("needs a # µs slot, but one shift takes # µs; ", &[slot_micros, shift_micros]);
            }
            PlanLimit::Cpu { load, percent } => {
                let tenths = load.div_ceil(10) as u32;
                text.push(
                    "takes #.#% of the CPU, but the budget is #%; ",
                    &[tenths / 10, tenths % 10, percent as u32],
                );
            }
            PlanLimit::Timer => text.push("needs a longer slot than the timer can count; ", &[]),
            PlanLimit::Range => text.push("is out of range, which is 2 to 256 levels at 1 Hz or more; ", &[]),
            PlanLimit::ClockRating { hz, max_hz } => {
                return Self::alone(
                    "a # Hz clock is over the chip's rating; # Hz would fit, or `overclocked`",
                    &[hz, max_hz],
                );
            }
            PlanLimit::ClockDivider { hz, min_hz } => {
                return Self::alone("a # Hz clock is too slow for this board; # Hz would fit", &[hz, min_hz]);
            }
            PlanLimit::EmptyChain => {
                return Self::alone("the chain is empty; it needs a strip and an output", &[]);
            }
        }
        match (self.nearest_levels, self.nearest_refresh_hz) {
            (Some(levels), Some(hz)) => text.push("# levels or # Hz would fit", &[levels as u32, hz as u32]),
            (Some(levels), None) => text.push("# levels would fit", &[levels as u32]),
            (None, Some(hz)) => text.push("# Hz would fit", &[hz as u32]),
            (None, None) => {
                text.push("try a shorter chain, a larger budget, or both fewer levels and a lower rate", &[])
            }
        }
        text
    }

    const fn alone(template: &str, numbers: &[u32]) -> Message {
        let mut text = Message::new();
        text.push(template, numbers);
        text
    }
}

impl fmt::Display for PlanError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.message().as_str())
    }
}

impl core::error::Error for PlanError {}
