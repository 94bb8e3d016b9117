//! Tables of points, for fixtures of any shape.

use glowline_core::flash::Slice;

use super::{Layout, fit::fit, follow_wire, place_at, sealed::Walk};
use crate::{Place, Span, space::CENTRE};

/// A [`Map`] in flash, from a constant array with the `[x, y]` or `[x, y, z]` of each LED.
///
/// ```
/// # use glowline::{prelude::*, sim::simulated};
/// # let (mut strip, _) = simulated::<Apa102>(5).unwrap();
/// use glowline::patterns::{Map, point_map};
///
/// // An arrow that points up, in the order of the wire. Its tip is the third LED.
/// const ARROW: Map = point_map!([[0, 2], [1, 1], [2, 0], [3, 1], [4, 2]]);
///
/// strip.arranged(ARROW)?.draw(&mut effects::RAINBOW.directed(Direction::Down), 0);
/// assert_eq!((strip[2], strip[0]), (RED, strip[4]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[macro_export]
macro_rules! point_map {
    ($points:expr $(,)?) => {{
        #[allow(long_running_const_eval)]
        const __FITTED: ([[i16; 3]; $points.len()], $crate::Span) = $crate::Map::fitted(&$points);
        $crate::Map::from_fitted(
            $crate::__core::flash_table!([[i16; 3]; __FITTED.0.len()] = __FITTED.0).as_slice(),
            __FITTED.1,
        )
    }};
}

/// A layout of any shape, such as a sign, a cube or a tree, given as the position of each LED.
///
/// List up to 65,535 points in the order that the LEDs are wired. Patterns follow the wire, unless they are
/// given a [`Direction`](crate::Direction).
///
/// The points are whole numbers in any unit, from -32,767 to 32,767, with x to the right, y down and z
/// away from the viewer. They are centred and scaled for you. [`point_map!`](crate::point_map) does that at
/// compile time, and takes six bytes of flash for each LED.
///
/// ```
/// # use glowline::patterns::{Layout, Map, point_map};
/// // A letter V, with a hidden LED after the bend.
/// const SIGN: Map = point_map!([[0, 0], [10, 10], [20, 20], [Map::GAP; 2], [30, 10], [40, 0]]);
/// assert_eq!((SIGN.leds(), SIGN.span().size()), (6, [5, 3, 1]));
/// assert_eq!(SIGN.place(3), None);
/// ```
#[derive(Clone, Copy, Debug)]
#[doc(alias = "ledmap", alias = "ScreenMap")]
pub struct Map<'a> {
    /// From the centre, in the units of a place.
    points: Slice<'a, [i16; 3]>,
    span: Span,
}

impl<'a> Map<'a> {
    /// As the x of a point, this leaves its LED out.
    pub const GAP: i16 = i16::MIN;

    /// A map made at run time. It scales `points` where they lie, and draws as `point_map!` of them would.
    ///
    /// ```
    /// # use glowline::patterns::{Layout, Map};
    /// let mut points = vec![[0, 0, 0], [0, 5, 0], [0, 5, 5]];
    /// assert_eq!(Map::new(&mut points).span().size(), [1, 2, 2]);
    /// ```
    #[cfg(not(target_arch = "avr"))]
    pub const fn new(points: &'a mut [[i16; 3]]) -> Self {
        let span = fit(points);
        Self { points: Slice::new(points), span }
    }

    #[doc(hidden)]
    pub const fn fitted<const N: usize, const AXES: usize>(
        points: &[[i16; AXES]; N],
    ) -> ([[i16; 3]; N], Span) {
        const { assert!(AXES == 2 || AXES == 3, "each point of a map is [x, y] or [x, y, z]") };
        const { assert!(N as u64 <= 65_535, "a map has at most 65,535 points") };
        let (mut table, mut led) = ([[0; 3]; N], 0);
        while led < N {
            table[led] = [points[led][0], points[led][1], if AXES == 3 { points[led][AXES - 1] } else { 0 }];
            led += 1;
        }
        let span = fit(&mut table);
        (table, span)
    }

    #[doc(hidden)]
    pub const fn from_fitted(points: Slice<'a, [i16; 3]>, span: Span) -> Self {
        Self { points, span }
    }

    #[inline(always)]
    fn point(&self, led: usize) -> Option<[u16; 3]> {
        let [x, y, z] = self.points.get(led)?;
        (x != Self::GAP).then_some([x as u16 ^ CENTRE, y as u16 ^ CENTRE, z as u16 ^ CENTRE])
    }
}

impl Layout for Map<'_> {
    fn leds(&self) -> usize {
        self.span.len().into()
    }

    fn span(&self) -> Span {
        self.span
    }

    fn place(&self, led: usize) -> Option<Place> {
        Some(place_at(self.span, led as u16, self.point(led).filter(|_| led < self.leds())?))
    }
}

impl Walk for Map<'_> {
    #[inline(always)]
    fn walk(&self, place: &mut Place, visit: &mut impl FnMut(usize, &mut Place)) {
        follow_wire(place, self.leds().min(self.points.len()), |led| self.point(led), visit);
    }
}
