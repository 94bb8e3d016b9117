//! One-wire chips, each described by its windows.

mod decoder;
mod table;

use glowline_core::ColorOrder;

use super::chain::Chain;
use super::pulsed;
use crate::{Model, ModelConfig, Time, Window};

/// A one-wire chip: each bit is a high time and a low time, and a long high time is a one.
///
/// A chip keeps the first bits that reach it and passes the rest on. It shows them once the line has
/// been low for its reset time, unless it got less than its share.
///
/// | Name | Usual order | Pixels a chip | Longest pause | Reset |
/// |---|---|---|---|---|
/// | `WS2812B` | GRB | 1 | 5 µs | 280 µs |
/// | `WS2811` at 800 kHz, `WS2811-400` | RGB | 1 | 5 µs | 280 µs |
/// | `SK6812` | GRB | 1 | 38 µs | 80 µs |
/// | `SK6812-RGBW` | GRB, then white | 1 | 38 µs | 80 µs |
/// | `TM1803`, `TM1803-RS` for RadioShack's strips | RGB | 1 | 8 µs | 24 µs |
/// | `TM1804` in slow mode, `TM1804-FAST` | RGB | 1 | 8 µs | 24 µs |
/// | `TM1809` | RGB | 3 | 8 µs | 24 µs |
/// | `TM1812` | RGB | 4 | 8 µs | 24 µs |
///
/// [`names`](Self::names) lists the others, and their fields give their limits. Each holds to one datasheet.
/// Where that leaves a low time open, the model allows 5 µs. None models a chip's own gamma curve or demo.
///
/// The WS2812B and the WS2811 have old and new datasheets that no one waveform meets. A high time
/// must suit both, a low time may suit either or lie between them, and the reset is the longer.
/// The exception is that a WS2812B's 1 may be high, and its 0 low, for 1,150 ns. The ws2812-spi crate drives
/// real strips with up to 1,500 ns of each, and the measurements on wp.josh.com are quoted as allowing 5 µs.
/// No tolerance is known for the `TM1803-RS`, TM1804, TM1809 or TM1812, so theirs is taken as ±150 ns.
///
/// For another chip, start from the nearest of these:
///
/// ```
/// use glowline::sim::models::OneWire;
/// use glowline::sim::{Leds, ModelConfig, Time, Window};
///
/// let mut ws2812 = OneWire::by_name("WS2812B").unwrap();
/// ws2812.zero_high = Window::around(350, 150);
/// ws2812.one_high = Window::around(700, 150);
/// ws2812.reset = Time::from_micros(50);
/// let leds = Leds::new(ws2812.build(ModelConfig::default().with_len(8)));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct OneWire {
    /// The high time of a zero.
    pub zero_high: Window,
    /// The low time after it.
    pub zero_low: Window,
    /// The high time of a one.
    pub one_high: Window,
    /// The low time after it.
    pub one_low: Window,
    /// The longest low time in mid-frame that real parts are known to bear.
    pub longest_pause: Time,
    /// The low time that shows a frame and readies the chain for the next.
    pub reset: Time,
    /// How most strips are wired.
    pub usual_order: ColorOrder,
    /// Whether each pixel has a white byte.
    pub white: bool,
    /// How many colours come before white.
    pub white_slot: u8,
    /// Whether a second white byte follows the first. The light of both adds up in [`Light::w`](crate::Light::w).
    pub second_white: bool,
    /// Whether each channel has 16 bits.
    pub has_16_bits: bool,
    /// Whether the line idles high. High and low are then swapped in the windows, and in violations.
    pub inverted: bool,
    /// Whether a frame starts as a TM1814's: four 6-bit currents, and then the same with every bit flipped.
    /// A frame that does not is ignored. The light is a fraction of whatever current is set.
    pub current_header: bool,
    /// Whether a pixel that starts with 255 is a command, as on a TM1829, so that 254 is full.
    pub reserves_255: bool,
    /// How many pixels one chip drives. Zero counts as one.
    pub pixels_per_chip: u8,
}

impl OneWire {
    /// One of the chips in [`names`](Self::names), whatever the letter case of `name`.
    pub fn by_name(name: &str) -> Option<Self> {
        table::CHIPS.iter().find(|(known, _)| known.eq_ignore_ascii_case(name)).map(|&(_, chip)| chip)
    }

    /// The one-wire chips that have a model.
    pub fn names() -> impl Iterator<Item = &'static str> {
        table::CHIPS.iter().map(|&(name, _)| name)
    }

    /// The longest high time that the model reads as a zero, if times may be out by `tolerance`.
    ///
    /// ```
    /// # use glowline::sim::{Time, models::OneWire};
    /// assert_eq!(OneWire::by_name("SK6812").unwrap().longest_zero(Time::ZERO), Time::from_nanos(450));
    /// ```
    #[doc(hidden)]
    pub fn longest_zero(&self, tolerance: Time) -> Time {
        let between = Window { min: self.zero_high.max, max: self.one_high.min }.middle();
        // In a coarse capture, a typical zero that gained a sample must still be a zero.
        between.max(self.zero_high.middle() + tolerance)
    }

    /// A model of a strip of these chips, on [`Line::Data`](crate::Line::Data).
    pub fn build(self, config: ModelConfig) -> Box<dyn Model> {
        pulsed::build(decoder::Decoder::new(self, config.tolerance), Chain::new(config, self.usual_order))
    }
}
