//! An output pin that drives one line of a strip.

use std::sync::{Arc, Mutex};

use embedded_hal::digital::{ErrorType, OutputPin, PinState};

use super::{Countdown, SimError};
use crate::leds::lock;
use crate::{Leds, Line, Time};

/// Long enough to keep writes in order in a trace, and too short to hide a missing delay.
const WRITE_TIME: Time = Time::from_nanos(1);

/// An [`OutputPin`] on one line of a strip, from [`Leds::pin`]. Each write takes 1 ns.
///
/// Clones are the same pin, so a test can keep one to make the driver's fail.
///
/// ```
/// use embedded_hal::digital::OutputPin;
/// use glowline::{prelude::*, sim::{Line, SimError, simulated}};
///
/// let (_, leds) = simulated::<Ws2801>(1)?;
/// let mut clock = leds.pin(Line::Clock);
/// clock.fail_after(1);
/// assert_eq!((clock.set_high(), clock.set_low()), (Ok(()), Err(SimError::Injected)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct SimPin {
    leds: Leds,
    line: Line,
    failure: Arc<Mutex<Countdown>>,
}

impl SimPin {
    pub(crate) fn new(leds: Leds, line: Line) -> Self {
        Self { leds, line, failure: Arc::default() }
    }

    /// Lets `writes` more writes succeed, then fails one, which leaves the line as it was.
    pub fn fail_after(&self, writes: usize) {
        *lock(&self.failure) = Countdown(Some(writes));
    }
}

impl ErrorType for SimPin {
    type Error = SimError;
}

impl OutputPin for SimPin {
    fn set_low(&mut self) -> Result<(), SimError> {
        self.set_state(PinState::Low)
    }

    fn set_high(&mut self) -> Result<(), SimError> {
        self.set_state(PinState::High)
    }

    fn set_state(&mut self, state: PinState) -> Result<(), SimError> {
        if lock(&self.failure).strikes() {
            return Err(SimError::Injected);
        }
        self.leds.drive(self.line, state.into(), WRITE_TIME);
        Ok(())
    }
}
