//! Effects as values, so that a show can list them.

use glowline_core::{Pixel, Rgb};

use crate::{Palette, Pattern, Place, Span, draw, pattern::Reads};

/// How fast an [`Effect`] runs. At [`NORMAL`](Self::NORMAL), one of its cycles takes about four seconds.
///
/// ```
/// # use glowline::{prelude::*, sim::simulated};
/// # let (mut strip, _) = simulated::<Apa102>(60).unwrap();
/// const SLOW_RAINBOW: glowline::patterns::Effect = effects::RAINBOW.with_speed(Speed::percent(50));
///
/// // Red takes four seconds to get half way along, where it would take two.
/// strip.draw_effect(SLOW_RAINBOW, 4_096);
/// assert_eq!(strip[30], RED);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Speed(u16);

impl Speed {
    /// 100%.
    pub const NORMAL: Self = Self::percent(100);

    /// `percent` of the normal speed, up to 25,000. At 0 the effect stands still.
    pub const fn percent(percent: u16) -> Self {
        let percent = if percent < 25_000 { percent } else { 25_000 };
        Self(((percent as u32 * 256 + 50) / 100) as u16)
    }

    pub(crate) const fn in_256ths(self) -> u16 {
        self.0
    }
}

/// What all the pixels of an [`Effect`]'s frame share: the palette, and the time at the effect's speed.
///
/// The time is counted in cycles, which last 4,096 ms at the normal speed. [`Effect::new`] shows how to
/// use a scene.
///
/// ```
/// # use glowline::patterns::{Effect, Scene};
/// # use glowline::{prelude::*, sim::simulated};
/// # let (mut strip, _) = simulated::<Apa102>(60).unwrap();
/// /// The whole strip goes through the palette once in each cycle.
/// fn wash(scene: &mut Scene, _: &Place) -> Rgb {
///     scene.palette.wrapped((scene.turn >> 8) as u8)
/// }
///
/// strip.draw_effect(Effect::new(wash, palettes::OCEAN), 2_048);
/// assert_eq!(strip[0], palettes::OCEAN.wrapped(128));
/// ```
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Scene {
    /// The colours to draw with.
    pub palette: Palette,
    /// How far through its cycle the effect is, in 65,536ths.
    pub turn: u16,
    /// The cycles so far, wrapping. With `turn` it makes one smooth count.
    pub cycle: u8,
    shared: Shared,
}

/// The result of [`Scene::once`].
#[derive(Clone, Copy, Debug)]
enum Shared {
    Pending,
    Done([u16; 3]),
    /// No frame has been begun. Kept here, that costs an effect no byte and no cycle.
    Unbegun,
}

impl Scene {
    #[inline(always)]
    fn begin(&mut self, now: u32, speed: Speed) {
        // Wrapping multiplication turns the clock's wrap into a whole number of cycles.
        let [_, cycle, high, low] = (now.wrapping_mul(speed.0.into()) >> 4).to_be_bytes();
        (self.cycle, self.turn, self.shared) = (cycle, u16::from_be_bytes([high, low]), Shared::Pending);
    }

    /// Does `work` for only the first pixel of each frame, and gives its three numbers to every pixel.
    ///
    /// It has room for one result, so call it in only one place in an effect.
    ///
    /// ```
    /// # use glowline::{prelude::*, sim::simulated};
    /// # let (mut strip, _) = simulated::<Apa102>(60).unwrap();
    /// use glowline::patterns::{Effect, Scene, toolbox::sine16};
    ///
    /// /// A bar that grows and shrinks.
    /// fn bar(scene: &mut Scene, place: &Place) -> Rgb {
    ///     let &[length, _, _] = scene.once(|scene| [sine16(scene.turn), 0, 0]);
    ///     if place.position < length { scene.palette.clamped(0) } else { BLACK }
    /// }
    ///
    /// strip.draw_effect(Effect::new(bar, palettes::RAINBOW), 0);
    /// assert_eq!((strip[25], strip[35]), (RED, BLACK));
    /// ```
    #[inline(always)]
    pub fn once(&mut self, work: impl FnOnce(&Self) -> [u16; 3]) -> &[u16; 3] {
        if !matches!(self.shared, Shared::Done(_)) {
            self.shared = Shared::Done(work(self));
        }
        match &self.shared {
            Shared::Done(shared) => shared,
            _ => &[0; 3],
        }
    }

    /// The result of [`once`](Self::once), if this frame has one yet.
    #[inline(always)]
    pub(crate) fn shared(&self) -> Option<&[u16; 3]> {
        if let Shared::Done(shared) = &self.shared { Some(shared) } else { None }
    }

    /// The time in 256ths of a cycle, wrapping. As a coordinate of [noise](crate::toolbox::noise1), it gives a
    /// slow change.
    ///
    /// ```
    /// # use glowline::{prelude::*, sim::simulated};
    /// # let (mut strip, _) = simulated::<Apa102>(60).unwrap();
    /// use glowline::patterns::{Effect, Scene, toolbox::noise2};
    ///
    /// fn clouds(scene: &mut Scene, place: &Place) -> Rgb {
    ///     scene.palette.clamped(noise2(place.position / 64, scene.drift()))
    /// }
    ///
    /// strip.draw_effect(Effect::new(clouds, palettes::ICE), 1_000);
    /// ```
    #[inline(always)]
    pub const fn drift(&self) -> u16 {
        u16::from_le_bytes([(self.turn >> 8) as u8, self.cycle])
    }

