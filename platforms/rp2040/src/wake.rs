//! The interrupt that wakes an async task when its frame has left the buffer.

use core::{cell::Cell, task::Waker};

use critical_section::Mutex;
use embassy_rp::interrupt::typelevel::{Binding, DMA_IRQ_1, Handler, Interrupt};

use crate::{feeder::Feeder, part::DMA_CHANNELS};

/// A channel's interrupt is on only while it has a waker here.
static WAKERS: [Mutex<Cell<Option<Waker>>>; DMA_CHANNELS as usize] =
    [const { Mutex::new(Cell::new(None)) }; DMA_CHANNELS as usize];

/// The handler that a driver's `waking` needs, so that `show_async()` sleeps until its frame is sent.
///
/// [`strip!`](crate::strip) binds it for you. Otherwise name it in embassy-rp's `bind_interrupts!`, alone or beside
/// software PWM's handler:
///
/// ```ignore
/// DMA_IRQ_1 => RefreshHandler, WakeHandler;
/// ```
#[derive(Debug)]
pub struct WakeHandler;

impl Handler<DMA_IRQ_1> for WakeHandler {
    unsafe fn on_interrupt() {
        for feeder in Feeder::interrupting() {
            if let Some(waker) = set_waker(feeder, None) {
                waker.wake();
            }
        }
    }
}

/// Proof that [`WakeHandler`] is bound.
#[derive(Debug)]
pub(crate) struct Alarm(Feeder);

impl Alarm {
    pub(crate) fn new(feeder: Feeder, _interrupts: impl Binding<DMA_IRQ_1, WakeHandler>) -> Self {
        // SAFETY: the handler is bound, and shares its state only through critical sections.
        unsafe { DMA_IRQ_1::enable() };
        Self(feeder)
    }

    /// Whether the channel is still busy, and so will wake `waker`.
    pub(crate) fn set(&self, waker: &Waker) -> bool {
        // Looking second leaves no moment at which the end could go unseen.
        set_waker(self.0, Some(waker.clone()));
        let is_busy = self.0.is_busy();
        if !is_busy {
            set_waker(self.0, None);
        }
        is_busy
    }
}

/// Returns the waker that the channel had. One that had none may be a refresher's, and is left alone.
fn set_waker(feeder: Feeder, waker: Option<Waker>) -> Option<Waker> {
    critical_section::with(|cs| {
        let is_set = waker.is_some();
        let last = WAKERS.get(feeder.number())?.borrow(cs).replace(waker);
        if is_set {
            feeder.enable_interrupt();
        } else if last.is_some() {
            feeder.disable_interrupt();
        }
        last
    })
}
