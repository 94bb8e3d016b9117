//! Which way a pattern runs.

use glowline_core::Rgb;

use crate::{
    Pattern, Place, Span,
    course::{Course, Ruler},
    unbegun,
};

/// Which way a pattern runs, along a strip or over a matrix. [`Pattern::directed`] takes one.
///
/// ```
/// # use glowline::{prelude::*, sim::simulated};
/// # let (mut strip, _) = simulated::<Apa102>(256).unwrap();
/// use glowline::patterns::{GridLayout, Matrix};
///
/// // Flames from the middle of a strip to both ends.
/// strip.draw(&mut effects::FIRE.directed(Direction::Outward), 0);
/// assert_eq!(strip[0], strip[255]);
///
/// let mut panel = strip.arranged(Matrix::new(16, 16, GridLayout::SerpentineRows))?;
/// panel.draw(&mut effects::FIRE.directed(Direction::Up), 0);
/// // Directions combine: three rainbows round the centre.
/// panel.draw(&mut effects::RAINBOW.directed(Direction::Repeated(3)).directed(Direction::Around), 0);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// On a strip, or a [`Layout`](crate::Layout) that is one LED thick that way, `Up`, `Right`, `Around` and
/// `Depth` run forward, `Down` and `Left` in reverse, and `Radial` outward.
///
/// A direction changes a [`Place`]'s `index`, `position` and `row`, and leaves a layout's `x`, `y` and `z` alone.
#[doc(alias("reverse", "mirror"))]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Direction {
    /// From the controller to the far end. On a matrix, along each row.
    #[default]
    Forward,
    /// From the far end to the controller.
    Reverse,
    /// From the centre to both ends.
    Outward,
    /// From both ends to the centre.
    Inward,
    /// Forward, this many times over. Where they do not divide the strip, the last is cut short; if that
    /// would lose a whole copy, several are one pixel short instead.
    Repeated(u8),
    /// From the bottom to the top. Each column is a `row` of the pattern.
    Up,
    /// From the top to the bottom.
    Down,
    /// From right to left.
    Left,
    /// From left to right.
    Right,
    /// From the centre, in circles or spheres.
    Radial,
    /// Round the centre, by [`angle`](Place::angle).
    Around,
    /// From the front to the back.
    Depth,
}

/// A pattern with a [`Direction`], from [`Pattern::directed`].
#[derive(Clone, Copy, Debug)]
pub struct Directed<P> {
    laid: Laid<P>,
    course: Course,
    is_begun: bool,
}

impl<P> Directed<P> {
    #[inline(always)]
    pub(crate) const fn new(pattern: P, direction: Direction) -> Self {
        Self { laid: Laid { pattern, ruler: Ruler::new() }, course: Course::new(direction), is_begun: false }
    }
}

impl<P: Pattern> Pattern for Directed<P> {
    #[cfg(not(target_arch = "avr"))]
    fn __reads(&self) -> crate::pattern::Reads {
        self.laid.pattern.__reads().max(crate::pattern::Reads::Space)
    }

    fn __on_canvas(&mut self, address: usize) {
        self.laid.pattern.__on_canvas(address);
    }

    #[inline(always)]
    fn begin(&mut self, now: u32, span: Span) {
        self.is_begun = true;
        self.laid.begin(self.course, now, span);
    }

    fn color(&mut self, now: u32, place: &Place) -> Rgb {
        unbegun::color(self, self.is_begun, |this| this.is_begun = false, now, place)
    }

    #[inline(always)]
    fn __begun_color(&mut self, now: u32, place: &mut Place) -> Rgb {
        self.laid.color(now, place)
    }
}

/// A pattern, laid along a course for one frame. A show has the courses in its steps.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Laid<P> {
    pattern: P,
    ruler: Ruler,
}

impl<P> Laid<P> {
    #[inline(always)]
    pub const fn new(pattern: P) -> Self {
        Self { pattern, ruler: Ruler::new() }
    }
}

impl<P: Pattern> Laid<P> {
    #[inline]
    pub fn begin(&mut self, course: Course, now: u32, mut span: Span) {
        self.ruler.begin(course, &mut span);
        #[cfg(not(target_arch = "avr"))]
        self.ruler.take_short_cuts(&self.pattern, &span);
        self.pattern.begin(now, span);
    }

    #[inline(always)]
    pub fn color(&mut self, now: u32, place: &mut Place) -> Rgb {
        #[cfg(not(target_arch = "avr"))]
        if let Some(short_cut) = self.ruler.short_cut {
            short_cut(&mut self.ruler, place);
            return self.pattern.__begun_color(now, &mut self.ruler.bare);
        }
        if !self.ruler.is_laid() {
            return self.pattern.__begun_color(now, place);
        }
        self.moved_color(now, place)
    }

    // Where there is a short cut, this would take registers from it.
    #[cfg_attr(target_arch = "avr", inline)]
    #[cfg_attr(not(target_arch = "avr"), inline(never))]
    fn moved_color(&mut self, now: u32, place: &mut Place) -> Rgb {
        let outer = (place.index, place.position, place.row, place.span.length);
        self.ruler.locate(place);
        let color = self.pattern.__begun_color(now, place);
        (place.index, place.position, place.row, place.span.length) = outer;
        color
    }
}
