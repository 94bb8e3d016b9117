//! A waveform in a file, read as it is played.

use std::fmt;
use std::fs::File;
use std::io::{self, BufRead, BufReader};
use std::path::Path;

use super::error::TraceError;
use super::play::{Cue, Player};
use super::source::{Event, Listener, Sink, Source, Timebase};
use super::wiring::Wiring;
use super::{format, text, vcd};
use crate::{LightMeter, Line, MeanLight, Model, Time};

/// A recording of a strip's wires, in a file from a logic analyser or an emulator.
///
/// Play it into a [`Model`] to see what the LEDs showed, and which rules the signal broke. The file is read as
/// it plays, so a long one takes no more memory.
///
/// ```no_run
/// use glowline::sim::{Capture, Line, ModelConfig, Wiring, models};
///
/// let capture = Capture::open("strip.vcd")?;
/// let config = ModelConfig::default().with_tolerance(capture.resolution());
/// let mut model = models::by_name("WS2801", config)?;
/// capture.play(&mut *model, &Wiring::default().with(Line::Clock, "CLK"))?;
/// for violation in model.take_violations() {
///     eprintln!("{violation}");
/// }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Capture<'a> {
    source: Source<'a>,
    /// How many of the signals are not bits of a vector.
    scalars: usize,
    warn: Box<dyn FnMut(&str) + 'a>,
}

impl<'a> Capture<'a> {
    pub(super) fn new(source: Source<'a>) -> Self {
        Self { scalars: source.signals.len(), source, warn: Box::new(|_| {}) }
    }

