//! What the reader of each format gives.

use super::error::TraceError;
use crate::Time;

/// A signal of a [`Trace`](crate::Trace) changing level.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Change {
    /// When it changed.
    pub time: Time,
    /// The signal's index in [`Trace::signals`](crate::Trace::signals).
    pub signal: usize,
    /// Whether it rose.
    pub high: bool,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Event {
    /// When the capture starts. Without one it starts at zero.
    Start(Time),
    /// The level a signal starts at. Without one it starts low.
    Initial { signal: usize, high: bool },
    /// A signal's level from now on, which may be the one it has.
    Change(Change),
    /// The first level of a signal that started as `x` or `z`.
    Resolved(Change),
}

/// What a capture tells about its times.
///
/// ```
/// use glowline::sim::{Capture, Time, Timebase};
///
/// let file = "$timescale 10 ns $end $var wire 1 a data $end $enddefinitions $end";
/// assert_eq!(Capture::vcd(file.as_bytes())?.timebase(), Timebase::Timescale(Time::from_nanos(10)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Timebase {
    /// It was sampled with this period.
    Sampled(Time),
    /// Its times are multiples of this unit.
    Timescale(Time),
    /// It names no unit, so this one is assumed.
    Assumed(Time),
}

pub(super) type Sink<'a> = dyn FnMut(Event) -> Result<(), TraceError> + 'a;

/// Where a file's events go.
pub(super) struct Listener<'a> {
    pub sink: &'a mut Sink<'a>,
    /// The signals that matter, in order. A reader may leave out the others.
    pub wanted: &'a [usize],
    /// Takes what was amiss in a file that can still be read.
    pub warn: &'a mut dyn FnMut(&str),
}

/// Sends a file's events to a listener in order of time, and returns the time at which it ends.
type Body<'a> = Box<dyn FnOnce(Listener<'_>) -> Result<Time, TraceError> + 'a>;

/// A signal of several bits.
#[derive(Clone)]
pub(super) struct Vector {
    pub name: String,
    pub path: String,
    /// The number of each bit, from the last that is written to the first.
    pub bits: Vec<i32>,
}

/// A file whose header has been read.
pub(super) struct Source<'a> {
    pub signals: Vec<String>,
    /// Every scoped name, with the index of its signal.
    pub paths: Vec<(String, usize)>,
    /// Their bits are numbered on from the signals.
    pub vectors: Vec<Vector>,
    pub timebase: Timebase,
    pub body: Body<'a>,
}

impl<'a> Source<'a> {
    pub fn new(
        signals: Vec<String>,
        timebase: Timebase,
        body: impl FnOnce(Listener<'_>) -> Result<Time, TraceError> + 'a,
    ) -> Self {
        Self { signals, paths: Vec::new(), vectors: Vec::new(), timebase, body: Box::new(body) }
    }
}
