//! One frame's arithmetic, from a stored pixel to the chip's levels.

mod field;

use super::{Gamma, Mixer, Thresholds, White};
use crate::{
    Channel, Pixel, Rgb, Rgbw,
    math::{self, scale16, widen},
    pixel::own_white,
};

/// The [output stage](super) for one frame: a strip's settings, reduced to what turns a pixel into the chip's levels.
///
/// Without gamma, the level in wire slot *k* of an 8-bit pixel is
/// `(((pixel[channels[k]] * gains[k]) >> 8) + threshold) >> 8`. A tuned bus may compute that itself.
#[derive(Clone, Copy, Debug)]
pub struct Stage {
    channels: [Channel; 3],
    gains: [u16; 3],
    white_gain: u16,
    thresholds: Thresholds,
    gamma: Option<Gamma>,
}

/// The nearest 65,536ths to `max_level` / 255.
#[inline(always)]
pub(super) fn full_gain(max_level: u8) -> u16 {
    widen(max_level).saturating_add((max_level >> 7).into())
}

/// The gain that passes `scale` of the light, to a chip with `max_level` levels.
#[inline(always)]
pub(super) fn gain(max_level: u8, scale: u16) -> u16 {
    match scale {
        as_it_is if max_level == u8::MAX => as_it_is,
        fraction if super::FRACTIONS.get() => super::scale16_apart(full_gain(max_level), fraction),
        _ => full_gain(max_level),
    }
}

impl Stage {
    #[inline]
    pub(super) fn new(
        channels: [Channel; 3],
        gains: [u16; 3],
        white_gain: u16,
        gamma: Option<Gamma>,
        thresholds: Thresholds,
    ) -> Self {
        Self { channels, gains, white_gain, thresholds, gamma }
    }

    /// Whether every value just takes the nearest of the chip's levels.
    #[inline]
    pub(crate) fn is_undimmed(&self, max_level: u8) -> bool {
        let is_full = self.gains.iter().all(|&gain| gain == full_gain(max_level));
        is_full && self.thresholds == Thresholds::NEAREST && self.gamma().is_none()
    }

    /// The channel in each wire slot.
    #[inline]
    pub fn channels(&self) -> [Channel; 3] {
        self.channels
    }

    /// Each wire slot's gain, in 65,536ths.
    #[inline]
    pub fn gains(&self) -> [u16; 3] {
        self.gains
    }

    /// The gain of a white that the pixel stores, which no tint changes.
    #[inline]
    pub fn white_gain(&self) -> u16 {
        self.white_gain
    }

    /// How each pixel is rounded.
    #[inline]
    pub fn thresholds(&self) -> Thresholds {
        self.thresholds
    }

    /// The curve that comes before the gains, if any.
    #[inline]
    pub fn gamma(&self) -> Option<Gamma> {
        super::GAMMA.filter(&self.gamma).copied()
    }

    /// The stage for the pixels that follow the first `count`.
    #[inline]
    #[must_use]
    pub fn skip(mut self, count: usize) -> Self {
        let Thresholds { first, step } = self.thresholds;
        self.thresholds.first = first.wrapping_add(step.wrapping_mul(count as u8));
        self
    }

    /// Passes `pixels` through the stage. Where the caller can be called back, [`zip`](Self::zip) is quicker.
    pub fn iter<'a, P: Pixel>(&'a self, pixels: &'a [P]) -> impl Iterator<Item = Staged<'a, P>> {
        let staged = |(index, pixel)| Staged::new(self, pixel, self.skip(index).thresholds.first);
        pixels.iter().enumerate().map(staged)
    }

    /// Passes `pixels` through the stage, handing each to `emit` with the next of `places`.
    #[inline(always)]
    pub fn zip<P: Pixel, T>(
        &self,
        pixels: &[P],
        places: impl IntoIterator<Item = T>,
        mut emit: impl FnMut(Staged<'_, P>, T),
    ) {
        // Two copies of the loop keep the test for gamma out of it, at any optimisation level.
        match self.gamma() {
            None => Self { gamma: None, ..*self }.run(pixels, places, &mut emit),
            gamma @ Some(_) => Self { gamma, ..*self }.run(pixels, places, &mut emit),
        }
    }

    #[inline(always)]
    fn run<P: Pixel, T>(
        self,
        pixels: &[P],
        places: impl IntoIterator<Item = T>,
        emit: &mut impl FnMut(Staged<'_, P>, T),
    ) {
        let mut threshold = self.thresholds.first;
        for (pixel, place) in pixels.iter().zip(places) {
            emit(Staged::new(&self, pixel, threshold), place);
            threshold = threshold.wrapping_add(self.thresholds.step);
        }
    }
}

/// A pixel on its way out. An encoder asks it for the levels that its chip takes.
#[derive(Clone, Copy, Debug)]
pub struct Staged<'a, P> {
    stage: &'a Stage,
    pixel: &'a P,
    threshold: u8,
    /// Known beforehand, so that an encoder is small enough to be inlined without asking.
    #[cfg(target_arch = "avr")]
    levels: [u8; 3],
    #[cfg(target_arch = "avr")]
    wide_levels: Option<[u16; 3]>,
}

impl<'a, P: Pixel> Staged<'a, P> {
    #[cfg(not(target_arch = "avr"))]
    #[inline(always)]
    fn new(stage: &'a Stage, pixel: &'a P, threshold: u8) -> Self {
        Self { stage, pixel, threshold }
    }

