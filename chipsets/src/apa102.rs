//! APA102 and its clones SK9822 and HD107S: one pixel per chip, eight bits per channel and a 5-bit brightness.
//!
//! One frame suits all, which matters because strips sold as one are often another.

use core::fmt;

use glowline_core::{
    Chip, ColorOrder, Rgb,
    clocked::{ByteLayout, ClockLimits, ClockedChip, Run},
    output::Staged,
};

/// Thirty-two zero bits start a frame, and make an SK9822 show the one before.
const START_BYTES: usize = 4;

/// Each chip delays the data by half a clock, so a byte of clocks carries it this far.
const PIXELS_PER_TRAILER_BYTE: usize = 16;

/// The top bits of every pixel's first byte.
pub(crate) const PIXEL_FLAG: u8 = 0xE0;

/// Neither the APA102 nor the SK9822 has a published rating. This has been seen to work on short strips.
const CLOCK: ClockLimits = ClockLimits::new(6_000_000, 24_000_000);

/// The dimmer that is built into an APA102, SK9822 or HD108, from 0 to 31 (the default).
///
/// Unlike `set_brightness`, it leaves each colour all of its levels.
///
/// ```
/// # use glowline::{prelude::*, sim::simulated};
/// # let (mut strip, leds) = simulated::<Apa102>(1).unwrap();
/// strip.chip_mut().global_brightness = GlobalBrightness::new(8).unwrap();
/// strip.fill(RED);
/// strip.show().unwrap();
/// assert_eq!(leds.colors(), [Rgb::new(66, 0, 0)]); // 8/31 of full.
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct GlobalBrightness(u8);

impl GlobalBrightness {
    /// Full brightness.
    pub const MAX: Self = Self(31);

    /// The dimmer at `level`.
    ///
    /// # Errors
    /// If `level` is over 31.
    pub const fn new(level: u8) -> Result<Self, GlobalBrightnessError> {
        if level <= Self::MAX.0 { Ok(Self(level)) } else { Err(GlobalBrightnessError { level }) }
    }

    /// The level, from 0 to 31.
    pub const fn get(self) -> u8 {
        self.0
    }

    /// The level in 255ths, rounded up.
    pub(crate) fn share(self) -> u8 {
        (u16::from(self.0) * 255).div_ceil(31) as u8
    }
}

impl Default for GlobalBrightness {
    fn default() -> Self {
        Self::MAX
    }
}

/// A [`GlobalBrightness`] that does not fit in five bits.
///
/// ```
/// let error = glowline::chips::GlobalBrightness::new(255).unwrap_err();
/// assert_eq!(error.to_string(), "a global brightness of 255 does not fit in five bits; 0 to 31 would work");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct GlobalBrightnessError {
    /// The level that was asked for.
    pub level: u8,
}

impl fmt::Display for GlobalBrightnessError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "a global brightness of {} does not fit in five bits; 0 to 31 would work", self.level)
    }
}

impl core::error::Error for GlobalBrightnessError {}

macro_rules! chip {
    ($(#[$docs:meta])* $chip:ident, $name:literal, $clock:expr) => {
        $(#[$docs])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
        #[cfg_attr(feature = "defmt", derive(defmt::Format))]
        #[non_exhaustive]
        pub struct $chip {
            /// Dims the whole strip and keeps all 256 levels. Set it through `Strip::chip_mut`.
            pub global_brightness: GlobalBrightness,
        }

        impl Chip for $chip {
            type Pixel = Rgb;
            const NAME: &'static str = $name;
            const ORDER: ColorOrder = ColorOrder::Bgr;

            fn current_share(&self) -> u8 {
                self.global_brightness.share()
            }
        }

        impl ClockedChip for $chip {
            type Word = [u8; 4];
            const CLOCK: ClockLimits = $clock;

            #[inline]
            fn header(_pixels: usize) -> Run {
                Run::zeros(START_BYTES)
            }

            /// Zeros, because the datasheet's ones would light the pixel after the last.
            #[inline]
            fn trailer(pixels: usize) -> Run {
                Run::zeros(START_BYTES + pixels.div_ceil(PIXELS_PER_TRAILER_BYTE))
            }

            /// Completes a pixel that was cut short, which would swallow part of the header.
            #[inline]
            fn resync(_pixels: usize) -> Run {
                Run::zeros(size_of::<Self::Word>())
            }

            #[inline(always)]
            fn encode(&self, pixel: Staged<'_, Rgb>) -> [u8; 4] {
                let [first, second, third] = pixel.levels();
                [PIXEL_FLAG | self.global_brightness.0, first, second, third]
            }

            #[inline]
            fn byte_layout(&self) -> Option<ByteLayout> {
                Some(ByteLayout::prefixed(PIXEL_FLAG | self.global_brightness.0))
            }
        }
    };
}

chip! {
    /// APA102 (DotStar): eight bits per channel, usually wired BGR.
    ///
    /// A global brightness under 31 adds a slow PWM of about 440 Hz, which shows on moving props.
    ///
    #[doc = example!(clocked Apa102)]
    #[doc(alias = "DotStar", alias = "APA102C")]
    Apa102, "APA102", CLOCK
}

chip! {
    /// SK9822: eight bits per channel, usually wired BGR.
    ///
    /// Its global brightness sets the LEDs' current, and so adds no flicker.
    ///
    #[doc = example!(clocked Sk9822)]
    Sk9822, "SK9822", CLOCK
}

chip! {
    /// HD107S, also sold as NS107S: an APA102 with a faster clock and faster PWM, usually wired BGR.
    ///
    /// FastLED's issues 843 and 1142 report the same protocol. Its clock is rated at 30 or 40 MHz, and gets the lower.
    ///
    #[doc = example!(clocked Hd107s)]
    #[doc(alias = "HD107", alias = "NS107S")]
    Hd107s, "HD107S", ClockLimits::new(CLOCK.default_hz, 30_000_000)
}
