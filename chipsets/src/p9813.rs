//! P9813: one pixel per chip, eight bits per channel, and a flag byte that checks them.

use glowline_core::{
    Chip, ColorOrder, Rgb,
    clocked::{ClockLimits, ClockedChip, Run},
    output::Staged,
};

/// Thirty-two zero bits start and end a frame.
const BOUNDARY: Run = Run::zeros(4);

/// P9813 (Total Control Lighting): eight bits per channel, usually wired BGR.
///
/// No datasheet was read, and whether a long chain needs a longer ending is not known.
///
#[doc = example!(clocked P9813)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct P9813;

impl Chip for P9813 {
    type Pixel = Rgb;
    const NAME: &'static str = "P9813";
    const ORDER: ColorOrder = ColorOrder::Bgr;
}

impl ClockedChip for P9813 {
    type Word = [u8; 4];
    const CLOCK: ClockLimits = ClockLimits::new(4_000_000, 15_000_000);

    fn header(_pixels: usize) -> Run {
        BOUNDARY
    }

    fn trailer(_pixels: usize) -> Run {
        BOUNDARY
    }

    /// Completes a pixel that was cut short, which would swallow part of the header.
    fn resync(_pixels: usize) -> Run {
        BOUNDARY
    }

    #[inline(always)]
    fn encode(&self, pixel: Staged<'_, Rgb>) -> [u8; 4] {
        let [first, second, third] = pixel.levels();
        // Two ones, and then the top two bits of each level, inverted.
        [!(first >> 6 << 4 | second >> 6 << 2 | third >> 6), first, second, third]
    }
}