    #[cfg(target_arch = "avr")]
    #[inline(always)]
    fn new(stage: &'a Stage, pixel: &'a P, threshold: u8) -> Self {
        let blank = Self::from_levels(stage, pixel, threshold, [0; 3]);
        Self { levels: [blank.level(0), blank.level(1), blank.level(2)], ..blank }
    }

    /// For a bus that has worked out [`levels`](Self::levels) itself.
    #[cfg(target_arch = "avr")]
    #[doc(hidden)]
    #[inline(always)]
    pub fn from_levels(stage: &'a Stage, pixel: &'a P, threshold: u8, levels: [u8; 3]) -> Self {
        Self { stage, pixel, threshold, levels, wide_levels: None }
    }

    /// For a bus that has worked out [`wide_levels`](Self::wide_levels) itself.
    #[cfg(target_arch = "avr")]
    #[doc(hidden)]
    #[inline(always)]
    pub fn from_wide_levels(stage: &'a Stage, pixel: &'a P, threshold: u8, levels: [u16; 3]) -> Self {
        Self { wide_levels: Some(levels), ..Self::new(stage, pixel, threshold) }
    }

    /// The levels in wire order, from 0 to the chip's [`MAX_LEVEL`](crate::Chip::MAX_LEVEL).
    #[inline(always)]
    pub fn levels(&self) -> [u8; 3] {
        #[cfg(target_arch = "avr")]
        return self.levels;
        #[cfg(not(target_arch = "avr"))]
        [self.level(0), self.level(1), self.level(2)]
    }

    /// As [`levels`](Self::levels), and then white. An RGB pixel gives white what those levels share.
    #[inline(always)]
    pub fn levels_with_white(&self) -> [u8; 4] {
        self.mixed(&White::LAST.mixer(self.stage.channels))
    }

    /// As [`levels_with_white`](Self::levels_with_white), for any white LED. White is still last.
    #[doc(hidden)]
    #[inline(always)]
    pub fn mixed(&self, mixer: &Mixer) -> [u8; 4] {
        let levels = |color: Rgb| Staged::new(self.stage, &color, self.threshold).levels();
        let Some(Rgbw { r, g, b, w }) = own_white(self.pixel) else {
            return mixer.extract(levels(self.pixel.to_rgb()));
        };
        let [first, second, third] = levels(Rgb::new(r, g, b));
        let white = math::level(self.light(u16::from(w) << 8), self.stage.white_gain, self.threshold);
        [first, second, third, white]
    }

    /// The levels in wire order with 16 bits, which need no dithering.
    #[inline(always)]
    pub fn wide_levels(&self) -> [u16; 3] {
        #[cfg(target_arch = "avr")]
        if let Some(levels) = self.wide_levels {
            return levels;
        }
        let level = |slot: usize| {
            let channel = self.stage.channels[slot];
            let light = self.stage.gamma.map_or(self.pixel.wide_channel(channel), |gamma| {
                let fixed = gamma.interpolate(self.pixel.channel(channel));
                fixed + (fixed >> 8)
            });
            scale16(light, self.stage.gains[slot])
        };
        [level(0), level(1), level(2)]
    }

    /// What to add, in 256ths of a level, before dropping the fraction of a level that the chip derives itself.
    #[inline(always)]
    pub fn threshold(&self) -> u8 {
        self.threshold
    }

    #[inline(always)]
    fn level(&self, slot: usize) -> u8 {
        math::level(
            self.light(self.pixel.channel(self.stage.channels[slot])),
            self.stage.gains[slot],
            self.threshold,
        )
    }

    #[inline(always)]
    fn light(&self, value: u16) -> u16 {
        match self.stage.gamma {
            Some(gamma) => gamma.interpolate(value),
            None => value,
        }
    }
}
