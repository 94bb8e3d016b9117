//! Software PWM on Timer1 (datasheet: "16-bit Timer/Counter1 with PWM").

use avr_device::interrupt;
use glowline_core::switched::{Chain, Costs, Mailbox, Refresh, Scanner, ShiftBus};

use super::{
    Port, Shifter,
    handlers::{Buffer, HAS_WAITS, LATCHES, MAILBOX, OVERLAPS, Route, STATE},
};
use crate::{
    Delay, SpiPort,
    costs::{CYCLES_PER_TICK, OVERLAPPED_BYTES, Waits, can_overlap},
    pac::{SPI, TC1},
    startup,
};

/// A handler that starts later than this after its tick, not counting its own wait, is late.
const LATE_CYCLES: u32 = 128;

/// Proof that the program has the refresh handlers. [`pwm_interrupts!`](crate::pwm_interrupts) gives it.
///
/// ```ignore
/// avr::pwm_interrupts!(Interrupts);
/// ```
///
/// # Safety
/// Implement it only through that macro.
pub unsafe trait PwmInterrupts {}

/// Refreshes switched strips from Timer1, for a `Pwm` bus.
///
/// Its handler masks interrupts only for moments. Where a slot has time, the SPI's own interrupt
/// sends the next plane a byte at a time, and the program runs between the bytes.
///
/// ```ignore
/// let refresher = Refresher::on_timer(Shifter::on_spi(board.SPI, pins), board.TC1, Interrupts);
/// let bus = Pwm::new(refresher, PLAN, pwm_buffers![PLAN.buffer_len()].unwrap());
/// ```
#[derive(Debug)]
pub struct Refresher<P = SpiPort, const N: usize = 0> {
    shifter: Shifter<P, N>,
    timer: TC1,
    /// How long the first slot needs to shift.
    first_ticks: u16,
}

impl<P: Port, const N: usize> Refresher<P, N> {
    /// Refreshes the strips on `shifter` from `timer`. It may be called anywhere.
    ///
    /// A program that calls it has interrupts enabled from the start of `main`.
    #[inline(always)]
    pub fn on_timer(shifter: Shifter<P, N>, timer: TC1, _interrupts: impl PwmInterrupts) -> Self {
        startup::enable_interrupts();
        Self { shifter, timer, first_ticks: u16::MAX }
    }

    /// Enables interrupts, so do not call it inside a critical section.
    #[deprecated(note = "it enables interrupts even inside a critical section; use `Refresher::on_timer`")]
    #[inline]
    pub fn new(shifter: Shifter<P, N>, timer: TC1, _interrupts: impl PwmInterrupts) -> Self {
        // SAFETY: the caller is outside any critical section, as documented. Nothing can check that.
        unsafe { interrupt::enable() };
        Self { shifter, timer, first_ticks: u16::MAX }
    }

    /// Stops refreshing, and gives back the wires and the timer.
    ///
    /// Call it from the main program. A handler may have interrupted a tick, which still needs both.
    pub fn release(mut self) -> (Shifter<P, N>, TC1) {
        self.stop();
        (self.shifter, self.timer)
    }
}

impl<P: Port, const N: usize> Refresh for Refresher<P, N> {
    type Buffer = Buffer;
    type Shifter = Shifter<P, N>;

    #[inline]
    fn costs<C>(&self, chain: &Chain<C>) -> Costs {
        P::costs(chain)
    }

    #[inline]
    fn mailbox(&self) -> &Mailbox<Buffer> {
        &MAILBOX
    }

    // Inlined, all of this is worked out while compiling for a `const` plan.
    #[inline(always)]
    fn prepare<C>(&mut self, chain: &Chain<C>) {
        self.stop();
        self.shifter.set_clock_rate(chain.clock_hz());
        let (Costs { quickest, cheapest, .. }, waits) = (P::costs(chain), Waits::new(chain.latch()));
        let ticks = |cycles: u32| u16::try_from(cycles.div_ceil(CYCLES_PER_TICK)).unwrap_or(u16::MAX);
        self.first_ticks = ticks(quickest.cycles);
        // SAFETY: the handlers are stopped, and only the holder of Timer1 can start them.
        let state = unsafe { &mut *STATE.0.get() };
        let route = self.shifter.port.route();
        let overlaps = if route == Route::PacedSpi && can_overlap(chain) { OVERLAPS } else { 0 };
        state.route = route as u8 | overlaps | if waits.are_needed() { HAS_WAITS } else { 0 };
        state.waits = waits;
        state.late_ticks = ticks(LATE_CYCLES + waits.cycles_before());
        state.hurried_ticks = if cheapest == quickest { u16::MAX } else { ticks(cheapest.cycles) - 1 };
        // SAFETY: as for the state.
        unsafe { &mut *LATCHES.0.get() }.fill(|strip| self.shifter.line(strip));
    }

    fn start(&mut self, scanner: Scanner<Buffer>) {
        self.stop();
        // SAFETY: as in `prepare`.
        let state = unsafe { &mut *STATE.0.get() };
        // A wrapper may have prepared for another chain than the scanner's.
        if scanner.slot_bytes() < OVERLAPPED_BYTES {
            state.route &= !OVERLAPS;
        }
        let is_in_tick = state.is_live;
        state.load(scanner, self.first_ticks);
        self.timer.tccr1a().reset();
        self.timer.tcnt1().write(|w| w.set(0));
        self.timer.ocr1a().write(|w| w.set(2));
        // The critical section also keeps the writes to the state ahead of the first tick.
        interrupt::free(|_| {
            // A tick that the caller interrupted unmasks the next one when it ends.
            self.timer.timsk1().write(|w| w.ocie1a().bit(!is_in_tick));
            self.timer.tccr1b().write(|w| w.cs1().prescale_8());
        });
    }

    #[inline]
    fn idle(&mut self) -> bool {
        interrupt::is_enabled()
    }

    fn stop(&mut self) -> Option<Scanner<Buffer>> {
        let (scanner, cut_short) = interrupt::free(|_| {
            // SAFETY: a route other than the USART means that this holds the SPI.
            let spi = unsafe { &*SPI::ptr() };
            let shifting = self.shifter.port.route() != Route::Usart && spi.spcr().read().spie().bit();
            if shifting {
                spi.spcr().modify(|_, w| w.spie().clear_bit());
            }
            // SAFETY: interrupts are masked, and a tick that this interrupted holds no reference.
            let state = unsafe { &mut *STATE.0.get() };
            // With both handlers masked, the caller is a handler on top of a tick that has yet to finish.
            state.is_live &= !shifting && self.timer.timsk1().read().ocie1a().bit_is_clear();
            self.timer.timsk1().reset();
            self.timer.tccr1b().reset();
            // Such a tick unmasks the next, which must not then be due.
            self.timer.tifr1().write(|w| w.ocf1a().set_bit());
            (state.unload(), shifting || state.is_live)
        });
        if cut_short {
            // Long enough for the slowest byte to end.
            embedded_hal::delay::DelayNs::delay_us(&mut Delay, 130);
        }
        scanner
    }

    #[inline]
    fn shifter(&mut self) -> &mut Shifter<P, N> {
        &mut self.shifter
    }
}
