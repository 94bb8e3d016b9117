//! The chip's own mode: commands and hardware fades, with no refresh interrupt.

use core::{fmt, iter};

use glowline_core::{
    Chip, ClockRateError, ColorOrder,
    switched::{Chain, FadeClock, ShiftBus},
};

use super::{Command, Hl1606};

const DEFAULT_FADE_MILLIS: u32 = 1_000;
const STEPS: u32 = 128;
const DOUBLE_RATE_STEPS: u32 = 64;

/// The fade clock is rated for 200 Hz.
const RATED_STEP_MICROS: u32 = 5_000;

/// About 1 kHz has been seen to work, on 20 pixels.
const OVERCLOCKED_STEP_MICROS: u32 = 984;

/// Sends [`Command`]s straight to HL1606 strips, and runs the *fade clock*, which sets the speed of their fades.
///
/// ```
/// # use glowline::{chips::hl1606::*, prelude::*, sim::{Leds, ModelConfig, models}};
/// # let leds = Leds::new(models::by_name("HL1606", ModelConfig::default().with_len(2)).unwrap());
/// # let (wires, fade_clock) = (leds.shifter(), leds.fade_clock());
/// let mut direct = Direct::new(wires, fade_clock, Hl1606::chain(2));
/// direct.set_fade_millis(700).unwrap();
/// direct.send(0, &[Command::new(Drive::FadeUp, Drive::Off, Drive::Off); 2]).unwrap();
///
/// leds.wait(std::time::Duration::from_millis(750));
/// assert_eq!(leds.colors(), [RED, RED]);
/// ```
#[derive(Debug)]
pub struct Direct<B, F> {
    bus: B,
    fade_clock: F,
    chain: Chain<Hl1606>,
    clock_hz: u32,
    order: ColorOrder,
    double_rate: bool,
}

/// Why commands were not sent. `E` is the hardware's own error.
///
/// ```
/// # use glowline::{chips::hl1606::*, prelude::*, sim::{Leds, ModelConfig, models}};
/// # let leds = Leds::new(models::by_name("HL1606", ModelConfig::default().with_len(2)).unwrap());
/// # let mut direct = Direct::new(leds.shifter(), leds.fade_clock(), Hl1606::chain(2));
/// let sent = direct.send(0, &[Command::OFF; 3]);
/// assert!(matches!(sent, Err(DirectError::TooManyCommands { max: 2 })));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum DirectError<E> {
    /// The hardware failed.
    Bus(E),
    /// The clock is too fast for the chain.
    ClockRate(ClockRateError),
    /// The chain or the bus has no such strip.
    NoSuchStrip {
        /// The strip that was asked for, counting from 0.
        strip: usize,
        /// The strips that there are.
        strips: usize,
    },
    /// There are more commands than a strip has pixels.
    TooManyCommands {
        /// The most that would work.
        max: usize,
    },
}

impl<E: fmt::Debug> fmt::Display for DirectError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Bus(error) => write!(f, "the bus failed: {error:?}"),
            Self::ClockRate(error) => error.fmt(f),
            Self::NoSuchStrip { strip, strips } => {
                write!(
                    f,
                    "there is no strip {strip}; the chain and its latch pins have {strips}, counted from 0"
                )
            }
            Self::TooManyCommands { max } => {
                write!(f, "there are more commands than pixels; {max} would work")
            }
        }
    }
}

impl<E: fmt::Debug> core::error::Error for DirectError<E> {}

/// A fade time that the chip or the fade clock cannot give.
///
/// ```
/// # use glowline::{chips::hl1606::*, prelude::*, sim::{Leds, ModelConfig, models}};
/// # let leds = Leds::new(models::by_name("HL1606", ModelConfig::default().with_len(2)).unwrap());
/// # let mut direct = Direct::new(leds.shifter(), leds.fade_clock(), Hl1606::chain(2));
/// assert_eq!(direct.set_fade_millis(100).unwrap_err().nearest_millis, 320);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct FadeError {
    /// The time that was asked for.
    pub millis: u32,
    /// The nearest that would work.
    pub nearest_millis: u32,
}

impl fmt::Display for FadeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "a fade cannot take {} ms; {} ms would work", self.millis, self.nearest_millis)
    }
}

impl core::error::Error for FadeError {}

