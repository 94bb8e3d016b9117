//! LPD8806: two pixels per chip, seven bits per channel.

use glowline_core::{
    Chip, ColorOrder, Rgb,
    clocked::{ByteLayout, ClockLimits, ClockedChip, Run},
    output::Staged,
};

/// One zero byte travels this far down the strip.
const PIXELS_PER_REARM_BYTE: usize = 32;

/// Set on every colour byte, so that none can be taken for a re-arm byte.
const COLOR_FLAG: u8 = 0x80;

/// LPD8806: seven bits per channel, usually wired GRB.
///
/// There is no latch. A byte takes effect when the next one starts, and zero bytes re-arm the chain.
/// The protocol is known from reverse engineering, not from a datasheet.
///
#[doc = example!(clocked Lpd8806)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Lpd8806;

impl Chip for Lpd8806 {
    type Pixel = Rgb;
    const NAME: &'static str = "LPD8806";
    const ORDER: ColorOrder = ColorOrder::Grb;
    const MAX_LEVEL: u8 = !COLOR_FLAG;
}

impl ClockedChip for Lpd8806 {
    type Word = [u8; 3];
    const CLOCK: ClockLimits = ClockLimits::new(2_000_000, 20_000_000);

    #[inline]
    fn trailer(pixels: usize) -> Run {
        Run::zeros(pixels.div_ceil(PIXELS_PER_REARM_BYTE))
    }

    #[inline]
    fn resync(pixels: usize) -> Run {
        Self::trailer(pixels)
    }

    #[inline(always)]
    fn encode(&self, pixel: Staged<'_, Rgb>) -> [u8; 3] {
        let [first, second, third] = pixel.levels();
        [first | COLOR_FLAG, second | COLOR_FLAG, third | COLOR_FLAG]
    }

    #[inline]
    fn byte_layout(&self) -> Option<ByteLayout> {
        Some(ByteLayout::flagged(COLOR_FLAG))
    }
}
