//! Chips with a data and a clock line, such as the APA102 (DotStar), and the buses that drive them on any board.
//!
//! A frame is a header, a word per pixel and a trailer, most significant bit first in SPI mode 0.
//! Some chips then need the clock to rest before they show it.

mod batch;
mod bit_bang;
pub(crate) mod by_slot;
mod encoder;
mod free_running;
mod hal_spi;
mod packer;

pub use bit_bang::{BitBang, PinError};
pub use encoder::Encoder;
pub(crate) use encoder::{HOSTED, encode_plain};
pub use free_running::{FreeRunning, IdleClock};
pub use hal_spi::HalSpi;
pub use packer::Packer;

use crate::{Chip, ClockRateError, output::Staged};

/// A chip with data and clock lines that does its own PWM.
///
/// ```
/// use glowline::clocked::{ClockLimits, ClockedChip};
/// use glowline::{Chip, output::Staged, prelude::*};
///
/// /// Three bytes for each pixel, which show once the clock has rested.
/// #[derive(Default)]
/// struct Mine;
///
/// impl Chip for Mine {
///     type Pixel = Rgb;
///     const NAME: &'static str = "MINE";
///     const ORDER: ColorOrder = ColorOrder::Rgb;
/// }
///
/// impl ClockedChip for Mine {
///     type Word = [u8; 3];
///     const CLOCK: ClockLimits = ClockLimits::new(1_000_000, 10_000_000);
///     const REST_MICROS: u16 = 600;
///
///     fn encode(&self, pixel: Staged<'_, Rgb>) -> [u8; 3] {
///         pixel.levels()
///     }
/// }
///
/// // That is the WS2801's protocol, so its model can judge it.
/// let (_, leds) = glowline::sim::simulated::<Ws2801>(2).unwrap();
/// Strip::<Mine, _, _>::new(leds.bus(), [RED, BLUE]).show().unwrap();
/// leds.finish();
/// assert_eq!(leds.colors(), [RED, BLUE]);
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a clocked chip, and this bus drives only those",
    note = "in `strip!`, a one-wire chip takes only `data`, and an HL1606 or a 74HC595 takes `data`, `clock` and `latch`",
    note = "a one-wire chip such as the WS2812B needs a `OneWireBus`, or AVR's `OneWire`",
    note = "a switched chip such as the HL1606 needs a software-PWM bus that was planned for it"
)]
pub trait ClockedChip: Chip {
    /// One pixel on the wire: an array of bytes.
    type Word: bytemuck::Pod;

    /// The bits of a word that are sent, from its top. The others, which are all in its last byte, are zero.
    const PIXEL_BITS: usize = 8 * size_of::<Self::Word>();

    /// The clock rates that the chip works at.
    const CLOCK: ClockLimits;

    /// Whether the chip reads only the data line, and so cannot bear a pause within a frame. Only a
    /// [`DmaBus`](crate::dma::DmaBus) can then drive it.
    const GAPLESS: bool = false;

    /// A bound on all of a frame's bytes but its pixels: so many, and so many more for every four pixels.
    const MOST_FRAMING_BYTES: (usize, usize) = (48, 1);

    /// How long the clock must stay low between frames.
    const REST_MICROS: u16 = 0;

    /// Whether a word is `Staged::field_and_levels` with the top three bits set. Tuned paths then encode it themselves.
    #[doc(hidden)]
    const SENDS_FIELD_AND_LEVELS: bool = false;

    /// Bytes of any kind that start a [gapless](Self::GAPLESS) chip's frame.
    fn preamble(_pixels: usize, _resync: bool) -> impl Iterator<Item = u8> {
        core::iter::empty()
    }

    /// What comes before `pixels` pixels.
    fn header(_pixels: usize) -> Run {
        Run::NONE
    }

    /// What comes after `pixels` pixels.
    fn trailer(_pixels: usize) -> Run {
        Run::NONE
    }

    /// What readies `pixels` pixels for a header, wherever in a frame they were left.
    fn resync(_pixels: usize) -> Run {
        Run::NONE
    }

