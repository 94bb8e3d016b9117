//! A timer interrupt on virtual time.

use std::sync::Arc;

use glowline_core::switched::{Chain, Costs, LatchTiming, Mailbox, Refresh, Scanner, Shift, ShiftBus};

use super::handler::{Handler, TICK};
use crate::bus::INITIAL_HZ;
use crate::hal::half_period;
use crate::{Leds, SimShifter, Time};

const CPU_HZ: u32 = 16_000_000;
const CYCLE: Time = Time::period_of(CPU_HZ as u64);

/// A [`Refresh`] whose handler runs whenever virtual time passes, from [`Leds::refresh`].
///
/// Its ticks are exact unless [`Leds::delay_next_tick`] says otherwise. Strips that share their
/// wires have one timer between them, so starting a second of these replaces the first.
///
/// ```
/// use glowline::{prelude::*, sim::SimRefresh};
///
/// // A plan for the simulator is made with its costs, as one for a board is with the board's.
/// let chain = Hl1606::chain(40);
/// let plan = Plan::new(chain, SimRefresh::costs(&chain), Budget::percent(20)).unwrap();
/// assert!(plan.refresh_hz() >= 60);
/// ```
#[derive(Debug)]
pub struct SimRefresh {
    leds: Leds,
    shifter: SimShifter,
    mailbox: Arc<Mailbox<Vec<u8>>>,
    clock_hz: u32,
    latch: LatchTiming,
}

impl SimRefresh {
    pub(crate) fn new(leds: Leds) -> Self {
        let latch = LatchTiming { pulse_nanos: 0, settle_nanos: 0 };
        Self { shifter: leds.shifter(), leds, mailbox: Arc::default(), clock_hz: INITIAL_HZ, latch }
    }

    /// What refreshing `chain` costs: a 16 MHz CPU with a 16-bit timer at 2 MHz is busy for just
    /// as long as the wires are.
    pub const fn costs<C>(chain: &Chain<C>) -> Costs {
        let clock_hz = if chain.clock_hz() == 0 { 1 } else { chain.clock_hz() };
        let shift = half_period(clock_hz).times(2 * 8).times(chain.bytes() as u64);
        let latch =
            Time::from_nanos(chain.latch().pulse_nanos as u64 + 2 * chain.latch().settle_nanos as u64);
        let cycles = shift.as_picos().saturating_add(latch.as_picos()).div_ceil(CYCLE.as_picos());
        let cycles = if cycles > u32::MAX as u64 { u32::MAX } else { cycles as u32 };
        let shift = Shift { cycles, busy_cycles: cycles };
        Costs::new(CPU_HZ, clock_hz, (TICK.as_picos() / CYCLE.as_picos()) as u32, shift)
    }

    fn owns(&self, handler: &Handler) -> bool {
        Arc::ptr_eq(&handler.mailbox, &self.mailbox)
    }
}

impl Refresh for SimRefresh {
    type Buffer = Vec<u8>;
    type Shifter = SimShifter;

    fn costs<C>(&self, chain: &Chain<C>) -> Costs {
        Self::costs(chain)
    }

    fn mailbox(&self) -> &Mailbox<Vec<u8>> {
        &self.mailbox
    }

    fn prepare<C>(&mut self, chain: &Chain<C>) {
        self.clock_hz = self.shifter.set_clock_rate(chain.clock_hz());
        self.latch = chain.latch();
    }

    fn start(&mut self, scanner: Scanner<Vec<u8>>) {
        let mut bench = self.leds.bench();
        bench.handler =
            Some(Handler::new(self.clock_hz, self.latch, scanner, Arc::clone(&self.mailbox), bench.now));
        bench.wait(Time::ZERO);
    }

    fn idle(&mut self) -> bool {
        let mut bench = self.leds.bench();
        let tick = bench.handler.as_ref().filter(|handler| self.owns(handler)).and_then(|own| own.next_tick);
        tick.inspect(|&tick| bench.wait_until(tick)).is_some()
    }

    fn stop(&mut self) -> Option<Scanner<Vec<u8>>> {
        let mut bench = self.leds.bench();
        let handler = bench.handler.as_mut().filter(|handler| self.owns(handler))?;
        handler.next_tick = None;
        let ready = handler.ready;
        bench.wait_until(ready);
        bench.handler.take().map(|handler| handler.scanner)
    }

    fn shifter(&mut self) -> &mut SimShifter {
        &mut self.shifter
    }
}
