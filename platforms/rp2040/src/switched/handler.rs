//! The interrupt that hands each period to the DMA.

use core::cell::RefCell;

use critical_section::Mutex;
use embassy_rp::interrupt::typelevel::{DMA_IRQ_1, Handler};
use glowline_core::switched::{Mailbox, Scanner};

use crate::{feeder::Feeder, machine::Machine, part::PIO_BLOCKS};

pub(super) type Buffer = &'static mut [u8];

/// A PIO block has room for the program only once, so there is one of these for each.
pub(super) static BLOCKS: [Shared; PIO_BLOCKS] =
    [const { Shared { mailbox: Mailbox::new(), running: Mutex::new(RefCell::new(None)) } }; PIO_BLOCKS];

/// What a refresher shares with the handler.
pub(super) struct Shared {
    pub(super) mailbox: Mailbox<Buffer>,
    running: Mutex<RefCell<Option<Running>>>,
}

struct Running {
    feeder: Feeder,
    machine: Machine,
    scanner: Scanner<Buffer>,
}

impl Running {
    /// It has not if its refresher was leaked, and a channel that was only lent has found other work.
    fn has_channel(&self) -> bool {
        self.feeder.feeds(self.machine) && !self.feeder.is_taken_over()
    }
}

impl Shared {
    /// Feeds one period after another, until [`stop`](Self::stop).
    pub(super) fn start(&self, feeder: Feeder, machine: Machine, scanner: Scanner<Buffer>) {
        self.with(|running| {
            feeder.enable_interrupt();
            self.feed(running.insert(Running { feeder, machine, scanner }));
        });
    }

    /// Stops the DMA, and returns the scanner if it ran.
    pub(super) fn stop(&self) -> Option<Scanner<Buffer>> {
        // One section, since an interrupt between the two would find no scanner, and never be cleared.
        self.with(|running| {
            let running = running.take()?;
            if running.has_channel() {
                running.feeder.abort();
            } else if running.feeder.is_taken_over() {
                // Nothing would be left to clear it.
                running.feeder.disable_interrupt();
            }
            Some(running.scanner)
        })?
    }

    /// Whether it is feeding through the DMA channel `number`.
    pub(super) fn uses_channel(&self, number: u8) -> bool {
        let uses = |running: &Running| running.feeder.number() == usize::from(number);
        self.with(|running| running.as_ref().is_some_and(uses)).unwrap_or(false)
    }

    /// The channel must be idle.
    fn feed(&self, Running { feeder, scanner, .. }: &mut Running) {
        // SAFETY: the buffer is static. The scanner gives it up only in the next call of this, after
        // the transfer has ended, or once `stop` has aborted it.
        unsafe { feeder.start(scanner.next_period(&self.mailbox)) };
    }

    fn with<T>(&self, work: impl FnOnce(&mut Option<Running>) -> T) -> Option<T> {
        critical_section::with(|cs| Some(work(&mut *self.running.borrow(cs).try_borrow_mut().ok()?)))
    }
}

/// The handler that a [`Refresher`](crate::Refresher) needs.
///
/// It runs once a period, and has the whole of the last slot to do so. If it is later still, that slot lasts longer.
/// [`strip!`](crate::strip) binds it for you. Otherwise name it in embassy-rp's `bind_interrupts!`:
///
/// ```ignore
/// bind_interrupts!(pub struct Irqs {
///     PIO0_IRQ_0 => InterruptHandler<PIO0>;
///     DMA_IRQ_1 => RefreshHandler;
/// });
/// ```
#[derive(Debug)]
pub struct RefreshHandler;

impl Handler<DMA_IRQ_1> for RefreshHandler {
    unsafe fn on_interrupt() {
        // One section for all blocks, since those inside it then cost less.
        critical_section::with(|cs| {
            for block in &BLOCKS {
                if let Ok(Some(running)) = block.running.borrow(cs).try_borrow_mut().as_deref_mut()
                    && running.feeder.take_interrupt()
                    && !running.feeder.is_taken_over()
                {
                    block.feed(running);
                }
            }
        });
    }
}
