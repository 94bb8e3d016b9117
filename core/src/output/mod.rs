//! The *output stage*: the step of `show()` that applies brightness, gamma and the other settings to each pixel.
//!
//! Gamma comes first. Brightness, correction, temperature, the power limit and the chip's depth are
//! folded into one 16-bit gain per channel. A threshold, which dithering varies, then rounds the
//! result to the chip's levels. The pixels themselves are never rewritten.

mod current;
mod demand;
mod dither;
mod even;
#[cfg(target_arch = "avr")]
#[allow(unsafe_code)]
mod fit_avr;
mod gamma;
mod in_use;
mod power;
mod stage;
mod totals;
mod white;

pub use current::LedCurrent;
pub(crate) use dither::DitherCycle;
pub use dither::{Dither, Thresholds};
pub use gamma::Gamma;
pub use power::{PowerLimit, StripLoad};
pub use stage::{Stage, Staged};
#[doc(hidden)]
pub use white::Mixer;
pub use white::{White, WhiteChip};

use crate::{
    Chip, ColorOrder, Rgb,
    color::WHITE,
    math::{scale16, spread},
};
use in_use::InUse;
use power::Fit;
use stage::{full_gain, gain};

/// Whether the program ever asks for light between the chip's levels, which dithering is for.
static FRACTIONS: InUse = InUse::new();
static GAMMA: InUse = InUse::new();
static POWER_LIMIT: InUse = InUse::new();
static TINTS: InUse = InUse::new();
static IN_SERIES: InUse = InUse::new();

const UNLIMITED: u32 = u32::MAX;
const FULL_SCALE: [u16; 3] = [u16::MAX; 3];

/// A strip's output settings. [`Canvas`](crate::Canvas) describes each, and has the same setters.
///
/// ```
/// # use glowline::{prelude::*, sim::simulated};
/// # let (mut strip, _) = simulated::<Apa102>(60).unwrap();
/// strip.set_brightness(96);
/// let settings: &glowline::Output = strip.output();
/// assert_eq!((settings.brightness(), settings.gamma()), (96, None));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Output {
    /// Brightness × correction × temperature for each wire slot, kept so that frames need not multiply.
    scales: [u16; 3],
    /// The brightness of a white that pixels store, which a shared supply may have lowered.
    white_brightness: u8,
    order: ColorOrder,
    correction: Rgb,
    dither: Dither,
    temperature: Rgb,
    gamma: Option<Gamma>,
    brightness: u8,
    /// The power limit, in less RAM than an `Option` of one.
    milliamps: u32,
    led: LedCurrent,
}

impl Output {
    /// Settings that leave every colour as it is.
    #[inline]
    pub const fn new(order: ColorOrder) -> Self {
        Self {
            scales: FULL_SCALE,
            white_brightness: u8::MAX,
            order,
            dither: Dither::Auto,
            gamma: None,
            led: LedCurrent::NONE,
            milliamps: UNLIMITED,
            brightness: u8::MAX,
            correction: WHITE,
            temperature: WHITE,
        }
    }

    /// The brightness, from 0 to 255.
    #[doc(alias = "getBrightness")]
    pub fn brightness(&self) -> u8 {
        self.brightness
    }

    /// Sets the brightness.
    pub fn set_brightness(&mut self, brightness: u8) {
        self.brightness = brightness;
        self.rescale();
    }

    /// The colour correction.
    #[doc(alias = "getCorrection")]
    pub fn correction(&self) -> Rgb {
        self.correction
    }

    /// Sets the colour correction.
    pub fn set_correction(&mut self, correction: Rgb) {
        TINTS.mark();
        self.correction = correction;
        self.rescale();
    }

    /// The colour temperature.
    #[doc(alias = "getTemperature")]
    pub fn temperature(&self) -> Rgb {
        self.temperature
    }

    /// Sets the colour temperature.
    pub fn set_temperature(&mut self, temperature: Rgb) {
        TINTS.mark();
        self.temperature = temperature;
        self.rescale();
    }

    /// The gamma curve, if one is set.
    #[inline]
    pub fn gamma(&self) -> Option<Gamma> {
        GAMMA.filter(&self.gamma).copied()
    }

    /// Sets or removes the gamma curve.
    pub fn set_gamma(&mut self, gamma: Option<Gamma>) {
        GAMMA.mark();
        FRACTIONS.mark();
        self.gamma = gamma;
    }

    /// The power limit, if one is set.
    #[inline]
    pub fn power_limit(&self) -> Option<PowerLimit> {
        (POWER_LIMIT.get() && self.milliamps != UNLIMITED)
            .then_some(PowerLimit { milliamps: self.milliamps, led: self.led })
    }

