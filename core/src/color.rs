//! Named colours, colours from hex codes and hues, and the tints that correct a strip's white.
//!
//! ```
//! use glowline::prelude::*;
//!
//! assert_eq!(color::hex(0xFFFF00), YELLOW);
//! assert_eq!(color::wheel(0), RED);
//! ```
//!
//! For hue, saturation and value (FastLED's `CHSV`), and for blending, see `glowline::patterns::toolbox`.

/// A colour: red, green and blue, each from 0 to 255. It is the smart-leds crates' `RGB8` too.
///
/// ```
/// use glowline::prelude::*;
///
/// let mut orange = Rgb::new(255, 80, 0);
/// orange.g = 255;
/// assert_eq!(orange, YELLOW);
/// ```
#[doc(alias = "CRGB", alias = "Color", alias = "colour")]
pub type Rgb = rgb::RGB8;

/// A colour whose channels go from 0 to 65,535, for 16-bit chips such as the HD108 and WS2816.
///
/// ```
/// use glowline::{Rgb16, prelude::*, sim::simulated};
///
/// let (mut strip, leds) = simulated::<Hd108<Rgb16>>(1).unwrap();
/// strip[0] = Rgb16::new(40, 0, 0); // Far dimmer than 1 in 255.
/// strip.show().unwrap();
/// assert_eq!((leds.light()[0].r * 65_535.0).round(), 40.0);
/// ```
pub type Rgb16 = rgb::RGB16;

/// A colour with a white channel of its own, to set an RGBW strip's white LEDs yourself.
///
/// An RGBW strip holds [`Rgb`] pixels and works out the white, unless you name this type after its chip.
///
/// ```
/// use glowline::{Rgbw, prelude::*, sim::simulated_one_wire};
///
/// let (mut strip, leds) = simulated_one_wire::<Sk6812Rgbw<Rgbw>>(1).unwrap();
/// strip[0] = Rgbw::new(255, 0, 0, 255); // The red LED and the white one.
/// strip.show().unwrap();
/// leds.finish();
/// assert_eq!((leds.light()[0].r, leds.light()[0].w), (1.0, 1.0));
/// ```
#[doc(alias = "CRGBW")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[repr(C)]
pub struct Rgbw {
    /// Red.
    pub r: u8,
    /// Green.
    pub g: u8,
    /// Blue.
    pub b: u8,
    /// White.
    pub w: u8,
}

#[allow(unsafe_code)]
// SAFETY: it is four bytes, with no padding, and each may have any value.
unsafe impl bytemuck::Zeroable for Rgbw {}
#[allow(unsafe_code)]
// SAFETY: as for `Zeroable`.
unsafe impl bytemuck::Pod for Rgbw {}

impl Rgbw {
    /// A pixel from its channels.
    pub const fn new(r: u8, g: u8, b: u8, w: u8) -> Self {
        Self { r, g, b, w }
    }
}

/// Moves the light that all three colours share to the white channel.
impl From<Rgb> for Rgbw {
    #[inline(always)]
    fn from(Rgb { r, g, b }: Rgb) -> Self {
        let w = r.min(g).min(b);
        Self::new(r - w, g - w, b - w, w)
    }
}

/// All channels off.
pub const BLACK: Rgb = Rgb::new(0, 0, 0);
/// All channels at full.
pub const WHITE: Rgb = Rgb::new(255, 255, 255);
/// The red channel alone.
pub const RED: Rgb = Rgb::new(255, 0, 0);
/// The green channel alone.
pub const GREEN: Rgb = Rgb::new(0, 255, 0);
/// The blue channel alone.
pub const BLUE: Rgb = Rgb::new(0, 0, 255);
/// Red and green.
pub const YELLOW: Rgb = Rgb::new(255, 255, 0);
/// Green and blue.
pub const CYAN: Rgb = Rgb::new(0, 255, 255);
/// Red and blue.
pub const MAGENTA: Rgb = Rgb::new(255, 0, 255);

/// The colour written as `0xRRGGBB`, as on a web page.
///
/// ```
/// use glowline::prelude::*;
///
/// const ORANGE: Rgb = color::hex(0xFF8000);
/// assert_eq!(ORANGE, Rgb::new(255, 128, 0));
/// ```
#[doc(alias = "HTMLColorCode", alias = "setColorCode")]
pub const fn hex(rgb: u32) -> Rgb {
    let [_, red, green, blue] = rgb.to_be_bytes();
    Rgb::new(red, green, blue)
}

/// The colour at `hue` 256ths of the way from red through green and blue back to red.
///
/// The channels always sum to 255, so every hue draws the same current. It needs no table; the pattern
/// toolbox's `hue` looks more even.
///
/// ```
/// # use glowline::{prelude::*, sim::simulated};
/// # let (mut strip, _) = simulated::<Apa102>(4).unwrap();
/// for (index, pixel) in strip.pixels_mut().iter_mut().enumerate() {
///     *pixel = color::wheel(index as u8 * 64);
/// }
/// assert_eq!(strip[..2], [RED, Rgb::new(63, 192, 0)]);
/// ```
#[doc(alias = "Wheel", alias = "colorwheel")]
#[inline]
pub fn wheel(hue: u8) -> Rgb {
    let [third, rising] = crate::math::multiply(hue, 3).to_be_bytes();
    match third {
        0 => Rgb::new(!rising, rising, 0),
        1 => Rgb::new(0, !rising, rising),
        _ => Rgb::new(rising, 0, !rising),
    }
}

/// Tints for [`Canvas::set_correction`](crate::Canvas::set_correction).
#[doc(alias = "LEDColorCorrection")]
pub mod correction {
    use super::Rgb;

    /// Leaves every channel as it is.
    #[doc(alias = "UncorrectedColor")]
    pub const NONE: Rgb = super::WHITE;
    /// Typical 5050 LEDs, whose green and blue outshine their red.
    #[doc(alias = "TypicalLEDStrip", alias = "TypicalSMD5050")]
    pub const SMD_5050: Rgb = Rgb::new(255, 176, 240);
}

/// Warm and cool whites, for [`Canvas::set_temperature`](crate::Canvas::set_temperature).
///
/// Each is about the colour of a body that glows at that temperature, in kelvins.
#[doc(alias = "ColorTemperature")]
pub mod temperature {
    use super::Rgb;

    /// 1,900 K.
    pub const CANDLE: Rgb = Rgb::new(255, 131, 0);
    /// 2,700 K.
    #[doc(alias = "Tungsten40W", alias = "Tungsten100W")]
    pub const TUNGSTEN: Rgb = Rgb::new(255, 169, 87);
    /// 3,200 K.
    pub const HALOGEN: Rgb = Rgb::new(255, 187, 120);
    /// 5,000 K.
    #[doc(alias = "HighNoonSun")]
    pub const SUNLIGHT: Rgb = Rgb::new(255, 228, 206);
    /// About 6,500 K, which leaves every channel as it is.
    #[doc(alias = "UncorrectedTemperature")]
    pub const NEUTRAL: Rgb = super::WHITE;
    /// 10,000 K.
    #[doc(alias = "ClearBlueSky")]
    pub const BLUE_SKY: Rgb = Rgb::new(204, 219, 255);
}
