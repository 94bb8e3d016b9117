//! A simulated strip on a virtual clock.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use glowline_core::Rgb;

use crate::bench::{Bench, Station};
use crate::{
    Frame, Light, LightMeter, Line, MeanLight, Model, SimBus, SimFadeClock, SimOneWireBus, SimPin,
    SimRefresh, SimShifter, SimSpi, SimTimer, Time, Trace, Violation,
};

/// The LEDs at the far end of a simulated wire. Ask them what they show, and what was wrong with the signal.
///
/// [`simulated`](crate::simulated) and its like return one. Clones share the LEDs and their virtual clock, which
/// moves only when something is sent or waits. Looking at the LEDs never moves it.
///
/// ```
/// use glowline::{prelude::*, sim::simulated};
///
/// let (mut strip, leds) = simulated::<Ws2801>(2)?;
/// strip.fill(RED);
/// strip.show()?;
///
/// leds.finish();
/// assert_eq!(leds.colors(), [RED, RED]);
/// assert_eq!(leds.violations(), []);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Leds {
    bench: Arc<Mutex<Bench>>,
    strip: usize,
}

impl Leds {
    /// How many of the latest frames are kept, so that an endless loop does not use up memory.
    pub const FRAMES_KEPT: usize = 1024;

    /// LEDs made of any [`Model`], at time zero and with every line low.
    ///
    /// ```
    /// use glowline::sim::{Leds, ModelConfig, models};
    /// use embedded_hal::spi::SpiBus;
    /// # use glowline::prelude::*;
    ///
    /// // Any driver can be tested, through an embedded-hal SPI.
    /// let leds = Leds::new(models::by_name("WS2801", ModelConfig::default().with_len(1))?);
    /// leds.spi(1_000_000).write(&[255, 128, 0])?;
    /// leds.settle();
    /// assert_eq!(leds.colors(), [Rgb::new(255, 128, 0)]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn new(model: Box<dyn Model>) -> Self {
        let mut bench = Bench::default();
        let strip = bench.add_strip(model);
        Self { bench: Arc::new(Mutex::new(bench)), strip }
    }

    /// Another strip on the same data, clock and fade lines and the same virtual clock, with a
    /// latch of its own.
    #[expect(clippy::return_self_not_must_use, reason = "`strips` gives it too")]
    pub fn add_strip(&self, model: Box<dyn Model>) -> Self {
        Self { bench: Arc::clone(&self.bench), strip: self.bench().add_strip(model) }
    }

    /// Every strip on these lines, in the order they were added, which is that of their latches.
    pub fn strips(&self) -> Vec<Self> {
        let count = self.bench().stations.len();
        (0..count).map(|strip| Self { strip, ..self.clone() }).collect()
    }

    /// A bus for a `Strip` of any clocked chip.
    pub fn bus(&self) -> SimBus {
        SimBus::new(self.clone())
    }

    /// A bus for a `Strip` of any one-wire chip.
    pub fn one_wire_bus(&self) -> SimOneWireBus {
        SimOneWireBus::new(self.clone())
    }

    /// The wires of switched chips, with a latch for each of the [`strips`](Self::strips).
    pub fn shifter(&self) -> SimShifter {
        SimShifter::new(self.clone())
    }

    /// A square wave for the fade line.
    pub fn fade_clock(&self) -> SimFadeClock {
        SimFadeClock::new(self.clone())
    }

    /// A timer interrupt for software PWM on all the [`strips`](Self::strips).
    pub fn refresh(&self) -> SimRefresh {
        SimRefresh::new(self.clone())
    }

    /// Makes the next tick of a running refresh interrupt late, as another handler would.
    pub fn delay_next_tick(&self, by: Duration) {
        if let Some(tick) = self.bench().handler.as_mut().and_then(|handler| handler.next_tick.as_mut()) {
            *tick += by.into();
        }
    }

    /// An SPI port on the clock and data lines, in mode 0 at no more than `hz`.
    pub fn spi(&self, hz: u32) -> SimSpi {
        SimSpi::new(self.clone(), hz)
    }

    /// An output pin that drives one line.
    pub fn pin(&self, line: Line) -> SimPin {
        SimPin::new(self.clone(), line)
    }

    /// A delay and a microsecond counter on the virtual clock.
    pub fn timer(&self) -> SimTimer {
        SimTimer::new(self.clone())
    }

    /// The light now, starting with the pixel nearest the controller.
    pub fn light(&self) -> Vec<Light> {
        self.station(|station| station.model.light().to_vec())
    }

    /// The light now, as the nearest 8-bit colours.
    pub fn colors(&self) -> Vec<Rgb> {
        self.station(|station| station.model.colors())
    }

    /// Lets `duration` pass, and returns the mean light over exactly that time.
    pub fn mean_light(&self, duration: Duration) -> Vec<MeanLight> {
        self.measure(duration.into(), || self.wait(duration))
    }

    /// The mean light over the virtual time that `action` takes.
    pub fn mean_light_during(&self, action: impl FnOnce()) -> Vec<MeanLight> {
        self.measure(Time::MAX, action)
    }

    fn measure(&self, at_most: Time, action: impl FnOnce()) -> Vec<MeanLight> {
        let start = self.now();
        let mut meter = LightMeter::over(start..start + at_most);
        meter.add(&Frame { time: start, light: self.light() });
        self.station(|station| station.meters.push(meter));
        action();
        let mut meter = self.station(|station| station.meters.pop()).unwrap_or_default();
        meter.close_at(self.now());
        meter.mean()
    }

    /// Removes and returns the completed frames, oldest first, up to the latest
    /// [`FRAMES_KEPT`](Self::FRAMES_KEPT).
    pub fn take_frames(&self) -> Vec<Frame> {
        self.station(|station| station.frames.drain(..).collect())
    }

    /// The chip's rules that the signal has broken so far. A frame that ends too soon is noticed only with the
    /// next frame, or on [`finish`](Self::finish).
    pub fn violations(&self) -> Vec<Violation> {
        self.station(|station| station.violations.clone())
    }

    /// Removes and returns the violations so far.
    pub fn take_violations(&self) -> Vec<Violation> {
        self.station(|station| std::mem::take(&mut station.violations))
    }

    /// The virtual time.
    pub fn now(&self) -> Time {
        self.bench().now
    }

    /// Lets virtual time pass, with any idle clock, fade clock and refresh interrupt running. It
    /// does not sleep.
    pub fn wait(&self, duration: Duration) {
        self.bench().wait(duration.into());
    }

    /// Waits until the chips show what they were sent. One-wire chips and the WS2801 do that only after a pause.
    ///
    /// If nothing is waiting to be shown, no time passes.
    ///
    /// ```
    /// # use glowline::{prelude::*, sim::simulated_one_wire};
    /// let (mut strip, leds) = simulated_one_wire::<Ws2812b>(1)?;
    /// strip[0] = RED;
    /// strip.show()?;
    /// assert_eq!(leds.colors(), [BLACK]);
    /// leds.settle();
    /// assert_eq!(leds.colors(), [RED]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn settle(&self) {
        if let Some(time) = self.station(|station| station.model.settles_at()) {
            self.bench().wait_until(time);
        }
    }

    /// Settles, then [finishes](Model::finish) the waveform, so that its last frame is judged too.
    pub fn finish(&self) {
        self.settle();
        self.station(|station| {
            station.model.finish();
            station.collect();
        });
    }

    /// Starts recording the chip's lines, and drops any earlier recording.
    pub fn record(&self) {
        let now = self.now();
        self.station(|station| station.record(now));
    }

    /// The waveform since [`record`](Self::record), or `None` if that was never called.
    pub fn trace(&self) -> Option<Trace> {
        self.station(|station| station.trace.clone())
    }

    pub(crate) fn bench(&self) -> MutexGuard<'_, Bench> {
        lock(&self.bench)
    }

    /// Drives one of this strip's lines, and lets `hold` pass.
    pub(crate) fn drive(&self, line: Line, high: bool, hold: Time) {
        let mut bench = self.bench();
        match line {
            Line::Latch => bench.drive_latch(self.strip, high),
            _ => bench.drive(line, high, Time::ZERO),
        }
        bench.wait(hold);
    }

    fn station<T>(&self, look: impl FnOnce(&mut Station) -> T) -> T {
        look(&mut self.bench().stations[self.strip])
    }
}

/// Ignores poisoning, so that one failed assertion does not set off others.
pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
