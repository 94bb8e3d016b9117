//! Software PWM on a timer and DMA (reference manual: "Timer Group").

use core::fmt;

use esp_hal::{
    clock::cpu_clock,
    interrupt::InterruptStatus,
    peripherals::Interrupt,
    timer::{AnyTimer, OneShotTimer, Timer},
};
use glowline_core::switched::{Chain, Costs, Mailbox, Refresh, Scanner, ShiftBus};

use super::scan::{self, Alarm, MAILBOX, Waits};
use crate::{
    DmaBuffer, Shifter,
    clock::Pause,
    costs::{costs, late_micros},
};

/// Refreshes switched strips from a timer, for a `Pwm` bus.
///
/// DMA does the shifting. The handler masks interrupts while it pulses a latch, waits for the chain
/// to settle and starts the next transfer. Dropping this stops it, with the strips as last latched.
///
/// ```ignore
/// let shifter = Shifter::new(port, [board.GPIO10.into()]);
/// let refresher = Refresher::new(shifter, TimerGroup::new(board.TIMG1).timer0);
/// ```
pub struct Refresher {
    shifter: Shifter,
    /// The handler has it instead, while it runs.
    alarm: Option<Alarm>,
    interrupt: Interrupt,
    waits: Waits,
}

impl Refresher {
    /// Any of esp-hal's timers will do.
    pub fn new(shifter: Shifter, timer: impl Timer + Into<AnyTimer<'static>>) -> Self {
        let interrupt = timer.peripheral_interrupt();
        Self { shifter, alarm: Some(OneShotTimer::new(timer)), interrupt, waits: Waits::default() }
    }

    /// Stops refreshing, and gives back the wires.
    pub fn release(mut self) -> Shifter {
        self.stop();
        self.shifter.take()
    }
}

impl Drop for Refresher {
    fn drop(&mut self) {
        self.stop();
    }
}

impl Refresh for Refresher {
    type Buffer = DmaBuffer;
    type Shifter = Shifter;

    fn costs<C>(&self, chain: &Chain<C>) -> Costs {
        costs(cpu_clock().as_hz(), chain)
    }

    fn mailbox(&self) -> &Mailbox<DmaBuffer> {
        &MAILBOX
    }

    fn prepare<C>(&mut self, chain: &Chain<C>) {
        self.stop();
        self.shifter.set_clock_rate(chain.clock_hz());
        let Costs { quickest, cycles_per_tick, cpu_hz, .. } = self.costs(chain);
        self.waits = Waits {
            pulse: Pause::at_least(chain.latch().pulse_nanos),
            settle: Pause::at_least(chain.latch().settle_nanos),
            late_micros: late_micros(cpu_hz),
            shift_micros: quickest.cycles.div_ceil(cycles_per_tick),
        };
    }

    fn start(&mut self, scanner: Scanner<DmaBuffer>) {
        self.stop();
        if let (Some(wires), Some(alarm)) = (self.shifter.wires.take(), self.alarm.take()) {
            scan::start(scanner, wires, alarm, self.waits);
        }
    }

    fn idle(&mut self) -> bool {
        // An interrupt stays pending only if it is masked or outranked, whichever way that was done.
        !(0..8).all(|_| InterruptStatus::is_pending(self.interrupt))
    }

    fn stop(&mut self) -> Option<Scanner<DmaBuffer>> {
        let (scanner, wires, alarm) = scan::stop()?;
        (self.shifter.wires, self.alarm) = (Some(wires), Some(alarm));
        Some(scanner)
    }

    fn shifter(&mut self) -> &mut Shifter {
        &mut self.shifter
    }
}

impl fmt::Debug for Refresher {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Refresher").field("shifter", &self.shifter).finish_non_exhaustive()
    }
}
