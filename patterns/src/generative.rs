//! 65,536 patterns from one number.

use glowline_core::Rgb;

use crate::{Pattern, Place, Span, toolbox::*, unbegun};

/// One of 65,536 animations, picked by a number. The same number gives the same one on every board.
///
/// Each is a wave of light over a wave of colour. The colours are two hues that go together, and the
/// waves fit the strip a whole number of times, so a ring has no seam.
///
/// ```
/// # use glowline::{prelude::*, sim::simulated};
/// # let (mut strip, _) = simulated::<Apa102>(60).unwrap();
/// use glowline::patterns::Generative;
///
/// // Try numbers until you find one that you like.
/// strip.draw(&mut Generative::new(7), 0);
/// let seventh = strip.pixels().to_vec();
/// strip.draw(&mut Generative::new(8), 0);
/// assert_ne!(strip.pixels(), seventh);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Generative {
    hues: [u8; 2],
    shape: u8,
    /// For the light and then the colour: waves along the strip, signed speed, and angle in this frame.
    waves: [u8; 2],
    speeds: [i8; 2],
    angles: [u16; 2],
    is_begun: bool,
}

impl Generative {
    /// The pattern for `seed`. Neighbouring seeds give unrelated ones.
    pub const fn new(seed: u16) -> Self {
        // Each step can be undone, so no two seeds share their genes.
        let genes = seed.wrapping_add(0x1606).wrapping_mul(0x9E37);
        let genes = (genes ^ (genes >> 7)).wrapping_mul(0x6B4D);
        let genes = genes ^ (genes >> 8);
        const fn gene(genes: u16, shift: u8, bits: u8) -> u8 {
            (genes >> shift) as u8 & ((1 << bits) - 1)
        }
        let hue = gene(genes, 0, 4) << 4;
        // Neighbours, a quarter, a third, or nearly opposite.
        let apart = 32 + 27 * gene(genes, 4, 2);
        let speed = 12 + 9 * gene(genes, 6, 2) as i8;
        Self {
            hues: [hue, hue.wrapping_add(apart)],
            shape: gene(genes, 8, 2),
            waves: [1 + gene(genes, 10, 3), 1 + gene(genes, 13, 1)],
            speeds: [
                if gene(genes, 14, 1) == 0 { speed } else { -speed },
                if gene(genes, 15, 1) == 0 { 7 } else { -11 },
            ],
            angles: [0; 2],
            is_begun: false,
        }
    }
}

impl Pattern for Generative {
    fn begin(&mut self, now: u32, _span: Span) {
        let angle = |speed: i8| (now as u16).wrapping_mul(i16::from(speed) as u16);
        self.angles = [angle(self.speeds[0]), angle(self.speeds[1])];
        self.is_begun = true;
    }

    fn color(&mut self, now: u32, place: &Place) -> Rgb {
        unbegun::color(self, self.is_begun, |this| this.is_begun = false, now, place)
    }

    fn __begun_color(&mut self, _now: u32, place: &mut Place) -> Rgb {
        let position = place.position;
        let angle = |wave: usize| {
            (position.wrapping_mul(self.waves[wave].into()).wrapping_sub(self.angles[wave]) >> 8) as u8
        };
        let (light, tint) = (angle(0), sine(angle(1)));
        let light = match self.shape {
            0 => sine(light),
            1 => ease_in(ease_in(triangle(light))),
            2 => ease_in_out(sine(light.wrapping_add(tint))),
            _ => scale8(ease_out(sine(light)), sine(light << 1) / 2 + 128),
        };
        dim(blend(hue(self.hues[0]), hue(self.hues[1]), ease_in_out(tint)), blend8(8, 255, light))
    }
}
