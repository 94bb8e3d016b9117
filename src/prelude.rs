//! What most programs need, in one line: `use glowline::prelude::*;`.

#[doc(no_inline)]
pub use glowline_chipsets::*;
#[cfg(feature = "async")]
#[doc(no_inline)]
pub use glowline_core::AsyncLedController;
#[doc(no_inline)]
pub use glowline_core::{
    Canvas, ColorOrder, Dither, Gamma, LedController, PowerLimit, Rgb, Strip,
    color::{self, BLACK, BLUE, CYAN, GREEN, MAGENTA, RED, WHITE, YELLOW},
    switched::{Budget, Plan},
};
#[doc(no_inline)]
pub use glowline_patterns::{
    Direction, Draw, Pattern, Place, Player, Sequence, Speed, Step, effects, palettes,
};
