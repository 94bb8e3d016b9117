//! What a strip gives out.

use glowline_core::Rgb;

use crate::Time;

/// The light of one pixel, each channel as a fraction of full, from 0 to 1.
///
/// It is finer than an 8-bit colour, and has the white LED apart.
///
/// ```
/// use glowline::{prelude::*, sim::{Light, simulated}};
///
/// let (mut strip, leds) = simulated::<Apa102>(1)?;
/// strip[0] = RED;
/// strip.show()?;
/// assert_eq!(leds.light(), [Light { r: 1.0, ..Light::DARK }]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Light {
    /// The red LED.
    pub r: f32,
    /// The green LED.
    pub g: f32,
    /// The blue LED.
    pub b: f32,
    /// The white LED, or 0 if the pixel has none.
    pub w: f32,
}

impl Light {
    /// No light.
    pub const DARK: Self = Self { r: 0.0, g: 0.0, b: 0.0, w: 0.0 };

    /// The nearest 8-bit colour. White adds to all three channels, up to 255.
    pub fn to_rgb(self) -> Rgb {
        let level = |fraction: f32| ((fraction + self.w) * 255.0).round() as u8;
        Rgb::new(level(self.r), level(self.g), level(self.b))
    }
}

impl From<Light> for Rgb {
    fn from(light: Light) -> Self {
        light.to_rgb()
    }
}

/// The light of a whole strip once a frame had taken effect.
///
/// A chip with a latch pin gives one for every latch, and one for every other change of light, such
/// as a step of a fade.
///
/// ```
/// use glowline::{prelude::*, sim::simulated_one_wire};
///
/// let (mut strip, leds) = simulated_one_wire::<Ws2812b>(1)?;
/// for color in [RED, BLUE] {
///     strip[0] = color;
///     strip.show()?;
/// }
/// leds.finish();
///
/// let frames = leds.take_frames();
/// assert_eq!([frames[0].colors(), frames[1].colors()], [[RED], [BLUE]]);
/// assert!(frames[0].time < frames[1].time);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Frame {
    /// When the last of it took effect.
    pub time: Time,
    /// Every pixel, starting with the one nearest the controller.
    pub light: Vec<Light>,
}

impl Frame {
    /// Every pixel as its nearest 8-bit colour.
    pub fn colors(&self) -> Vec<Rgb> {
        colors(&self.light)
    }
}

pub(crate) fn colors(light: &[Light]) -> Vec<Rgb> {
    light.iter().copied().map(Light::to_rgb).collect()
}
