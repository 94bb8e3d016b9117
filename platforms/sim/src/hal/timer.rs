//! A timer on virtual time.

use embedded_hal::delay::DelayNs;
use glowline_core::Timer;

use crate::{Leds, Time};

/// A delay and a microsecond counter on a strip's virtual clock, from [`Leds::timer`].
///
/// Delays are exact, and take no real time.
///
/// ```
/// use embedded_hal::delay::DelayNs;
/// use glowline::{prelude::*, sim::simulated};
///
/// let (_, leds) = simulated::<Apa102>(1)?;
/// leds.timer().delay_ms(60_000);
/// assert_eq!(leds.now().as_millis(), 60_000);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct SimTimer {
    leds: Leds,
}

impl SimTimer {
    pub(crate) fn new(leds: Leds) -> Self {
        Self { leds }
    }
}

impl DelayNs for SimTimer {
    fn delay_ns(&mut self, ns: u32) {
        self.leds.bench().wait(Time::from_nanos(ns.into()));
    }
}

impl Timer for SimTimer {
    fn now_micros(&mut self) -> Option<u32> {
        // Truncating makes it wrap, as a hardware counter does.
        Some(self.leds.now().as_micros() as u32)
    }
}
