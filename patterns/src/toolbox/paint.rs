//! Work on pixels that are already drawn: blurs, dots and fades.

use glowline_core::{Rgb, color::BLACK, math::multiply};

use super::{add, blend8, dim};

/// Spreads `amount` of each pixel's light to its two neighbours. About 170 is the smoothest.
///
/// No light is lost, so add [`dim_all`](super::dim_all) for a glow that dies away.
///
/// ```
/// # use glowline::{Rgb, color::*, patterns::toolbox::blur};
/// let mut pixels = [BLACK, Rgb::new(200, 0, 0), BLACK];
/// blur(&mut pixels, 128);
/// assert_eq!(pixels.map(|pixel| pixel.r), [50, 100, 50]);
/// ```
#[doc(alias = "blur1d")]
pub fn blur(pixels: &mut [Rgb], amount: u8) {
    blur_line(pixels, 0..pixels.len(), amount);
}

/// [Blurs](blur) a matrix along its rows and then its columns. `index` gives the pixel at an x and a y.
///
/// An index beyond the last pixel is a gap, which no light crosses.
///
/// ```
/// # use glowline::{Rgb, color::*, patterns::toolbox::blur2d};
/// let mut pixels = [BLACK; 9];
/// pixels[4] = Rgb::new(160, 0, 0);
/// let serpentine = |x, y| usize::from(3 * y + if y % 2 == 0 { x } else { 2 - x });
/// blur2d(&mut pixels, 3, 3, 128, serpentine);
/// assert_eq!(pixels.map(|pixel| pixel.r), [10, 20, 10, 20, 40, 20, 10, 20, 10]);
/// ```
#[doc(alias = "blurRows", alias = "blurColumns")]
pub fn blur2d(pixels: &mut [Rgb], width: u16, height: u16, amount: u8, index: impl Fn(u16, u16) -> usize) {
    (0..height).for_each(|y| blur_line(pixels, (0..width).map(|x| index(x, y)), amount));
    (0..width).for_each(|x| blur_line(pixels, (0..height).map(|y| index(x, y)), amount));
}

fn blur_line(pixels: &mut [Rgb], line: impl Iterator<Item = usize>, amount: u8) {
    // What one pixel gains its neighbour loses, so neither can overflow.
    let flow = |from: u8, to: u8| {
        let size = (multiply(from.abs_diff(to), amount >> 1) >> 8) as u8;
        if from < to { size.wrapping_neg() } else { size }
    };
    let mut before: Option<(usize, Rgb)> = None;
    for index in line {
        let own = pixels.get(index).map(|&color| (index, color));
        if let (Some((other, from)), Some((_, to))) = (before, own) {
            let flow = Rgb::new(flow(from.r, to.r), flow(from.g, to.g), flow(from.b, to.b));
            if let Ok([giver, taker]) = pixels.get_disjoint_mut([other, index]) {
                (*giver, *taker) = (zip(*giver, flow, u8::wrapping_sub), zip(*taker, flow, u8::wrapping_add));
            }
        }
        before = own;
    }
}

#[inline(always)]
fn zip(first: Rgb, second: Rgb, join: impl Fn(u8, u8) -> u8) -> Rgb {
    Rgb::new(join(first.r, second.r), join(first.g, second.g), join(first.b, second.b))
}

/// Adds a dot of `color`, shared between the two nearest pixels so that it moves smoothly.
///
/// A `position` of 0 is the first pixel, and 65,535 is the last of up to 65,536.
///
/// ```
/// # use glowline::{Rgb, color::*, patterns::toolbox::add_dot};
/// let mut pixels = [BLACK; 3];
/// add_dot(&mut pixels, 0x2000, Rgb::new(200, 0, 0));
/// assert_eq!(pixels.map(|pixel| pixel.r), [150, 50, 0]);
/// ```
#[doc(alias = "wu_pixel", alias = "antialias")]
pub fn add_dot(pixels: &mut [Rgb], position: u16, color: Rgb) {
    let last = u16::try_from(pixels.len().saturating_sub(1)).unwrap_or(u16::MAX);
    let at = (u32::from(position) + u32::from(position >> 15)) * u32::from(last);
    let far = if at as u16 >> 8 == 0 { BLACK } else { dim(color, (at >> 8) as u8) };
    let shares = [zip(color, far, u8::wrapping_sub), far];
    for (pixel, share) in pixels.iter_mut().skip((at >> 16) as usize).zip(shares) {
        *pixel = add(*pixel, share);
    }
}

/// Moves every pixel `amount` of the way to `target`, and at least one level. Done over and over, it arrives.
///
/// ```
/// # use glowline::{color::*, patterns::toolbox::fade_towards};
/// let mut pixels = [RED, WHITE];
/// (0..120).for_each(|_| fade_towards(&mut pixels, BLUE, 8));
/// assert_eq!(pixels, [BLUE; 2]);
/// ```
#[doc(alias = "fadeTowardColor", alias = "nblend")]
pub fn fade_towards(pixels: &mut [Rgb], target: Rgb, amount: u8) {
    let step = |from: u8, to: u8| match blend8(from, to, amount) {
        level if level != from || from == to || amount == 0 => level,
        _ if from < to => from + 1,
        _ => from - 1,
    };
    pixels.iter_mut().for_each(|pixel| *pixel = zip(*pixel, target, step));
}
