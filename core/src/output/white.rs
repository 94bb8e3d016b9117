//! The white LED of an RGBW pixel: its place on the wire, its colour, and how much it takes over.

use crate::{
    Channel, Chip, Rgb,
    color::WHITE,
    math::{multiply, scale8},
};

/// How a strip uses its white LEDs. [`Strip::set_white_color`](crate::Strip::set_white_color) and its
/// fellows change it.
///
/// A chip with a white LED holds one, and gives it out through [`Chip::white`] and [`WhiteChip`].
///
/// ```
/// use glowline::{ColorOrder, White, Chip, Rgb};
///
/// #[derive(Default)]
/// struct WhiteFirst;
///
/// impl Chip for WhiteFirst {
///     type Pixel = Rgb;
///     const NAME: &'static str = "MINE";
///     const ORDER: ColorOrder = ColorOrder::Rgb;
///     const HAS_WHITE: bool = true;
///
///     fn white(&self) -> White {
///         White::FIRST
///     }
/// }
/// assert_eq!(WhiteFirst.white().slot(), 0);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct White {
    slot: u8,
    extracts: bool,
    color: [u8; 3],
    /// 255 over each of `color`, in 8.8 fixed point and rounded down.
    stretch: [u16; 3],
}

/// A chip whose [`White`] a strip can set.
#[diagnostic::on_unimplemented(message = "`{Self}` has no white LED to set up")]
pub trait WhiteChip: Chip {
    /// What [`Chip::white`] gives.
    fn white_mut(&mut self) -> &mut White;
}

impl White {
    /// Pure white after the three colours, which takes over the light that they share.
    pub const LAST: Self = Self { slot: 3, extracts: true, color: [u8::MAX; 3], stretch: [256; 3] };

    /// As [`LAST`](Self::LAST), before the three colours.
    pub const FIRST: Self = Self { slot: 0, ..Self::LAST };

    /// How many colours go down the wire before white.
    #[inline]
    pub const fn slot(self) -> u8 {
        self.slot
    }

    /// The white LED's own colour, with its brightest channel at 255.
    #[inline]
    pub const fn color(self) -> Rgb {
        Rgb::new(self.color[0], self.color[1], self.color[2])
    }

    /// Whether it takes over the light that an RGB pixel's colours share.
    #[inline]
    pub const fn extracts(self) -> bool {
        self.extracts
    }

    pub(crate) fn set_slot(&mut self, slot: u8) {
        self.slot = slot;
    }

    pub(crate) fn set_extracts(&mut self, extracts: bool) {
        self.extracts = extracts;
    }

    pub(crate) fn set_color(&mut self, color: Rgb) {
        let color = <[u8; 3]>::from(if color == Rgb::default() { WHITE } else { color });
        let brightest = u16::from(color[0].max(color[1]).max(color[2]));
        self.color = color.map(|value| multiply(value, u8::MAX).checked_div(brightest).unwrap_or(0) as u8);
        self.stretch = self.color.map(|value| 0xFF00u16.checked_div(value.into()).unwrap_or(0));
    }

    #[inline]
    pub(super) fn is_neutral(self) -> bool {
        self.color[0] & self.color[1] & self.color[2] == u8::MAX
    }

    /// The white LED of `chip`, if it can take over from any pixel's colours.
    #[inline(always)]
    pub(super) fn taking_over<C: Chip>(chip: &C) -> Option<Self> {
        let is_stored = <C::Pixel as crate::Pixel>::as_rgbw(&[]).is_some();
        (C::HAS_WHITE && !is_stored).then(|| chip.white()).filter(|white| white.extracts)
    }

    /// The same, for levels in the wire order `channels`.
    #[doc(hidden)]
    #[inline]
    pub fn mixer(self, channels: [Channel; 3]) -> Mixer {
        Mixer {
            slot: self.slot,
            extracts: self.extracts,
            is_neutral: self.is_neutral(),
            color: channels.map(|channel| channel.pick(self.color)),
            stretch: channels.map(|channel| channel.pick(self.stretch)),
        }
    }
}

impl Default for White {
    fn default() -> Self {
        Self::LAST
    }
}

/// A [`White`] for one frame. A tuned bus may do its arithmetic itself.
#[doc(hidden)]
#[derive(Clone, Copy, Debug)]
pub struct Mixer {
    pub slot: u8,
    pub extracts: bool,
    pub is_neutral: bool,
    pub color: [u8; 3],
    /// 0 for a colour that the white LED lacks.
    pub stretch: [u16; 3],
}

impl Mixer {
    /// Moves to white as much of the finished `levels` as it can show, so that the light stays the same.
    #[inline(always)]
    pub fn extract(&self, [first, second, third]: [u8; 3]) -> [u8; 4] {
        if !self.extracts {
            return [first, second, third, 0];
        }
        if self.is_neutral {
            let white = first.min(second).min(third);
            return [first - white, second - white, third - white, white];
        }
        let most = |level: u8, slot: usize| match self.stretch[slot] {
            0 => u8::MAX,
            stretch => ((u32::from(level) * u32::from(stretch)) >> 8).min(255) as u8,
        };
        let white = most(first, 0).min(most(second, 1)).min(most(third, 2));
        let rest = |level: u8, slot: usize| level.saturating_sub(scale8(white, self.color[slot]));
        [rest(first, 0), rest(second, 1), rest(third, 2), white]
    }

    /// Moves white, which is last, to its slot.
    #[inline(always)]
    pub fn arrange(&self, [first, second, third, white]: [u8; 4]) -> [u8; 4] {
        match self.slot {
            3.. => [first, second, third, white],
            0 => [white, first, second, third],
            1 => [first, white, second, third],
            2 => [first, second, white, third],
        }
    }
}
