//! The application's side of software PWM: a bus that hands frames to a timer interrupt.

use core::fmt;

use super::{
    Budget, BudgetError, Chain, Costs, Mailbox, Plan, PwmError, Scanner, Schedule, ShiftBus, SlotTiming,
    SwitchedChip,
    scanner::{self, HEADER_BYTES, Page},
};
use crate::{BufferTooShort, Bus, Error, Frame, Strip};

/// A timer interrupt that runs a [`Scanner`], and the wires that it drives. A platform supplies it.
///
/// # For implementers
/// The handler must never re-enter itself, and must not latch before a shift has ended and settled.
/// One that runs late lengthens the slot that was showing, and gives the next its whole time.
///
/// The trait is safe, so a wrapper may change any header or leave out any call, and another handler may
/// call [`stop`](Self::stop) in the middle of a tick. None of that may make the handler unsound.
pub trait Refresh {
    /// Memory that the handler can keep: `&'static mut [u8]` on a device.
    type Buffer: AsRef<[u8]> + AsMut<[u8]> + Default;

    /// The wires.
    type Shifter: ShiftBus;

    /// What refreshing `chain` costs. No slot may exceed 65,535 ticks.
    fn costs<C>(&self, chain: &Chain<C>) -> Costs;

    /// The mailbox that the handler gives to the scanner.
    fn mailbox(&self) -> &Mailbox<Self::Buffer>;

    /// Sets the wires and the handler up for `chain`, once, before any [`start`](Self::start).
    fn prepare<C>(&mut self, chain: &Chain<C>);

    /// The three bytes that go before a slot's own.
    ///
    /// Hardware that reads [whole periods](Scanner::next_period) by itself may want them in another
    /// form. [`Scanner::next_slot`] then no longer understands them.
    #[inline(always)]
    fn header(&self, slot: SlotTiming) -> [u8; 3] {
        scanner::header(slot)
    }

    /// Starts the interrupt.
    fn start(&mut self, scanner: Scanner<Self::Buffer>);

    /// Lets the handler run for a moment. Returns `false` if it cannot, because interrupts are masked.
    fn idle(&mut self) -> bool;

    /// Stops the interrupt, with every latch low and no byte on the wire. Returns the scanner if it ran.
    fn stop(&mut self) -> Option<Scanner<Self::Buffer>>;

    /// The wires, to count the latches, or to drive while stopped.
    fn shifter(&mut self) -> &mut Self::Shifter;
}

/// Gives switched chips levels by software PWM, from a timer interrupt.
///
/// Refreshing starts with the first `show()`. Each later frame starts on a period boundary, and
/// `show()` waits only if the frame before has not started yet; see [`is_ready`](Self::is_ready).
///
/// ```
/// use glowline::{prelude::*, switched::Pwm};
/// # use glowline::sim::{Leds, ModelConfig, SimRefresh, models};
/// # let leds = Leds::new(models::by_name("HL1606", ModelConfig::default().with_len(20)).unwrap());
/// # let (refresh, chain) = (leds.refresh(), Hl1606::chain(20));
/// # let plan = Plan::new(chain, SimRefresh::costs(&chain), Budget::percent(20)).unwrap();
/// # let buffers = [vec![0; plan.buffer_len()], vec![0; plan.buffer_len()]];
///
/// let mut strip = Strip::new(Pwm::new(refresh, plan, buffers), [Rgb::new(128, 0, 0); 20]);
/// strip.show().unwrap();
/// let red = leds.mean_light(std::time::Duration::from_millis(200))[0].r;
/// assert!((0.45..0.55).contains(&red)); // On for half of the time.
/// ```
pub struct Pwm<C, R: Refresh> {
    refresh: R,
    schedule: Schedule<C>,
    /// Why the first plan cannot be followed, for `show()` to report.
    fault: Option<PwmError>,
    /// The buffer that the scanner will start with. The other waits in the mailbox.
    first: Option<R::Buffer>,
    buffer_len: usize,
    dark: u8,
}