    /// As [`drift`](Self::drift), but sixteen times as fast, for a flicker.
    #[inline(always)]
    pub const fn rush(&self) -> u16 {
        (self.cycle as u16) << 12 | self.turn >> 4
    }
}

type Shade = fn(&mut Scene, &Place) -> Rgb;

/// An animation whose colours and speed you can choose. [`effects`](crate::effects) has the ready-made ones.
///
/// An effect remembers nothing between frames, so it can be a constant, and a [`Step`](crate::Step) of a show.
///
/// ```
/// # use glowline::{prelude::*, sim::simulated};
/// # let (mut strip, _) = simulated::<Apa102>(60).unwrap();
/// use glowline::patterns::Effect;
///
/// const COLD_FIRE: Effect = effects::FIRE.with_palette(palettes::ICE).with_speed(Speed::percent(60));
///
/// strip.draw_effect(COLD_FIRE, 1_000);
/// assert!(strip.pixels().iter().all(|pixel| pixel.b > pixel.r));
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Effect {
    shade: Shade,
    speed: Speed,
    /// An AVR would gain too little for the flash.
    #[cfg(not(target_arch = "avr"))]
    reads: Reads,
    scene: Scene,
}

impl Effect {
    /// An effect of your own, which takes a palette and a speed as the stock ones do.
    ///
    /// `shade` gives one pixel's colour. The [`Scene`] has the palette and the time, and the [`Place`] says
    /// which pixel it is.
    ///
    /// ```
    /// # use glowline::{prelude::*, sim::simulated};
    /// # let (mut strip, _) = simulated::<Apa102>(60).unwrap();
    /// use glowline::patterns::{Effect, Scene};
    ///
    /// /// The palette three times along the strip, moving forward.
    /// fn stripes(scene: &mut Scene, place: &Place) -> Rgb {
    ///     let angle = place.position.wrapping_mul(3).wrapping_sub(scene.turn);
    ///     scene.palette.wrapped((angle >> 8) as u8)
    /// }
    /// const STRIPES: Effect = Effect::new(stripes, palettes::CANDY);
    ///
    /// strip.draw_effect(STRIPES, 0);
    /// assert_eq!(strip[0], palettes::CANDY.wrapped(0));
    /// ```
    pub const fn new(shade: fn(&mut Scene, &Place) -> Rgb, palette: Palette) -> Self {
        Self {
            shade,
            #[cfg(not(target_arch = "avr"))]
            reads: Reads::Everything,
            speed: Speed::NORMAL,
            scene: Scene { palette, turn: 0, cycle: 0, shared: Shared::Unbegun },
        }
    }

    /// Promises that `shade` looks at no more of a place than this, and for `Space` at nothing else on a layout.
    pub(crate) const fn reading(self, _reads: Reads) -> Self {
        Self {
            #[cfg(not(target_arch = "avr"))]
            reads: _reads,
            ..self
        }
    }

    /// The same effect in the colours of `palette`.
    ///
    /// ```
    /// # use glowline::{prelude::*, sim::simulated};
    /// # let (mut strip, _) = simulated::<Apa102>(60).unwrap();
    /// strip.draw_effect(effects::RAINBOW.with_palette(palettes::OCEAN), 0);
    /// assert_eq!(strip[0], palettes::OCEAN.wrapped(0));
    /// ```
    #[must_use]
    pub const fn with_palette(mut self, palette: Palette) -> Self {
        self.scene.palette = palette;
        self
    }

    /// The same effect at another [`Speed`].
    ///
    /// The picture jumps if the speed changes while it plays. For a knob, use a [`Tempo`](crate::Tempo).
    #[must_use]
    pub const fn with_speed(self, speed: Speed) -> Self {
        Self { speed, ..self }
    }

    /// Draws on a strip. An effect has no memory, so it can go in registers, and the caller's need not be in RAM.
    #[inline(always)]
    pub(crate) fn paint<P: Pixel>(&mut self, pixels: &mut [P], now: u32) {
        #[cfg_attr(target_arch = "avr", inline(never))]
        fn paint<P: Pixel>(pixels: &mut [P], now: u32, shade: Shade, speed: Speed, palette: Palette) {
            let mut scene = Scene { palette, turn: 0, cycle: 0, shared: Shared::Pending };
            scene.begin(now, speed);
            let span = draw::span_of(pixels.len());
            draw::paint(pixels, span, 0, |place| shade(&mut scene, place));
        }
        self.scene.shared = Shared::Unbegun;
        paint(pixels, now, self.shade, self.speed, self.scene.palette);
    }
}

impl Pattern for Effect {
    #[cfg(not(target_arch = "avr"))]
    fn __reads(&self) -> Reads {
        self.reads
    }

    #[cfg(not(target_arch = "avr"))]
    fn __reads_only_space(&self) -> bool {
        self.reads == Reads::Space
    }

    #[inline(always)]
    fn __as_effect(&mut self) -> Option<&mut Effect> {
        Some(self)
    }

    fn begin(&mut self, now: u32, _span: Span) {
        self.scene.begin(now, self.speed);
    }

    fn color(&mut self, now: u32, place: &Place) -> Rgb {
        let is_begun = !matches!(self.scene.shared, Shared::Unbegun);
        if !is_begun {
            self.begin(now, place.span);
        }
        // Unlike other patterns, it needs no copy of the place.
        let color = (self.shade)(&mut self.scene, place);
        if !is_begun {
            self.scene.shared = Shared::Unbegun;
        }
        color
    }

    #[inline]
    fn __begun_color(&mut self, _now: u32, place: &mut Place) -> Rgb {
        (self.shade)(&mut self.scene, place)
    }
}
