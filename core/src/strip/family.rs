//! The settings that only strips of some chips have: a white LED's, and a clock line's.

use super::Strip;
use crate::{
    ClockRateError, Rgb, RgbwOrder, WhiteChip,
    clocked::{ClockedBus, ClockedChip},
};

/// Settings for RGBW chips, which have a white LED.
impl<C: WhiteChip, B, S> Strip<C, B, S> {
    /// Sets the order of all four channels, for an RGBW strip that mixes up its colours and its white.
    ///
    /// ```
    /// # use glowline::{prelude::*, sim::simulated_one_wire};
    /// # let (mut strip, _) = simulated_one_wire::<Sk6812Rgbw>(60).unwrap();
    /// strip.set_rgbw_order("WRGB".parse().unwrap());
    /// assert_eq!(strip.output().color_order(), ColorOrder::Rgb);
    /// ```
    #[doc(alias = "NEO_GRBW", alias = "NEO_RGBW")]
    pub fn set_rgbw_order(&mut self, order: RgbwOrder) {
        self.output.set_color_order(order.colors());
        self.chip.white_mut().set_slot(order.white_slot());
    }

    /// Says what colour the white LEDs are, such as [`HALOGEN`](crate::color::temperature::HALOGEN) for
    /// warm white. The colours then make up what white lacks. Only the hue counts, and black means pure white.
    ///
    /// ```
    /// # use glowline::{prelude::*, sim::simulated_one_wire};
    /// # let (mut strip, leds) = simulated_one_wire::<Sk6812Rgbw>(1).unwrap();
    /// strip.set_white_color(color::temperature::HALOGEN);
    /// strip.fill(WHITE);
    /// strip.show().unwrap();
    /// # leds.finish();
    /// assert!(leds.light()[0].b > 0.5); // Warm white lacks blue, so the blue LED helps.
    /// ```
    pub fn set_white_color(&mut self, color: Rgb) {
        self.chip.white_mut().set_color(color);
    }

    /// Chooses whether the white LED shows the light that red, green and blue have in common, as it does by default.
    ///
    /// If not, it stays dark. A pixel that stores its own white is shown as it is, either way.
    ///
    /// ```
    /// # use glowline::{prelude::*, sim::simulated_one_wire};
    /// # let (mut strip, leds) = simulated_one_wire::<Sk6812Rgbw>(1).unwrap();
    /// strip.set_white_extraction(false);
    /// strip.fill(WHITE);
    /// strip.show().unwrap();
    /// # leds.finish();
    /// assert_eq!((leds.light()[0].r, leds.light()[0].w), (1.0, 0.0));
    /// ```
    #[doc(alias = "setRgbw")]
    pub fn set_white_extraction(&mut self, extracts: bool) {
        self.chip.white_mut().set_extracts(extracts);
    }
}

impl<C: ClockedChip, B: ClockedBus, S> Strip<C, B, S> {
    /// Clocks the strip as fast as the bus can without exceeding `ceiling_hz`, and returns that rate.
    ///
    /// A faster clock gives more frames a second. Lower it if the far end of a long strip flickers.
    ///
    /// ```
    /// # use glowline::{prelude::*, sim::simulated};
    /// # let (mut strip, _) = simulated::<Apa102>(60).unwrap();
    /// assert_eq!(strip.set_clock_rate(1_000_000), Ok(1_000_000));
    /// ```
    ///
    /// # Errors
    /// If the chip is not rated for it, or the bus cannot go so slowly. The rate is then unchanged.
    #[doc(alias = "DATA_RATE_MHZ", alias = "DATA_RATE_KHZ", alias = "setDataRate")]
    #[inline]
    pub fn set_clock_rate(&mut self, ceiling_hz: u32) -> Result<u32, ClockRateError> {
        C::CLOCK.at_least(self.bus.slowest_hz()).check(ceiling_hz)?;
        Ok(self.bus.set_clock_rate(ceiling_hz))
    }
}
