//! The types that a strip can store its colours in.

use crate::{Channel, Rgb, Rgb16, Rgbw, math::widen};

/// A colour as a strip stores it: [`Rgb`], [`Rgbw`], [`Rgb16`], or `u8` for LEDs of one colour.
///
/// ```
/// use glowline::{Pixel, Rgbw, prelude::*};
///
/// /// Works on RGB, RGBW and 16-bit strips alike.
/// fn light_up<P: Pixel>(pixels: &mut [P]) {
///     pixels.fill(P::from_rgb(WHITE));
/// }
///
/// let mut pixels = [Rgbw::default(); 2];
/// light_up(&mut pixels);
/// assert_eq!(pixels[0], Rgbw::new(0, 0, 0, 255));
/// ```
pub trait Pixel: Copy + Default {
    /// One channel in 8.8 fixed point, where `0xFF00` is full.
    fn channel(&self, channel: Channel) -> u16;

    /// One channel with 16 bits, where `0xFFFF` is full.
    #[inline(always)]
    fn wide_channel(&self, channel: Channel) -> u16 {
        let fixed = self.channel(channel);
        fixed + (fixed >> 8)
    }

    /// The nearest pixel to `color`, which is how patterns draw on any strip.
    fn from_rgb(color: Rgb) -> Self;

    /// The nearest 8-bit colour.
    fn to_rgb(self) -> Rgb;

    /// The pixel as a chip with a white LED shows it.
    #[inline(always)]
    fn to_rgbw(self) -> Rgbw {
        self.to_rgb().into()
    }

    /// The same pixels as [`Rgbw`], if that is what they are.
    fn as_rgbw(_pixels: &[Self]) -> Option<&[Rgbw]> {
        None
    }

    /// The same pixels as [`Rgb`], if that is what they are. Tuned paths handle only those.
    fn as_rgb(_pixels: &[Self]) -> Option<&[Rgb]> {
        None
    }
}

/// The four channels of `pixel`, if it has a white of its own and not just what its colours share.
#[inline(always)]
pub(crate) fn own_white<P: Pixel>(pixel: &P) -> Option<Rgbw> {
    if P::as_rgb(&[]).is_some() {
        return None;
    }
    let channels = pixel.to_rgbw();
    (P::as_rgbw(&[]).is_some() || channels != pixel.to_rgb().into()).then_some(channels)
}

/// A single channel, which the output stage treats as red.
impl Pixel for u8 {
    #[inline(always)]
    fn channel(&self, channel: Channel) -> u16 {
        if channel == Channel::Red { u16::from(*self) << 8 } else { 0 }
    }

    #[inline(always)]
    fn from_rgb(color: Rgb) -> Self {
        color.r.max(color.g).max(color.b)
    }

    #[inline(always)]
    fn to_rgb(self) -> Rgb {
        Rgb::new(self, self, self)
    }
}

impl Pixel for Rgb {
    #[inline(always)]
    fn channel(&self, channel: Channel) -> u16 {
        let bytes: &[u8; 3] = bytemuck::must_cast_ref(self);
        u16::from(bytes[channel as usize]) << 8
    }

    #[inline(always)]
    fn from_rgb(color: Rgb) -> Self {
        color
    }

    #[inline(always)]
    fn to_rgb(self) -> Rgb {
        self
    }

    #[inline(always)]
    fn as_rgb(pixels: &[Self]) -> Option<&[Rgb]> {
        Some(pixels)
    }
}

impl Pixel for Rgb16 {
    #[inline(always)]
    fn channel(&self, channel: Channel) -> u16 {
        let wide = self.wide_channel(channel);
        wide - (wide >> 8)
    }

    #[inline(always)]
    fn wide_channel(&self, channel: Channel) -> u16 {
        channel.pick([self.r, self.g, self.b])
    }

    #[inline(always)]
    fn from_rgb(color: Rgb) -> Self {
        Self::new(widen(color.r), widen(color.g), widen(color.b))
    }

    #[inline(always)]
    fn to_rgb(self) -> Rgb {
        Rgb::new((self.r >> 8) as u8, (self.g >> 8) as u8, (self.b >> 8) as u8)
    }
}

impl Pixel for Rgbw {
    #[inline(always)]
    fn channel(&self, channel: Channel) -> u16 {
        self.to_rgb().channel(channel)
    }

    #[inline(always)]
    fn from_rgb(color: Rgb) -> Self {
        color.into()
    }

    #[inline(always)]
    fn to_rgb(self) -> Rgb {
        Rgb::new(self.r.saturating_add(self.w), self.g.saturating_add(self.w), self.b.saturating_add(self.w))
    }

    #[inline(always)]
    fn to_rgbw(self) -> Rgbw {
        self
    }

    #[inline(always)]
    fn as_rgbw(pixels: &[Self]) -> Option<&[Rgbw]> {
        Some(pixels)
    }
}
