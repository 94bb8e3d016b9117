//! From a colour back to its hue, saturation and value.

use glowline_core::{Rgb, math::multiply};

use super::hue;

/// Picks two channels of a colour.
type Pair = fn(Rgb) -> (u8, u8);

/// The angle, saturation and value from which [`hsv`](super::hsv) makes the nearest colour to `color`.
///
/// Mixed hues never have a channel at full, so a colour that is brighter than they are gets a value of 255.
/// A grey has an angle of 0.
///
/// ```
/// # use glowline::{color::*, patterns::toolbox::*};
/// let (angle, saturation, value) = to_hsv(RED);
/// assert_eq!(hsv(angle + 96, saturation, value), GREEN);
/// ```
#[doc(alias = "rgb2hsv_approximate")]
pub fn to_hsv(color: Rgb) -> (u8, u8, u8) {
    let white = color.r.min(color.g).min(color.b);
    let tint = Rgb::new(color.r - white, color.g - white, color.b - white);
    // Between two primaries, one channel of a hue is dark, one falls and one rises.
    let (mut first, mut last, pair): (u8, u8, Pair) = match tint {
        Rgb { r: 0, g: 0, b: 0 } => return (0, 0, white),
        Rgb { r: 1.., b: 0, .. } => (0, 96, |color| (color.r, color.g)),
        Rgb { r: 0, g: 1.., .. } => (96, 160, |color| (color.g, color.b)),
        _ => (160, 255, |color| (color.b, color.r)),
    };
    let (falling, rising) = pair(tint);
    // How far the hue at an angle is short of the tint's, and how far past it.
    let sides = |angle| {
        let (down, up) = pair(hue(angle));
        (multiply(rising, down), multiply(falling, up))
    };
    while last - first > 1 {
        let middle = first + (last - first) / 2;
        let (short, past) = sides(middle);
        *(if short > past { &mut first } else { &mut last }) = middle;
    }
    let miss = |(short, past): (u16, u16)| short.abs_diff(past);
    let angle = if miss(sides(first)) <= miss(sides(last)) { first } else { last };

    let (down, up) = pair(hue(angle));
    let (level, full) = (falling.max(rising), u16::from(down.max(up).max(1)));
    let colored = u32::from((multiply(level, 255) + full / 2) / full);
    let value = (colored + u32::from(white)).max(1);
    (angle, ((colored * 255 + value / 2) / value) as u8, value.min(255) as u8)
}
