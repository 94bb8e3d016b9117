//! WS2801: one pixel per chip, eight bits per channel.

use glowline_core::{
    Chip, ColorOrder, Rgb,
    clocked::{ByteLayout, ClockLimits, ClockedChip},
    output::Staged,
};

/// WS2801: eight bits per channel, usually wired RGB.
///
/// A clock that stays low for 500 µs latches the frame, so no interrupt may take that long during
/// `show()`. The chip is rated for 25 MHz, but many strings flicker above 1 MHz.
///
#[doc = example!(clocked Ws2801)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Ws2801;

impl Chip for Ws2801 {
    type Pixel = Rgb;
    const NAME: &'static str = "WS2801";
    const ORDER: ColorOrder = ColorOrder::Rgb;
}

impl ClockedChip for Ws2801 {
    type Word = [u8; 3];

    /// At 1 kHz each half period would be a latch; 2 kHz leaves room for the gaps between bytes.
    const CLOCK: ClockLimits = ClockLimits::new(1_000_000, 25_000_000).at_least(2_000);

    /// The datasheet's 500 µs, and a margin for the chip's own oscillator.
    const REST_MICROS: u16 = 600;

    #[inline(always)]
    fn encode(&self, pixel: Staged<'_, Rgb>) -> [u8; 3] {
        pixel.levels()
    }

    #[inline]
    fn byte_layout(&self) -> Option<ByteLayout> {
        Some(ByteLayout::PLAIN)
    }
}
