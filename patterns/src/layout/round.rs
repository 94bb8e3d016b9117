//! Rings, discs and cylinders, which are worked out as they are drawn and need no table.

use glowline_core::math::scale16;

use super::{Layout, follow_wire, place_at, sealed::Walk};
use crate::{
    Place, Span,
    space::{CENTRE, Shape, larger},
    span::Length,
    toolbox::sine16,
};

/// A circle of evenly spaced LEDs. Patterns follow the wire, and with
/// [`Direction::Around`](crate::Direction::Around) run clockwise from the top.
///
/// ```
/// # use glowline::patterns::{Layout, Ring};
/// // The first LED is at three o'clock, so the seventh is at the top.
/// const RING: Ring = Ring::new(24).starting_at_degrees(90).anticlockwise();
/// assert_eq!(RING.place(6).unwrap().angle(), 0);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Ring {
    length: Length,
    start: u16,
    is_anticlockwise: bool,
    /// How many LEDs wide it is, and its radius.
    width: u16,
    radius: u16,
}

impl Ring {
    /// `leds` that run clockwise from the top.
    pub const fn new(leds: u16) -> Self {
        let width = width_of_circle(leds);
        let radius = radius_of_circle(width, width);
        Self { length: Length::new(leds), start: 0, is_anticlockwise: false, width, radius }
    }

    /// With the first LED this far clockwise from the top.
    #[must_use]
    pub const fn starting_at_degrees(self, degrees: u16) -> Self {
        Self { start: turn(degrees), ..self }
    }

    /// Wired the other way round.
    #[must_use]
    #[doc(alias = "counterclockwise")]
    pub const fn anticlockwise(self) -> Self {
        Self { is_anticlockwise: true, ..self }
    }

    #[inline(never)]
    fn point(&self, index: u16, radius: u16) -> [u16; 3] {
        let along = self.length.position(index);
        let angle = self.start.wrapping_add(if self.is_anticlockwise { along.wrapping_neg() } else { along });
        [swing(angle, radius), swing(angle.wrapping_sub(0x4000), radius), CENTRE]
    }
}

impl Layout for Ring {
    fn leds(&self) -> usize {
        self.length.len.into()
    }

    fn span(&self) -> Span {
        Span::shaped(self.length, Shape::new([self.width, self.width, 1], self.length.len, self.radius))
    }

    fn place(&self, led: usize) -> Option<Place> {
        (led < self.leds()).then(|| place_at(self.span(), led as u16, self.point(led as u16, self.radius)))
    }
}

impl Walk for Ring {
    #[inline(always)]
    fn walk(&self, place: &mut Place, visit: &mut impl FnMut(usize, &mut Place)) {
        follow_wire(place, self.leds(), |led| Some(self.point(led as u16, self.radius)), visit);
    }
}

/// Rings about one centre, in the order that they are wired.
///
/// If one of them is a single LED, the rings are evenly spaced. Otherwise the LEDs are as far apart on
/// every ring.
///
/// ```
/// # use glowline::patterns::{Disc, Layout, Ring};
/// const DISC: Disc = Disc::new(&[Ring::new(12), Ring::new(8).starting_at_degrees(22), Ring::new(1)]);
/// assert_eq!((DISC.leds(), DISC.place(20).unwrap().radius()), (21, 0));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Disc<'a> {
    rings: &'a [Ring],
    span: Span,
    /// The radius for each ring out from the centre, or for each LED of a ring, in 16.16 fixed point.
    step: u32,
    is_filled: bool,
}

impl<'a> Disc<'a> {
    /// A disc of `rings`, with up to 65,535 LEDs in all.
    pub const fn new(rings: &'a [Ring]) -> Self {
        let (mut leds, mut most, mut is_filled, mut rest) = (0u16, 1, false, rings);
        while let [ring, others @ ..] = rest {
            let len = ring.length.len;
            (leds, most, rest) = (leds.saturating_add(len), larger(most, len), others);
            is_filled |= len == 1;
        }
        let steps = if is_filled { larger(rings.len() as u16, 2) - 1 } else { most };
        let width = if is_filled { steps.saturating_mul(2) | 1 } else { width_of_circle(most) };
        let radius = radius_of_circle(width, width);
        let span = Span::shaped(Length::new(leds), Shape::new([width, width, 1], most, radius));
        Self { rings, span, step: ((radius as u32) << 16) / steps as u32, is_filled }
    }

    #[inline(never)]
    fn point(&self, mut index: u16) -> Option<[u16; 3]> {
        for ring in self.rings {
            match index.checked_sub(ring.length.len) {
                Some(later) => index = later,
                None => return Some(ring.point(index, self.radius(ring))),
            }
        }
        None
    }

    fn radius(&self, ring: &Ring) -> u16 {
        let inside = || self.rings.iter().filter(|other| other.length.len < ring.length.len).count() as u16;
        (self.step.wrapping_mul(if self.is_filled { inside() } else { ring.length.len }.into()) >> 16) as u16
    }
}