    /// Sets or removes the power limit.
    pub fn set_power_limit(&mut self, limit: Option<PowerLimit>) {
        POWER_LIMIT.mark();
        FRACTIONS.mark();
        PowerLimit { milliamps: self.milliamps, led: self.led } =
            limit.unwrap_or(PowerLimit::milliamps(UNLIMITED));
        if self.led.is_in_series() {
            IN_SERIES.mark();
        }
    }

    /// The dithering mode.
    #[doc(alias = "getDither")]
    pub fn dither(&self) -> Dither {
        self.dither
    }

    /// Sets the dithering mode.
    pub fn set_dither(&mut self, dither: Dither) {
        self.dither = dither;
    }

    /// The colour order.
    pub fn color_order(&self) -> ColorOrder {
        self.order
    }

    /// Sets the colour order.
    pub fn set_color_order(&mut self, order: ColorOrder) {
        self.order = order;
        if FRACTIONS.get() {
            self.combine();
        }
    }

    fn rescale(&mut self) {
        FRACTIONS.mark();
        self.combine();
    }

    #[inline(never)]
    fn combine(&mut self) {
        self.white_brightness = self.brightness;
        for (slot, channel) in self.order.slots().enumerate() {
            let scale = scale16_apart(spread(self.brightness), self.tint(channel));
            self.scales.get_mut(slot).into_iter().for_each(|place| *place = scale);
        }
    }

    #[cfg_attr(target_arch = "avr", inline(never))]
    fn tint(&self, channel: usize) -> u16 {
        let share = |tint: &Rgb| bytemuck::bytes_of(tint).get(channel).copied().unwrap_or(0);
        let (correction, temperature) = (share(&self.correction), share(&self.temperature));
        if correction & temperature == u8::MAX {
            u16::MAX
        } else {
            scale16_apart(spread(correction), spread(temperature))
        }
    }

    /// The scales of red, green, blue and a stored white at full brightness.
    #[inline(always)]
    fn tints(&self) -> [u16; 4] {
        [self.tint(0), self.tint(1), self.tint(2), u16::MAX]
    }

    /// Whether a limited frame needs [`even`] to keep its light from wavering.
    #[inline(always)]
    fn may_waver(&self, is_wide: bool, pixels: &[impl crate::Pixel]) -> bool {
        let is_tinted = TINTS.get() && (self.correction != WHITE || self.temperature != WHITE);
        (is_tinted || is_wide) && pixels.last().is_some_and(even::has_one_value)
    }

    /// Advances `cycle` by a frame, and returns that frame's rounding.
    #[inline]
    pub(crate) fn thresholds(
        &self,
        cycle: &mut DitherCycle,
        now_micros: impl FnOnce() -> Option<u32>,
    ) -> Thresholds {
        if FRACTIONS.get() { cycle.advance(self.dither, now_micros) } else { Thresholds::NEAREST }
    }

    /// The stage for one frame, and whether it keeps to the power limit. If it cannot, it is dark.
    #[inline]
    pub(crate) fn stage<C: Chip>(
        &self,
        chip: &C,
        pixels: &[C::Pixel],
        max_level: u8,
        mut thresholds: Thresholds,
    ) -> (Stage, bool) {
        let gamma = self.gamma();
        let [first, second, third] = if FRACTIONS.get() { self.scales } else { FULL_SCALE };
        let mut white = if C::HAS_WHITE { spread(self.white_brightness) } else { 0 };
        let mut gains = [gain(max_level, first), gain(max_level, second), gain(max_level, third)];
        let mut fit = Fit::RoundsAsUsual;
        if POWER_LIMIT.get() && self.milliamps != UNLIMITED {
            // A copy, so that the gains of a frame with no limit can stay in registers.
            let mut limited = gains;
            fit = match <C::Pixel as crate::Pixel>::as_rgb(pixels) {
                #[cfg(target_arch = "avr")]
                Some(pixels) if !C::HAS_WHITE => fit_avr::apply(self, chip, pixels, max_level, &mut limited),
                _ => PowerLimit::apply(self, chip, pixels, max_level, (&mut limited, &mut white)),
            };
            (gains, white) = if fit == Fit::BelowIdle { ([0; 3], 0) } else { (limited, white) };
        }
        let ([first, second, third], full) = (gains, full_gain(max_level));
        if fit == Fit::RoundsDown {
            thresholds = Thresholds::DOWN;
        } else if first == full && second == full && third == full && gamma.is_none() {
            // Undimmed frames stay identical, even on a chip with fewer than eight bits.
            thresholds = Thresholds::NEAREST;
        }
        let stage = Stage::new(self.order.channels(), gains, white, gamma, thresholds);
        (stage, fit != Fit::BelowIdle)
    }
}

/// One copy of `scale16` for all that is done once a frame or less, which saves flash.
#[cfg_attr(target_arch = "avr", inline(never))]
fn scale16_apart(value: u16, fraction: u16) -> u16 {
    if fraction == u16::MAX { value } else { scale16(value, fraction) }
}