    /// Encodes one pixel.
    fn encode(&self, pixel: Staged<'_, Self::Pixel>) -> Self::Word;

    /// What [`encode`](Self::encode) does, as data, if it is that simple. Tuned paths then do it themselves.
    fn byte_layout(&self) -> Option<ByteLayout> {
        None
    }
}

/// Stops the build if `C` is [gapless](ClockedChip::GAPLESS). For a bus that may pause within a frame.
#[inline(always)]
pub fn assert_bears_pauses<C: ClockedChip>() {
    const { assert!(!C::GAPLESS, "this chip cannot bear a pause within a frame; a `DmaBus` would work") };
}

/// The zeros that leave any SPI's data line low.
///
/// An STM32 rests it at the top bit of the last byte, or of one up to a FIFO earlier. The deepest holds 16.
pub(crate) const SETTLING_BYTES: usize = 17;

/// Extends the zeros that end a [gapless](ClockedChip::GAPLESS) chip's frame, which is the first `len` bytes
/// of `buffer`, so that the line rests low and the transfer has `least` bytes. Returns the new length.
///
/// It stops at the end of `buffer`.
#[doc(hidden)]
#[inline]
pub fn settle_line<C: ClockedChip>(buffer: &mut [u8], len: usize, least: usize) -> usize {
    if !C::GAPLESS || !matches!(C::trailer(1), Run { byte: 0, count: 1.. }) {
        return len;
    }
    let end = len.saturating_add(SETTLING_BYTES).max(least).min(buffer.len());
    buffer.get_mut(len..end).unwrap_or_default().fill(0);
    end
}

/// A bus whose clock rate a [`Strip`](crate::Strip) can set.
#[diagnostic::on_unimplemented(
    message = "the clock rate of `{Self}` cannot be set through the strip",
    note = "a `HalSpi` runs at the rate that its HAL was configured for"
)]
pub trait ClockedBus {
    /// The slowest rate that the bus can give.
    fn slowest_hz(&self) -> u32;

    /// Takes the fastest rate that does not exceed `ceiling_hz`, or else the slowest, and returns it.
    fn set_clock_rate(&mut self, ceiling_hz: u32) -> u32;
}

/// The clock rates that a chip works at.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct ClockLimits {
    /// The slowest rate.
    pub min_hz: u32,
    /// A rate that is safe on long strips and loose wiring.
    pub default_hz: u32,
    /// The chip's rating.
    pub max_hz: u32,
}

impl ClockLimits {
    /// Limits for a chip that does not mind how slowly it is clocked.
    pub const fn new(default_hz: u32, max_hz: u32) -> Self {
        Self { min_hz: 1, default_hz, max_hz }
    }

    /// The same limits, with no rate below `min_hz`.
    #[must_use]
    #[inline]
    pub const fn at_least(mut self, min_hz: u32) -> Self {
        if min_hz > self.min_hz {
            self.min_hz = min_hz;
        }
        self
    }

    /// # Errors
    /// If `hz` is outside the limits.
    #[inline]
    pub const fn check(self, hz: u32) -> Result<(), ClockRateError> {
        if hz > self.max_hz {
            Err(ClockRateError::TooFast { hz, max_hz: self.max_hz })
        } else if hz < self.min_hz {
            Err(ClockRateError::TooSlow { hz, min_hz: self.min_hz })
        } else {
            Ok(())
        }
    }
}

/// One byte, repeated.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Run {
    /// The byte.
    pub byte: u8,
    /// How many times it is sent.
    pub count: usize,
}

impl Run {
    /// No bytes.
    pub const NONE: Self = Self::zeros(0);

    /// `count` zero bytes.
    pub const fn zeros(count: usize) -> Self {
        Self { byte: 0, count }
    }
}

/// A word of three level bytes, perhaps after a constant one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct ByteLayout {
    /// The byte before the levels, if there is one.
    pub prefix: Option<u8>,
    /// The bits that are set in every level byte.
    pub flag: u8,
}

impl ByteLayout {
    /// Three levels and nothing else.
    pub const PLAIN: Self = Self::flagged(0);

    /// Three levels, each with the bits of `flag` set.
    pub const fn flagged(flag: u8) -> Self {
        Self { prefix: None, flag }
    }

    /// `prefix`, then three levels.
    pub const fn prefixed(prefix: u8) -> Self {
        Self { prefix: Some(prefix), flag: 0 }
    }
}
