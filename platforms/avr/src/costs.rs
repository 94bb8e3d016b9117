//! What software PWM costs on AVR.
//!
//! The figures are cycles, counted from the handlers and checked in the emulator.
//! A test sweeps budgets and lengths to hold the predictions to them.

use glowline_core::switched::{Budget, Chain, Costs, LatchTiming, Plan, PlanError, Shift};

use crate::rates::{self, CPU_HZ};

/// Timer1's prescaler.
pub(crate) const CYCLES_PER_TICK: u32 = 8;

/// The tick handler, without its waits and its bytes: when it paces the bytes, and otherwise.
const PACED_HANDLER: u32 = 155;
const HANDLER: u32 = 173;

/// The same, when it does its book-keeping between the first four bytes, which then follow the latch closely.
const OVERLAPPED_HANDLER: u32 = 122;
pub(crate) const OVERLAPPED_BYTES: usize = 4;
const OVERLAPPED_LEAST_AFTER: u32 = 16;

/// Starting a period, which one tick in each does.
const PERIOD: u32 = 134;

/// What the handler's other work gives at least: from a last byte to the latch, while the latch is high,
/// and from then to the first byte.
const LEAST_BEFORE: u32 = 64;
const LEAST_PULSE: u32 = 28;
const LEAST_AFTER: u32 = 40;

/// The cycles in one turn of a waiting loop, and in starting it.
const LAP: u32 = 4;
const WAIT: u32 = 8;

/// The SPI takes this long over a byte, beyond its eight clock periods.
const SPI_GAP: u32 = 2;

/// From the end of a byte to the next write, when polling and when interrupting.
const POLL_LATENCY: u32 = 3;
const INTERRUPT_LATENCY: u32 = 30;

/// The handler that sends one byte.
const BYTE_HANDLER: u32 = 39;

/// Starting and finishing with the USART, beyond what the SPI takes.
const USART_START: u32 = 8;

/// Hundredths of a percent: 20 for the millisecond clock's handler, and a margin.
const RESERVED_LOAD: u16 = 50;

/// A family of parts that refresh at the same cost.
///
/// ```
/// use glowline_core::switched::{Budget, Chain, Plan, PlanError};
///
/// fn for_a_mega<C>(chain: Chain<C>) -> Result<Plan<C>, PlanError> {
///     Plan::new(chain, glowline_avr::Part::Atmega2560.spi_costs(&chain), Budget::percent(10))
/// }
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Part {
    /// The ATmega328P, and the ATmega32U4 and 1280, which have the same timing.
    Atmega328p,
    /// The ATmega2560, where a call or an interrupt takes two cycles more.
    Atmega2560,
}

/// The best software PWM for `chain` within `budget`, with the SPI doing the shifting.
///
/// ```ignore
/// const PLAN: Plan<Hl1606> = Plan::unwrap(avr::plan(Hl1606::chain(PIXELS), Budget::percent(10).refresh_hz(60)));
/// ```
///
/// # Errors
/// If nothing fits. The error names the limit, and the nearest settings that do.
pub const fn plan<C>(chain: Chain<C>, budget: Budget) -> Result<Plan<C>, PlanError> {
    Plan::new(chain, Part::TARGET.spi_costs(&chain), budget)
}

/// As [`plan`], with the ATmega328P's USART doing the shifting.
///
/// It has finer dividers than the SPI and no gap between bytes, so it allows more levels. It takes
/// more CPU on long chains, since it always shifts inside the handler.
///
/// ```
/// use glowline_core::switched::{Budget, Chain, Plan, PlanError};
///
/// fn best<C>(chain: Chain<C>) -> Result<Plan<C>, PlanError> {
///     glowline_avr::plan_on_usart(chain, Budget::percent(20).levels(64))
/// }
/// ```
///
/// # Errors
/// If nothing fits. The error names the limit, and the nearest settings that do.
pub const fn plan_on_usart<C>(chain: Chain<C>, budget: Budget) -> Result<Plan<C>, PlanError> {
    Plan::new(chain, usart_costs(&chain), budget)
}

impl Part {
    pub(crate) const TARGET: Self =
        if cfg!(feature = "atmega2560") { Self::Atmega2560 } else { Self::Atmega328p };

    /// What refreshing `chain` through the SPI costs, for planning on a host.
    #[inline(always)]
    pub const fn spi_costs<C>(self, chain: &Chain<C>) -> Costs {
        self.spi_costs_at(CPU_HZ, chain)
    }