impl<C: SwitchedChip, R: Refresh> Pwm<C, R> {
    /// Each buffer needs [`Plan::buffer_len`] bytes, for the plan with the most levels that will be used.
    #[inline(always)] // The checks then cost no flash for a `const` plan.
    pub fn new(mut refresh: R, plan: Plan<C>, buffers: [R::Buffer; 2]) -> Self {
        let [first, spare] = buffers;
        let buffer_len = first.as_ref().len().min(spare.as_ref().len());
        refresh.prepare(plan.chain());
        refresh.mailbox().put(Page { buffer: spare, len: 0 }, false);
        let fault = check(&mut refresh, &plan, buffer_len).err();
        Self { refresh, schedule: plan.schedule, fault, first: Some(first), buffer_len, dark: 0 }
    }

    /// The plan that the next frame will follow.
    pub fn plan(&self) -> Plan<C> {
        Plan { schedule: self.schedule, costs: self.refresh.costs(self.schedule.chain()) }
    }

    /// Whether `show()` would return without waiting for the end of a period.
    pub fn is_ready(&self) -> bool {
        !self.refresh.mailbox().has_unread()
    }

    /// Stops refreshing and leaves the strips dark, until the next `show()`. A handler may call it.
    ///
    /// # Errors
    /// If the wires fail. Refreshing has stopped all the same.
    pub fn stop(&mut self) -> Result<(), <R::Shifter as ShiftBus>::Error> {
        let Some(scanner) = self.refresh.stop() else { return Ok(()) };
        self.first = Some(scanner.into_buffer());
        if let Some(page) = self.refresh.mailbox().take() {
            self.refresh.mailbox().put(page, false);
        }
        let (chain, wires) = (self.schedule.chain(), self.refresh.shifter());
        wires.shift(core::iter::repeat_n(self.dark, chain.bytes()))?;
        (0..chain.strips()).try_for_each(|strip| wires.latch(strip.into(), chain.latch()))
    }

    /// [Stops](Self::stop), and gives back the timer with its wires, and the buffers.
    pub fn release(mut self) -> (R, [R::Buffer; 2]) {
        // A caller that wants the error calls `stop` first.
        let _ = self.stop();
        let spare = self.refresh.mailbox().take().map(|page| page.buffer);
        (self.refresh, [self.first.unwrap_or_default(), spare.unwrap_or_default()])
    }

    fn write<E>(&self, frame: &Frame<'_, C>, page: &mut Page<R::Buffer>) -> Result<(), Error<E>> {
        let (buffer, stride) = (page.buffer.as_mut(), HEADER_BYTES + self.schedule.chain().bytes());
        self.schedule.encode(frame, buffer.get_mut(HEADER_BYTES..).unwrap_or_default(), stride)?;
        for (slot, record) in self.schedule.slots().zip(buffer.chunks_mut(stride.max(1))) {
            if let Some(header) = record.first_chunk_mut() {
                *header = self.refresh.header(slot);
            }
        }
        page.len = self.schedule.buffer_len();
        Ok(())
    }
}

impl<C: SwitchedChip, R: Refresh, S> Strip<C, Pwm<C, R>, S> {
    /// Follows `plan` from the next `show()` on.
    ///
    /// ```
    /// # use glowline::{prelude::*, sim::{SimRefresh, simulated_pwm}};
    /// # let chain = Hl1606::chain(20);
    /// # let plan_for = |budget| Plan::new(chain, SimRefresh::costs(&chain), budget).unwrap();
    /// # let (mut strip, _) = simulated_pwm(plan_for(Budget::percent(20)), 20).unwrap();
    /// strip.set_plan(plan_for(Budget::percent(20).levels(4))).unwrap();
    /// assert_eq!(strip.bus().plan().levels(), 4);
    /// ```
    ///
    /// # Errors
    /// If it is for other hardware, or the buffers are too short for it. The old plan then stays.
    pub fn set_plan(&mut self, plan: Plan<C>) -> Result<(), PwmError> {
        let pwm = self.bus_mut();
        if plan.chain() != pwm.schedule.chain() {
            return Err(PwmError::OtherHardware);
        }
        check(&mut pwm.refresh, &plan, pwm.buffer_len)?;
        (pwm.schedule, pwm.fault) = (plan.schedule, None);
        Ok(())
    }

