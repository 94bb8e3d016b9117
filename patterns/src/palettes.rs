//! Ready-made ranges of colour, for any effect to draw with.
//!
//! ```
//! # use glowline::{prelude::*, sim::simulated};
//! # let (mut strip, _) = simulated::<Apa102>(60).unwrap();
//! // Green flames.
//! strip.draw_effect(effects::FIRE.with_palette(palettes::FOREST), 0);
//! assert!(strip.pixels().iter().all(|pixel| pixel.g > pixel.b));
//! ```
//!
//! Their colours are chosen for LEDs, so they need no gamma correction. [`palette!`](crate::palette) makes
//! one of your own.

use crate::{Palette, palette, toolbox::HUES};

/// Every hue, evenly spaced to the eye.
#[doc(alias = "RainbowColors_p")]
pub const RAINBOW: Palette = Palette::in_flash(HUES);
/// Black through red and orange to a pale yellow.
#[doc(alias("HeatColors_p", "LavaColors_p"))]
pub const EMBER: Palette =
    palette![0 => 0x000000, 68 => 0x700200, 136 => 0xFF2400, 204 => 0xFF8C04, 255 => 0xFFDC60];
/// Deep water to surf.
#[doc(alias = "OceanColors_p")]
pub const OCEAN: Palette =
    palette![0 => 0x000428, 85 => 0x0020B4, 153 => 0x008CC8, 204 => 0x50F0DC, 255 => 0x001C64];
/// Moss, leaves and sunlight.
#[doc(alias = "ForestColors_p")]
pub const FOREST: Palette =
    palette![0 => 0x002C08, 85 => 0x08A010, 153 => 0x78D200, 187 => 0xDCC814, 255 => 0x04500C];
/// Violet dusk to a golden horizon.
pub const SUNSET: Palette =
    palette![0 => 0x28005A, 68 => 0xB4003C, 136 => 0xFF3204, 187 => 0xFFA00A, 255 => 0x5A0050];
/// Northern lights: green, teal and violet.
pub const POLAR: Palette =
    palette![0 => 0x001E28, 68 => 0x00E63C, 136 => 0x00A0A0, 204 => 0x7814DC, 255 => 0x14004B];
/// Hot pink, violet and cyan.
#[doc(alias = "PartyColors_p")]
pub const NEON: Palette = palette![0 => 0xFF0064, 85 => 0x6400FF, 170 => 0x00E6FF, 255 => 0xD20A96];
/// Cold blues and white.
#[doc(alias = "CloudColors_p")]
pub const ICE: Palette = palette![0 => 0x0A28A0, 102 => 0x3CA0FF, 153 => 0xE6F5FF, 255 => 0x143CC8];
/// Red and white, like a candy cane.
pub const CANDY: Palette = palette![0 => 0xFF0008, 119 => 0xFF0008, 136 => 0xFFDCC8, 255 => 0xFFDCC8];
/// Amber and warm white, like filament lamps.
pub const GOLD: Palette = palette![0 => 0xC83C00, 102 => 0xFF8C0A, 153 => 0xFFC864, 255 => 0xDC5000];

/// Every stock palette with its name, for menus. Using this list puts all of them in your firmware.
///
/// ```
/// # use glowline::prelude::*;
/// // Each press of a button picks the next palette.
/// let presses = 11;
/// let (name, palette) = palettes::ALL[presses % palettes::ALL.len()];
/// let effect = effects::PLASMA.with_palette(palette);
/// assert_eq!(name, "ember");
/// ```
pub const ALL: &[(&str, Palette)] = &[
    ("rainbow", RAINBOW),
    ("ember", EMBER),
    ("ocean", OCEAN),
    ("forest", FOREST),
    ("sunset", SUNSET),
    ("polar", POLAR),
    ("neon", NEON),
    ("ice", ICE),
    ("candy", CANDY),
    ("gold", GOLD),
];