impl<B: ShiftBus, F: FadeClock> Direct<B, F> {
    /// Starts the fade clock for fades of one second.
    pub fn new(mut bus: B, fade_clock: F, chain: Chain<Hl1606>) -> Self {
        let clock_hz = bus.set_clock_rate(chain.clock_hz());
        let mut direct = Self { bus, fade_clock, chain, clock_hz, order: Hl1606::ORDER, double_rate: false };
        // A clock that cannot give this is reported when the program chooses its own time.
        let _ = direct.set_fade_millis(DEFAULT_FADE_MILLIS);
        direct
    }

    /// Overrides the usual wiring, for [`send`](Self::send). A `Strip` has its own setting.
    pub fn set_color_order(&mut self, order: ColorOrder) {
        self.order = order;
    }

    /// Makes a fade take `millis`, from 320 up, and returns the time that it really takes.
    ///
    /// Under 640 ms every command is sent at double rate. Above, one marked so takes half the time.
    ///
    /// # Errors
    /// If the chip is not rated for it, or the fade clock cannot give it. Nothing then changes.
    pub fn set_fade_millis(&mut self, millis: u32) -> Result<u32, FadeError> {
        self.set_fade(millis, RATED_STEP_MICROS)
    }

    /// As [`set_fade_millis`](Self::set_fade_millis), from 63 up, at up to five times the chip's rating.
    ///
    /// # Errors
    /// If it is shorter still, or the fade clock cannot give it. Nothing then changes.
    pub fn set_overclocked_fade_millis(&mut self, millis: u32) -> Result<u32, FadeError> {
        self.set_fade(millis, OVERCLOCKED_STEP_MICROS)
    }

    /// Gives each pixel of `strip` its command, nearest first. Pixels beyond them are left unchanged.
    ///
    /// # Errors
    /// See [`DirectError`]. A strip takes all of its commands or none.
    pub fn send(&mut self, strip: usize, commands: &[Command]) -> Result<(), DirectError<B::Error>> {
        let order = self.order;
        self.send_wired(strip, commands.iter().copied(), order)
    }

    /// Gives back the bus and the fade clock, which keeps running.
    pub fn release(self) -> (B, F) {
        (self.bus, self.fade_clock)
    }

    pub(super) fn chain(&self) -> &Chain<Hl1606> {
        &self.chain
    }

    pub(super) fn send_wired(
        &mut self,
        strip: usize,
        commands: impl DoubleEndedIterator<Item = Command> + ExactSizeIterator,
        order: ColorOrder,
    ) -> Result<(), DirectError<B::Error>> {
        let (hz, max_hz) = (self.clock_hz, self.chain.clock_hz().min(self.chain.max_clock_hz()));
        if hz > max_hz {
            return Err(DirectError::ClockRate(ClockRateError::TooFast { hz, max_hz }));
        }
        let (strips, max) = (self.bus.latches().min(self.chain.strips().into()), self.chain.bytes());
        if strip >= strips {
            return Err(DirectError::NoSuchStrip { strip, strips });
        }
        // The register holds other strips' traffic, so every pixel must be sent something.
        let beyond = max.checked_sub(commands.len()).ok_or(DirectError::TooManyCommands { max })?;
        let double_rate = self.double_rate;
        let bytes = iter::repeat_n(Command::UNCHANGED, beyond)
            .chain(commands.rev())
            .map(|command| if double_rate { command.double_rate() } else { command }.byte(order));
        self.bus.shift(bytes).map_err(DirectError::Bus)?;
        self.bus.latch(strip, self.chain.latch()).map_err(DirectError::Bus)
    }

    fn set_fade(&mut self, millis: u32, min_step_micros: u32) -> Result<u32, FadeError> {
        let double_rate = millis < STEPS * RATED_STEP_MICROS / 1000;
        let steps = if double_rate { DOUBLE_RATE_STEPS } else { STEPS };
        // Both counts are multiples of 8, as 1,000 is, which keeps long fades within 32 bits.
        let to_millis = |step_micros: u32| step_micros.saturating_mul(steps / 8) / 125;
        let step_micros = millis.saturating_mul(125) / (steps / 8);
        let refusal = |nearest_millis| FadeError { millis, nearest_millis };
        if step_micros < min_step_micros {
            return Err(refusal((min_step_micros * DOUBLE_RATE_STEPS).div_ceil(1000)));
        }
        let real_step_micros = self.fade_clock.set_period_micros(step_micros).map_err(|range| {
            refusal(if step_micros < range.min_micros {
                to_millis(range.min_micros) + 1
            } else {
                to_millis(range.max_micros)
            })
        })?;
        self.double_rate = double_rate;
        Ok(to_millis(real_step_micros.saturating_add(500 / steps)))
    }
}
