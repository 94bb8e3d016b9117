//! The power limit: the dimming that keeps one strip, or several, within a supply.

use super::{
    Dither, LedCurrent, Output, White,
    demand::{Demand, Load, available},
    even::EvenLight,
    scale16_apart,
    totals::{Sum, Totals, brightest, saturate},
};
use crate::{Chip, LimitBelowIdle, Pixel};

/// The most current that a strip may draw, counting what it draws when dark.
///
/// It holds for every frame as sent, rounding and dithering included, provided that the LEDs draw
/// no more than their [`LedCurrent`].
///
/// ```
/// # use glowline::{prelude::*, sim::simulated};
/// # let (mut strip, leds) = simulated::<Apa102>(60).unwrap();
/// strip.set_power_limit(Some(PowerLimit::milliamps(400)));
///
/// strip[0] = WHITE;
/// strip.show().unwrap();
/// assert_eq!(leds.colors()[0], WHITE); // One pixel is within the limit.
///
/// strip.fill(WHITE);
/// strip.show().unwrap();
/// assert!(leds.colors()[0].r < 30); // Sixty are not, so all are dimmed.
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct PowerLimit {
    pub(super) milliamps: u32,
    pub(super) led: LedCurrent,
}

/// A strip's next frame, for [`PowerLimit::share`]. [`Strip::load`](crate::Strip::load) gives it.
///
/// ```
/// # use glowline::{prelude::*, sim::simulated};
/// # let (mut strip, _) = simulated::<Apa102>(60).unwrap();
/// strip.fill(WHITE);
/// assert!(PowerLimit::milliamps(500).share([strip.load()]).is_ok());
/// ```
#[derive(Debug)]
pub struct StripLoad<'a> {
    output: &'a mut Output,
    load: Load,
    /// Summed in any case, since the LEDs may be known only to the supply.
    brightest: Sum,
    current_share: u8,
    max_level: u8,
}

/// What a frame needs to keep to its limit, beside lower gains.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Fit {
    RoundsAsUsual,
    RoundsDown,
    /// Not even black would do.
    BelowIdle,
}

impl PowerLimit {
    /// A limit for LEDs that draw [`LedCurrent::TYPICAL`].
    pub const fn milliamps(milliamps: u32) -> Self {
        Self { milliamps, led: LedCurrent::TYPICAL }
    }

    /// The same limit, for LEDs with a known draw.
    ///
    /// ```
    /// # use glowline::LedCurrent;
    /// # use glowline::{prelude::*, sim::simulated};
    /// # let (mut strip, _) = simulated::<Apa102>(60).unwrap();
    /// let measured = LedCurrent::new([16, 11, 15], 1);
    /// strip.set_power_limit(Some(PowerLimit::milliamps(2_000).with_led_current(measured)));
    /// ```
    #[must_use]
    pub const fn with_led_current(self, led: LedCurrent) -> Self {
        Self { led, ..self }
    }

