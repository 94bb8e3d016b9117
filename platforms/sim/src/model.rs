//! The contract of a chip model.

use std::fmt::Debug;

use glowline_core::{ColorOrder, Rgb};

use crate::{Edge, Frame, Light, Line, Time, Violation};

/// A chain of LED chips: timed edges go in, light comes out.
///
/// Callers give edges in order of time, and get a model from [`by_name`](crate::models::by_name).
///
/// Implementers start dark, with every line low, ready for a frame. They ignore lines the chip
/// lacks and edges that repeat a level. No waveform makes them panic: they note a [`Violation`]
/// and go on as a tolerant chip would.
///
/// ```
/// use glowline::sim::{Edge, Line, ModelConfig, Time, models};
/// # use glowline::prelude::*;
///
/// // 24 clock pulses with the data line high make one white pixel.
/// let mut model = models::by_name("WS2801", ModelConfig::default())?;
/// model.preset(Line::Data, true);
/// for step in 0..48 {
///     model.edge(Edge { time: Time::from_micros(1 + step), line: Line::Clock, high: step % 2 == 0 });
/// }
/// model.finish();
/// assert_eq!(model.colors(), [WHITE]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub trait Model: Debug + Send {
    /// The lines that must be connected.
    fn lines(&self) -> &'static [Line];

    /// The lines that the chip has, but works without.
    fn optional_lines(&self) -> &'static [Line] {
        &[]
    }

    /// Sets the level that `line` had before the waveform began. This is not an edge.
    fn preset(&mut self, line: Line, high: bool);

    /// Takes the next edge, after letting time pass up to it.
    fn edge(&mut self, edge: Edge);

    /// Lets time pass until `now` with no edge.
    fn advance(&mut self, now: Time);

    /// The time by which a pending latch will have happened if no more edges come.
    fn settles_at(&self) -> Option<Time>;

    /// Ends the waveform, which completes a last frame.
    ///
    /// A latch that only needs time happens. Pixels that need more clock pulses stay as they
    /// are, and the missing trailer is reported.
    fn finish(&mut self);

    /// The light now, starting with the pixel nearest the controller.
    fn light(&self) -> &[Light];

    /// Removes and returns the frames completed so far, oldest first.
    fn take_frames(&mut self) -> Vec<Frame>;

    /// Removes and returns the violations found so far.
    fn take_violations(&mut self) -> Vec<Violation>;

    /// The light now, as the nearest 8-bit colours.
    fn colors(&self) -> Vec<Rgb> {
        crate::light::colors(self.light())
    }
}

/// How a modelled strip is built, and how exactly its waveform is known.
///
/// By default the length is inferred, the wiring is the chip's usual one, and times are exact.
///
/// ```
/// use glowline::prelude::*;
/// use glowline::sim::{Leds, ModelConfig, models};
///
/// // These LEDs have red and green swapped, and the program does not know.
/// let config = ModelConfig::default().with_len(1).with_order(ColorOrder::Grb);
/// let leds = Leds::new(models::by_name("WS2801", config)?);
/// Strip::<Ws2801, _, _>::new(leds.bus(), [RED]).show()?;
/// leds.settle();
/// assert_eq!(leds.colors(), [GREEN]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct ModelConfig {
    /// The number of pixels. With `None` the strip grows to fit the traffic, up to
    /// [`MAX_INFERRED_LEN`](Self::MAX_INFERRED_LEN).
    pub len: Option<usize>,
    /// Overrides [`MAX_INFERRED_LEN`](Self::MAX_INFERRED_LEN).
    pub max_inferred_len: Option<usize>,
    /// The colours wired to the chip's outputs, in the order they are sent, or for the HL1606 and
    /// the 74HC595 in the order they are numbered.
    pub order: Option<ColorOrder>,
    /// How far a measured time may be out: one sample of a capture.
    pub tolerance: Time,
    /// Whether a low output lights its LED. Only the 74HC595 can be wired either way.
    pub active_low: bool,
}

impl ModelConfig {
    /// Where an inferred strip stops growing, so that traffic with no frames in it cannot use up
    /// memory.
    pub const MAX_INFERRED_LEN: usize = 65_535;

    /// Fixes the number of pixels. Frames may still be shorter or longer.
    #[must_use]
    pub const fn with_len(mut self, len: usize) -> Self {
        self.len = Some(len);
        self
    }

    /// Overrides the chip's usual wiring.
    #[must_use]
    pub const fn with_order(mut self, order: ColorOrder) -> Self {
        self.order = Some(order);
        self
    }

    /// Wires the LEDs so that a low output lights them, or a high one as by default.
    #[must_use]
    pub const fn with_active_low(mut self, active_low: bool) -> Self {
        self.active_low = active_low;
        self
    }

    /// Gives the waveform the benefit of this much doubt in every timing check.
    #[must_use]
    pub const fn with_tolerance(mut self, tolerance: Time) -> Self {
        self.tolerance = tolerance;
        self
    }
}
