//! What software PWM costs on the RP2040 and the RP2350.
//!
//! A state machine shifts, latches and keeps time, so the CPU only restarts the DMA once a period.
//! The machine's cycles are counted from `switched/scan.pio`.

use glowline_core::switched::{Budget, Chain, Costs, Plan, PlanError, Shift};

use crate::rates;

/// The system clock that embassy-rp sets unless told otherwise.
pub const DEFAULT_SYSTEM_HZ: u32 = 125_000_000;

/// The interrupt, with its entry and return. It is measured in the emulator, where flash never stalls.
const HANDLER_CYCLES: u32 = 300;

// These are all in cycles of the state machine.
const BIT: u32 = 2;
const TICK: u32 = 8;
/// A slot's instructions outside its loops.
const STEP: u32 = 24;
const PULSE: u32 = 9;
/// The loop that lets the chain settle before its latch: one turn, and the most turns.
const LAP: u32 = 16;
const MAX_LAPS: u32 = 32;
/// How long the clock is still on each side of the pulse, beyond the loops there.
const LEAST_BEFORE: u32 = 2;
const LEAST_AFTER: u32 = 14;

/// The best software PWM for `chain` within `budget`, at [`DEFAULT_SYSTEM_HZ`].
///
/// ```
/// # use glowline_chipsets::Hl1606;
/// # use glowline_core::switched::{Budget, Plan};
/// # use glowline_rp2040 as rp2040;
/// const PLAN: Plan<Hl1606> = Plan::unwrap(rp2040::plan(Hl1606::chain(40), Budget::percent(1).refresh_hz(60)));
/// assert!(PLAN.levels() >= 48);
/// ```
///
/// # Errors
/// If nothing fits. The error names the limit, and the nearest settings that do.
pub const fn plan<C>(chain: Chain<C>, budget: Budget) -> Result<Plan<C>, PlanError> {
    Plan::new(chain, costs(DEFAULT_SYSTEM_HZ, &chain), budget)
}

/// What refreshing `chain` costs. Give it to [`Plan::new`] if the system clock is not the default.
///
/// ```
/// # use glowline_chipsets::Hl1606;
/// # use glowline_core::switched::{Budget, Plan};
/// # use glowline_rp2040 as rp2040;
/// let chain = Hl1606::chain(40);
/// let plan = Plan::new(chain, rp2040::costs(200_000_000, &chain), Budget::percent(1)).unwrap();
/// assert_eq!(plan.refresh_hz(), 60);
/// ```
pub const fn costs<C>(system_hz: u32, chain: &Chain<C>) -> Costs {
    let pace = Pace::new(chain, system_hz);
    let cycles_per_tick = pace.bit_cycles * (TICK / BIT);
    let ticks = pace.shift_ticks.saturating_add(pace.least_wait_ticks);
    let shift = Shift { cycles: ticks.saturating_mul(cycles_per_tick), busy_cycles: 0 };
    let mut costs = Costs::new(system_hz, system_hz / pace.bit_cycles, cycles_per_tick, shift);
    costs.period_overhead = HANDLER_CYCLES;
    costs
}

/// How the state machine runs for one chain.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Pace {
    /// The system cycles in a bit.
    pub(crate) bit_cycles: u32,
    /// The turns of the settling loop.
    #[cfg_attr(not(all(target_arch = "arm", target_os = "none")), allow(dead_code))]
    pub(crate) laps: u32,
    /// All of a slot but its wait.
    pub(crate) shift_ticks: u32,
    /// The wait that lets the chain settle after its latch.
    least_wait_ticks: u32,
}

impl Pace {
    pub(crate) const fn new<C>(chain: &Chain<C>, system_hz: u32) -> Self {
        let pulse = rates::cycles(system_hz, chain.latch().pulse_nanos).saturating_mul(BIT);
        let settle = rates::cycles(system_hz, chain.latch().settle_nanos).saturating_mul(BIT);
        // The program has only so many cycles for these, so a chain that needs longer is clocked slower.
        let for_latch = max(pulse.div_ceil(PULSE), settle.div_ceil(LAP * MAX_LAPS));
        let bit_cycles = rates::within_reach(max(rates::bit_cycles(system_hz, chain.clock_hz()), for_latch));

        let settle = settle.div_ceil(bit_cycles);
        let laps = max(settle.saturating_sub(LEAST_BEFORE).div_ceil(LAP), 1);
        // No chain this long has a plan, and the cap keeps the sum within 32 bits.
        let bytes = if chain.bytes() < 1 << 20 { chain.bytes() as u32 } else { 1 << 20 };
        Self {
            bit_cycles,
            laps,
            shift_ticks: (STEP + bytes * 8 * BIT + laps * LAP) / TICK,
            least_wait_ticks: max(settle.saturating_sub(LEAST_AFTER).div_ceil(TICK), 1),
        }
    }
}

const fn max(a: u32, b: u32) -> u32 {
    if a > b { a } else { b }
}
