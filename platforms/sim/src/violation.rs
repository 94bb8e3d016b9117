//! The rules a waveform can break.

use std::fmt;

use crate::Time;
use crate::time::PS_PER_SECOND;

/// A moment when the signal broke one of the chip's rules. Printed, it says which, and by how much.
///
/// ```
/// use embedded_hal::spi::SpiBus;
/// use glowline::{prelude::*, sim::{ViolationKind, simulated}};
///
/// // A WS2801 takes a clock of up to 25 MHz.
/// let (_, leds) = simulated::<Ws2801>(1)?;
/// leds.spi(40_000_000).write(&[255, 0, 0])?;
/// leds.finish();
/// assert_eq!(leds.violations()[0].kind, ViolationKind::ClockTooFast);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Violation {
    /// When it happened.
    pub time: Time,
    /// Which rule was broken.
    pub kind: ViolationKind,
    /// What the waveform did.
    pub measured: Quantity,
    /// What the chip asks for.
    pub limit: Quantity,
}

/// A rule of a chip's protocol.
///
/// ```
/// use glowline::{prelude::*, sim::{ViolationKind, simulated}};
/// use std::time::Duration;
///
/// // A WS2801 takes a long pause for the end of the frame.
/// let (mut strip, leds) = simulated::<Ws2801>(2).unwrap();
/// strip.bus().spi().stall_after(1, Duration::from_millis(1));
/// strip.show().unwrap();
/// leds.finish();
/// assert!(leds.violations().iter().any(|violation| violation.kind == ViolationKind::Stall));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum ViolationKind {
    /// The clock ran above the chip's rating. Reported once for each burst of traffic, or
    /// for each latch if the chip has a latch pin, as the other rules of those chips are.
    ClockTooFast,
    /// A frame followed the one before too soon for the chip to latch, or a pause in
    /// mid-frame was too long for a one-wire chip and yet too short to reset it.
    RestTooShort,
    /// A pause in mid-frame was long enough for the chip to latch.
    Stall,
    /// Too few bits followed a frame to show all of it, or to re-arm the whole chain.
    TrailerTooShort,
    /// The bits are not a frame of this chip. Holds the part that was wrong, such as
    /// `"start frame"`. Reported once for each part and frame.
    Malformed(&'static str),
    /// The clock was high, or low, for too short a time.
    ClockPulseTooShort,
    /// The latch was high for too short a time.
    LatchPulseTooShort,
    /// The latch rose before the last clock edge had settled along the chain.
    LatchTooSoon,
    /// The clock moved before the end of the latch pulse had settled along the chain.
    ClockTooSoon,
    /// Bits were shifted while a transparent latch was high, so the strip showed them passing.
    ClockDuringLatch,
    /// The fade clock ran above the chip's rating.
    FadeTooFast,
    /// The clock stopped on a chip whose PWM runs from it. Reported once for each stop, as soon as
    /// it is too long, with its length so far.
    ClockStopped,
    /// A pulse on the data line was shorter than the nearest window. Reported once for each frame,
    /// as the other rules of chips with no clock line are.
    HighTooShort,
    /// A pulse on the data line was longer than the nearest window.
    HighTooLong,
    /// The data line was low for less than its window.
    LowTooShort,
    /// The data line was low for more than its window. On a one-wire chip this is a pause that real
    /// parts tolerate, and a longer one is [`RestTooShort`](Self::RestTooShort).
    LowTooLong,
    /// The bit rate was outside the range that the chip can learn.
    BitRate,
    /// A frame came without a packet that must go before it. Holds that packet's name.
    Missing(&'static str),
}

/// A measurement or a limit, with its unit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Quantity {
    /// A span of time.
    Time(Time),
    /// A clock rate, given by its period.
    Period(Time),
    /// A number of bits, or clock pulses.
    Bits(u64),
}

impl Violation {
    /// For a [`Model`](crate::Model) to report.
    pub const fn new(time: Time, kind: ViolationKind, measured: Quantity, limit: Quantity) -> Self {
        Self { time, kind, measured, limit }
    }
}

impl fmt::Display for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { time, kind, measured, limit } = self;
        write!(f, "{kind} at {time}: {measured}, but the chip ")?;
        match kind {
            ViolationKind::ClockTooFast
            | ViolationKind::FadeTooFast
            | ViolationKind::ClockStopped
            | ViolationKind::HighTooLong
            | ViolationKind::LowTooLong => write!(f, "takes at most {limit}"),
            ViolationKind::RestTooShort => write!(f, "needs more than {limit}"),
            ViolationKind::Stall => write!(f, "latches after {limit}"),
            ViolationKind::ClockPulseTooShort
            | ViolationKind::LatchPulseTooShort
            | ViolationKind::HighTooShort
            | ViolationKind::LowTooShort
            | ViolationKind::LatchTooSoon
            | ViolationKind::ClockTooSoon => write!(f, "needs at least {limit}"),
            ViolationKind::ClockDuringLatch => f.write_str("shows every bit until its latch is low"),
            ViolationKind::BitRate => write!(f, "follows rates only as far as {limit}"),
            ViolationKind::TrailerTooShort | ViolationKind::Malformed(_) | ViolationKind::Missing(_) => {
                write!(f, "needs {limit}")
            }
        }
    }
}

impl std::error::Error for Violation {}

impl fmt::Display for ViolationKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::ClockTooFast => f.write_str("clock too fast"),
            Self::RestTooShort => f.write_str("rest too short"),
            Self::Stall => f.write_str("stall in mid-frame"),
            Self::TrailerTooShort => f.write_str("trailer too short"),
            Self::Malformed(part) => write!(f, "malformed {part}"),
            Self::ClockPulseTooShort => f.write_str("clock pulse too short"),
            Self::LatchPulseTooShort => f.write_str("latch pulse too short"),
            Self::LatchTooSoon => f.write_str("latch too soon after the clock"),
            Self::ClockTooSoon => f.write_str("clock too soon after the latch"),
            Self::ClockDuringLatch => f.write_str("clock while the latch is high"),
            Self::FadeTooFast => f.write_str("fade clock too fast"),
            Self::ClockStopped => f.write_str("clock stopped"),
            Self::HighTooShort => f.write_str("high time too short"),
            Self::HighTooLong => f.write_str("high time too long"),
            Self::LowTooShort => f.write_str("low time too short"),
            Self::LowTooLong => f.write_str("low time too long"),
            Self::BitRate => f.write_str("bit rate out of range"),
            Self::Missing(packet) => write!(f, "missing {packet}"),
        }
    }
}

impl fmt::Display for Quantity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Time(time) => write!(f, "{time}"),
            Self::Period(Time::ZERO) => f.write_str("two pulses at once"),
            Self::Period(period) => {
                let hz = PS_PER_SECOND as f64 / period.as_picos() as f64;
                let (scale, unit) = match hz {
                    1e6.. => (1e6, "MHz"),
                    1e3.. => (1e3, "kHz"),
                    _ => (1.0, "Hz"),
                };
                write!(f, "{} {unit}", (hz / scale * 1000.0).round() / 1000.0)
            }
            Self::Bits(1) => f.write_str("1 bit"),
            Self::Bits(bits) => write!(f, "{bits} bits"),
        }
    }
}
