//! Time as a bus needs it: for rest times, and for the frame rate that dithering follows.

use core::num::NonZero;

use embedded_hal::delay::DelayNs;

/// A delay that may also tell the time. [`Timed`] and [`Untimed`] make one from any HAL's delay.
#[diagnostic::on_unimplemented(
    note = "wrap a HAL's delay as `Timed::new(delay, || micros())`, or as `Untimed(delay)` if there is no clock"
)]
pub trait Timer: DelayNs {
    /// A count of microseconds that wraps at `u32::MAX` and advances at least every 32 µs.
    fn now_micros(&mut self) -> Option<u32>;
}

/// A HAL's delay and a count of microseconds, as the timer of a bus.
///
/// A bus that can tell the time waits only for what remains of a chip's [rest](Rest), and dithers by itself.
///
/// ```
/// use glowline::{Timed, Timer};
/// # let (_, leds) = glowline::sim::simulated::<glowline::chips::Apa102>(1).unwrap();
/// # let (delay, micros) = (leds.timer(), || 1_500);
///
/// let mut timer = Timed::new(delay, micros);
/// assert_eq!(timer.now_micros(), Some(1_500));
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Timed<D, F> {
    delay: D,
    micros: F,
}

impl<D, F: FnMut() -> u32> Timed<D, F> {
    /// `micros` must wrap at `u32::MAX` and advance at least every 32 µs.
    pub fn new(delay: D, micros: F) -> Self {
        Self { delay, micros }
    }

    /// Gives the delay back.
    pub fn release(self) -> D {
        self.delay
    }
}

impl<D: DelayNs, F> DelayNs for Timed<D, F> {
    fn delay_ns(&mut self, ns: u32) {
        self.delay.delay_ns(ns);
    }

    // Passed on, because stm32f4xx-hal 0.23's timers take the argument of `delay_ns` for microseconds.
    fn delay_us(&mut self, us: u32) {
        self.delay.delay_us(us);
    }
}

impl<D: DelayNs, F: FnMut() -> u32> Timer for Timed<D, F> {
    fn now_micros(&mut self) -> Option<u32> {
        Some((self.micros)())
    }
}

/// A HAL's delay as the timer of a bus, where nothing counts microseconds.
///
/// Every frame then waits the chip's whole rest time, and dithering needs
/// [`Dither::AtFrameRate`](crate::Dither::AtFrameRate).
///
/// ```
/// use glowline::{Untimed, clocked::HalSpi, prelude::*};
/// # let (_, leds) = glowline::sim::simulated::<Apa102>(60).unwrap();
/// # let (spi, delay) = (leds.spi(4_000_000), leds.timer());
///
/// let bus = HalSpi::new(spi, 4_000_000, Untimed(delay));
/// let mut strip = Strip::<Apa102, _, _>::new(bus, [BLACK; 60]);
/// strip.set_dither(Dither::AtFrameRate(400));
/// strip.show().unwrap();
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Untimed<D>(pub D);

impl<D: DelayNs> DelayNs for Untimed<D> {
    fn delay_ns(&mut self, ns: u32) {
        self.0.delay_ns(ns);
    }

    fn delay_us(&mut self, us: u32) {
        self.0.delay_us(us);
    }
}

impl<D: DelayNs> Timer for Untimed<D> {
    fn now_micros(&mut self) -> Option<u32> {
        None
    }
}

/// AVR keeps only the low half of the time, which saves RAM, flash and cycles. A long rest can then seem
/// short, which costs a needless wait, but a short one never seems long.
#[cfg(target_arch = "avr")]
type Micros = u16;
#[cfg(not(target_arch = "avr"))]
type Micros = u32;

/// Times the *rest*: the quiet time on the wire that tells some chips that a frame has ended.
///
/// Datasheets call it the reset or latch time. This is for implementers of [`Bus`](crate::Bus).
///
/// ```
/// let mut rest = glowline::Rest::default();
/// rest.begin(Some(1_000)); // A frame ended at 1,000 µs.
/// assert_eq!(rest.end(300, Some(2_000)), 0); // A rest of 300 µs is over by 2,000 µs.
/// ```
#[derive(Clone, Copy, Debug, Default)]
pub struct Rest {
    since: Option<NonZero<Micros>>,
}

impl Rest {
    /// A coarse counter can overstate an interval by one of its steps.
    const COUNTER_STEP_MICROS: u16 = 32;

    /// Notes that the last edge has left the pin.
    #[inline]
    pub fn begin(&mut self, now_micros: Option<u32>) {
        // Rounding up to an odd time saves a byte of RAM, and is well within the margin.
        self.since = now_micros.and_then(|now| NonZero::new(now as Micros | 1));
    }

    /// Ends the rest, and returns the microseconds to wait first so that it lasts `needed_micros`.
    ///
    /// Without a [`begin`](Self::begin) since the last call, as after a frame that failed, that is
    /// all of them.
    #[inline]
    #[allow(clippy::unnecessary_cast)] // `Micros` differs between targets.
    pub fn end(&mut self, needed_micros: u16, now_micros: Option<u32>) -> u16 {
        let Some(elapsed) = self
            .since
            .take()
            .zip(now_micros)
            .map(|(since, now)| (now as Micros | 1).wrapping_sub(since.get()))
        else {
            return needed_micros;
        };
        let enough = needed_micros.saturating_add(Self::COUNTER_STEP_MICROS);
        if elapsed >= enough as Micros { 0 } else { (enough - elapsed as u16).min(needed_micros) }
    }

    /// Ends the rest, after waiting on `timer` until it has lasted `needed_micros`.
    #[inline]
    pub fn wait(&mut self, needed_micros: u16, timer: &mut impl Timer) {
        if needed_micros > 0 {
            let remaining = self.end(needed_micros, timer.now_micros());
            if remaining > 0 {
                timer.delay_us(remaining.into());
            }
        }
    }
}

#[cfg(feature = "async")]
mod asynch {
    use embedded_hal_async::delay::DelayNs;

    use super::{Rest, Timed, Untimed};
    use crate::AsyncTimer;

    impl<D: DelayNs, F> DelayNs for Timed<D, F> {
        async fn delay_ns(&mut self, ns: u32) {
            self.delay.delay_ns(ns).await;
        }
    }

    impl<D: DelayNs, F: FnMut() -> u32> AsyncTimer for Timed<D, F> {
        fn now_micros(&mut self) -> Option<u32> {
            Some((self.micros)())
        }
    }

    impl<D: DelayNs> DelayNs for Untimed<D> {
        async fn delay_ns(&mut self, ns: u32) {
            self.0.delay_ns(ns).await;
        }
    }

    impl<D: DelayNs> AsyncTimer for Untimed<D> {
        fn now_micros(&mut self) -> Option<u32> {
            None
        }
    }

    impl Rest {
        /// As [`wait`](Self::wait), letting other tasks run.
        pub async fn wait_async(&mut self, needed_micros: u16, timer: &mut impl AsyncTimer) {
            if let remaining @ 1.. = self.end(needed_micros, timer.now_micros()) {
                timer.delay_us(remaining.into()).await;
            }
        }
    }
}
