//! Temporal dithering: light between two levels, made by alternating them.

/// The slowest that a dither cycle may repeat. Any slower would be seen as flicker.
const MIN_CYCLE_HZ: u16 = 50;
const MAX_CYCLE_MICROS: u16 = (1_000_000 / MIN_CYCLE_HZ as u32) as u16;
/// Sixteen thresholds to a level, and so sixteen frames to the longest cycle.
const MIN_SPACING: u8 = 16;

/// Dithering, which smooths dim fades by alternating quickly between two of the chip's levels.
///
/// A cycle repeats at least 50 times a second, so its depth follows the frame rate:
///
/// | Frames a second | under 100 | 100 | 200 | 400 | 800 |
/// |---|---|---|---|---|---|
/// | Levels per level of the chip | 1 | 2 | 4 | 8 | 16 |
///
/// A strip that nothing dims (no brightness, tint, gamma or power limit at work) is never dithered.
///
/// ```
/// # use glowline::{prelude::*, sim::simulated};
/// # let (mut strip, leds) = simulated::<Apa102>(1).unwrap();
/// strip.set_dither(Dither::Auto); // The default.
/// strip.set_brightness(128);
/// strip.fill(Rgb::new(3, 0, 0)); // Half of 3 lies between the levels 1 and 2.
///
/// let mut levels = Vec::new();
/// for _ in 0..1_000 {
///     strip.show().unwrap();
///     levels.push(leds.colors()[0].r);
/// #   leds.wait(std::time::Duration::from_millis(2));
/// }
/// assert!(levels.contains(&1) && levels.contains(&2));
/// ```
#[doc(alias = "BINARY_DITHER", alias = "DISABLE_DITHER")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Dither {
    /// Always the nearest level.
    Off,
    /// As deep as the slowest of the recent frames allows. A bus without a clock does not dither.
    #[default]
    Auto,
    /// As deep as this many frames a second allow, for a bus without a clock.
    AtFrameRate(u16),
}

/// What is added, in 256ths of a level, to each pixel of a frame before the fraction is dropped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Thresholds {
    /// The first pixel's threshold.
    pub first: u8,
    /// Added, wrapping, from each pixel to the next. It is a multiple of 16.
    pub step: u8,
}

impl Thresholds {
    pub(super) const NEAREST: Self = Self { first: 128, step: 0 };
    /// A gain falls just short of a whole number of levels, so even this needs a 256th to reach them.
    pub(super) const DOWN: Self = Self { first: 1, step: 0 };
}

/// Where a strip is in its dither cycle.
///
/// The cycle moves in steps that each last about as long as the longest of the recent frames, so that
/// every threshold is lit for the same time. A frame that is much shorter shares a step with the next.
#[derive(Debug)]
#[repr(C)] // AVR's assembly reads it.
pub(crate) struct DitherCycle {
    /// The step's number with its bits reversed, above a sixteenth of the spacing of thresholds, or 0 for none.
    state: u8,
    /// The low bytes of the last frame's time. A gap of 16 s is mistaken for a short one, and does no harm.
    last_micros: [u8; 3],
    /// The longest that a frame has lately stayed lit, or 0 before the first. It fades by a sixteenth of the time that passes.
    longest_micros: u16,
    /// How long this step has lasted, in ticks of 256 µs.
    step_ticks: u8,
}

impl DitherCycle {
    pub(crate) const START: Self = Self { state: 0, last_micros: [0; 3], longest_micros: 0, step_ticks: 0 };

    #[inline]
    pub(super) fn advance(&mut self, mode: Dither, now_micros: impl FnOnce() -> Option<u32>) -> Thresholds {
        let (is_timed, value) = match mode {
            Dither::Off => return Thresholds::NEAREST,
            Dither::Auto => match now_micros() {
                Some(now) => (true, now),
                None => return Thresholds::NEAREST,
            },
            Dither::AtFrameRate(rate) => (false, rate.into()),
        };
        self.next(is_timed, value)
    }
}

