//! A waveform in memory.

use std::io::BufRead;

use super::capture::Capture;
use super::error::TraceError;
use super::source::{Change, Event, Source, Timebase};
use super::wiring::Wiring;
use crate::{LightMeter, MeanLight, Model, Time};

/// Named one-bit signals over time, held in memory.
///
/// The usual names are `clock`, `data`, `latch` and `fade`, or `data0`, `latch0` and so on where
/// there are several strips. To read a large file without holding it, use [`Capture`].
///
/// ```
/// use glowline::{prelude::*, sim::simulated_one_wire};
///
/// let (mut strip, leds) = simulated_one_wire::<Ws2812b>(1)?;
/// leds.record();
/// strip.show()?;
///
/// // Each of a pixel's 24 bits is a rise and a fall.
/// let trace = leds.trace().unwrap();
/// assert_eq!(trace.changes().len(), 48);
///
/// // PulseView and GTKWave open this.
/// let mut file = Vec::new();
/// trace.write_vcd(&mut file)?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Trace {
    names: Vec<String>,
    initial: Vec<bool>,
    levels: Vec<bool>,
    changes: Vec<Change>,
    end: Time,
}

impl Trace {
    /// A trace with no signals.
    pub fn new() -> Self {
        Self::default()
    }

    /// Reads a whole VCD file.
    ///
    /// # Errors
    ///
    /// If reading fails, or the text is not VCD.
    pub fn read_vcd(reader: impl BufRead) -> Result<Self, TraceError> {
        Capture::vcd(reader)?.into_trace()
    }

    /// Adds a signal that starts at the given level, and returns its index.
    pub fn add_signal(&mut self, name: impl Into<String>, high: bool) -> usize {
        self.names.push(name.into());
        self.initial.push(high);
        self.levels.push(high);
        self.names.len() - 1
    }

    /// Records a signal's level. A level it already has, or a signal that was never added, only
    /// extends the trace. A time before the [`end`](Self::end) counts as the end.
    pub fn set(&mut self, time: Time, signal: usize, high: bool) {
        self.extend_to(time);
        if let Some(level) = self.levels.get_mut(signal).filter(|level| **level != high) {
            *level = high;
            self.changes.push(Change { time: self.end, signal, high });
        }
    }

    /// Records that nothing changed until `time`.
    pub fn extend_to(&mut self, time: Time) {
        self.end = self.end.max(time);
    }

    /// The names of the signals.
    pub fn signals(&self) -> &[String] {
        &self.names
    }

    /// The level at which each signal starts.
    pub fn initial_levels(&self) -> &[bool] {
        &self.initial
    }

    /// Every edge, in order of time.
    pub fn changes(&self) -> &[Change] {
        &self.changes
    }

    /// When the trace ends.
    pub fn end(&self) -> Time {
        self.end
    }

    /// Plays the trace into a model and [finishes](Model::finish) it, as [`Capture::play`] does.
    ///
    /// # Errors
    ///
    /// If a line is wired to a signal that the trace lacks.
    pub fn play(&self, model: &mut dyn Model, wiring: &Wiring) -> Result<(), TraceError> {
        self.as_capture().play(model, wiring)
    }

    /// Plays the trace into a model for its mean light, as [`Capture::mean_light`] does.
    ///
    /// # Errors
    ///
    /// If a line is wired to a signal that the trace lacks.
    pub fn mean_light(
        &self,
        model: &mut dyn Model,
        wiring: &Wiring,
        meter: LightMeter,
    ) -> Result<Vec<MeanLight>, TraceError> {
        self.as_capture().mean_light(model, wiring, meter)
    }

    fn as_capture(&self) -> Capture<'_> {
        let initial = self.initial.iter().enumerate().map(|(signal, &high)| Event::Initial { signal, high });
        let mut events = initial.chain(self.changes.iter().copied().map(Event::Change));
        Capture::new(Source::new(self.names.clone(), Timebase::Timescale(Time::ZERO), move |listener| {
            events.try_for_each(listener.sink).map(|()| self.end)
        }))
    }
}

impl Capture<'_> {
    /// Reads the rest into memory.
    ///
    /// # Errors
    ///
    /// If it cannot be read.
    pub fn into_trace(self) -> Result<Trace, TraceError> {
        let mut trace = Trace::new();
        for name in self.signals() {
            trace.add_signal(name, false);
        }
        let end = self.run(&Vec::from_iter(0..trace.names.len()), &mut |event| {
            match event {
                Event::Initial { signal, high } => {
                    trace.initial[signal] = high;
                    trace.levels[signal] = high;
                }
                Event::Start(_) => {}
                Event::Change(change) | Event::Resolved(change) => {
                    trace.set(change.time, change.signal, change.high)
                }
            }
            Ok(())
        })?;
        trace.extend_to(end);
        Ok(trace)
    }
}
