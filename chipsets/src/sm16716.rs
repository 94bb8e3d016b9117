//! SM16716: one pixel per chip, as a start bit and three 8-bit levels.

use glowline_core::{
    Chip, ColorOrder, Rgb,
    clocked::{ClockLimits, ClockedChip, Packer, Run},
    output::Staged,
};

const START_BITS: usize = 50;

/// SM16716: eight bits per channel, usually wired RGB.
///
/// No datasheet was read, and every other driver ends a frame differently. This one sends 50 zeros and
/// one more for each pixel, which covers all but one of their endings.
///
#[doc = example!(clocked Sm16716)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Sm16716;

impl Chip for Sm16716 {
    type Pixel = Rgb;
    const NAME: &'static str = "SM16716";
    const ORDER: ColorOrder = ColorOrder::Rgb;
}

impl ClockedChip for Sm16716 {
    type Word = [u8; 4];
    const PIXEL_BITS: usize = 25;
    const CLOCK: ClockLimits = ClockLimits::new(4_000_000, 30_000_000);

    fn header(_pixels: usize) -> Run {
        Run::zeros(START_BITS.div_ceil(8))
    }

    fn trailer(pixels: usize) -> Run {
        Run::zeros((START_BITS + pixels).div_ceil(8))
    }

    /// Completes a pixel that was cut short, which would swallow part of the header.
    fn resync(_pixels: usize) -> Run {
        Run::zeros(3)
    }

    #[inline(always)]
    fn encode(&self, pixel: Staged<'_, Rgb>) -> [u8; 4] {
        Packer::after_start_bit(pixel.levels())
    }
}