    /// The same at another clock than this crate was built for, which the `glowline` command needs.
    #[doc(hidden)]
    #[inline(always)]
    pub const fn spi_costs_at<C>(self, cpu_hz: u32, chain: &Chain<C>) -> Costs {
        let call = if matches!(self, Self::Atmega2560) { 2 } else { 0 };
        let (clock_hz, divider_log2) = rates::spi_rate_at(cpu_hz, chain.clock_hz());
        let byte = (8 << divider_log2) + SPI_GAP;
        let quickest = if divider_log2 == 1 {
            // The handler returns while the last byte shifts.
            let handler = if overlaps(cpu_hz, chain) { OVERLAPPED_HANDLER } else { PACED_HANDLER };
            shift(cpu_hz, chain, handler + call - byte, byte, byte)
        } else {
            shift(cpu_hz, chain, HANDLER + call, byte + POLL_LATENCY, byte + POLL_LATENCY)
        };
        let cheapest = if byte > BYTE_HANDLER + call {
            shift(cpu_hz, chain, HANDLER + call, byte + INTERRUPT_LATENCY, BYTE_HANDLER + call)
        } else {
            quickest
        };
        costs(cpu_hz, clock_hz, quickest, cheapest, PERIOD + call)
    }
}

/// Whether a handler that paces `chain` may do its book-keeping between the bytes.
#[allow(dead_code, reason = "only an ATmega's driver calls it")]
#[inline(always)]
pub(crate) const fn can_overlap<C>(chain: &Chain<C>) -> bool {
    overlaps(CPU_HZ, chain)
}

#[inline(always)]
const fn overlaps<C>(cpu_hz: u32, chain: &Chain<C>) -> bool {
    chain.bytes() >= OVERLAPPED_BYTES
        && rates::cycles(cpu_hz, chain.latch().settle_nanos) <= OVERLAPPED_LEAST_AFTER
}

#[inline(always)]
pub(crate) const fn usart_costs<C>(chain: &Chain<C>) -> Costs {
    let (clock_hz, half_period) = rates::usart_rate(chain.clock_hz());
    let byte = 16 * half_period;
    // The first byte may wait a clock period to start.
    let only = shift(CPU_HZ, chain, HANDLER + USART_START + 2 * half_period, byte, byte);
    costs(CPU_HZ, clock_hz, only, only, PERIOD)
}

#[inline(always)]
const fn costs(cpu_hz: u32, clock_hz: u32, quickest: Shift, cheapest: Shift, period_overhead: u32) -> Costs {
    let mut costs = Costs::new(cpu_hz, clock_hz, CYCLES_PER_TICK, quickest);
    costs.cheapest = cheapest;
    costs.period_overhead = period_overhead;
    costs.reserved_load = RESERVED_LOAD;
    costs
}

#[inline(always)]
const fn shift<C>(
    cpu_hz: u32,
    chain: &Chain<C>,
    handler: u32,
    byte_cycles: u32,
    byte_busy_cycles: u32,
) -> Shift {
    let fixed = handler + Waits::at(cpu_hz, chain.latch()).cycles();
    // No chain this long has a plan, and the cap keeps the products within 32 bits.
    let bytes = if chain.bytes() < 50_000 { chain.bytes() as u32 } else { 50_000 };
    Shift { cycles: fixed + bytes * byte_cycles, busy_cycles: fixed + bytes * byte_busy_cycles }
}

/// The handler's waits around the latch, in laps.
#[derive(Clone, Copy)]
pub(crate) struct Waits {
    pub(crate) before: u16,
    pub(crate) pulse: u16,
    pub(crate) after: u16,
}

impl Waits {
    #[allow(dead_code, reason = "only an ATmega's driver calls it")]
    #[inline(always)]
    pub(crate) const fn new(latch: LatchTiming) -> Self {
        Self::at(CPU_HZ, latch)
    }

    #[inline(always)]
    const fn at(cpu_hz: u32, latch: LatchTiming) -> Self {
        #[inline(always)]
        const fn laps(cpu_hz: u32, nanos: u32, already: u32) -> u16 {
            let laps = rates::cycles(cpu_hz, nanos).saturating_sub(already).div_ceil(LAP);
            if laps < u16::MAX as u32 { laps as u16 } else { u16::MAX }
        }
        Self {
            before: laps(cpu_hz, latch.settle_nanos, LEAST_BEFORE),
            pulse: laps(cpu_hz, latch.pulse_nanos, LEAST_PULSE),
            after: laps(cpu_hz, latch.settle_nanos, LEAST_AFTER),
        }
    }

    /// The handler does all three waits or none.
    #[inline(always)]
    pub(crate) const fn are_needed(self) -> bool {
        self.before | self.pulse | self.after != 0
    }

    #[inline(always)]
    pub(crate) const fn cycles_before(self) -> u32 {
        self.cycles_of(self.before)
    }

    #[inline(always)]
    const fn cycles(self) -> u32 {
        self.cycles_before() + self.cycles_of(self.pulse) + self.cycles_of(self.after)
    }

    #[inline(always)]
    const fn cycles_of(self, laps: u16) -> u32 {
        if self.are_needed() { WAIT + laps as u32 * LAP } else { 0 }
    }
}
