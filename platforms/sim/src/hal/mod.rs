//! Mocks of embedded-hal peripherals, wired to a simulated strip.

mod asynch;
mod idle;
mod pin;
mod spi;
mod timer;

use std::fmt;

pub use idle::MosiIdle;
pub use pin::SimPin;
pub use spi::SimSpi;
pub(crate) use spi::{byte_levels, half_period};
pub use timer::SimTimer;

/// Why a simulated peripheral failed.
///
/// ```
/// use embedded_hal::spi::SpiBus;
/// use glowline::{prelude::*, sim::{SimError, simulated}};
///
/// let (_, leds) = simulated::<Apa102>(1)?;
/// assert_eq!(leds.spi(1_000_000).read(&mut [0]), Err(SimError::WriteOnly));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SimError {
    /// A test asked for the failure.
    Injected,
    /// The SPI port was read, but a strip sends nothing back.
    WriteOnly,
    /// The SPI port was given a rate of 0 Hz.
    NoClock,
}

impl fmt::Display for SimError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Injected => "a simulated failure",
            Self::WriteOnly => "a strip sends nothing back; `write` would work",
            Self::NoClock => "the SPI clock is 0 Hz; 1 Hz or more would work",
        })
    }
}

impl std::error::Error for SimError {}

impl embedded_hal::spi::Error for SimError {
    fn kind(&self) -> embedded_hal::spi::ErrorKind {
        embedded_hal::spi::ErrorKind::Other
    }
}

impl embedded_hal::digital::Error for SimError {
    fn kind(&self) -> embedded_hal::digital::ErrorKind {
        embedded_hal::digital::ErrorKind::Other
    }
}

/// A fault that happens once, after some operations have succeeded.
#[derive(Debug, Default)]
struct Countdown(Option<usize>);

impl Countdown {
    /// Counts an operation, and says whether the fault strikes it.
    fn strikes(&mut self) -> bool {
        let due = self.0 == Some(0);
        self.0 = self.0.and_then(|left| left.checked_sub(1));
        due
    }
}
