//! Light that lingers, using the strip's own pixels as its memory.

use glowline_core::{Rgb, color::BLACK, math::scale16};

use crate::{Pattern, Place, Span, layers::Added, layers::Layers};

/// How many strips are timed apart. Any more fade by the time between the last two frames.
const CANVASES: usize = 8;

/// A first frame has no other to be timed from, and counts as one of 60 a second.
const FIRST_FRAME_MILLIS: u32 = 16;

/// The golden ratio's fraction, in 256ths.
const GOLDEN: u8 = 159;

/// A pattern that leaves fading light behind it, from [`Pattern::with_trails`].
///
/// The light keeps its hue as it fades, and one `Trails` may be drawn on several strips. Keep it between
/// frames: one that is made afresh for each cannot time them, and assumes 60 a second.
///
/// ```
/// # use glowline::{prelude::*, sim::simulated};
/// # let (mut strip, _) = simulated::<Apa102>(1).unwrap();
/// let flash = |now: u32, _: &Place| if now == 0 { Rgb::new(255, 100, 0) } else { BLACK };
/// let mut trails = flash.with_trails(1_000);
/// strip.draw(&mut trails, 0);
/// strip.draw(&mut trails, 400);
/// assert_eq!(strip[0], Rgb::new(153, 60, 0));
/// ```
#[derive(Clone, Copy, Debug)]
#[doc(alias = "fadeToBlackBy")]
pub struct Trails<P> {
    pattern: P,
    fade_millis: u16,
    last: Option<u32>,
    /// What is left over from the frames so far, so that short ones fade as fast as long ones.
    remainder: u16,
    /// The levels lost when the time last moved.
    latest: u8,
    /// The strips, with the one that is being drawn first.
    canvases: [Canvas; CANVASES],
    /// Whether the first of them has not been seen before.
    is_new_canvas: bool,
    /// The levels to take from the brightest channel in this frame.
    loss: u8,
    is_begun: bool,
}

#[derive(Clone, Copy, Debug)]
struct Canvas {
    address: usize,
    /// The levels that it has yet to lose.
    owed: u8,
    /// Rounding the same way in every frame would add up to another hue, so this steps by the golden ratio.
    rounding: u8,
}

impl<P> Trails<P> {
    pub(crate) const fn new(pattern: P, fade_millis: u16) -> Self {
        Self {
            pattern,
            fade_millis,
            last: None,
            remainder: 0,
            latest: 0,
            canvases: [Canvas { address: 0, owed: 0, rounding: 0 }; CANVASES],
            is_new_canvas: true,
            loss: 0,
            is_begun: false,
        }
    }

    // Inlined, its multiplications would share a stack frame with the whole program.
    #[cfg_attr(target_arch = "avr", inline(never))]
    fn time_frame(&mut self, now: u32) {
        let fade = u32::from(self.fade_millis.max(1));
        match self.last.replace(now) {
            None => self.latest = (FIRST_FRAME_MILLIS.min(fade) * 255).div_ceil(fade) as u8,
            Some(last) if last == now => {}
            Some(last) => {
                let lost = now.wrapping_sub(last).min(fade) * 255 + u32::from(self.remainder);
                (self.latest, self.remainder) = ((lost / fade) as u8, (lost % fade) as u16);
                self.canvases
                    .iter_mut()
                    .for_each(|canvas| canvas.owed = canvas.owed.saturating_add(self.latest));
            }
        }
        let [canvas, ..] = &mut self.canvases;
        if core::mem::take(&mut self.is_new_canvas) {
            (canvas.owed, canvas.rounding) =
                (self.latest, ((now / FIRST_FRAME_MILLIS) as u8).wrapping_mul(GOLDEN));
        }
        self.loss = core::mem::take(&mut canvas.owed);
        if self.loss > 0 {
            canvas.rounding = canvas.rounding.wrapping_add(GOLDEN);
        }
    }

    #[inline]
    fn over_the_trail(&self, new: Rgb, place: &Place) -> Rgb {
        let old = faded(place.previous, self.loss, self.canvases[0].rounding);
        Rgb::new(new.r.max(old.r), new.g.max(old.g), new.b.max(old.b))
    }
}

impl<P: Pattern> Trails<P> {
    /// As [`Layers::plus`], with this on top. Underneath, it would keep the other's light and add to it for ever.
    #[doc(hidden)]
    pub fn plus<Q: Pattern>(self, other: Q) -> Added<Q, Self> {
        Layers::plus(other, self)
    }
}

/// `color` with `loss` taken from its brightest channel, and the others in proportion.
fn faded(color: Rgb, loss: u8, rounding: u8) -> Rgb {
    let brightest = color.r.max(color.g).max(color.b);
    let Some(left @ 1..) = brightest.checked_sub(loss) else { return BLACK };
    if loss == 0 {
        return color;
    }
    let share = u16::MAX.checked_div(brightest.into()).unwrap_or(0) * u16::from(loss);
    let fade = |level: u8| {
        let lost = ((scale16(u16::from(level) << 8, share) + u16::from(rounding)) >> 8) as u8;
        if level == brightest { left } else { level.saturating_sub(lost).min(left) }
    };
    Rgb::new(fade(color.r), fade(color.g), fade(color.b))
}

impl<P: Pattern> Pattern for Trails<P> {
    fn __on_canvas(&mut self, address: usize) {
        // It moves to the front, and a new one pushes the stalest out.
        let mut carried = Canvas { address, owed: 0, rounding: 0 };
        self.is_new_canvas = !self.canvases.iter_mut().any(|canvas| {
            core::mem::swap(canvas, &mut carried);
            carried.address == address
        });
        self.canvases[0] = Canvas { address, ..carried };
        self.pattern.__on_canvas(address);
    }

    fn begin(&mut self, now: u32, span: Span) {
        self.is_begun = true;
        self.time_frame(now);
        self.pattern.begin(now, span);
    }

    #[inline]
    fn color(&mut self, now: u32, place: &Place) -> Rgb {
        if !self.is_begun && (self.last != Some(now) || (place.index, place.row) == (0, 0)) {
            self.time_frame(now);
        }
        let new = self.pattern.color(now, place);
        self.over_the_trail(new, place)
    }

    #[inline]
    fn __begun_color(&mut self, now: u32, place: &mut Place) -> Rgb {
        let new = self.pattern.__begun_color(now, place);
        self.over_the_trail(new, place)
    }
}
