//! The wires of a switched chip, driven directly.

use core::fmt;

use embedded_hal::{delay::DelayNs, digital::OutputPin, spi::SpiBus};

use super::LatchTiming;

/// A data line and a clock, shared by strips that each have a latch. Every latch idles low.
pub trait ShiftBus {
    /// What can go wrong in the hardware.
    type Error;

    /// The number of latch pins.
    fn latches(&self) -> usize;

    /// Takes the fastest rate that does not exceed `ceiling_hz`, or else the slowest, and returns it.
    fn set_clock_rate(&mut self, ceiling_hz: u32) -> u32;

    /// Shifts `bytes` into every strip's register. The last may still be on its way when this returns.
    fn shift(&mut self, bytes: impl Iterator<Item = u8>) -> Result<(), Self::Error>;

    /// Waits for the last edge, then pulses the latch of `strip`, if there is one, within `timing`.
    fn latch(&mut self, strip: usize, timing: LatchTiming) -> Result<(), Self::Error>;
}

/// A pin that toggles by itself, for a chip's own fades.
pub trait FadeClock {
    /// Runs a square wave whose period is at least `micros` and as near as can be, and returns that period.
    ///
    /// # Errors
    /// If the period is out of reach. The wave is then unchanged.
    fn set_period_micros(&mut self, micros: u32) -> Result<u32, PeriodRange>;
}

/// The periods that a [`FadeClock`] can give.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct PeriodRange {
    /// The shortest.
    pub min_micros: u32,
    /// The longest.
    pub max_micros: u32,
}

impl fmt::Display for PeriodRange {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the fade clock's period must be from {} to {} µs", self.min_micros, self.max_micros)
    }
}

impl core::error::Error for PeriodRange {}

/// A [`ShiftBus`] on any embedded-hal 1.0 [`SpiBus`] in mode 0, with an array of latch pins.
///
/// ```
/// use glowline::{chips::hl1606::{Command, Direct, Drive}, prelude::*, switched::HalShifter};
/// # use glowline::sim::{Leds, Line, ModelConfig, models};
/// # let leds = Leds::new(models::by_name("HL1606", ModelConfig::default().with_len(2)).unwrap());
/// # let (spi, latch_pin, delay, fade_clock) = (leds.spi(1_000_000), leds.pin(Line::Latch), leds.timer(), leds.fade_clock());
///
/// let wires = HalShifter::new(spi, 1_000_000, [latch_pin], delay);
/// let mut strip = Direct::new(wires, fade_clock, Hl1606::chain(2));
/// strip.send(0, &[Command::new(Drive::On, Drive::Off, Drive::Off), Command::OFF]).unwrap();
/// assert_eq!(leds.colors(), [RED, BLACK]);
/// ```
#[derive(Debug)]
pub struct HalShifter<S, L, D> {
    spi: S,
    clock_hz: u32,
    latches: L,
    delay: D,
    /// A latch may be high: none has been driven yet, or one failed.
    unsure: bool,
}

/// Which part of a [`HalShifter`] failed.
///
/// ```
/// use glowline::switched::{HalShifter, ShiftBus, ShiftError};
/// # use glowline::sim::{Leds, Line, ModelConfig, models};
/// # let leds = Leds::new(models::by_name("HL1606", ModelConfig::default().with_len(2)).unwrap());
/// # let (spi, broken_pin, delay) = (leds.spi(1_000_000), leds.pin(Line::Latch), leds.timer());
/// # broken_pin.fail_after(0);
///
/// let mut wires = HalShifter::new(spi, 1_000_000, [broken_pin], delay);
/// assert!(matches!(wires.shift([0x80].into_iter()), Err(ShiftError::Latch(_))));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum ShiftError<S, L> {
    /// The SPI.
    Spi(S),
    /// A latch pin.
    Latch(L),
}

impl<S: fmt::Debug, L: fmt::Debug> fmt::Display for ShiftError<S, L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Spi(error) => write!(f, "the SPI failed: {error:?}"),
            Self::Latch(error) => write!(f, "a latch pin failed: {error:?}"),
        }
    }
}

impl<S: fmt::Debug, L: fmt::Debug> core::error::Error for ShiftError<S, L> {}

impl<S: SpiBus, P: OutputPin, D: DelayNs, const N: usize> HalShifter<S, [P; N], D> {
    /// `clock_hz` is the rate that `spi` runs at.
    pub fn new(spi: S, clock_hz: u32, latches: [P; N], delay: D) -> Self {
        Self { spi, clock_hz, latches, delay, unsure: true }
    }

    /// Gives back the SPI, the latch pins and the delay.
    pub fn release(self) -> (S, [P; N], D) {
        (self.spi, self.latches, self.delay)
    }
}

impl<S: SpiBus, P: OutputPin, D: DelayNs, const N: usize> ShiftBus for HalShifter<S, [P; N], D> {
    type Error = ShiftError<S::Error, P::Error>;

    fn latches(&self) -> usize {
        N
    }

    fn set_clock_rate(&mut self, _ceiling_hz: u32) -> u32 {
        self.clock_hz
    }

    fn shift(&mut self, mut bytes: impl Iterator<Item = u8>) -> Result<(), Self::Error> {
        if self.unsure {
            self.latches.iter_mut().try_for_each(P::set_low).map_err(ShiftError::Latch)?;
            self.unsure = false;
        }
        let mut block = [0; 16];
        loop {
            let filled = block.iter_mut().zip(&mut bytes).map(|(place, byte)| *place = byte).count();
            match block.get(..filled) {
                Some([]) | None => return Ok(()),
                Some(block) => self.spi.write(block).map_err(ShiftError::Spi)?,
            }
        }
    }

    fn latch(&mut self, strip: usize, timing: LatchTiming) -> Result<(), Self::Error> {
        self.spi.flush().map_err(ShiftError::Spi)?;
        let Some(pin) = self.latches.get_mut(strip) else { return Ok(()) };
        self.delay.delay_ns(timing.settle_nanos);
        self.unsure = true;
        pin.set_high().map_err(ShiftError::Latch)?;
        self.delay.delay_ns(timing.pulse_nanos);
        pin.set_low().map_err(ShiftError::Latch)?;
        self.unsure = false;
        self.delay.delay_ns(timing.settle_nanos);
        Ok(())
    }
}
