//! The async twins of the controller, bus and timer traits.

// Embedded executors run on one thread, so nobody needs these futures to be `Send`.
#![allow(async_fn_in_trait)]

use core::{future::poll_fn, mem, task::Poll};

use embedded_hal_async::delay::DelayNs;

use crate::{Canvas, Chip, Error, Frame, Pixel, Rgb};

/// Gives a strip [`show_async`](Self::show_async), which lets other tasks run while a frame is sent.
///
/// It is the twin of [`LedController`](crate::LedController), for async programs such as Embassy's.
///
/// ```
/// use glowline::{Untimed, clocked::HalSpi, prelude::*};
/// # let (_, leds) = glowline::sim::simulated::<Apa102>(3).unwrap();
/// # let (spi, delay) = (leds.spi(4_000_000), leds.timer());
/// # let mut task = std::pin::pin!(async {
///
/// let bus = HalSpi::new(spi, 4_000_000, Untimed(delay));
/// let mut strip = Strip::<Apa102, _, _>::new_async(bus, [BLACK; 3]);
/// strip.fill(RED);
/// strip.show_async().await.unwrap();
/// assert_eq!(leds.colors(), [RED; 3]);
/// # });
/// # let mut context = std::task::Context::from_waker(std::task::Waker::noop());
/// # while task.as_mut().poll(&mut context).is_pending() {}
/// ```
pub trait AsyncLedController<P: Pixel = Rgb>: Canvas<P> {
    /// What can go wrong in the hardware.
    type BusError;

    /// Sends the pixels to the LEDs, letting other tasks run while it waits, and at least once.
    ///
    /// It may be cancelled at any point, and the next frame is sent whole.
    ///
    /// # Errors
    /// As for [`show`](crate::LedController::show).
    async fn show_async(&mut self) -> Result<(), Error<Self::BusError>>;
}

/// [`Bus`](crate::Bus), for async programs. The same contract holds.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot drive `{C}` chips asynchronously",
    note = "the bus must suit the chip's family, and its SPI and timer must be async"
)]
pub trait AsyncBus<C: Chip> {
    /// What can go wrong in the hardware.
    type Error;

    /// Takes on the chip's defaults, such as its clock rate, and idles the wire.
    fn attach(&mut self) {}

    /// A wrapping count of microseconds, if the bus has a clock.
    fn now_micros(&mut self) -> Option<u32>;

    /// The level of a channel that is fully on, where the bus and not the chip decides that.
    fn max_level(&self) -> u8 {
        C::MAX_LEVEL
    }

    /// Sends one frame. After a cancelled one, the next is marked [`resync`](Frame::resync).
    async fn send(&mut self, frame: &Frame<'_, C>) -> Result<(), Error<Self::Error>>;
}

/// [`Timer`](crate::Timer), for async programs. [`Timed`](crate::Timed) and
/// [`Untimed`](crate::Untimed) make one from any async delay.
pub trait AsyncTimer: DelayNs {
    /// A count of microseconds that wraps at `u32::MAX` and advances at least every 32 µs.
    fn now_micros(&mut self) -> Option<u32>;
}

/// Lets other tasks run, and asks to go on at once.
pub(crate) fn yield_once() -> impl Future<Output = ()> {
    let mut has_yielded = false;
    poll_fn(move |context| {
        if mem::replace(&mut has_yielded, true) {
            return Poll::Ready(());
        }
        context.waker().wake_by_ref();
        Poll::Pending
    })
}
