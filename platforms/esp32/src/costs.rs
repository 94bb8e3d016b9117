//! What software PWM costs on an ESP32, and the planner for it.

use glowline_core::switched::{Budget, Chain, Costs, Plan, PlanError, Shift};

use crate::rates::{SOURCE_HZ, spi_divider};

/// The CPU's clock with esp-hal's `CpuClock::max()`. Its default is half that.
pub const MAX_CPU_HZ: u32 = 160_000_000;

/// The refresh handler's instructions, with esp-hal's and without its waits, as counted in the emulator
/// and rounded up.
const HANDLER_INSTRUCTIONS: u32 = 1_600;
/// The same for taking up a new frame, once a period.
const PERIOD_INSTRUCTIONS: u32 = 60;

/// The emulator counts instructions. This allows for branches, loads and the slower peripheral bus.
const CYCLES_PER_INSTRUCTION: u32 = 2;

/// A turn of the loop that counts out a wait is at least a load, a subtraction, a store and a branch.
pub(crate) const LEAST_CYCLES_PER_TURN: u32 = 4;
/// What it is when it is optimised for size.
const INSTRUCTIONS_PER_TURN: u32 = 5;

/// A handler that has not latched this long after its slot was due is late.
const LATE_CYCLES: u32 = 1_920;

/// The timer's tick is a microsecond.
const fn cycles_per_tick(cpu_hz: u32) -> u32 {
    cpu_hz.div_ceil(1_000_000)
}

pub(crate) const fn late_micros(cpu_hz: u32) -> u32 {
    LATE_CYCLES.div_ceil(cycles_per_tick(cpu_hz))
}

/// The cycles of `cpu_hz` that last at least `nanos`.
pub(crate) const fn cycles_in(nanos: u32, cpu_hz: u32) -> u32 {
    nanos.saturating_mul(cycles_per_tick(cpu_hz)).div_ceil(1_000)
}

/// The best software PWM for `chain` within `budget`, with the CPU at [`MAX_CPU_HZ`].
///
/// ```
/// use glowline_chipsets::Hl1606;
/// use glowline_core::switched::{Budget, Plan};
///
/// const PLAN: Plan<Hl1606> = Plan::unwrap(glowline_esp32::plan(Hl1606::chain(40), Budget::percent(2).levels(48)));
/// assert!(PLAN.refresh_hz() >= 60);
/// ```
///
/// # Errors
/// If nothing fits. The error names the limit, and the nearest settings that do.
pub const fn plan<C>(chain: Chain<C>, budget: Budget) -> Result<Plan<C>, PlanError> {
    Plan::new(chain, costs(MAX_CPU_HZ, &chain), budget)
}

/// What refreshing `chain` costs. Give it to [`Plan::new`] if the CPU's clock is not the fastest.
///
/// ```
/// use glowline_chipsets::Hl1606;
/// use glowline_core::switched::{Budget, Plan};
///
/// let chain = Hl1606::chain(40);
/// let plan = Plan::new(chain, glowline_esp32::costs(80_000_000, &chain), Budget::percent(5).refresh_hz(60));
/// assert_eq!(plan.unwrap().refresh_hz(), 60);
/// ```
///
/// # Panics
/// If `cpu_hz` is zero.
pub const fn costs<C>(cpu_hz: u32, chain: &Chain<C>) -> Costs {
    let clock_hz = SOURCE_HZ / spi_divider(SOURCE_HZ, chain.clock_hz());
    let settle = cycles_in(chain.latch().settle_nanos, cpu_hz);
    // The handler counts out the pulse and the settling after it. The timer covers the settling before.
    let counted = cycles_in(chain.latch().pulse_nanos, cpu_hz) + settle;
    let counted = counted.div_ceil(LEAST_CYCLES_PER_TURN) * INSTRUCTIONS_PER_TURN;
    let busy_cycles = (HANDLER_INSTRUCTIONS + counted) * CYCLES_PER_INSTRUCTION;
    let wire = (chain.bytes() as u32).saturating_mul(8 * cpu_hz.div_ceil(clock_hz));
    let slack = (late_micros(cpu_hz) + 1) * cycles_per_tick(cpu_hz);
    let shift = Shift { cycles: wire.saturating_add(slack + busy_cycles + settle), busy_cycles };
    let mut costs = Costs::new(cpu_hz, clock_hz, cycles_per_tick(cpu_hz), shift);
    costs.period_overhead = PERIOD_INSTRUCTIONS * CYCLES_PER_INSTRUCTION;
    costs
}
