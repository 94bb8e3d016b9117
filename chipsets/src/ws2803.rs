//! WS2803: a WS2801 with eighteen outputs.

use glowline_core::{
    Chip, ColorOrder, Rgb,
    clocked::{ByteLayout, ClockLimits, ClockedChip, Run},
    output::Staged,
};

use crate::Ws2801;

const PIXELS_PER_CHIP: usize = 6;

/// WS2803: six pixels per chip, eight bits per channel.
///
/// No datasheet was read. Sources give the latch time as 500 or 600 µs, so it rests for 1 ms.
///
#[doc = example!(clocked Ws2803)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Ws2803;

impl Chip for Ws2803 {
    type Pixel = Rgb;
    const NAME: &'static str = "WS2803";
    const ORDER: ColorOrder = ColorOrder::Rgb;
}

impl ClockedChip for Ws2803 {
    type Word = [u8; 3];
    const CLOCK: ClockLimits = Ws2801::CLOCK;
    const REST_MICROS: u16 = 1_000;

    /// Fills the last chip.
    fn trailer(pixels: usize) -> Run {
        Run::zeros((pixels.next_multiple_of(PIXELS_PER_CHIP) - pixels) * size_of::<Self::Word>())
    }

    #[inline(always)]
    fn encode(&self, pixel: Staged<'_, Rgb>) -> [u8; 3] {
        pixel.levels()
    }

    #[inline]
    fn byte_layout(&self) -> Option<ByteLayout> {
        Some(ByteLayout::PLAIN)
    }
}
