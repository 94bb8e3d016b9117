//! LPD6803 and its twin D705: one pixel per chip, five bits per channel.

use glowline_core::{
    Chip, ColorOrder, Rgb,
    clocked::{ClockLimits, ClockedChip, Run},
    output::Staged,
};

const START_BYTES: usize = 4;
const PIXEL_FLAG: u8 = 0x80;

/// LPD6803: five bits per channel, usually wired RGB. Adafruit's pixels are GBR.
///
/// Some boards run the chip's PWM from the data clock and not from its own oscillator. Give those a
/// [`FreeRunning`](glowline_core::clocked::FreeRunning) bus. The levels are taken to be linear,
/// which depends on how the board ties the chip's GMODE pin.
///
#[doc = example!(clocked Lpd6803)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Lpd6803;

impl Chip for Lpd6803 {
    type Pixel = Rgb;
    const NAME: &'static str = "LPD6803";
    const ORDER: ColorOrder = ColorOrder::Rgb;
    const MAX_LEVEL: u8 = 31;
}

impl ClockedChip for Lpd6803 {
    type Word = [u8; 2];
    const CLOCK: ClockLimits = ClockLimits::new(2_000_000, 24_000_000);

    fn header(_pixels: usize) -> Run {
        Run::zeros(START_BYTES)
    }

    /// One more clock for each pixel, with the data low so that none is taken for a pixel.
    fn trailer(pixels: usize) -> Run {
        Run::zeros(pixels.div_ceil(8))
    }

    /// Completes a pixel that was cut short, which would swallow part of the header.
    fn resync(_pixels: usize) -> Run {
        Run::zeros(size_of::<Self::Word>())
    }

    #[inline(always)]
    fn encode(&self, pixel: Staged<'_, Rgb>) -> [u8; 2] {
        let [first, second, third] = pixel.levels();
        [PIXEL_FLAG | first << 2 | second >> 3, second << 5 | third]
    }
}

/// D705: the [`Lpd6803`]'s frame, with an oscillator of its own and a lower clock rating.
///
/// This is second-hand: from a third party's summary of the datasheet, and one hobby sketch.
///
#[doc = example!(clocked D705)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct D705;

impl Chip for D705 {
    type Pixel = Rgb;
    const NAME: &'static str = "D705";
    const ORDER: ColorOrder = Lpd6803::ORDER;
    const MAX_LEVEL: u8 = Lpd6803::MAX_LEVEL;
}

impl ClockedChip for D705 {
    type Word = [u8; 2];
    const CLOCK: ClockLimits = ClockLimits::new(2_000_000, 20_000_000);

    fn header(pixels: usize) -> Run {
        Lpd6803::header(pixels)
    }

    fn trailer(pixels: usize) -> Run {
        Lpd6803::trailer(pixels)
    }

    fn resync(pixels: usize) -> Run {
        Lpd6803::resync(pixels)
    }

    #[inline(always)]
    fn encode(&self, pixel: Staged<'_, Rgb>) -> [u8; 2] {
        Lpd6803.encode(pixel)
    }
}
