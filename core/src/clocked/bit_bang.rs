//! The bus for any two output pins.

use core::fmt;

use embedded_hal::digital::OutputPin;

use super::{ClockedBus, ClockedChip, Encoder, encoder::Block};
use crate::{Bus, Error, Frame, Rest, Timer};

const HALF_A_SECOND_IN_NANOS: u32 = 500_000_000;

/// An AVR takes as long to start on a block as to send a byte.
const BLOCK_BYTES: usize = if cfg!(target_arch = "avr") { 24 } else { 12 };

/// Drives clocked chips by toggling any two [`OutputPin`]s.
///
/// The clock rate is a ceiling: the pins' and the timer's own delays add to each half period.
///
/// ```
/// use glowline::{Untimed, clocked::BitBang, prelude::*};
/// # use glowline::sim::Line;
/// # let (_, leds) = glowline::sim::simulated::<Apa102>(8).unwrap();
/// # let (data_pin, clock_pin, delay) = (leds.pin(Line::Data), leds.pin(Line::Clock), leds.timer());
///
/// let bus = BitBang::new(data_pin, clock_pin, Untimed(delay));
/// let mut strip = Strip::<Apa102, _, _>::new(bus, [RED; 8]);
/// strip.show().unwrap();
/// assert_eq!(leds.colors(), [RED; 8]);
/// ```
#[doc(alias = "FASTLED_FORCE_SOFTWARE_SPI")]
#[derive(Debug)]
pub struct BitBang<D, K, T> {
    data: D,
    clock: K,
    timer: T,
    half_period_nanos: u32,
    rest: Rest,
    /// The bits that a failure left unsent of a byte.
    bits_owed: u8,
}

/// Which of a [`BitBang`]'s pins failed.
///
/// ```
/// use glowline::{Error, clocked::PinError};
/// # use glowline::{clocked::BitBang, prelude::*, sim::Line};
/// # let (_, leds) = glowline::sim::simulated::<Apa102>(8).unwrap();
/// # let data_pin = leds.pin(Line::Data);
/// # data_pin.fail_after(0);
/// # let mut strip = Strip::<Apa102, _, _>::new(BitBang::new(data_pin, leds.pin(Line::Clock), leds.timer()), [RED; 8]);
///
/// assert!(matches!(strip.show(), Err(Error::Bus(PinError::Data(_)))));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum PinError<D, K> {
    /// The data pin.
    Data(D),
    /// The clock pin.
    Clock(K),
}

impl<D: fmt::Debug, K: fmt::Debug> fmt::Display for PinError<D, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Data(error) => write!(f, "the data pin failed: {error:?}"),
            Self::Clock(error) => write!(f, "the clock pin failed: {error:?}"),
        }
    }
}

impl<D: fmt::Debug, K: fmt::Debug> core::error::Error for PinError<D, K> {}

impl<D: OutputPin, K: OutputPin, T: Timer> BitBang<D, K, T> {
    /// A bus at the default rate of whichever chip it is given to.
    pub fn new(data: D, clock: K, timer: T) -> Self {
        Self { data, clock, timer, half_period_nanos: 0, rest: Rest::default(), bits_owed: 0 }
    }

    /// Gives back the data pin, the clock pin and the timer.
    pub fn release(self) -> (D, K, T) {
        (self.data, self.clock, self.timer)
    }

    /// Sends the top `count` bits of each of `bytes`.
    fn shift(&mut self, bytes: &[u8], count: u8) -> Result<(), PinError<D::Error, K::Error>> {
        #[cfg(target_arch = "avr")]
        if self.half_period_nanos <= avr::LEAST_PAUSE_NANOS {
            return self.shift_pausing(bytes, count, |_| avr::pause());
        }
        let nanos = self.half_period_nanos;
        self.shift_pausing(bytes, count, |timer| timer.delay_ns(nanos))
    }

    /// In a function of its own, an AVR has the registers for both pins' addresses.
    #[cfg_attr(target_arch = "avr", inline(never))]
    fn shift_pausing(
        &mut self,
        bytes: &[u8],
        count: u8,
        pause: impl Fn(&mut T),
    ) -> Result<(), PinError<D::Error, K::Error>> {
        for &(mut byte) in bytes {
            for left in (0..count).rev() {
                // Until its first bit is clocked, a byte owes nothing new.
                let unsent = if left + 1 == count { self.bits_owed } else { left + 1 };
                let set = self.data.set_state((byte & 0x80 != 0).into());
                set.map_err(|error| self.owe(unsent, PinError::Data(error)))?;
                pause(&mut self.timer);
                self.clock.set_high().map_err(|error| self.owe(unsent, PinError::Clock(error)))?;
                pause(&mut self.timer);
                self.clock.set_low().map_err(|error| self.owe(left, PinError::Clock(error)))?;
                byte <<= 1;
            }
            self.bits_owed = 0;
        }
        Ok(())
    }

    fn owe<E>(&mut self, bits: u8, error: E) -> E {
        self.bits_owed = bits;
        error
    }

    fn write<C: ClockedChip>(&mut self, frame: &Frame<'_, C>) -> Result<(), PinError<D::Error, K::Error>> {
        if frame.resync {
            self.clock.set_low().map_err(PinError::Clock)?;
            // Chips that count bytes would read every later one askew.
            self.shift(&[0], self.bits_owed)?;
        }
        self.rest.wait(C::REST_MICROS, &mut self.timer);
        Encoder::new(frame).write_through(&mut Block::<BLOCK_BYTES>::new(), |block| self.shift(block, 8))?;
        self.rest.begin(self.timer.now_micros());
        Ok(())
    }
}

impl<D, K, T> ClockedBus for BitBang<D, K, T> {
    fn slowest_hz(&self) -> u32 {
        1
    }

    fn set_clock_rate(&mut self, ceiling_hz: u32) -> u32 {
        self.half_period_nanos = HALF_A_SECOND_IN_NANOS.div_ceil(ceiling_hz.max(1));
        HALF_A_SECOND_IN_NANOS / self.half_period_nanos.max(1)
    }
}

impl<C: ClockedChip, D: OutputPin, K: OutputPin, T: Timer> Bus<C> for BitBang<D, K, T> {
    type Error = PinError<D::Error, K::Error>;

    fn attach(&mut self) {
        super::assert_bears_pauses::<C>();
        self.set_clock_rate(C::CLOCK.default_hz);
    }

    fn now_micros(&mut self) -> Option<u32> {
        self.timer.now_micros()
    }

    fn send(&mut self, frame: &Frame<'_, C>) -> Result<(), Error<Self::Error>> {
        self.write(frame).map_err(Error::Bus)
    }
}

/// A timer's shortest delay is many times what a fast clock needs on so slow a CPU.
#[cfg(target_arch = "avr")]
#[allow(unsafe_code)]
mod avr {
    /// The two cycles of [`pause`] and the one that changes a pin, on the fastest AVR, at 32 MHz.
    pub(super) const LEAST_PAUSE_NANOS: u32 = 93;

    #[inline(always)]
    pub(super) fn pause() {
        // SAFETY: it jumps to the next instruction.
        unsafe { core::arch::asm!("rjmp .+0", options(nomem, nostack, preserves_flags)) }
    }
}
