//! A palette whose colours change while the program runs.

use glowline_core::ring::{RamRing, SharedRing};

use crate::{Gradient, Palette};

/// A [`Palette`] that can be changed at any time, even in the `const` steps of a show. It takes 48 bytes of RAM.
///
/// ```
/// use glowline::color::{BLACK, CYAN};
/// use glowline::patterns::{Effect, Gradient, LivePalette, effects, palettes};
///
/// static COLORS: LivePalette = LivePalette::new();
/// const FIRE: Effect = effects::FIRE.with_palette(COLORS.palette());
///
/// // A quarter of the way from one palette to another.
/// COLORS.set(&palettes::EMBER.blended(palettes::OCEAN, 64));
/// // Or made from any colours.
/// COLORS.set(&Gradient::new(&[(0, BLACK), (255, CYAN)]));
/// assert_eq!(COLORS.palette().clamped(255), CYAN);
/// ```
#[derive(Debug, Default)]
#[doc(alias = "CRGBPalette16", alias = "currentPalette")]
pub struct LivePalette(SharedRing);

impl LivePalette {
    /// All black, until it is [`set`](Self::set).
    pub const fn new() -> Self {
        Self(SharedRing::new())
    }

    /// Takes the colours of `gradient`. If another thread is drawing meanwhile, that frame may have some of each.
    pub fn set(&self, gradient: &Gradient) {
        self.0.set(&gradient.0);
    }

    /// The handle that effects take. It always has the latest colours.
    pub const fn palette(&'static self) -> Palette {
        Palette::in_ram(RamRing::shared(&self.0))
    }
}
