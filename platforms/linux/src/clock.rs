//! The system's time.

use std::sync::LazyLock;
use std::time::{Duration, Instant};

use embedded_hal::delay::DelayNs;
use glowline_core::Timer;

/// The milliseconds since it was first called, for patterns. It wraps after 49 days, which they bear.
///
/// ```
/// let start = glowline::linux::millis();
/// std::thread::sleep(std::time::Duration::from_millis(3));
/// assert!(glowline::linux::millis() - start >= 3);
/// ```
pub fn millis() -> u32 {
    static START: LazyLock<Instant> = LazyLock::new(Instant::now);
    START.elapsed().as_millis() as u32
}

/// A [`Timer`] on the monotonic clock, which sleeps to wait.
///
/// ```no_run
/// use glowline::linux::{Clock, Device, Spi};
///
/// let bus = Spi::new(Device::open("/dev/spidev0.0")?, Clock::default());
/// # Ok::<(), glowline::linux::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Clock(Instant);

impl Default for Clock {
    fn default() -> Self {
        Self(Instant::now())
    }
}

impl DelayNs for Clock {
    fn delay_ns(&mut self, ns: u32) {
        std::thread::sleep(Duration::from_nanos(ns.into()));
    }
}

impl Timer for Clock {
    fn now_micros(&mut self) -> Option<u32> {
        Some(self.0.elapsed().as_micros() as u32)
    }
}