    /// Dims several strips on one supply, all by the same share, so that together they keep to this limit.
    ///
    /// Call it for every frame, after drawing and changing settings, and then show each strip. The dimming
    /// lasts until the next call, or until the strip's brightness, tints or colour order are set.
    ///
    /// A strip that has a limit of its own keeps to that too, and its own [`LedCurrent`] is used here.
    ///
    /// ```
    /// # use glowline::{LedCurrent, prelude::*, sim::simulated};
    /// # let (mut coat, coat_leds) = simulated::<Apa102>(60).unwrap();
    /// # let (mut hat, hat_leds) = simulated::<Apa102>(20).unwrap();
    /// coat.fill(WHITE);
    /// hat.fill(WHITE);
    /// PowerLimit::milliamps(500).share([coat.load(), hat.load()]).unwrap();
    /// coat.show().unwrap();
    /// hat.show().unwrap();
    ///
    /// let light = [coat_leds.colors(), hat_leds.colors()].concat();
    /// assert!(LedCurrent::TYPICAL.milliamps(&light) <= 500);
    /// ```
    ///
    /// # Errors
    /// If the strips draw more than the limit when dark. They then show black.
    #[doc(alias = "setMaxPowerInVoltsAndMilliamps")]
    pub fn share<const N: usize>(self, mut strips: [StripLoad<'_>; N]) -> Result<(), LimitBelowIdle> {
        // Leaving the common brightness out keeps it from changing the limited light.
        let full = strips.iter().map(|strip| strip.output.brightness).max().unwrap_or(0);
        let (mut demand, mut idle) = (Demand::none(), 0);
        for strip in &strips {
            let led = strip.output.power_limit().map_or(self.led, |own| own.led).dimmed(strip.current_share);
            let load = Load { led, ..strip.load };
            let brightest = led.is_in_series().then_some(strip.brightest);
            demand.add(load.demand(&strip.scales_beside(full), brightest, None), strip.max_level);
            idle += led.idle_milliamps(load.len);
        }
        let spare = self.spare(idle);
        let share = spare.map_or(Some(0), |spare| demand.share(available(spare, u8::MAX)));
        for strip in &mut strips {
            let (tints, output) = (strip.scales_beside(full), &mut *strip.output);
            output.rescale();
            if let Some(share) = share {
                let ([colors @ .., tint], mut scales, mut white) = (tints, output.scales, u16::MAX);
                output.cap(&mut scales, &colors, share, None);
                cap(&mut white, tint, share, None);
                // Rounded down to a byte, which saves every strip some RAM.
                (output.scales, output.white_brightness) =
                    (scales, output.brightness.min((white / 257) as u8));
            }
        }
        spare.map(drop)
    }

    #[inline(always)]
    fn spare(&self, idle: Sum) -> Result<Sum, LimitBelowIdle> {
        let limit_milliamps = self.milliamps;
        let too_low = || LimitBelowIdle { limit_milliamps, idle_milliamps: saturate(idle) };
        Sum::from(limit_milliamps).checked_sub(idle).ok_or_else(too_low)
    }

    /// Lowers the gains of each wire slot and of a stored white until the frame fits.
    ///
    /// The most that they may be does not follow the brightness, so light never falls as that rises.
    #[inline(never)] // Its sums would swell the stack frame of every caller.
    pub(super) fn apply<C: Chip>(
        output: &Output,
        chip: &C,
        pixels: &[C::Pixel],
        max_level: u8,
        (gains, white_gain): (&mut [u16; 3], &mut u16),
    ) -> Fit {
        let limit = Self { milliamps: output.milliamps, led: output.led };
        let Ok(spare) = limit.spare(limit.led.idle_milliamps(pixels.len())) else { return Fit::BelowIdle };
        let available = available(spare, max_level);
        let in_series = super::IN_SERIES.get() && limit.led.is_in_series();
        let mut brightest = in_series.then(|| brightest_of::<C>(output, pixels));
        let mut load = load(output, chip, pixels.len());
        sum::<C>(&mut load.totals, output, pixels);
        load.led = limit.led.dimmed(chip.current_share());
        if in_series && !C::HAS_WHITE {
            // Only the brightest colours count, here and in AVR's assembly.
            load.totals.light = [0; 4];
        }
        let even = if output.may_waver(C::TAKES_WIDE_LEVELS, pixels) {
            load.totals.fill(&mut brightest)
        } else {
            None
        };

        let tints = output.tints();
        let demand = load.demand(&tints, brightest, Some(available));
        if let Some(share) = demand.share(available) {
            let [colors @ .., white] = tints;
            output.cap(gains, &colors, share, even);
            cap(white_gain, white, share, even);
        }
        if demand.rounds_down { Fit::RoundsDown } else { Fit::RoundsAsUsual }
    }
}

impl Output {
    /// Why a frame of `len` pixels could not keep to the limit.
    #[inline(always)]
    pub(crate) fn below_idle(&self, len: usize) -> LimitBelowIdle {
        LimitBelowIdle {
            limit_milliamps: self.milliamps,
            idle_milliamps: saturate(self.led.idle_milliamps(len)),
        }
    }

    /// Holds `gains`, which are by wire slot, to `share` of `tints`, which are by colour.
    #[inline(always)]
    fn cap(&self, gains: &mut [u16; 3], tints: &[u16; 3], share: u16, even: Option<EvenLight>) {
        for (gain, channel) in gains.iter_mut().zip(self.order.slots()) {
            cap(gain, tints.get(channel).copied().unwrap_or(0), share, even);
        }
    }
}

#[inline(always)]
fn cap(gain: &mut u16, tint: u16, share: u16, even: Option<EvenLight>) {
    // A gain of n passes n + 1 parts in 65,536.
    let most = scale16_apart(share, tint);
    if let Some(even) = even {
        even.cap(gain, most.max(1) - 1);
    } else if *gain >= most {
        *gain = most.max(1) - 1;
    }
}

impl<'a> StripLoad<'a> {
    pub(crate) fn new<C: Chip>(output: &'a mut Output, chip: &C, pixels: &[C::Pixel], max_level: u8) -> Self {
        let mut load = load(output, chip, pixels.len());
        sum::<C>(&mut load.totals, output, pixels);
        let (brightest, current_share) = (brightest_of::<C>(output, pixels), chip.current_share());
        Self { output, load, brightest, current_share, max_level }
    }

    /// Its scales if `full` were full brightness.
    fn scales_beside(&self, full: u8) -> [u16; 4] {
        let (own, full) = (u16::from(self.output.brightness) << 8, u16::from(full).max(1));
        let share =
            if own / full < 256 { ((own / full) << 8) + ((own % full) << 8) / full } else { u16::MAX };
        self.output.tints().map(|scale| scale16_apart(scale, share))
    }
}

/// A frame's load, but for its light and what its LEDs draw.
#[inline(always)]
fn load<C: Chip>(output: &Output, chip: &C, len: usize) -> Load {
    Load {
        totals: Totals::default(),
        led: LedCurrent::NONE,
        white: White::taking_over(chip),
        stores_white: C::HAS_WHITE && C::Pixel::as_rgb(&[]).is_none(),
        len,
        may_dither: output.dither != Dither::Off,
    }
}

#[inline(always)]
fn sum<C: Chip>(totals: &mut Totals, output: &Output, pixels: &[C::Pixel]) {
    if C::HAS_WHITE {
        totals.add::<true, _>(pixels, output.gamma())
    } else {
        totals.add::<false, _>(pixels, output.gamma())
    }
}

#[inline(always)]
fn brightest_of<C: Chip>(output: &Output, pixels: &[C::Pixel]) -> Sum {
    if C::HAS_WHITE {
        brightest::<true, _>(pixels, output.gamma())
    } else {
        brightest::<false, _>(pixels, output.gamma())
    }
}