/// The compiler's version is three times the size, and would hold up a one-wire frame.
#[cfg(target_arch = "avr")]
#[allow(unsafe_code)]
impl DitherCycle {
    #[inline(never)]
    fn next(&mut self, is_timed: bool, value: u32) -> Thresholds {
        let (first, step);
        // SAFETY: Z stays within `self`.
        unsafe {
            core::arch::asm!(
                include_str!("dither.s"),
                in("Z") core::ptr::from_mut(self),
                inout("r25r24") value as u16 => _,
                out("X") _,
                turns = inout(reg_upper) (value >> 16) as u8 => _,
                spacing = inout(reg_upper) u8::from(is_timed) => step,
                state = out(reg_upper) first,
                low = out(reg_upper) _,
                high = out(reg_upper) _,
                least_spacing = const MIN_SPACING,
                fastest_micros = const MAX_CYCLE_MICROS / 16,
                fastest_hz = const MIN_CYCLE_HZ * 16,
                options(nostack),
            );
        }
        Thresholds { first, step }
    }
}

#[cfg(not(target_arch = "avr"))]
impl DitherCycle {
    /// The next frame's thresholds, from the time if it `is_timed`, or else from the frame rate.
    #[inline]
    fn next(&mut self, is_timed: bool, value: u32) -> Thresholds {
        let new_spacing = if is_timed {
            self.end_step(value).map(Self::spacing_at_period)
        } else {
            Some(Self::spacing_at_rate(value))
        };
        if let Some(spacing) = new_spacing {
            // Counting with the bits reversed puts the largest share of the error at the highest frequency.
            let (mut phase, mut bit) = (self.state, if spacing == 0 { 0 } else { 128 });
            while bit != 0 {
                phase ^= bit;
                bit = if phase & bit == 0 { bit >> 1 } else { 0 };
            }
            self.state = phase & MIN_SPACING.wrapping_neg() | spacing >> 4;
        }
        match self.state << 4 {
            0 => Thresholds::NEAREST,
            // The step is an odd multiple of the spacing, near half a level: every pixel meets every
            // threshold in a cycle, and neighbours are far out of phase.
            spacing => Thresholds {
                first: (self.state & spacing.wrapping_neg()) | (spacing / 2),
                step: 128 | spacing,
            },
        }
    }

    /// Notes how long the last frame was lit. If that ends a step, it returns how long the next may last.
    #[inline(always)]
    fn end_step(&mut self, now_micros: u32) -> Option<u16> {
        let ([now @ .., _], [low, middle, high]) = (now_micros.to_le_bytes(), self.last_micros);
        self.last_micros = now;
        if self.longest_micros == 0 {
            (self.longest_micros, self.step_ticks) = (1, 0);
            return None;
        }
        let lit = now_micros.wrapping_sub(u32::from_le_bytes([low, middle, high, 0])) & 0xFF_FFFF;
        let (lit, longest) = (u16::try_from(lit).unwrap_or(u16::MAX), self.longest_micros);
        let step = lit.saturating_add(u16::from(core::mem::take(&mut self.step_ticks)) << 8);
        if lit >= longest {
            self.longest_micros = lit;
            return Some(step);
        }
        self.longest_micros = longest - lit / 16 - 1;
        if step >= longest {
            Some(step)
        } else if step >= longest - longest / 8 {
            Some(longest)
        } else {
            // Each frame counts for something, however short.
            self.step_ticks = (step >> 8) as u8 + 1;
            None
        }
    }

    /// How far apart thresholds are, if each step lasts `micros`. It halves each time that the cycle doubles.
    #[inline(always)]
    fn spacing_at_period(micros: u16) -> u8 {
        let (mut spacing, mut most) = (MIN_SPACING, MAX_CYCLE_MICROS / 16);
        while micros > most && spacing != 0 {
            (spacing, most) = (spacing << 1, most * 2);
        }
        spacing
    }

    #[inline(always)]
    fn spacing_at_rate(steps_hz: u32) -> u8 {
        let (mut spacing, mut least) = (MIN_SPACING, u32::from(MIN_CYCLE_HZ) * 16);
        while steps_hz < least && spacing != 0 {
            (spacing, least) = (spacing << 1, least / 2);
        }
        spacing
    }
}
