//! Software PWM on a state machine and a DMA channel.

use cortex_m::{asm, peripheral::NVIC, register::primask};
use embassy_rp::{
    clocks::clk_sys_freq,
    interrupt::typelevel::{Binding, DMA_IRQ_1, Interrupt},
};
use glowline_core::switched::{Chain, Costs, Mailbox, Refresh, Scanner, SlotTiming};

use super::{RefreshHandler, Shifter, handler::Buffer, scan::Scan};
use crate::costs::{Pace, costs};

/// Refreshes switched strips, for a [`Pwm`](glowline_core::switched::Pwm) bus.
///
/// The state machine shifts, latches and times every slot, so no interrupt can disturb a level.
/// Dropping this stops it, and the strips keep the plane that they were showing.
///
/// ```ignore
/// let [front, back] = singleton!(: [[u8; BUFFER]; 2] = [[0; BUFFER]; 2]).unwrap();
/// let bus = Pwm::new(Refresher::new(shifter, Irqs), PLAN, [front, back]);
/// let mut strip = Strip::<Hl1606, _, _>::new(bus, [RED; 4]);
/// ```
#[derive(Debug)]
pub struct Refresher<'d> {
    shifter: Shifter<'d>,
    pace: Option<Pace>,
}

impl<'d> Refresher<'d> {
    /// Enables `DMA_IRQ_1` on this core.
    pub fn new(shifter: Shifter<'d>, _interrupts: impl Binding<DMA_IRQ_1, RefreshHandler>) -> Self {
        // SAFETY: the handler is bound, and shares its state only through critical sections.
        unsafe { DMA_IRQ_1::enable() };
        Self { shifter, pace: None }
    }

    /// Stops refreshing, and gives back the wires.
    pub fn release(mut self) -> Shifter<'d> {
        self.stop();
        self.shifter
    }
}

impl<'d> Refresh for Refresher<'d> {
    type Buffer = Buffer;
    type Shifter = Shifter<'d>;

    fn costs<C>(&self, chain: &Chain<C>) -> Costs {
        costs(clk_sys_freq(), chain)
    }

    fn mailbox(&self) -> &Mailbox<Buffer> {
        &self.shifter.shared().mailbox
    }

    fn prepare<C>(&mut self, chain: &Chain<C>) {
        self.stop();
        self.pace = Some(Pace::new(chain, clk_sys_freq()));
        self.shifter.settle_nanos = chain.latch().settle_nanos;
    }

    fn header(&self, slot: SlotTiming) -> [u8; 3] {
        self.pace.map(|pace| Scan::header(slot, &pace)).unwrap_or_default()
    }

    fn start(&mut self, scanner: Scanner<Buffer>) {
        if let Some(pace) = &self.pace {
            self.shifter.start_scan(pace, scanner);
        }
    }

    fn idle(&mut self) -> bool {
        // An interrupt that stays pending is held up by the handler that this was called from.
        let is_pending = || {
            asm::isb();
            NVIC::is_pending(DMA_IRQ_1::IRQ)
        };
        primask::read().is_active() && !(DMA_IRQ_1::is_enabled() && is_pending() && is_pending())
    }

    fn stop(&mut self) -> Option<Scanner<Buffer>> {
        self.shifter.stop_scan()
    }

    fn shifter(&mut self) -> &mut Shifter<'d> {
        &mut self.shifter
    }
}
