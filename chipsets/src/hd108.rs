//! HD108: one pixel per chip, sixteen bits per channel and a 5-bit current for each.

use core::marker::PhantomData;

use glowline_core::{
    Chip, ColorOrder, Pixel, Rgb,
    clocked::{ClockLimits, ClockedChip, Run},
    output::Staged,
};

use crate::GlobalBrightness;

const START_BYTES: usize = 16;
const PIXEL_FLAG: u16 = 0x8000;

/// HD108: sixteen bits per channel, usually wired RGB. `Hd108<Rgb16>` stores all sixteen.
///
/// With 8-bit pixels, the output stage still keeps sixteen bits, so dim light needs no dithering. The
/// framing follows the datasheet of the NS108, which other drivers treat as the same part; they differ
/// in how they start and end a frame.
///
#[doc = example!(clocked Hd108)]
#[doc(alias = "NS108")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Hd108<P = Rgb> {
    /// The current of all three LEDs. Set it through `Strip::chip_mut`.
    pub global_brightness: GlobalBrightness,
    pixel: PhantomData<P>,
}

impl<P: Pixel> Chip for Hd108<P> {
    type Pixel = P;
    const NAME: &'static str = "HD108";
    const ORDER: ColorOrder = ColorOrder::Rgb;
    const TAKES_WIDE_LEVELS: bool = true;

    fn current_share(&self) -> u8 {
        self.global_brightness.share()
    }
}

impl<P: Pixel> ClockedChip for Hd108<P> {
    type Word = [[u8; 2]; 4];
    const CLOCK: ClockLimits = ClockLimits::new(10_000_000, 40_000_000);

    fn header(_pixels: usize) -> Run {
        Run::zeros(START_BYTES)
    }

    /// One more clock for each chip, with the data low: the datasheet's ones would light the LED after the last.
    fn trailer(pixels: usize) -> Run {
        Run::zeros(pixels.div_ceil(8))
    }

    /// Completes a pixel that was cut short, which would swallow part of the header.
    fn resync(_pixels: usize) -> Run {
        Run::zeros(size_of::<Self::Word>())
    }

    #[inline(always)]
    fn encode(&self, pixel: Staged<'_, P>) -> Self::Word {
        let ([first, second, third], current) =
            (pixel.wide_levels(), u16::from(self.global_brightness.get()));
        let currents = PIXEL_FLAG | current << 10 | current << 5 | current;
        [currents.to_be_bytes(), first.to_be_bytes(), second.to_be_bytes(), third.to_be_bytes()]
    }
}
