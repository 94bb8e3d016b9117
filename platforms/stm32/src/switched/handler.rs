//! The interrupt's side of software PWM: latch what DMA has shifted, and start it on the next slot.

use core::{cell::RefCell, marker::PhantomData};

use critical_section::Mutex;
use embassy_stm32::{interrupt::typelevel::Handler, pac::timer::TimCore};
use glowline_core::switched::{Mailbox, Scanner};

use super::shifter::{Line, MAX_LATCHES};
use crate::part::{self, TimerInstance};
use crate::{DmaBuffer, spi::Feeder};

/// The handler that a [`Refresher`](super::Refresher) needs, for `bind_interrupts!`:
/// `TIM3 => RefreshHandler<TIM3>`.
///
/// ```ignore
/// bind_interrupts!(pub struct RefreshIrq { TIM3 => RefreshHandler<TIM3>; });
/// ```
#[derive(Debug)]
pub struct RefreshHandler<T>(PhantomData<T>);

impl<T: TimerInstance> Handler<T::UpdateInterrupt> for RefreshHandler<T> {
    unsafe fn on_interrupt() {
        let (timer, shared) = (part::timer_registers::<T>(), T::shared());
        // Nothing may come between setting the timer and starting the shift, or the next tick could
        // find the shift unfinished.
        shared.with_scan(|scan| {
            // The line may be shared, or still pending from a tick that a late handler absorbed.
            if timer.sr().read().uif()
                && let Some(scan) = scan
            {
                scan.latch(timer);
                scan.shift(&shared.mailbox);
            }
        });
    }
}

/// What a timer's handler shares with its `Refresher`.
pub(crate) struct Shared {
    pub(super) mailbox: Mailbox<DmaBuffer>,
    scan: Mutex<RefCell<Option<Scan>>>,
}

impl Shared {
    pub(crate) const fn new() -> Self {
        Self { mailbox: Mailbox::new(), scan: Mutex::new(RefCell::new(None)) }
    }

    /// Runs `work` in a critical section.
    #[inline(always)]
    pub(super) fn with_scan<R>(&self, work: impl FnOnce(&mut Option<Scan>) -> R) -> Option<R> {
        critical_section::with(|cs| Some(work(&mut *self.scan.borrow(cs).try_borrow_mut().ok()?)))
    }
}

/// The times that a chain needs kept, worked out in advance.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Waits {
    pub(super) pulse_cycles: u32,
    pub(super) settle_cycles: u32,
    pub(super) bit_cycles: u32,
    pub(super) late_ticks: u16,
}

/// A refresh that is running.
pub(super) struct Scan {
    scanner: Scanner<DmaBuffer>,
    feeder: Feeder<'static>,
    lines: [Option<Line>; MAX_LATCHES],
    waits: Waits,
    /// The latch of the slot that was shifted last.
    line: Option<Line>,
    /// How long that slot is to show for.
    ticks: u16,
}

impl Scan {
    pub(super) fn new(
        scanner: Scanner<DmaBuffer>,
        feeder: Feeder<'static>,
        lines: [Option<Line>; MAX_LATCHES],
        waits: Waits,
    ) -> Self {
        Self { scanner, feeder, lines, waits, line: None, ticks: u16::MAX }
    }

    /// Shows the slot that was shifted last, and sets the timer to its length.
    #[inline(always)]
    fn latch(&mut self, timer: TimCore) {
        // The plan leaves time for the shift, so only DMA that was starved of the bus gets here.
        if self.feeder.is_busy() {
            self.finish_shift();
            part::spin(self.waits.settle_cycles);
        }
        self.drive(true);
        // The timer runs on, so the handler's usual delay adds nothing to a slot. An unusual delay
        // must not be taken out of the slot that starts now.
        timer.arr().write(|w| w.set_arr(self.ticks.wrapping_sub(1)));
        if timer.cnt().read().cnt() > self.waits.late_ticks {
            timer.cnt().write(|w| w.set_cnt(0));
        }
        timer.sr().write(|w| w.set_uif(false));
        part::spin(self.waits.pulse_cycles);
        self.drive(false);
        part::spin(self.waits.settle_cycles);
    }

    #[inline(always)]
    fn drive(&self, high: bool) {
        if let Some(line) = self.line {
            line.drive(high);
        }
    }

    /// Starts shifting the next slot. The last must have been shifted.
    pub(super) fn shift(&mut self, mailbox: &Mailbox<DmaBuffer>) {
        self.line = None;
        if let Some(slot) = self.scanner.next_slot(mailbox) {
            (self.line, self.ticks) =
                (self.lines.get(usize::from(slot.strip)).copied().flatten(), slot.ticks);
            // SAFETY: the bytes are in the scanner's `DmaBuffer`. It gives that up only in `next_slot`
            // and `into_scanner`, and the shift has ended before either.
            unsafe { self.feeder.start(slot.bytes) };
        }
    }

    #[cold]
    fn finish_shift(&mut self) {
        while self.feeder.is_busy() {}
        part::spin(self.waits.bit_cycles);
    }

    /// Waits for the last edge, and ends the refresh.
    pub(super) fn into_scanner(mut self) -> Scanner<DmaBuffer> {
        self.finish_shift();
        self.scanner
    }
}