    /// Plans for `budget`, and follows that from the next `show()` on.
    ///
    /// This links the planner. Where the budgets are known in advance, [`set_plan`](Self::set_plan) is smaller.
    ///
    /// ```
    /// # use glowline::{prelude::*, sim::{SimRefresh, simulated_pwm}};
    /// # let chain = Hl1606::chain(20);
    /// # let plan = Plan::new(chain, SimRefresh::costs(&chain), Budget::percent(20)).unwrap();
    /// # let (mut strip, _) = simulated_pwm(plan, 20).unwrap();
    /// strip.set_budget(Budget::percent(30).refresh_hz(200)).unwrap();
    /// assert!(strip.bus().plan().refresh_hz() >= 200);
    /// ```
    ///
    /// # Errors
    /// If no plan fits, or the buffers are too short for it. The old plan then stays.
    pub fn set_budget(&mut self, budget: Budget) -> Result<(), BudgetError> {
        // Making a whole `Plan` would take a tenth of an Uno's RAM in copies.
        let pwm = self.bus_mut();
        let costs = pwm.refresh.costs(pwm.schedule.chain());
        let timing = budget.search(pwm.schedule.chain(), &costs).map_err(BudgetError::Plan)?;
        check_room(&mut pwm.refresh, &Schedule { timing, ..pwm.schedule }, pwm.buffer_len)
            .map_err(BudgetError::Bus)?;
        (pwm.schedule.timing, pwm.fault) = (timing, None);
        Ok(())
    }
}

#[inline(always)]
fn check<C, R: Refresh>(refresh: &mut R, plan: &Plan<C>, buffer_len: usize) -> Result<(), PwmError> {
    if *plan.costs() != refresh.costs(plan.chain()) {
        return Err(PwmError::OtherHardware);
    }
    check_room(refresh, plan.schedule(), buffer_len)
}

#[inline(always)]
fn check_room<C, R: Refresh>(
    refresh: &mut R,
    schedule: &Schedule<C>,
    buffer_len: usize,
) -> Result<(), PwmError> {
    let (latches, strips) = (refresh.shifter().latches(), schedule.chain().strips());
    if latches < strips.into() {
        Err(PwmError::TooFewLatches { latches, strips })
    } else if buffer_len < schedule.buffer_len() {
        Err(PwmError::BufferTooShort(BufferTooShort { len: buffer_len, needed: schedule.buffer_len() }))
    } else {
        Ok(())
    }
}

impl<C: SwitchedChip, R: Refresh> Bus<C> for Pwm<C, R> {
    type Error = PwmError;

    /// Frames show no faster than the refresh rate, so dithering them would flicker.
    fn now_micros(&mut self) -> Option<u32> {
        None
    }

    fn max_level(&self) -> u8 {
        self.schedule.max_level()
    }

    fn send(&mut self, frame: &Frame<'_, C>) -> Result<(), Error<PwmError>> {
        if let Some(fault) = self.fault {
            return Err(Error::Bus(fault));
        }
        while !self.is_ready() {
            if !self.refresh.idle() {
                return Err(Error::Bus(PwmError::InterruptsMasked));
            }
        }
        let Some(mut page) = self.refresh.mailbox().take() else {
            return Err(Error::Bus(PwmError::OtherHardware));
        };
        if let Err(error) = self.write(frame, &mut page) {
            self.refresh.mailbox().put(page, false);
            return Err(error);
        }
        self.dark = frame.chip.dark();
        match self.first.take() {
            None => self.refresh.mailbox().put(page, true),
            Some(buffer) => {
                self.refresh.mailbox().put(Page { buffer, len: 0 }, false);
                self.refresh.start(Scanner::new(page, self.schedule.chain().bytes()));
            }
        }
        Ok(())
    }
}

impl<C: fmt::Debug, R: Refresh> fmt::Debug for Pwm<C, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Pwm").field("schedule", &self.schedule).finish_non_exhaustive()
    }
}

#[cfg(feature = "async")]
impl<C: SwitchedChip, R: Refresh> crate::AsyncBus<C> for Pwm<C, R> {
    type Error = PwmError;

    fn now_micros(&mut self) -> Option<u32> {
        None
    }

    fn max_level(&self) -> u8 {
        self.schedule.max_level()
    }

    /// While the frame before has not started, this yields again and again, and does not sleep.
    async fn send(&mut self, frame: &Frame<'_, C>) -> Result<(), Error<PwmError>> {
        core::future::poll_fn(|context| {
            if self.is_ready() || !self.refresh.idle() {
                return core::task::Poll::Ready(());
            }
            context.waker().wake_by_ref();
            core::task::Poll::Pending
        })
        .await;
        Bus::send(self, frame)
    }
}
