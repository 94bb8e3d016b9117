//! The wires into a strip, and what happens on them.

use std::fmt;

use crate::Time;

/// An input of the first chip in a strip.
///
/// ```
/// use glowline::sim::{Line, ModelConfig, models};
///
/// assert_eq!(models::by_name("WS2812B", ModelConfig::default())?.lines(), [Line::Data]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Line {
    /// Shifts the data in.
    Clock,
    /// Carries the bits.
    Data,
    /// Moves shifted bits to the outputs, on chips that have a latch pin.
    Latch,
    /// Steps hardware fades, on chips that have them.
    Fade,
}

impl Line {
    /// Every line, in order of declaration.
    pub const ALL: &[Self] = &[Self::Clock, Self::Data, Self::Latch, Self::Fade];

    /// The line's usual name in a trace: `clock`, `data`, `latch` or `fade`.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Clock => "clock",
            Self::Data => "data",
            Self::Latch => "latch",
            Self::Fade => "fade",
        }
    }
}

impl fmt::Display for Line {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// A line changing level.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Edge {
    /// When it changed.
    pub time: Time,
    /// Which line changed.
    pub line: Line,
    /// Whether it rose.
    pub high: bool,
}
