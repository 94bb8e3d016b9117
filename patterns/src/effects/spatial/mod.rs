//! Effects made for two and three dimensions.

mod bodies;
mod stages;
mod textures;
mod turning;
mod upright;
mod view;

use stages::{nothing, staged};

use crate::{Effect, Palette, palette, palettes};

const PHOSPHOR: Palette = palette![0 => 0x00A010, 102 => 0x08FF20, 170 => 0xC8FFC8, 255 => 0x00C83C];

/// Tongues of fire that lick upward from the bottom.
pub const FLAMES: Effect = staged!(upright::hearth, upright::flames, palettes::EMBER);
/// Streaks with bright heads that fall down each column at its own speed.
#[doc(alias = "matrix rain", alias = "digital rain")]
pub const STREAKS: Effect = staged!(upright::fall, upright::streaks, PHOSPHOR);
/// A ball in each column, bouncing to a height of its own.
pub const BALLS: Effect = staged!(upright::court, upright::balls, palettes::RAINBOW);
/// Water that rises, falls and rolls, with surf on top.
pub const TIDE: Effect = staged!(upright::shore, upright::tide, palettes::OCEAN);

/// Dark crust that drifts on glowing, molten veins.
pub const LAVA: Effect = staged!(nothing, textures::lava, palettes::EMBER);
/// Bands of colour that fold into each other, as on marbled paper.
pub const MARBLE: Effect = staged!(nothing, textures::marble, palettes::SUNSET);
/// Shapes that bloom from the centre, in eight mirrors.
pub const KALEIDOSCOPE: Effect = staged!(textures::bloom, textures::kaleidoscope, palettes::NEON);
/// A plane of light that sweeps through from a new side each time, and leaves its colour behind.
pub const SWEEP: Effect = staged!(textures::plane, textures::sweep, palettes::RAINBOW);

/// Round ripples that spread from raindrops and cross each other.
pub const PUDDLE: Effect = staged!(bodies::drops, bodies::puddle, palettes::OCEAN);
/// Three blobs that wander, merge and part.
pub const METABALLS: Effect = staged!(bodies::blobs, bodies::metaballs, palettes::NEON);
/// Rockets that rise, burst and fall as glitter.
pub const FIREWORKS: Effect = staged!(bodies::rockets, bodies::fireworks, palettes::RAINBOW);
/// A flight through stars, which stream out from the centre.
pub const STARFIELD: Effect = staged!(bodies::sheets, bodies::starfield, palettes::ICE);

/// Two arms that turn about the centre. On a 3-D fixture they wind round it from top to bottom.
pub const SPIRAL: Effect = staged!(nothing, turning::spiral, palettes::RAINBOW);
/// A beam that circles the centre, with an afterglow and echoes.
pub const RADAR: Effect = staged!(nothing, turning::radar, PHOSPHOR);

/// Every 2-D and 3-D effect, with its name, for menus. Using this list puts all of them in your firmware.
///
/// They follow the layout's own up and centre, so there a [`Direction`](crate::Direction) leaves them as they
/// are. On a plain strip they run along it, and a direction applies.
///
/// ```
/// # use glowline::{prelude::*, sim::simulated};
/// # let (mut strip, _) = simulated::<Apa102>(256).unwrap();
/// use glowline::patterns::{GridLayout, Matrix};
///
/// const PANEL: Matrix = Matrix::new(16, 16, GridLayout::SerpentineRows);
/// for &(name, effect) in effects::SPATIAL {
///     strip.arranged(PANEL)?.draw_effect(effect, 1_500);
///     assert_ne!(strip.pixels(), [BLACK; 256], "{name}");
/// }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub const SPATIAL: &[(&str, Effect)] = &[
    ("flames", FLAMES),
    ("streaks", STREAKS),
    ("balls", BALLS),
    ("tide", TIDE),
    ("lava", LAVA),
    ("marble", MARBLE),
    ("kaleidoscope", KALEIDOSCOPE),
    ("sweep", SWEEP),
    ("puddle", PUDDLE),
    ("metaballs", METABALLS),
    ("fireworks", FIREWORKS),
    ("starfield", STARFIELD),
    ("spiral", SPIRAL),
    ("radar", RADAR),
];
