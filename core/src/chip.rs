//! What every LED chip states about itself, whatever its family.

use crate::{ColorOrder, Pixel, White};

/// An LED driver chip. A family trait such as [`ClockedChip`](crate::clocked::ClockedChip) adds its
/// protocol.
///
/// A value holds the chip's own settings, if it has any, and its default is what most strips need.
///
/// ```
/// use glowline::{Chip, prelude::*};
///
/// assert_eq!((Lpd8806::NAME, Lpd8806::ORDER, Lpd8806::MAX_LEVEL), ("LPD8806", ColorOrder::Grb, 127));
/// ```
pub trait Chip: Default {
    /// What a strip of these chips stores for each LED.
    type Pixel: Pixel;

    /// The part number, such as `"LPD8806"`.
    const NAME: &'static str;

    /// How most strips with this chip are wired.
    const ORDER: ColorOrder;

    /// The level of a channel that is fully on: 127 for a 7-bit chip.
    const MAX_LEVEL: u8 = u8::MAX;

    /// Whether each pixel has a white LED beside its three colours.
    const HAS_WHITE: bool = false;

    /// A hint to tuned buses and the power limit that the encoder asks for 16-bit levels.
    #[doc(hidden)]
    const TAKES_WIDE_LEVELS: bool = false;

    /// How the white LED is used, if there is one.
    fn white(&self) -> White {
        White::LAST
    }

    /// The share of its full current, in 255ths and rounded up, that the chip's own dimmer lets through.
    fn current_share(&self) -> u8 {
        u8::MAX
    }
}