impl Layout for Disc<'_> {
    fn leds(&self) -> usize {
        self.span.len().into()
    }

    fn span(&self) -> Span {
        self.span
    }

    fn place(&self, led: usize) -> Option<Place> {
        (led < self.leds()).then_some(place_at(self.span, led as u16, self.point(led as u16)?))
    }
}

impl Walk for Disc<'_> {
    #[inline(always)]
    fn walk(&self, place: &mut Place, visit: &mut impl FnMut(usize, &mut Place)) {
        follow_wire(place, self.leds(), |led| self.point(led as u16), visit);
    }
}

/// A strip wound round an upright tube. Patterns follow the wire, and pictures wrap round it.
///
/// ```
/// # use glowline::patterns::{Cylinder, Layout};
/// // 144 LEDs go round ten times, and the turns are twice as far apart as the LEDs are.
/// const LAMP: Cylinder = Cylinder::new(144, 10).with_height(20);
/// assert_eq!(LAMP.span().size(), [5, 20, 5]);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[doc(alias = "helix")]
pub struct Cylinder {
    length: Length,
    shape: Shape,
    turns: u16,
    radius: u16,
    half_height: u16,
    is_from_top: bool,
    is_anticlockwise: bool,
}

impl Cylinder {
    /// `leds` in as many `turns`, from the bottom at the back, and clockwise when seen from above.
    pub const fn new(leds: u16, turns: u16) -> Self {
        let turns = larger(turns, 1);
        let around = larger(((leds as u32 + turns as u32 / 2) / turns as u32) as u16, 1);
        let (length, shape) = (Length::new(leds), Shape::new([1; 3], around, 0));
        Self { length, shape, turns, radius: 0, half_height: 0, is_from_top: false, is_anticlockwise: false }
            .with_height(turns)
    }

    /// As high as `leds` of the strip are long. Otherwise the turns are as far apart as the LEDs.
    #[must_use]
    pub const fn with_height(self, leds: u16) -> Self {
        let (width, height) = (larger(width_of_circle(self.shape.around), 2), larger(leds, 1));
        let longest = larger(width, height);
        let (radius, half_height) =
            (radius_of_circle(width, longest), (height as u32 * 0x7FFF) / longest as u32);
        let reach = crate::toolbox::sqrt(radius as u32 * radius as u32 + half_height * half_height);
        let shape = Shape::new([width, height, width], self.shape.around, reach);
        Self { shape, radius, half_height: half_height as u16, ..self }
    }

    /// Wound from the top down.
    #[must_use]
    pub const fn starting_at_top(self) -> Self {
        Self { is_from_top: true, ..self }
    }

    /// Wound the other way round.
    #[must_use]
    #[doc(alias = "counterclockwise")]
    pub const fn anticlockwise(self) -> Self {
        Self { is_anticlockwise: true, ..self }
    }

    #[inline(never)]
    fn point(&self, index: u16) -> [u16; 3] {
        let pitch = self.length.fine_pitch();
        let along = pitch.wrapping_mul(index.into());
        let angle = (along.wrapping_mul(self.turns.into()) >> 16) as u16;
        let angle = if self.is_anticlockwise { angle.wrapping_neg() } else { angle };
        let wound = scale16((along.wrapping_add(pitch / 2) >> 16) as u16, self.half_height * 2);
        let y = if self.is_from_top {
            CENTRE - self.half_height + wound
        } else {
            CENTRE + self.half_height - wound
        };
        [swing(angle, self.radius), y, swing(angle.wrapping_add(0x4000), self.radius)]
    }
}

impl Layout for Cylinder {
    fn leds(&self) -> usize {
        self.length.len.into()
    }

    fn span(&self) -> Span {
        Span::shaped(self.length, self.shape)
    }

    fn place(&self, led: usize) -> Option<Place> {
        (led < self.leds()).then(|| place_at(self.span(), led as u16, self.point(led as u16)))
    }
}

impl Walk for Cylinder {
    const IS_WRAPPED: bool = true;

    #[inline(always)]
    fn walk(&self, place: &mut Place, visit: &mut impl FnMut(usize, &mut Place)) {
        follow_wire(place, self.leds(), |led| Some(self.point(led as u16)), visit);
    }
}

/// How many LEDs wide a circle of `leds` is.
const fn width_of_circle(leds: u16) -> u16 {
    /// 65,536 / π.
    const DIAMETER: u32 = 20_861;
    ((leds as u32 * DIAMETER + 0x8000) >> 16) as u16 + 1
}

/// The radius that reaches the middle of the outermost of `width` cells, where `longest` fill the space.
const fn radius_of_circle(width: u16, longest: u16) -> u16 {
    (((width as u32 - 1) << 15) / longest as u32) as u16
}

const fn turn(degrees: u16) -> u16 {
    (((degrees as u32) << 16) / 360) as u16
}

/// The coordinate that is `radius` times the sine of `angle` from the centre.
fn swing(angle: u16, radius: u16) -> u16 {
    let offset = scale16((sine16(angle & 0x7FFF) - 0x8000) * 2, radius);
    if angle < 0x8000 { CENTRE + offset } else { CENTRE - offset }
}
