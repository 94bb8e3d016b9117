//! Time from esp-hal's microsecond counter.

use core::{future::poll_fn, task::Poll};

use esp_hal::time::{Duration, Instant};
use glowline_core::{AsyncTimer, Timer};

use crate::costs::{LEAST_CYCLES_PER_TURN, cycles_in};

/// The time since start-up. It only reads a counter, so any number can be used, beside embassy-time or without it.
///
/// Its async delays yield until the time is up, and never let the core sleep. To sleep, give a bus
/// `Timed::new(embassy_time::Delay, || Clock.micros())` instead.
///
/// ```ignore
/// Clock.delay_ms(20).await;
/// ```
#[doc(alias = "micros", alias = "delay")]
#[derive(Clone, Copy, Debug, Default)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Clock;

impl Clock {
    /// Microseconds since start-up. It wraps after 71 minutes.
    pub fn micros(self) -> u32 {
        Instant::now().duration_since_epoch().as_micros() as u32
    }

    /// Milliseconds since start-up. It wraps after 49 days.
    pub fn millis(self) -> u32 {
        Instant::now().duration_since_epoch().as_millis() as u32
    }
}

/// Milliseconds since the board started, as Arduino's `millis()` counts them. It wraps after 49 days.
///
/// ```ignore
/// strip.draw_effect(effects::RAINBOW, esp32::millis());
/// ```
pub fn millis() -> u32 {
    Clock.millis()
}

/// The first count by which `nanos` will have passed, however much of this microsecond has gone.
fn deadline(nanos: u32) -> Instant {
    Instant::now() + Duration::from_micros((nanos.div_ceil(1_000) + 1).into())
}

impl embedded_hal::delay::DelayNs for Clock {
    fn delay_ns(&mut self, nanos: u32) {
        let deadline = deadline(nanos);
        while Instant::now() < deadline {}
    }
}

impl embedded_hal_async::delay::DelayNs for Clock {
    async fn delay_ns(&mut self, nanos: u32) {
        let deadline = deadline(nanos);
        poll_fn(|context| {
            if Instant::now() < deadline {
                context.waker().wake_by_ref();
                Poll::Pending
            } else {
                Poll::Ready(())
            }
        })
        .await;
    }
}

impl Timer for Clock {
    fn now_micros(&mut self) -> Option<u32> {
        Some(self.micros())
    }
}

impl AsyncTimer for Clock {
    fn now_micros(&mut self) -> Option<u32> {
        Some(self.micros())
    }
}

/// A wait that is too short for the counter, worked out in advance.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Pause {
    turns: u32,
}

impl Pause {
    pub(crate) const NONE: Self = Self { turns: 0 };

    pub(crate) fn at_least(nanos: u32) -> Self {
        Self { turns: cycles_in(nanos, esp_hal::clock::cpu_clock().as_hz()).div_ceil(LEAST_CYCLES_PER_TURN) }
    }

    #[inline(always)]
    pub(crate) fn wait(mut self) {
        let turns = &raw mut self.turns;
        // SAFETY: it points at a local. Being volatile keeps every turn of the loop.
        unsafe {
            while let left @ 1.. = turns.read_volatile() {
                turns.write_volatile(left - 1);
            }
        }
    }
}
