//! What software PWM costs on an STM32, and the planner for it.

use glowline_core::switched::{Budget, Chain, Costs, Plan, PlanError, Shift};

/// The refresh handler's instructions, without its waits, as counted in the emulator and rounded up.
const HANDLER_INSTRUCTIONS: u32 = 290;
/// The same for embassy-stm32's handler, which runs once after each transfer.
const DMA_HANDLER_INSTRUCTIONS: u32 = 45;
/// The same for taking up a new frame, once a period.
const PERIOD_INSTRUCTIONS: u32 = 40;

/// The emulator counts instructions. This allows for branches, loads, wait states and exception entry.
const CYCLES_PER_INSTRUCTION: u32 = 2;

/// A handler that has not latched this long after its tick is late.
const LATE_CYCLES: u32 = 128;

/// The refresh timer ticks at about this rate, so its 16 bits hold a 30 Hz period.
const TICK_HZ: u32 = 2_000_000;

/// The SPI divides its clock by a power of two, up to this one.
pub(crate) const MAX_DIVIDER_LOG2: u8 = 8;

/// The clocks that a buffer is sized for or a plan is made for, and the `clocks` key of [`strip!`](crate::strip).
///
/// If the board's are others, `show()` either sends a correct frame or returns an error.
///
/// ```
/// use glowline_stm32::Clocks;
///
/// // An F407 at 168 MHz, with SPI1 on APB2 at 84 MHz, and TIM3 at twice APB1's 42 MHz.
/// const MY_CLOCKS: Clocks = Clocks { cpu_hz: 168_000_000, spi_hz: 84_000_000, timer_hz: 84_000_000 };
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Clocks {
    /// The core's clock.
    pub cpu_hz: u32,
    /// The clock that the SPI divides. On most parts it is that of the SPI's APB bus.
    pub spi_hz: u32,
    /// The clock of the timer that paces software PWM or lanes: its APB bus's, or twice that if the bus is divided.
    pub timer_hz: u32,
}

impl Clocks {
    /// A board where the core, the SPI and the timer all run from `hz`.
    pub const fn uniform(hz: u32) -> Self {
        Self { cpu_hz: hz, spi_hz: hz, timer_hz: hz }
    }

    /// Cycles of the timer's clock in one tick.
    pub(crate) const fn prescaler(&self) -> u32 {
        if self.timer_hz > TICK_HZ { self.timer_hz / TICK_HZ } else { 1 }
    }

    const fn cycles_per_tick(&self) -> u32 {
        self.cpu_hz.div_ceil(self.timer_hz) * self.prescaler()
    }

    pub(crate) const fn late_ticks(&self) -> u32 {
        LATE_CYCLES.div_ceil(self.cycles_per_tick())
    }
}

/// The logarithm of the least divider that brings `spi_hz` within `ceiling_hz`, or else of the greatest.
pub(crate) const fn divider_log2(spi_hz: u32, ceiling_hz: u32) -> u8 {
    let mut log2 = 1;
    while log2 < MAX_DIVIDER_LOG2 && spi_hz.div_ceil(1 << log2) > ceiling_hz {
        log2 += 1;
    }
    log2
}

/// The cycles of `cpu_hz` that last at least `nanos`.
pub(crate) const fn cycles_in(nanos: u32, cpu_hz: u32) -> u32 {
    nanos.saturating_mul(cpu_hz.div_ceil(1_000_000)).div_ceil(1_000)
}

/// What refreshing `chain` costs on a board with these clocks.
///
/// ```
/// use glowline_core::switched::Chain;
/// use glowline_stm32::{Clocks, costs};
///
/// fn cycles_to_shift<C>(chain: &Chain<C>) -> u32 {
///     costs(Clocks::uniform(96_000_000), chain).quickest.cycles
/// }
/// ```
///
/// # Panics
/// If a clock is zero.
pub const fn costs<C>(clocks: Clocks, chain: &Chain<C>) -> Costs {
    let Clocks { cpu_hz, spi_hz, .. } = clocks;
    let clock_hz = spi_hz.div_ceil(1 << divider_log2(spi_hz, chain.clock_hz()));
    let cycles_per_tick = clocks.cycles_per_tick();
    let settle = cycles_in(chain.latch().settle_nanos, cpu_hz);
    // The handler counts out the pulse and the settling after it. The timer covers the settling before.
    let waits = cycles_in(chain.latch().pulse_nanos, cpu_hz) + settle;
    let handler = (HANDLER_INSTRUCTIONS + waits) * CYCLES_PER_INSTRUCTION;
    let wire = (chain.bytes() as u32).saturating_mul(8).saturating_mul(cpu_hz.div_ceil(clock_hz));
    let lateness = (clocks.late_ticks() + 1) * cycles_per_tick;
    let shift = Shift {
        cycles: wire.saturating_add(lateness + handler + settle),
        busy_cycles: handler + DMA_HANDLER_INSTRUCTIONS * CYCLES_PER_INSTRUCTION,
    };
    let mut costs = Costs::new(cpu_hz, clock_hz, cycles_per_tick, shift);
    costs.period_overhead = PERIOD_INSTRUCTIONS * CYCLES_PER_INSTRUCTION;
    // `Clock` interrupts 15 times a second.
    costs.reserved_load = 1;
    costs
}

/// The best software PWM for `chain` within `budget`, on a board with these clocks.
///
/// ```ignore
/// const PLAN: Plan<Hl1606> =
///     Plan::unwrap(stm32::plan(CLOCKS, Hl1606::chain(2), Budget::percent(5).levels(8).refresh_hz(200)));
/// ```
///
/// # Errors
/// If nothing fits. The error names the limit, and the nearest settings that do.
///
/// # Panics
/// If a clock is zero.
pub const fn plan<C>(clocks: Clocks, chain: Chain<C>, budget: Budget) -> Result<Plan<C>, PlanError> {
    Plan::new(chain, costs(clocks, &chain), budget)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn divider_is_the_least_that_keeps_within_the_ceiling() {
        for spi_hz in [2_097_000_u32, 16_000_000, 72_000_000, 84_000_000, 200_000_000] {
            for ceiling_hz in (0..=spi_hz).step_by(9_973) {
                let log2 = divider_log2(spi_hz, ceiling_hz);
                let fits = |log2: u8| u64::from(spi_hz) <= u64::from(ceiling_hz) << log2;
                assert!(fits(log2) || log2 == MAX_DIVIDER_LOG2, "{ceiling_hz} Hz from {spi_hz}");
                assert!(log2 == 1 || !fits(log2 - 1), "{ceiling_hz} Hz from {spi_hz}");
            }
        }
    }

    #[test]
    fn a_wait_is_never_rounded_down() {
        assert_eq!(cycles_in(125, 128_000_000), 16);
        assert_eq!(cycles_in(125, 100_000_000), 13);
        assert_eq!(cycles_in(1, 2_097_000), 1);
    }
}
