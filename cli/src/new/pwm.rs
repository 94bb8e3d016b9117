//! The budget that a new project gives to software PWM.

use std::fmt;

use anyhow::{Context, Result, ensure};
use glowline::{prelude::*, switched::Chain};
use glowline_boards::{Board, Platform};

use crate::hardware;

/// The shares of the CPU that it may get, and the levels that make a larger one needless.
const CPU_PERCENTS: [u8; 4] = [15, 30, 50, 65];
const ENOUGH_LEVELS: u16 = 16;

/// With fewer, the power limit's rounding leaves most of a rainbow black.
const LEAST_LEVELS: u16 = 4;

/// What a budget gives if it names no rate.
const REFRESH_HZ: u16 = 60;

/// A new project leaves esp-hal at its default clock.
const ESP32_DEFAULT_HZ: u32 = 80_000_000;

#[derive(Clone, Copy)]
pub struct Pwm {
    cpu_percent: u8,
    pub levels: u16,
    /// Whether the budget names the levels, as it must if RAM holds fewer than the CPU could show.
    is_capped: bool,
    buffer_bytes: usize,
}

impl Pwm {
    /// The least share of the CPU that gives enough levels within `ram_bytes`, or else that gives the most.
    pub fn plan<C>(board: Board, chain: Chain<C>, ram_bytes: usize) -> Result<Self> {
        let costs = match board.platform() {
            Platform::Esp32 => glowline_esp32::costs(ESP32_DEFAULT_HZ, &chain),
            _ => hardware::costs(board, &chain),
        };
        let plan = |cpu_percent, cap: Option<u16>| {
            let budget = Budget::percent(cpu_percent).refresh_hz(REFRESH_HZ);
            let plan = Plan::new(chain, costs, cap.map_or(budget, |levels| budget.levels(levels))).ok()?;
            let (levels, buffer_bytes) = (plan.levels(), 2 * plan.buffer_len());
            (levels >= LEAST_LEVELS).then_some(Self {
                cpu_percent,
                levels,
                is_capped: cap.is_some(),
                buffer_bytes,
            })
        };
        // Each halving of the levels saves a part of the buffers.
        let caps = [None].into_iter().chain((1..8).rev().map(|bits| Some(1 << bits)));
        let plans: Vec<_> = caps
            .flat_map(|cap| CPU_PERCENTS.into_iter().filter_map(move |percent| plan(percent, cap)))
            .collect();
        ensure!(
            !plans.is_empty(),
            "software PWM cannot refresh them {REFRESH_HZ} times a second with {LEAST_LEVELS} levels of brightness"
        );
        (plans.into_iter().filter(|pwm| pwm.buffer_bytes <= ram_bytes))
            .min_by_key(|pwm| ENOUGH_LEVELS.saturating_sub(pwm.levels))
            .context("they leave too little RAM for the buffers of software PWM")
    }
}

/// As Rust.
impl fmt::Display for Pwm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Budget::percent({})", self.cpu_percent)?;
        if self.is_capped {
            write!(f, ".levels({}).refresh_hz({REFRESH_HZ})", self.levels)?;
        }
        Ok(())
    }
}
