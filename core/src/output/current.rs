//! What LEDs draw.

use super::totals::{RUN, Sum, Totals, brightest, saturate};
use crate::{
    Pixel,
    math::{self, multiply},
};

/// The current that one pixel draws, in milliamps, for a [`PowerLimit`](super::PowerLimit) or to choose a supply.
///
/// ```
/// use glowline::{LedCurrent, prelude::*};
///
/// assert_eq!(LedCurrent::TYPICAL.milliamps(&[WHITE; 60]), 3_660);
/// assert_eq!(LedCurrent::new([16, 11, 15], 1).milliamps(&[RED; 60]), 1_020);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct LedCurrent {
    /// Red, green and blue, each when fully on.
    pub channels: [u8; 3],
    /// The white LED of an RGBW pixel, when fully on.
    pub white: u8,
    /// The pixel's share of its chip, lit or not.
    pub idle: u8,
    /// 128ths of a milliamp more idle draw, and [`IN_SERIES`].
    pub(super) details: u8,
}

/// The colours share one current, which the brightest of them sets.
const IN_SERIES: u8 = 0x80;

impl LedCurrent {
    /// 20 mA a channel and 1 mA idle, which few 5 V strips exceed.
    pub const TYPICAL: Self = Self::new([20; 3], 1);

    pub(super) const NONE: Self = Self::new([0; 3], 0).with_white(0);

    /// The draw of red, green and blue when fully on, and of a dark pixel.
    pub const fn new(channels: [u8; 3], idle: u8) -> Self {
        Self { channels, white: 20, idle, details: 0 }
    }

    /// For a 12 V pixel such as the WS2815, whose LEDs are in series. It draws by its brightest channel,
    /// so that red takes as much as white.
    ///
    /// ```
    /// use glowline::{LedCurrent, color::{RED, WHITE}};
    ///
    /// let ws2815 = LedCurrent::in_series(13, 2);
    /// assert_eq!(ws2815.milliamps(&[RED; 100]), 1_500);
    /// assert_eq!(ws2815.milliamps(&[WHITE; 100]), 1_500);
    /// ```
    #[doc(alias = "12V", alias = "WS2815")]
    pub const fn in_series(milliamps: u8, idle: u8) -> Self {
        Self { details: IN_SERIES, ..Self::new([milliamps; 3], idle) }
    }

    /// With a white LED that draws `milliamps`, and not 20.
    #[must_use]
    pub const fn with_white(self, milliamps: u8) -> Self {
        Self { white: milliamps, ..self }
    }

    /// With an idle draw that is not whole milliamps. It is rounded up to the next 8 µA or so.
    ///
    /// ```
    /// use glowline::{LedCurrent, color::BLACK};
    ///
    /// let led = LedCurrent::new([12; 3], 0).with_idle_microamps(250);
    /// assert_eq!(led.milliamps(&[BLACK; 1_000]), 250);
    /// ```
    #[must_use]
    pub const fn with_idle_microamps(self, microamps: u16) -> Self {
        let parts = (microamps as u32 * 128).div_ceil(1_000);
        Self { idle: (parts / 128) as u8, details: self.details & IN_SERIES | (parts % 128) as u8, ..self }
    }

    /// What `pixels` would draw at full brightness, idle draw included, rounded up.
    ///
    /// It counts a white LED only for pixels that store a white of their own, as [`Rgbw`](crate::Rgbw) does.
    #[doc(alias = "calculate_unscaled_power_mW")]
    pub fn milliamps<P: Pixel>(self, pixels: &[P]) -> u32 {
        let Some(pixels) = P::as_rgb(pixels).filter(|_| self.details == 0) else {
            let lit = pixels.chunks(RUN).map(|run| self.weigh(run)).sum();
            return saturate(divide_by_255(lit) + self.idle_milliamps(pixels.len()));
        };
        let (mut lit, mut idle) = (0, 0);
        for run in pixels.chunks(RUN) {
            let ([red, green, blue], [first, second, third]) = (math::sum_pixels(run), self.channels);
            lit += product(red, first) + product(green, second) + product(blue, third);
            idle += Sum::from(multiply(run.len() as u8, self.idle));
        }
        saturate(divide_by_255(lit) + idle)
    }

    /// The current of any run of pixels, in 255ths of a milliamp.
    #[inline(never)]
    fn weigh<P: Pixel>(self, run: &[P]) -> Sum {
        let mut totals = Totals::default();
        totals.add::<true, _>(run, None);
        let [colors @ .., white] = totals.light;
        let term = |sum: Sum, milliamps: u8| product(sum.div_ceil(256) as u16, milliamps);
        let colors = if self.is_in_series() {
            term(brightest::<true, _>(run, None), self.greatest())
        } else {
            colors.into_iter().zip(self.channels).map(|(sum, milliamps)| term(sum, milliamps)).sum()
        };
        colors + term(white, self.white)
    }

    #[inline]
    pub(super) const fn is_in_series(self) -> bool {
        self.details & IN_SERIES != 0
    }

    #[inline]
    pub(super) fn greatest(self) -> u8 {
        let [red, green, blue] = self.channels;
        red.max(green).max(blue)
    }

    /// Rounded up.
    #[inline]
    pub(super) fn idle_milliamps(self, pixels: usize) -> Sum {
        (math::product(pixels as Sum, u16::from(self.idle) * 256 + u16::from(self.details << 1)) + 255) >> 8
    }

    /// The draw when the chip's own dimmer passes `share` 255ths.
    #[inline]
    pub(super) fn dimmed(mut self, share: u8) -> Self {
        if share < u8::MAX {
            self.channels = self.channels.map(|full| divide_by_255(multiply(full, share).into()) as u8);
        }
        self
    }
}

#[inline(always)]
fn product(light: u16, milliamps: u8) -> Sum {
    let [high, low] = light.to_be_bytes();
    (Sum::from(multiply(high, milliamps)) << 8) + Sum::from(multiply(low, milliamps))
}

/// Rounded up. Each 256 is a 255 and a 1, which is far quicker to follow than AVR's division.
fn divide_by_255(mut rest: Sum) -> Sum {
    let mut quotient = 0;
    while rest > 255 {
        quotient += rest >> 8;
        rest = (rest >> 8) + (rest & 0xFF);
    }
    quotient + Sum::from(rest > 0)
}
