//! Time from the microsecond counter (datasheet: "Timer").

use core::{future::poll_fn, task::Poll};

use glowline_core::{AsyncTimer, Timer};

use crate::part::TIMER;

/// Milliseconds since start-up, which is the time that effects and shows take. It wraps after 49 days.
///
/// ```ignore
/// strip.draw_effect(effects::RAINBOW, rp2040::millis());
/// ```
#[inline]
pub fn millis() -> u32 {
    Clock.millis()
}

/// The chip's microsecond counter, which runs once `embassy_rp::init` has returned.
///
/// It only reads the counter, so any number can be used, beside embassy-time or without it.
///
/// It takes no alarm, so its async delays yield until the time is up, and never let the core sleep.
/// To sleep, give a bus `Timed::new(embassy_time::Delay, || Clock.micros())` instead.
///
/// ```ignore
/// loop {
///     led.toggle();
///     Clock.delay_ms(50).await;
/// }
/// ```
#[derive(Clone, Copy, Debug, Default)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Clock;

impl Clock {
    /// Microseconds since start-up. It wraps after 71 minutes.
    #[inline]
    pub fn micros(self) -> u32 {
        TIMER.timerawl().read()
    }

    /// Milliseconds since start-up. It wraps after 49 days.
    pub fn millis(self) -> u32 {
        // The latching registers would be disturbed by any other reader, so look twice instead.
        loop {
            let (high, low) = (TIMER.timerawh().read(), self.micros());
            if high == TIMER.timerawh().read() {
                return ((u64::from(high) << 32 | u64::from(low)) / 1_000) as u32;
            }
        }
    }

    /// A test for whether `nanos` have passed since this call.
    fn after(self, nanos: u32) -> impl Fn() -> bool {
        let (start, micros) = (self.micros(), nanos.div_ceil(1_000));
        // The first step of the counter may come at once, so it does not count.
        move || self.micros().wrapping_sub(start) > micros
    }
}

impl embedded_hal::delay::DelayNs for Clock {
    fn delay_ns(&mut self, ns: u32) {
        let is_over = self.after(ns);
        while !is_over() {}
    }
}

impl embedded_hal_async::delay::DelayNs for Clock {
    async fn delay_ns(&mut self, ns: u32) {
        let is_over = self.after(ns);
        poll_fn(|context| {
            if is_over() {
                return Poll::Ready(());
            }
            context.waker().wake_by_ref();
            Poll::Pending
        })
        .await;
    }
}

impl Timer for Clock {
    #[inline]
    fn now_micros(&mut self) -> Option<u32> {
        Some(self.micros())
    }
}

impl AsyncTimer for Clock {
    #[inline]
    fn now_micros(&mut self) -> Option<u32> {
        Some(self.micros())
    }
}
