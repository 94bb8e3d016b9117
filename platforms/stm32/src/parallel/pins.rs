//! The lanes' pins, and the words that set and reset them.

use core::{array, fmt};

use embassy_stm32::gpio::{AnyPin, Level, Output, Pin, Speed};
use embassy_stm32::{Peri, pac};
use glowline_core::parallel::MAX_LANES;

/// A word's low half sets pins and its high half resets them. If it does both, the pin is set.
pub(super) const RESET_SHIFT: u32 = 16;

/// Up to `N` data pins, anywhere on one port. They start low.
pub(super) struct DataPins<'d, const N: usize> {
    pub(super) port: pac::gpio::Gpio,
    /// For each value of a port byte's low and high four bits, the pins of those lanes.
    nibbles: [[u16; 16]; 2],
    _outputs: [Option<Output<'d>>; N],
}

impl<'d, const N: usize> DataPins<'d, N> {
    /// The pins must be on the port of `clock`, if there is one.
    pub(super) fn new<const M: usize>(
        data: [Peri<'d, AnyPin>; M],
        clock: Option<&AnyPin>,
    ) -> Result<Self, MixedPorts> {
        const { assert!(2 <= M && M <= N && N <= MAX_LANES, "parallel output takes from 2 to 8 data pins") };
        let first = clock.unwrap_or(&data[0]);
        if let Some(lane) = data.iter().position(|pin| pin.port() != first.port()) {
            return Err(MixedPorts { lane });
        }
        let pins_of = |byte: usize| {
            let high = data.iter().enumerate().filter(|(lane, _)| byte >> lane & 1 != 0);
            high.fold(0, |pins, (_, pin)| pins | 1 << pin.pin())
        };
        let nibbles = [0, 4].map(|shift| array::from_fn(|nibble| pins_of(nibble << shift)));
        let (port, mut outputs) = (first.block(), data.into_iter().map(output));
        Ok(Self { port, nibbles, _outputs: array::from_fn(|_| outputs.next()) })
    }

    /// The pins of the lanes whose bits are set in `byte`.
    #[inline(always)]
    pub(super) fn of(&self, byte: u8) -> u32 {
        let [low, high] = &self.nibbles;
        (low[usize::from(byte & 0xF)] | high[usize::from(byte >> 4)]).into()
    }
}

fn output(pin: Peri<'_, AnyPin>) -> Output<'_> {
    Output::new(pin, Level::Low, Speed::Medium)
}

/// A clock pin and `N` data pins, anywhere on one port. They start low.
///
/// ```ignore
/// let pins = LanePins::new([p.PE2.into(), p.PE15.into(), p.PE0.into()], p.PE7).unwrap();
/// ```
pub struct LanePins<'d, const N: usize> {
    /// The word that raises the clock.
    rise: u32,
    _clock: Output<'d>,
    pub(super) data: DataPins<'d, N>,
}

/// A data pin is not on the clock pin's port, or where there is no clock, on the first lane's.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct MixedPorts {
    /// The first lane with such a pin.
    pub lane: usize,
}

impl<'d, const N: usize> LanePins<'d, N> {
    /// Lane *k* is on `data[k]`. Fewer than two, or more than eight, is a compile error.
    ///
    /// # Errors
    /// If the pins are not all on one port.
    pub fn new(data: [Peri<'d, AnyPin>; N], clock: Peri<'d, impl Pin>) -> Result<Self, MixedPorts> {
        Self::from_fewer(data, clock)
    }

    /// As [`new`](Self::new), where the type need not tell how many pins there are.
    pub(crate) fn from_fewer<const M: usize>(
        data: [Peri<'d, AnyPin>; M],
        clock: Peri<'d, impl Pin>,
    ) -> Result<Self, MixedPorts> {
        let clock: Peri<'d, AnyPin> = clock.into();
        let data = DataPins::new(data, Some(&clock))?;
        Ok(Self { rise: 1 << clock.pin(), _clock: output(clock), data })
    }

    /// Writes the words that clock `bytes` out and leave every line low, if `words` has room.
    pub(super) fn spell<'w>(&self, bytes: &[u8], words: &'w mut [u32]) -> Option<&'w [u32]> {
        let words = words.get_mut(..2 * bytes.len() + 1)?;
        let (last, clocks) = words.split_last_mut()?;
        let (rise, lower) = (self.rise, (self.rise | self.data.of(u8::MAX)) << RESET_SHIFT);
        for (clock, &byte) in clocks.as_chunks_mut().0.iter_mut().zip(bytes) {
            // The data changes as the clock falls, as on an SPI in mode 0.
            *clock = [lower | self.data.of(byte), rise];
        }
        *last = lower;
        Some(words)
    }
}

impl<const N: usize> fmt::Debug for LanePins<'_, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("LanePins").field("lanes", &N).finish_non_exhaustive()
    }
}

impl fmt::Display for MixedPorts {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "lane {} is on another port; the lanes, and the clock if there is one, must share a port",
            self.lane
        )
    }
}

impl core::error::Error for MixedPorts {}