    /// Opens a VCD file, a CSV from Saleae's Logic or from sigrok, a binary export of Logic 2 or, with the
    /// `sigrok` feature, a `.sr` file. The content tells which.
    ///
    /// # Errors
    ///
    /// If the file cannot be read, or is none of those.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, TraceError> {
        Self::read(BufReader::new(File::open(path)?))
    }

    /// Like [`open`](Self::open), for a file that is already open. Only a `.sr` file is sought in.
    ///
    /// # Errors
    ///
    /// As for [`open`](Self::open).
    pub fn read(file: impl BufRead + io::Seek + 'a) -> Result<Self, TraceError> {
        format::read(file).map(Self::new)
    }

    /// Reads the header of a VCD file, in UTF-8 or UTF-16.
    ///
    /// Vectors are skipped unless [asked for](Self::with_vector_bits), and `x` or `z` leaves a signal at its last level. A name that is used
    /// in several scopes gets its path in front, as in `top.spi.clock`.
    ///
    /// # Errors
    ///
    /// If reading fails, or the text is not VCD.
    pub fn vcd(reader: impl BufRead + 'a) -> Result<Self, TraceError> {
        vcd::read(text::decode(reader)?).map(Self::new)
    }

    /// Reads the metadata of a sigrok `.sr` file.
    ///
    /// # Errors
    ///
    /// If reading fails, or the archive holds no logic capture.
    #[cfg(feature = "sigrok")]
    pub fn sigrok(reader: impl io::Read + io::Seek + 'a) -> Result<Self, TraceError> {
        super::sigrok::read(reader).map(Self::new)
    }

    /// Adds a signal for each bit of a VCD's vectors of up to 64 bits, such as a simulator's ports.
    ///
    /// ```
    /// # use glowline::sim::Capture;
    /// let dump = "$var wire 2 ! PORTB $end $enddefinitions $end";
    /// assert_eq!(Capture::vcd(dump.as_bytes())?.with_vector_bits().signals(), ["PORTB[0]", "PORTB[1]"]);
    /// # Ok::<(), glowline::sim::TraceError>(())
    /// ```
    #[must_use]
    pub fn with_vector_bits(mut self) -> Self {
        let Source { signals, paths, vectors, .. } = &mut self.source;
        for vector in vectors.drain(..) {
            for bit in vector.bits {
                paths.push((format!("{}[{bit}]", vector.path), signals.len()));
                signals.push(format!("{}[{bit}]", vector.name));
            }
        }
        self
    }

    /// Tells `warn` of whatever is amiss in the file but does not stop it from being played, such as a gap.
    ///
    /// ```
    /// # use glowline::sim::Capture;
    /// let dump = "$var wire 1 ! data $end $enddefinitions $end #0 0! #5 1! #4 #9 0! ";
    /// let mut warnings = Vec::new();
    /// Capture::vcd(dump.as_bytes())?.on_warning(|text| warnings.push(text.to_owned())).into_trace()?;
    /// assert!(warnings[0].starts_with("time steps back"));
    /// # Ok::<(), glowline::sim::TraceError>(())
    /// ```
    #[must_use]
    pub fn on_warning(self, warn: impl FnMut(&str) + 'a) -> Self {
        Self { warn: Box::new(warn), ..self }
    }

    /// Reads the rest, for the names of the signals that both rise and fall.
    ///
    /// ```
    /// # use glowline::sim::Capture;
    /// let dump = "$var wire 1 a D0 $end $var wire 1 b D1 $end $enddefinitions $end #0 0a 0b #5 1b #9 0b ";
    /// assert_eq!(Capture::vcd(dump.as_bytes())?.pulsing_signals()?, ["D1"]);
    /// # Ok::<(), glowline::sim::TraceError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If it cannot be read.
    pub fn pulsing_signals(self) -> Result<Vec<String>, TraceError> {
        let names = self.signals().to_vec();
        let mut states = vec![(false, 0_u8); names.len()];
        self.run(&Vec::from_iter(0..names.len()), &mut |event| {
            match event {
                Event::Start(_) => {}
                Event::Initial { signal, high } => states[signal].0 = high,
                Event::Change(change) | Event::Resolved(change) => {
                    let (high, edges) = states[change.signal];
                    states[change.signal] = (change.high, edges.saturating_add((high != change.high).into()));
                }
            }
            Ok(())
        })?;
        Ok(names
            .into_iter()
            .zip(states)
            .filter(|&(_, (_, edges))| edges >= 2)
            .map(|(name, _)| name)
            .collect())
    }

    /// Reads the rest into `sink`, and returns when the capture ends. `wanted` is in order.
    pub(super) fn run(mut self, wanted: &[usize], sink: &mut Sink<'_>) -> Result<Time, TraceError> {
        (self.source.body)(Listener { sink, wanted, warn: &mut self.warn })
    }

    /// The names of the one-bit signals.
    pub fn signals(&self) -> &[String] {
        &self.source.signals
    }

    /// What the file tells about its times.
    pub fn timebase(&self) -> Timebase {
        self.source.timebase
    }

    /// One sample if the file gives its sample rate, or else one unit of its timescale.
    pub fn resolution(&self) -> Time {
        let (Timebase::Sampled(time) | Timebase::Timescale(time) | Timebase::Assumed(time)) = self.timebase();
        time
    }

    /// The index of the signal that drives `line`. There is none if the line is not `required`,
    /// and `wiring` leaves it to a default that the capture lacks.
    ///
    /// # Errors
    ///
    /// If no signal has the name, or several do.
    pub fn signal_for(
        &self,
        line: Line,
        required: bool,
        wiring: &Wiring,
    ) -> Result<Option<usize>, TraceError> {
        wiring.find(line, required, self.signals(), &self.source.paths, self.scalars)
    }

    /// Gives `sink` what [`play`](Self::play) would give a model, and returns when the capture ends.
    ///
    /// # Errors
    ///
    /// As for [`play`](Self::play). Also stops at the first error from `sink`, and returns it as
    /// [`TraceError::Io`].
    pub fn stream(
        self,
        required: &[Line],
        wiring: &Wiring,
        sink: impl FnMut(Cue) -> io::Result<()>,
    ) -> Result<Time, TraceError> {
        let mut signals = [None; Line::ALL.len()];
        for (signal, &line) in signals.iter_mut().zip(Line::ALL) {
            *signal = self.signal_for(line, required.contains(&line), wiring)?;
        }
        let mut wanted: Vec<_> = signals.into_iter().flatten().collect();
        wanted.sort_unstable();
        wanted.dedup();
        let mut player = Player::new(signals, sink);
        let end = self.run(&wanted, &mut |event| player.take(event).map_err(TraceError::Io))?;
        player.flush().map_err(TraceError::Io)?;
        Ok(end)
    }

    /// Plays the capture into a model and [finishes](Model::finish) it.
    ///
    /// Edges with one timestamp are played in the order a working driver would have made them:
    /// whatever falls, then data, then a rising clock, latch and fade. A pulse of no width is
    /// dropped.
    ///
    /// ```
    /// use glowline::{prelude::*, sim::{Capture, ModelConfig, Wiring, models}};
    /// # let (mut strip, leds) = glowline::sim::simulated::<Apa102>(2)?;
    /// # leds.record();
    /// # strip.fill(RED);
    /// # strip.show()?;
    /// # let mut file = Vec::new();
    /// # leds.trace().unwrap().write_vcd(&mut file)?;
    ///
    /// // `file` holds a VCD recording of two red pixels.
    /// let mut model = models::by_name("APA102", ModelConfig::default())?;
    /// Capture::vcd(&file[..])?.play(&mut *model, &Wiring::default())?;
    /// assert_eq!(model.colors(), [RED, RED]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If a line is wired to a signal that the capture lacks, or the rest cannot be read.
    pub fn play(self, model: &mut dyn Model, wiring: &Wiring) -> Result<(), TraceError> {
        self.play_with(model, wiring, |_| Ok(()))
    }

    /// Like [`play`](Self::play), but calls `drain` as time moves on and once at the end, so that
    /// frames and violations can be taken as they come.
    ///
    /// # Errors
    ///
    /// Also stops at the first error from `drain`, and returns it as [`TraceError::Io`].
    pub fn play_with(
        self,
        model: &mut dyn Model,
        wiring: &Wiring,
        mut drain: impl FnMut(&mut dyn Model) -> io::Result<()>,
    ) -> Result<(), TraceError> {
        let end = self.stream(model.lines(), wiring, |cue| {
            match cue {
                Cue::Start(time) => model.advance(time),
                Cue::Preset(line, high) => model.preset(line, high),
                Cue::Edge(edge) => model.edge(edge),
            }
            drain(model)
        })?;
        model.advance(end);
        model.finish();
        drain(model).map_err(TraceError::Io)
    }

    /// Plays the capture into a model, and returns the mean light that `meter` finds.
    ///
    /// Violations stay in the model. To take them as they come, feed the meter from
    /// [`play_with`](Self::play_with).
    ///
    /// # Errors
    ///
    /// As for [`play`](Self::play).
    pub fn mean_light(
        self,
        model: &mut dyn Model,
        wiring: &Wiring,
        mut meter: LightMeter,
    ) -> Result<Vec<MeanLight>, TraceError> {
        self.play_with(model, wiring, |model| {
            meter.extend(model.take_frames());
            Ok(())
        })?;
        Ok(meter.mean())
    }
}

impl fmt::Debug for Capture<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Capture")
            .field("signals", &self.signals())
            .field("timebase", &self.timebase())
            .finish_non_exhaustive()
    }
}
