//! Light averaged over time, as an eye sees software PWM.

use std::ops::Range;

use glowline_core::Rgb;

use crate::{Frame, Light, Time};

/// The light of one pixel averaged over time, as an eye sees it. Each channel is from 0 to 1.
///
/// ```
/// use glowline::{prelude::*, sim::simulated};
/// use std::time::Duration;
///
/// // Red for a second, and then dark for a second.
/// let (mut strip, leds) = simulated::<Apa102>(1)?;
/// let mean = leds.mean_light_during(|| {
///     for color in [RED, BLACK] {
///         strip[0] = color;
///         strip.show().unwrap();
///         leds.wait(Duration::from_secs(1));
///     }
/// });
/// assert!((mean[0].r - 0.5).abs() < 0.001);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct MeanLight {
    /// The red LED.
    pub r: f64,
    /// The green LED.
    pub g: f64,
    /// The blue LED.
    pub b: f64,
    /// The white LED, or 0 if the pixel has none.
    pub w: f64,
}

impl MeanLight {
    /// Red, green and blue, in that order.
    pub fn channels(self) -> [f64; 3] {
        [self.r, self.g, self.b]
    }

    /// The nearest 8-bit colour, as [`Light::to_rgb`] gives it.
    pub fn to_rgb(self) -> Rgb {
        Light { r: self.r as f32, g: self.g as f32, b: self.b as f32, w: self.w as f32 }.to_rgb()
    }
}

/// Averages frames over time, in memory that does not grow with their number.
///
/// Each frame lasts until the next. The default meter measures from the first frame to the last,
/// which leaves out the idle ends of a capture.
///
/// ```
/// use glowline::sim::{Frame, Light, LightMeter, Time};
///
/// let mut meter = LightMeter::over(Time::ZERO..Time::from_millis(4));
/// meter.add(&Frame { time: Time::from_millis(3), light: vec![Light { r: 1.0, ..Light::DARK }] });
/// assert_eq!(meter.mean()[0].r, 0.25);
/// ```
#[derive(Clone, Debug, Default)]
pub struct LightMeter {
    window: Option<Range<Time>>,
    /// From the first frame to the latest.
    seen: Option<Range<Time>>,
    /// The light of the latest frame, which is not yet in `sums`.
    showing: Vec<Light>,
    /// Each channel's light times picoseconds.
    sums: Vec<[f64; 4]>,
}

impl LightMeter {
    /// A meter for one interval. The strip is dark until its first frame, and keeps its last.
    pub fn over(window: Range<Time>) -> Self {
        Self { window: Some(window), ..Self::default() }
    }

    /// Takes the next frame. One that is out of order counts as coming with the one before.
    pub fn add(&mut self, frame: &Frame) {
        let seen = self.seen.clone().unwrap_or(frame.time..frame.time);
        let time = frame.time.max(seen.end);
        self.hold_until(time);
        self.seen = Some(seen.start..time);
        if self.window.as_ref().is_none_or(|window| time <= window.end) {
            self.showing.clone_from(&frame.light);
        }
    }

    /// The mean of each pixel, starting with the one nearest the controller.
    ///
    /// Over no time at all, as with a capture of one frame, it is the light at that instant.
    pub fn mean(&self) -> Vec<MeanLight> {
        let Range { start, end } = self.window.clone().or(self.seen.clone()).unwrap_or_default();
        let to_light = |[r, g, b, w]: [f64; 4]| MeanLight { r, g, b, w };
        if start >= end {
            return self.showing.iter().map(channels).map(to_light).collect();
        }
        let mut whole = self.clone();
        whole.hold_until(end);
        let picos = (end - start).as_picos() as f64;
        whole.sums.into_iter().map(|sums| to_light(sums.map(|sum| sum / picos))).collect()
    }

    /// Brings the end of the window forward to `end`, which no frame so far may be after.
    pub(crate) fn close_at(&mut self, end: Time) {
        if let Some(window) = &mut self.window {
            window.end = window.end.min(end);
        }
    }

    fn hold_until(&mut self, time: Time) {
        let Some(seen) = &self.seen else { return };
        let held = match &self.window {
            Some(window) => time.min(window.end) - seen.end.max(window.start),
            None => time - seen.end,
        };
        self.sums.resize(self.sums.len().max(self.showing.len()), [0.0; 4]);
        for (sums, light) in self.sums.iter_mut().zip(&self.showing) {
            for (sum, level) in sums.iter_mut().zip(channels(light)) {
                *sum += level * held.as_picos() as f64;
            }
        }
    }
}

impl Extend<Frame> for LightMeter {
    fn extend<I: IntoIterator<Item = Frame>>(&mut self, frames: I) {
        frames.into_iter().for_each(|frame| self.add(&frame));
    }
}

fn channels(light: &Light) -> [f64; 4] {
    [light.r, light.g, light.b, light.w].map(f64::from)
}
