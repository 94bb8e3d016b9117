//! Colour order: which LED a board wires to each of a chip's outputs.

use core::{fmt, str::FromStr};

/// One of a pixel's three colours. Its discriminant is its offset within an [`Rgb`](crate::Rgb).
///
/// ```
/// use glowline::{Channel, ColorOrder};
///
/// assert_eq!(ColorOrder::Grb.channels(), [Channel::Green, Channel::Red, Channel::Blue]);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[repr(u8)]
pub enum Channel {
    /// Red.
    Red,
    /// Green.
    Green,
    /// Blue.
    Blue,
}

impl Channel {
    /// This channel's item of `[red, green, blue]`. Unlike indexing, it lets them stay in registers.
    #[inline(always)]
    pub(crate) fn pick<T>(self, [red, green, blue]: [T; 3]) -> T {
        match self {
            Self::Red => red,
            Self::Green => green,
            Self::Blue => blue,
        }
    }
}

/// The order in which a pixel's colours go down the wire.
///
/// Each chip starts with the order that most of its strips have. If yours shows the wrong colours, give another
/// to [`set_color_order`](crate::Canvas::set_color_order). Your pixels stay red, green and blue.
///
/// ```
/// # use glowline::{prelude::*, sim::simulated};
/// # let (mut strip, _) = simulated::<Apa102>(60).unwrap();
/// strip.set_color_order(ColorOrder::Grb);
/// assert_eq!("grb".parse(), Ok(strip.output().color_order()));
/// ```
#[doc(alias = "EOrder", alias = "NEO_GRB", alias = "NEO_RGB", alias = "DOTSTAR_BGR", alias = "DOTSTAR_BRG")]
// Each discriminant packs its three channels, because a look-up table would occupy RAM on AVR.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[repr(u8)]
pub enum ColorOrder {
    /// Red, green, blue.
    Rgb = 0b00_01_10,
    /// Red, blue, green.
    Rbg = 0b00_10_01,
    /// Green, red, blue.
    Grb = 0b01_00_10,
    /// Green, blue, red.
    Gbr = 0b01_10_00,
    /// Blue, red, green.
    Brg = 0b10_00_01,
    /// Blue, green, red.
    Bgr = 0b10_01_00,
}

impl ColorOrder {
    /// Every order.
    pub const ALL: [Self; 6] = [Self::Rgb, Self::Rbg, Self::Grb, Self::Gbr, Self::Brg, Self::Bgr];

    /// The channels, first on the wire first.
    #[inline]
    pub const fn channels(self) -> [Channel; 3] {
        #[allow(unsafe_code)]
        const fn unpack(bits: u8) -> Channel {
            match bits & 0b11 {
                0 => Channel::Red,
                1 => Channel::Green,
                2 => Channel::Blue,
                // SAFETY: no order has a 3 in it. Saying so makes this a mask and no more.
                _ => unsafe { core::hint::unreachable_unchecked() },
            }
        }
        let packed = self as u8;
        [unpack(packed >> 4), unpack(packed >> 2), unpack(packed)]
    }

    /// The index of each wire slot's channel. A loop over these is smaller on AVR than one over an array.
    #[inline(always)]
    pub(crate) fn slots(self) -> impl Iterator<Item = usize> {
        let mut packed = (self as u8) << 2;
        (0..3u8).map(move |_| {
            packed = packed.rotate_left(2);
            usize::from(packed & 0b11)
        })
    }

    /// The order in capitals, such as `"GRB"`.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Rgb => "RGB",
            Self::Rbg => "RBG",
            Self::Grb => "GRB",
            Self::Gbr => "GBR",
            Self::Brg => "BRG",
            Self::Bgr => "BGR",
        }
    }
}

impl fmt::Display for ColorOrder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for ColorOrder {
    type Err = UnknownOrder;

    /// Reads a name such as `GRB`, in either case.
    fn from_str(name: &str) -> Result<Self, UnknownOrder> {
        let named = |order: &Self| order.name().eq_ignore_ascii_case(name.trim());
        Self::ALL.into_iter().find(named).ok_or(UnknownOrder)
    }
}

/// The text is not the name of a [`ColorOrder`].
///
/// ```
/// let error = "RGG".parse::<glowline::ColorOrder>().unwrap_err();
/// assert_eq!(error.to_string(), "a colour order is one of RGB, RBG, GRB, GBR, BRG and BGR");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct UnknownOrder;

impl fmt::Display for UnknownOrder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a colour order is one of RGB, RBG, GRB, GBR, BRG and BGR")
    }
}

impl core::error::Error for UnknownOrder {}

/// The order in which an RGBW pixel's four channels go down the wire.
///
/// ```
/// use glowline::{ColorOrder, RgbwOrder};
///
/// let order: RgbwOrder = "WRGB".parse().unwrap();
/// assert_eq!(order, RgbwOrder::new(ColorOrder::Rgb, 0));
/// assert_eq!(RgbwOrder::new(ColorOrder::Grb, 3).to_string(), "GRBW");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct RgbwOrder {
    colors: ColorOrder,
    white_slot: u8,
}

impl RgbwOrder {
    /// White goes after `white_slot` of the `colors`: 0 is first, and 3 or more is last.
    pub const fn new(colors: ColorOrder, white_slot: u8) -> Self {
        Self { colors, white_slot: if white_slot < 3 { white_slot } else { 3 } }
    }

    /// The order of red, green and blue.
    pub const fn colors(self) -> ColorOrder {
        self.colors
    }

    /// How many of them come before white.
    pub const fn white_slot(self) -> u8 {
        self.white_slot
    }

    fn letters(self) -> [u8; 4] {
        let mut letters = [b'W'; 4];
        let places = letters.iter_mut().enumerate().filter(|(slot, _)| *slot != usize::from(self.white_slot));
        places.zip(self.colors.name().bytes()).for_each(|((_, place), letter)| *place = letter);
        letters
    }
}

impl fmt::Display for RgbwOrder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(str::from_utf8(&self.letters()).unwrap_or_default())
    }
}

impl FromStr for RgbwOrder {
    type Err = UnknownRgbwOrder;

    /// Reads a name such as `GRBW`, in either case.
    fn from_str(name: &str) -> Result<Self, UnknownRgbwOrder> {
        let mut all =
            ColorOrder::ALL.into_iter().flat_map(|colors| (0..4).map(move |slot| Self::new(colors, slot)));
        all.find(|order| order.letters().eq_ignore_ascii_case(name.trim().as_bytes())).ok_or(UnknownRgbwOrder)
    }
}

/// The text is not the name of an [`RgbwOrder`].
///
/// ```
/// let error = "GRB".parse::<glowline::RgbwOrder>().unwrap_err();
/// assert_eq!(error.to_string(), "an RGBW order has each of R, G, B and W once, as GRBW and WRGB do");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct UnknownRgbwOrder;

impl fmt::Display for UnknownRgbwOrder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an RGBW order has each of R, G, B and W once, as GRBW and WRGB do")
    }
}

impl core::error::Error for UnknownRgbwOrder {}
