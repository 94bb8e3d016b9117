//! Gradients of sixteen colours, in RAM or in flash.

use glowline_core::{Rgb, flash::Table, math, ring::RamRing};

use crate::{stops::evenly_spaced, toolbox::blend};

/// Makes a [`Palette`] of your own, which stays in flash.
///
/// Each stop is a position from 0 to 255 and its colour in hex, in rising order.
///
/// ```
/// # use glowline::{prelude::*, sim::simulated};
/// # let (mut strip, _) = simulated::<Apa102>(60).unwrap();
/// use glowline::patterns::{Palette, palette};
///
/// const FLAG: Palette = palette![0 => 0xFF0000, 136 => 0xFFFFFF, 255 => 0x0000FF];
/// assert_eq!((FLAG.clamped(0), FLAG.clamped(255)), (RED, BLUE));
///
/// strip.draw_effect(effects::FLOW.with_palette(FLAG), 0);
/// ```
///
/// The compiler warns if a band is too narrow to be kept:
///
/// ```compile_fail
/// #![deny(deprecated)]
/// let stripe = glowline::patterns::palette![120 => 0, 121 => 0xFF0000, 134 => 0xFF0000, 135 => 0];
/// ```
/// ```
/// #![deny(deprecated)]
/// let stripe = glowline::patterns::palette![118 => 0, 119 => 0xFF0000, 136 => 0xFF0000, 137 => 0];
/// ```
#[doc(alias = "DEFINE_GRADIENT_PALETTE")]
#[macro_export]
macro_rules! palette {
    [$($position:expr => $color:expr),+ $(,)?] => {
        $crate::Palette::in_flash($crate::__core::flash_table!(
            [$crate::__core::Rgb; 16] = {
                $crate::Bands::<{
                    $crate::Gradient::try_new(&[$(($position, $crate::__core::color::hex($color))),+]).is_ok()
                }>::check();
                $crate::Gradient::new(&[$(($position, $crate::__core::color::hex($color))),+]).0
            }
        ))
    };
}

/// Sixteen evenly spaced colours and the blends between them, which can be made while the program runs.
///
/// Look a colour up with [`clamped`](Self::clamped) or [`wrapped`](Self::wrapped). To give the colours to
/// an effect, use [`Palette::new`] or a [`LivePalette`](crate::LivePalette).
///
/// ```
/// # use glowline::{prelude::*, sim::simulated};
/// # let (mut strip, _) = simulated::<Apa102>(60).unwrap();
/// use glowline::patterns::Gradient;
///
/// // From red at one end of the strip to blue at the other.
/// let gradient = Gradient::new(&[(0, RED), (255, BLUE)]);
/// let mut fill = |_now: u32, place: &Place| gradient.clamped((place.index * 255 / 59) as u8);
/// strip.draw(&mut fill, 0);
/// assert_eq!((strip[0], strip[59]), (RED, BLUE));
/// ```
#[doc(alias = "fill_gradient_RGB")]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Gradient(pub [Rgb; 16]);

impl Gradient {
    /// A gradient through `stops`, each a position from 0 to 255 and its colour, in rising order.
    ///
    /// The colours at multiples of 17 are kept exactly, and a band between two of them is lost, which
    /// [`try_new`](Self::try_new) reports and [`fine_palette!`](crate::fine_palette) keeps.
    /// Beyond the first and last stop, theirs hold.
    pub const fn new(stops: &[(u8, Rgb)]) -> Self {
        Self(evenly_spaced(stops))
    }

    /// The colour at `index`, where 0 is the first and 255 the last.
    #[inline(always)]
    pub fn clamped(&self, index: u8) -> Rgb {
        self.wrapped(clamp(index))
    }

    /// The colour at `index` on a loop: from 240 on, the last colour blends back to the first.
    ///
    /// ```
    /// # use glowline::prelude::*;
    /// let gradient = glowline::patterns::Gradient::new(&[(0, RED), (255, BLUE)]);
    /// assert_eq!(gradient.wrapped(240), BLUE);
    /// assert!(gradient.wrapped(255).r > 230);
    /// ```
    #[inline(always)]
    pub fn wrapped(&self, index: u8) -> Rgb {
        math::sample_ring(&self.0, index)
    }
}

