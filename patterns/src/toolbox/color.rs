//! Hues, blends and fades.

use glowline_core::{
    Rgb,
    color::hex,
    flash::Table,
    flash_table,
    math::{self, lerp, scale8},
};

/// The eye tells reds, oranges and yellows apart far better than greens, so they get more of the circle.
/// Mixed hues have more light in all than pure ones, or they would look dull beside them.
pub(crate) const HUES: Table<Rgb, 16> = flash_table!(
    [Rgb; 16] = [
        hex(0xFF0000),
        hex(0xF02400),
        hex(0xDC5400),
        hex(0xC48800),
        hex(0xA0B800),
        hex(0x54E400),
        hex(0x00FF00),
        hex(0x00E440),
        hex(0x00B898),
        hex(0x0060E0),
        hex(0x0000FF),
        hex(0x3400F0),
        hex(0x6C00D8),
        hex(0xA800A8),
        hex(0xD40064),
        hex(0xF00028),
    ]
);

/// The colour at `angle` on the colour wheel: red at 0, yellow near 56, green at 96 and blue at 160.
///
/// ```
/// # use glowline::{patterns::toolbox::*, prelude::*};
/// assert_eq!([hue(0), hue(96), hue(160)], [RED, GREEN, BLUE]);
/// ```
#[doc(alias("setHue", "Wheel"))]
#[inline(always)]
pub fn hue(angle: u8) -> Rgb {
    math::sample_flash_ring(HUES, angle)
}

/// A colour from its [`hue`], its saturation and its value. Less saturation is paler, and less value is dimmer.
///
/// ```
/// # use glowline::{patterns::toolbox::*, prelude::*};
/// assert_eq!(hsv(160, 255, 255), BLUE);
/// assert_eq!(hsv(160, 0, 255), WHITE);
/// assert_eq!(hsv(160, 255, 100), Rgb::new(0, 0, 100));
/// ```
#[doc(alias("CHSV", "setHSV", "hsv2rgb_rainbow", "ColorHSV"))]
pub fn hsv(angle: u8, saturation: u8, value: u8) -> Rgb {
    dim(blend(Rgb::new(255, 255, 255), hue(angle), saturation), value)
}

/// Fills `pixels` with a rainbow that starts at the [`hue`] `first`, and moves on by `step` for each pixel.
///
/// ```
/// # use glowline::patterns::toolbox::fill_rainbow;
/// # use glowline::{prelude::*, sim::simulated};
/// # let (mut strip, _) = simulated::<Apa102>(60).unwrap();
/// fill_rainbow(strip.pixels_mut(), 0, 8);
/// assert_eq!([strip[0], strip[12], strip[20]], [RED, GREEN, BLUE]);
/// ```
pub fn fill_rainbow(pixels: &mut [Rgb], first: u8, step: u8) {
    let mut angle = first;
    for pixel in pixels {
        *pixel = hue(angle);
        angle = angle.wrapping_add(step);
    }
}

/// Dims a colour to `amount` of its light, where 255 changes nothing and 0 is black.
///
/// ```
/// # use glowline::{patterns::toolbox::*, prelude::*};
/// assert_eq!(dim(YELLOW, 64), Rgb::new(64, 64, 0));
/// ```
#[doc(alias = "nscale8")]
#[inline(always)]
pub fn dim(color: Rgb, amount: u8) -> Rgb {
    Rgb::new(scale8(color.r, amount), scale8(color.g, amount), scale8(color.b, amount))
}

/// [Dims](dim) every pixel to `amount` of its light. Done over and over with less than 255, it reaches black.
///
/// FastLED's `fadeToBlackBy(leds, count, 20)` is `dim_all(pixels, 255 - 20)`.
///
/// ```
/// # use glowline::{patterns::toolbox::*, prelude::*};
/// let mut pixels = [RED, BLUE];
/// dim_all(&mut pixels, 255 - 20);
/// assert_eq!(pixels, [Rgb::new(235, 0, 0), Rgb::new(0, 0, 235)]);
/// ```
#[doc(alias("fadeToBlackBy", "nscale8", "fade_raw"))]
pub fn dim_all(pixels: &mut [Rgb], amount: u8) {
    math::scale_pixels(pixels, amount);
}

/// Mixes two colours: `from` at an `amount` of 0, and `to` at 255.
///
/// ```
/// # use glowline::{patterns::toolbox::*, prelude::*};
/// assert_eq!(blend(RED, BLUE, 64), Rgb::new(191, 0, 64));
/// assert_eq!(blend(RED, BLUE, 255), BLUE);
/// ```
#[doc(alias("lerp8", "nblend"))]
#[inline(always)]
pub fn blend(from: Rgb, to: Rgb, amount: u8) -> Rgb {
    // Starting from the nearer end makes both ends exact.
    let (from, to, amount) = if amount < 128 { (from, to, amount) } else { (to, from, !amount) };
    Rgb::new(lerp(from.r, to.r, amount), lerp(from.g, to.g, amount), lerp(from.b, to.b, amount))
}

/// [Blends](blend) each pixel towards the one with the same index in `towards`.
///
/// It rounds, so small amounts stop short however often they are applied. [`fade_towards`](super::fade_towards) arrives.
///
/// ```
/// # use glowline::{patterns::toolbox::*, prelude::*};
/// let mut pixels = [RED, BLACK];
/// blend_all(&mut pixels, &[BLUE, GREEN], 64);
/// assert_eq!(pixels, [Rgb::new(191, 0, 64), Rgb::new(0, 64, 0)]);
/// ```
#[doc(alias = "nblend")]
pub fn blend_all(pixels: &mut [Rgb], towards: &[Rgb], amount: u8) {
    if amount < 128 {
        math::lerp_pixels::<false>(pixels, towards, amount);
    } else {
        math::lerp_pixels::<true>(pixels, towards, !amount);
    }
}

/// Adds the light of two colours. Each channel stops at 255.
///
/// ```
/// # use glowline::{patterns::toolbox::*, prelude::*};
/// assert_eq!(add(RED, GREEN), YELLOW);
/// assert_eq!(add(RED, YELLOW), YELLOW);
/// ```
#[doc(alias = "qadd8")]
#[inline(always)]
pub fn add(first: Rgb, second: Rgb) -> Rgb {
    Rgb::new(
        first.r.saturating_add(second.r),
        first.g.saturating_add(second.g),
        first.b.saturating_add(second.b),
    )
}
