//! The simulated chips, by name. A model reads the signal on a chip's wires, and works out the light.
//!
//! ```
//! use glowline::sim::{ModelConfig, models};
//!
//! assert!(models::names().any(|name| name == "WS2812B"));
//! let model = models::by_name("ws2812b", ModelConfig::default().with_len(60))?;
//! assert_eq!(model.colors().len(), 60);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! They are written from the chips' protocols and share no code with the encoders they judge.
//!
//! | Name | Usual order | Fastest clock | A pixel changes |
//! |---|---|---|---|
//! | `LPD8806` | GRB | 20 MHz | a channel at a time, on the bit after each byte |
//! | `WS2801` | RGB | 25 MHz | once the clock has been low for over 500 µs |
//! | `APA102` | BGR | 24 MHz | as its data arrives, half a clock later for each LED |
//! | `SK9822` | BGR | 24 MHz | after the next 32 zero bits, with the same delay |
//! | `HD107S` | BGR | 30 MHz | as the APA102 |
//! | `WS2803` | RGB | 25 MHz | as the WS2801, once all six pixels of its chip are sent |
//! | `LPD6803` | RGB | 24 MHz | as its data arrives, a clock later for each LED |
//! | `LPD6803-CLOCKED` | RGB | 24 MHz | the same, and the clock may then never stop for over 2 ms |
//! | `D705` | RGB | 20 MHz | as the LPD6803 |
//! | `SM16716` | RGB | 30 MHz | as its data arrives, a clock later for each LED |
//! | `HD108` | RGB | 40 MHz | as its data arrives, a clock later for each LED |
//! | `P9813` | BGR | 15 MHz | after the next 32 zero bits |
//! | `TLS3001` or `CYT3005` | RGB | none | as its packet ends |
//! | `HL1606` | BRG | 1.67 MHz | while the latch is high, and on each step of a fade |
//! | `74HC595` or `HC595` | RGB | 100 MHz | as the latch rises |
//!
//! No rating is known for the APA102 or the SK9822. 24 MHz is the fastest reported to work, and
//! long strips fail below it.
//!
//! The one-wire chips, such as the `WS2812B`, are listed under [`OneWire`].

mod apa102;
mod chain;
mod clocked;
mod hc595;
mod hd108;
mod hl1606;
mod latched;
mod lpd6803;
mod lpd8806;
mod manchester;
mod one_wire;
mod p9813;
mod pulsed;
mod register;
mod sm16716;
mod tls3001;
mod words;
mod ws2801;

use std::fmt;

pub use one_wire::OneWire;

use crate::{Model, ModelConfig};

type Build = fn(ModelConfig) -> Box<dyn Model>;

const MODELS: &[(&str, Build)] = &[
    ("LPD8806", clocked::build::<lpd8806::Lpd8806>),
    ("WS2801", clocked::build::<ws2801::Ws2801>),
    ("APA102", words::build::<apa102::Apa102>),
    ("SK9822", words::build::<apa102::Sk9822>),
    ("HD107S", words::build::<apa102::Hd107s>),
    ("WS2803", clocked::build::<ws2801::Ws2803>),
    ("LPD6803", words::build::<lpd6803::Lpd6803>),
    ("LPD6803-CLOCKED", words::build::<lpd6803::Lpd6803Clocked>),
    ("D705", words::build::<lpd6803::D705>),
    ("SM16716", words::build::<sm16716::Sm16716>),
    ("HD108", words::build::<hd108::Hd108>),
    ("P9813", words::build::<p9813::P9813>),
    ("TLS3001", tls3001::build),
    ("HL1606", latched::build::<hl1606::Hl1606>),
    ("74HC595", latched::build::<hc595::Hc595>),
];

/// The other names that [`by_name`] must go on taking. A new one belongs in the library's table of chips.
const ALIASES: &[(&str, &str)] = &[("HC595", "74HC595"), ("CYT3005", "TLS3001")];

/// Builds the model of a chip, whatever the letter case of `name`.
///
/// ```
/// use glowline::sim::{Leds, ModelConfig, models};
///
/// let leds = Leds::new(models::by_name("ws2812b", ModelConfig::default().with_len(8)).unwrap());
/// assert_eq!(leds.colors().len(), 8);
/// ```
///
/// # Errors
///
/// If `name` is neither one of [`names`] nor another name for one.
pub fn by_name(name: &str, config: ModelConfig) -> Result<Box<dyn Model>, UnknownChip> {
    let alias = ALIASES.iter().find(|(alias, _)| alias.eq_ignore_ascii_case(name));
    let name = alias.map_or(name, |&(_, usual)| usual);
    MODELS
        .iter()
        .find(|(known, _)| known.eq_ignore_ascii_case(name))
        .map(|(_, build)| build(config))
        .or_else(|| OneWire::by_name(name).map(|chip| chip.build(config)))
        .ok_or_else(|| UnknownChip { name: name.into() })
}

/// The chips that have a model.
///
/// ```
/// assert!(glowline::sim::models::names().any(|name| name == "APA102"));
/// ```
pub fn names() -> impl Iterator<Item = &'static str> {
    MODELS.iter().map(|&(name, _)| name).chain(OneWire::names())
}

/// There is no model of the chip that was asked for.
///
/// ```
/// use glowline::sim::{ModelConfig, models};
///
/// let error = models::by_name("WS9999", ModelConfig::default()).unwrap_err();
/// assert!(error.to_string().starts_with("no model of a chip called \"WS9999\""));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct UnknownChip {
    /// The name that was asked for.
    pub name: String,
}

impl fmt::Display for UnknownChip {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let known = names().collect::<Vec<_>>().join(", ");
        write!(f, "no model of a chip called {:?}; there are models of {known}", self.name)
    }
}

impl std::error::Error for UnknownChip {}
