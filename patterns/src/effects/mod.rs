//! Ready-made animations, such as a rainbow, fire and twinkling lights.
//!
//! Each is an [`Effect`] with a palette that suits it, and takes flash memory only if you use it.
//!
//! ```
//! # use glowline::{prelude::*, sim::simulated};
//! # let (mut strip, _) = simulated::<Apa102>(60).unwrap();
//! # let millis = || 1_000;
//! strip.draw_effect(effects::FIRE, millis());
//! strip.show().unwrap();
//!
//! // In other colours, twice as fast, and from the far end.
//! let comet = effects::COMET.with_palette(palettes::GOLD).with_speed(Speed::percent(200));
//! strip.draw(&mut comet.directed(Direction::Reverse), millis());
//! strip.show().unwrap();
//! ```
//!
//! Those in [`ALL`] run along a line, in any [`Direction`](crate::Direction). Those in [`SPATIAL`] are made
//! for a matrix or a 3-D [`Layout`](crate::Layout).

mod fields;
mod movers;
mod sparks;
mod spatial;

pub use spatial::*;

use crate::{
    Effect, palettes,
    pattern::Reads::{Column, Row},
};

/// Every hue once along the strip, moving forward. It has no seam on a ring.
#[doc(alias = "rainbowCycle")]
pub const RAINBOW: Effect = Effect::new(fields::spread, palettes::RAINBOW).reading(Column);
/// The palette flowing along the strip, stretching and bunching as it goes.
#[doc(alias("ColorWaves", "Pride2015"))]
pub const FLOW: Effect = Effect::new(fields::flow, palettes::SUNSET).reading(Row);
/// The whole strip swelling and fading, slowly changing colour.
pub const BREATHE: Effect = Effect::new(fields::breathe, palettes::NEON).reading(Column);
/// Colours from waves that cross each other.
pub const PLASMA: Effect = Effect::new(fields::plasma, palettes::NEON).reading(Row);
/// Flames that rise from the start of the strip.
#[doc(alias("Fire2012", "Fire2012WithPalette"))]
pub const FIRE: Effect = Effect::new(fields::fire, palettes::EMBER).reading(Row);
/// Slow curtains of light.
pub const AURORA: Effect = Effect::new(fields::aurora, palettes::POLAR).reading(Row);
/// Swell that rolls along the strip.
#[doc(alias = "Pacifica")]
pub const WAVES: Effect = Effect::new(fields::waves, palettes::OCEAN).reading(Row);
/// A double pulse that spreads along the strip, about once a second.
pub const HEARTBEAT: Effect = Effect::new(fields::heartbeat, palettes::EMBER).reading(Column);

/// One colour after another, each wiping over the last.
#[doc(alias = "colorWipe")]
pub const WIPE: Effect = Effect::new(movers::wipe, palettes::RAINBOW).reading(Column);
/// Every fourth pixel lit and marching, as on a theatre's sign.
#[doc(alias("theaterChase", "marquee"))]
pub const CHASE: Effect = Effect::new(movers::chase, palettes::GOLD).reading(Row);
/// A bright head with a long, glittering tail. It has no seam on a ring.
#[doc(alias = "meteor")]
pub const COMET: Effect = Effect::new(movers::comet, palettes::ICE).reading(Row);
/// An eye that sweeps to and fro.
#[doc(alias("Cylon", "Larson", "sinelon"))]
pub const SCANNER: Effect = Effect::new(movers::scanner, palettes::CANDY).reading(Column);
/// Rings that spread from drops and die away.
pub const RIPPLE: Effect = Effect::new(movers::ripple, palettes::ICE).reading(Column);
/// Three balls that bounce from the start of the strip.
pub const BOUNCE: Effect = Effect::new(movers::bounce, palettes::RAINBOW).reading(Column);
/// Streaks that run along the strip at different speeds.
pub const RAIN: Effect = Effect::new(movers::rain, palettes::FOREST).reading(Row);

/// Pixels that glow and fade, each in its own time.
#[doc(alias("TwinkleFox", "confetti"))]
pub const TWINKLE: Effect = Effect::new(sparks::twinkle, palettes::GOLD).reading(Row);
/// White glints over a dim, drifting wash.
#[doc(alias("addGlitter", "rainbowWithGlitter"))]
pub const GLITTER: Effect = Effect::new(sparks::glitter, palettes::SUNSET).reading(Row);
/// Every pixel a small flame of its own.
pub const CANDLES: Effect = Effect::new(sparks::candles, palettes::EMBER).reading(Row);

/// Every effect for a plain strip, with its name, for menus. [`SPATIAL`] has the others.
///
/// Using this list puts all of them in your firmware.
///
/// ```
/// # use glowline::{prelude::*, sim::simulated};
/// # let (mut strip, _) = simulated::<Apa102>(60).unwrap();
/// let &(_, effect) = effects::ALL.iter().find(|(name, _)| *name == "rainbow").unwrap();
/// strip.draw_effect(effect, 0);
/// assert_eq!(strip[0], RED);
/// ```
pub const ALL: &[(&str, Effect)] = &[
    ("rainbow", RAINBOW),
    ("flow", FLOW),
    ("breathe", BREATHE),
    ("plasma", PLASMA),
    ("fire", FIRE),
    ("aurora", AURORA),
    ("waves", WAVES),
    ("heartbeat", HEARTBEAT),
    ("wipe", WIPE),
    ("chase", CHASE),
    ("comet", COMET),
    ("scanner", SCANNER),
    ("ripple", RIPPLE),
    ("bounce", BOUNCE),
    ("rain", RAIN),
    ("twinkle", TWINKLE),
    ("glitter", GLITTER),
    ("candles", CANDLES),
];

#[inline(always)]
const fn high(value: u16) -> u8 {
    (value >> 8) as u8
}