/// A range of colours for an effect to draw with. A number from 0 to 255 picks a colour from it.
///
/// [`palettes`](crate::palettes) has the ready-made ones, and [`palette!`](crate::palette) and
/// [`fine_palette!`](crate::fine_palette) make your own. A palette only points to its colours, so it is
/// cheap to copy.
///
/// ```
/// # use glowline::{prelude::*, sim::simulated};
/// # let (mut strip, _) = simulated::<Apa102>(60).unwrap();
/// // Give it to an effect...
/// strip.draw_effect(effects::TWINKLE.with_palette(palettes::ICE), 0);
///
/// // ...or take colours from it yourself.
/// let heat = 200;
/// strip[0] = palettes::EMBER.clamped(heat);
/// assert_eq!(strip[0].r, 255);
/// ```
#[doc(alias("CRGBPalette16", "TProgmemRGBPalette16"))]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Palette(Home);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Home {
    Flash(Table<Rgb, 16>),
    Ram(RamRing),
    Fine(Table<Rgb, 256>),
}

impl Palette {
    /// A palette of a [`Gradient`] in RAM. [`palette!`](crate::palette) makes one that stays in flash, and
    /// [`LivePalette`](crate::LivePalette) one that can change.
    ///
    /// ```
    /// # use glowline::prelude::*;
    /// use glowline::patterns::{Gradient, Palette};
    ///
    /// static LIME: Gradient = Gradient::new(&[(0, GREEN), (255, YELLOW)]);
    /// assert_eq!(Palette::new(&LIME).clamped(255), YELLOW);
    /// ```
    pub const fn new(gradient: &'static Gradient) -> Self {
        Self::in_ram(RamRing::fixed(&gradient.0))
    }

    pub(crate) const fn in_ram(ring: RamRing) -> Self {
        Self(Home::Ram(ring))
    }

    #[doc(hidden)]
    pub const fn in_flash(table: Table<Rgb, 16>) -> Self {
        Self(Home::Flash(table))
    }

    #[doc(hidden)]
    pub const fn fine(table: Table<Rgb, 256>) -> Self {
        Self(Home::Fine(table))
    }

    /// The colour at `index`, where 0 is the first and 255 the last. It suits a level, such as heat.
    ///
    /// ```
    /// # use glowline::prelude::*;
    /// assert_eq!(palettes::EMBER.clamped(0), BLACK);
    /// assert_eq!(palettes::EMBER.clamped(255), color::hex(0xFFDC60));
    /// ```
    #[doc(alias("ColorFromPalette", "LINEARBLEND_NOWRAP", "HeatColor"))]
    #[inline]
    pub fn clamped(&self, index: u8) -> Rgb {
        self.color(clamp(index), index)
    }

    /// The colour at `index` on a loop, which suits an index that keeps counting round.
    ///
    /// From 240 on, the last colour blends back to the first. A fine palette does not blend back.
    ///
    /// ```
    /// # use glowline::{prelude::*, sim::simulated};
    /// # let (mut strip, _) = simulated::<Apa102>(60).unwrap();
    /// for (index, pixel) in strip.pixels_mut().iter_mut().enumerate() {
    ///     *pixel = palettes::RAINBOW.wrapped((index * 8) as u8);
    /// }
    /// assert_eq!((strip[0], strip[32]), (RED, RED));
    /// ```
    #[doc(alias("ColorFromPalette", "LINEARBLEND", "fill_palette"))]
    #[inline]
    pub fn wrapped(&self, index: u8) -> Rgb {
        self.color(index, index)
    }

    /// The colour `angle` of the way round a ring of sixteen, or at `position` in a fine palette.
    #[inline]
    fn color(&self, angle: u8, position: u8) -> Rgb {
        let ring = match self.0 {
            #[cfg(target_arch = "avr")]
            Home::Flash(table) => return math::sample_flash_ring(table, angle),
            #[cfg(not(target_arch = "avr"))]
            Home::Flash(table) => RamRing::in_flash(table),
            Home::Ram(ring) => ring,
            Home::Fine(table) => return table.get(position.into()).unwrap_or_default(),
        };
        ring.sample(angle)
    }

    /// The colours `amount` of the way from these to `other`'s. A [`LivePalette`](crate::LivePalette) gives
    /// them to an effect. Like any gradient, the blend has sixteen colours, even if these are fine.
    ///
    /// ```
    /// use glowline::patterns::palettes::{EMBER, OCEAN};
    ///
    /// assert_eq!(EMBER.blended(OCEAN, 255).clamped(100), OCEAN.clamped(100));
    /// ```
    #[doc(alias = "nblendPaletteTowardPalette")]
    #[cfg_attr(target_arch = "avr", inline(never))]
    pub fn blended(&self, other: Self, amount: u8) -> Gradient {
        Gradient(core::array::from_fn(|entry| {
            let (angle, position) = (entry as u8 * 16, entry as u8 * 17);
            blend(self.color(angle, position), other.color(angle, position), amount)
        }))
    }
}

/// Maps 0 to 255 onto 0 to 240, which is the last entry.
#[inline(always)]
fn clamp(index: u8) -> u8 {
    math::scale8(index, 240)
}
