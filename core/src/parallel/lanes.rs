//! How a strip's pixels are shared among the lanes.

use core::fmt;

use crate::{Chip, Frame, output::Stage};

/// The bits in a port byte.
pub const MAX_LANES: usize = 8;

/// The length of each *lane*: each of up to eight strips that are sent at once, on a data pin of its own.
///
/// One `Strip` holds the pixels of them all, one lane after another.
///
/// ```
/// use glowline::parallel::Lanes;
///
/// const LANES: Lanes = Lanes::new([60, 60, 30]);
/// assert_eq!(LANES.total(), 150); // The third lane starts at `strip[120]`.
/// assert_eq!(LANES.longest(), 60); // A frame takes as long as 60 pixels do.
/// ```
#[doc(alias = "parallel", alias = "WS2811_PORTD", alias = "OctoWS2811", alias = "NeoPXL8")]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Lanes {
    lens: [u16; MAX_LANES],
    count: u8,
    longest: u16,
    total: usize,
}

impl Lanes {
    /// Lanes of the given lengths. Fewer than two, or more than eight, is a compile error.
    pub const fn new<const COUNT: usize>(lens: [u16; COUNT]) -> Self {
        const { assert!(2 <= COUNT && COUNT <= MAX_LANES, "parallel output takes from 2 to 8 lanes") };
        Self::of(&lens)
    }

    /// As [`new`](Self::new), for a count that is known only at run time. `None` unless it is from 2 to 8.
    pub fn from_slice(lens: &[u16]) -> Option<Self> {
        (2..=MAX_LANES).contains(&lens.len()).then(|| Self::of(lens))
    }

    const fn of(mut lens: &[u16]) -> Self {
        let mut lanes = Self { lens: [0; MAX_LANES], count: 0, longest: 0, total: 0 };
        while let [len, rest @ ..] = lens {
            lanes.lens[lanes.count as usize % MAX_LANES] = *len;
            lanes.longest = if *len > lanes.longest { *len } else { lanes.longest };
            lanes.total = lanes.total.saturating_add(*len as usize);
            (lanes.count, lens) = (lanes.count + 1, rest);
        }
        lanes
    }

    /// How many lanes there are.
    pub const fn count(&self) -> u8 {
        self.count
    }

    /// The lengths of all eight lanes. Those that are not used are 0.
    #[doc(hidden)]
    #[inline]
    pub const fn lens(&self) -> &[u16; MAX_LANES] {
        &self.lens
    }

    /// The bits of a port byte that the lanes take.
    pub const fn mask(&self) -> u8 {
        u8::MAX >> (MAX_LANES as u8 - self.count)
    }

    /// The pixels in all lanes together.
    pub const fn total(&self) -> usize {
        self.total
    }

    /// The pixels in the longest lane, which set the time of a frame.
    pub const fn longest(&self) -> usize {
        self.longest as usize
    }

    /// Checks that the lanes hold a strip of `pixels`, and that a port of `pins` holds the lanes.
    ///
    /// # Errors
    /// If either does not. A strip that is shorter than its lanes leaves their last pixels dark.
    pub const fn check(&self, pixels: usize, pins: u8) -> Result<(), LanesError> {
        if self.count > pins {
            Err(LanesError::TooFewPins { lanes: self.count, pins })
        } else if pixels > self.total() {
            Err(LanesError::TooManyPixels { pixels, most: self.total() })
        } else {
            Ok(())
        }
    }

    /// The stage and the pixels of all eight lanes of `frame`. Those that are not used have no pixels.
    #[inline]
    pub fn split<'a, C: Chip>(&self, frame: &Frame<'a, C>) -> impl Iterator<Item = (Stage, &'a [C::Pixel])> {
        let (mut stage, mut rest) = (frame.stage, frame.pixels);
        self.lens.iter().map(move |&len| {
            let (pixels, later) = rest.split_at(rest.len().min(len.into()));
            let lane = (stage, pixels);
            (stage, rest) = (stage.skip(pixels.len()), later);
            lane
        })
    }
}

/// [`Lanes`] that do not suit a strip or a port.
///
/// ```
/// use glowline::parallel::{Lanes, LanesError};
///
/// let lanes = Lanes::new([60, 60, 30]);
/// assert_eq!(lanes.check(150, 2), Err(LanesError::TooFewPins { lanes: 3, pins: 2 }));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum LanesError {
    /// The strip is longer than its lanes together.
    TooManyPixels {
        /// The strip's length.
        pixels: usize,
        /// What the lanes hold.
        most: usize,
    },
    /// There are more lanes than data pins.
    TooFewPins {
        /// The lanes.
        lanes: u8,
        /// The data pins.
        pins: u8,
    },
}

impl fmt::Display for LanesError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::TooManyPixels { pixels, most } => {
                write!(f, "the strip has {pixels} pixels, but its lanes hold {most}; lengthen a lane")
            }
            Self::TooFewPins { lanes, pins } => write!(f, "{lanes} lanes need as many data pins, not {pins}"),
        }
    }
}

impl core::error::Error for LanesError {}
