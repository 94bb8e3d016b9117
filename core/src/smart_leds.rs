//! Adaptors to and from the smart-leds crates: use their code on a Glowline strip, or Glowline on their drivers.
//!
//! Every [`Strip`] is a [`SmartLedsWrite`], which takes `RGBW` colours if its pixels are [`Rgbw`]. The other
//! way, any smart-leds driver becomes a controller as `Strip::<AnyChip, _, _>::new(Driver(driver), pixels)`,
//! or with [`AnyRgbwChip`] if it takes `RGBW`.
//!
//! With the `async` feature, `AsyncWriter` makes a strip a `SmartLedsWriteAsync`, and a [`Driver`] may be async.
//!
//! ```
//! use glowline::smart_leds::SmartLedsWrite;
//! # use glowline::{prelude::*, sim::simulated};
//! # let (mut strip, leds) = simulated::<Apa102>(3).unwrap();
//!
//! strip.write([RED, GREEN, BLUE]).unwrap();
//! assert_eq!(leds.colors(), [RED, GREEN, BLUE]);
//! ```

use core::marker::PhantomData;

use smart_leds_trait::RGBW;
pub use smart_leds_trait::SmartLedsWrite;
#[cfg(feature = "async")]
use smart_leds_trait::SmartLedsWriteAsync;

#[cfg(feature = "async")]
use crate::{AsyncBus, AsyncLedController};
use crate::{
    Bus, Canvas, Chip, ColorOrder, Error, Frame, LedController, Pixel, Rgb, Rgbw, Storage, Strip, White,
    WhiteChip,
};

/// Whichever chip a [`Driver`] is for. The driver knows its order, so this one changes nothing.
///
/// ```
/// use glowline::{prelude::*, smart_leds::{AnyChip, Driver}};
/// # let (driver, leds) = glowline::sim::simulated::<Apa102>(3).unwrap();
///
/// let mut strip = Strip::<AnyChip, _, _>::new(Driver(driver), [RED; 3]);
/// strip.show().unwrap();
/// assert_eq!(leds.colors(), [RED; 3]);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct AnyChip;

impl Chip for AnyChip {
    type Pixel = Rgb;
    const NAME: &'static str = "smart-leds";
    const ORDER: ColorOrder = ColorOrder::Rgb;
}

/// As [`AnyChip`], for a [`Driver`] that takes `RGBW` colours.
///
/// White takes over the light that an RGB pixel's colours share. `AnyRgbwChip<Rgbw>` stores white instead.
///
/// ```
/// use glowline::{prelude::*, smart_leds::{AnyRgbwChip, Driver}};
/// # let (driver, leds) = glowline::sim::simulated_one_wire::<Sk6812Rgbw<glowline::Rgbw>>(3).unwrap();
///
/// let mut strip = Strip::<AnyRgbwChip, _, _>::new(Driver(driver), [WHITE; 3]);
/// strip.show().unwrap();
/// # leds.finish();
/// assert_eq!((leds.light()[0].r, leds.light()[0].w), (0.0, 1.0));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct AnyRgbwChip<P = Rgb> {
    white: White,
    pixel: PhantomData<P>,
}

impl<P: Pixel> Chip for AnyRgbwChip<P> {
    type Pixel = P;
    const NAME: &'static str = "smart-leds RGBW";
    const ORDER: ColorOrder = ColorOrder::Rgb;
    const HAS_WHITE: bool = true;

    fn white(&self) -> White {
        self.white
    }
}

impl<P: Pixel> WhiteChip for AnyRgbwChip<P> {
    fn white_mut(&mut self) -> &mut White {
        &mut self.white
    }
}

/// Wraps any smart-leds driver, blocking or async, so that a [`Strip`] can send through it.
///
/// The driver gains brightness, gamma, a power limit and effects. It cannot tell the time, so dithering needs
/// [`Dither::AtFrameRate`](crate::Dither::AtFrameRate).
///
/// ```
/// use glowline::{prelude::*, smart_leds::{AnyChip, Driver}};
/// # let (driver, leds) = glowline::sim::simulated::<Apa102>(3).unwrap();
///
/// let mut strip = Strip::<AnyChip, _, _>::new(Driver(driver), [RED; 3]);
/// strip.set_brightness(64);
/// strip.show().unwrap();
/// assert_eq!(leds.colors()[0], Rgb::new(64, 0, 0));
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Driver<W>(pub W);

fn rgb_levels(frame: &Frame<'_, AnyChip>) -> impl Iterator<Item = Rgb> {
    frame.stage.iter(frame.pixels).map(|pixel| Rgb::from(pixel.levels()))
}

fn rgbw_levels<P: Pixel>(frame: &Frame<'_, AnyRgbwChip<P>>) -> impl Iterator<Item = RGBW<u8>> {
    let white = frame.chip.white.mixer(frame.stage.channels());
    frame.stage.iter(frame.pixels).map(move |pixel| {
        let [r, g, b, w] = white.arrange(pixel.mixed(&white));
        RGBW { r, g, b, a: smart_leds_trait::White(w) }
    })
}

/// Makes a [`Driver`] a `$bus` for both kinds of chip, if it has the trait `$write`.
macro_rules! drive {
    ($bus:ident, $write:ident $(, $async:tt, $await:tt)?) => {
        drive!(@ [W: $write<Color: From<Rgb>>] $bus, AnyChip, rgb_levels $(, $async, $await)?);
        drive!(@ [P: Pixel, W: $write<Color = RGBW<u8>>] $bus, AnyRgbwChip<P>, rgbw_levels $(, $async, $await)?);
    };
    (@ [$($generics:tt)*] $bus:ident, $chip:ty, $levels:ident $(, $async:tt, $await:tt)?) => {
        impl<$($generics)*> $bus<$chip> for Driver<W> {
            type Error = W::Error;

            fn now_micros(&mut self) -> Option<u32> {
                None
            }

            $($async)? fn send(&mut self, frame: &Frame<'_, $chip>) -> Result<(), Error<W::Error>> {
                self.0.write($levels(frame))$(.$await)?.map_err(Error::Bus)
            }
        }
    };
}
drive!(Bus, SmartLedsWrite);
#[cfg(feature = "async")]
drive!(AsyncBus, SmartLedsWriteAsync, async, await);

/// A pixel that smart-leds has a colour type for: `RGB8` for [`Rgb`], and `RGBW<u8>` for [`Rgbw`].
///
/// ```
/// use glowline::{Rgbw, smart_leds::SmartPixel};
/// # use smart_leds_trait::{RGBW, White};
///
/// assert_eq!(Rgbw::from_smart(RGBW { r: 1, g: 2, b: 3, a: White(4) }), Rgbw::new(1, 2, 3, 4));
/// ```
pub trait SmartPixel: Pixel {
    /// What `write` takes for a strip of these pixels.
    type Color;

    /// The pixel of that colour.
    fn from_smart(color: Self::Color) -> Self;
}

impl SmartPixel for Rgb {
    type Color = Self;

    fn from_smart(color: Self) -> Self {
        color
    }
}

impl SmartPixel for Rgbw {
    type Color = RGBW<u8>;

    fn from_smart(RGBW { r, g, b, a: white }: RGBW<u8>) -> Self {
        Self::new(r, g, b, white.0)
    }
}

/// Draws `colors` from the nearest pixel. Pixels beyond them keep their colour.
fn draw<P: SmartPixel>(pixels: &mut [P], colors: impl IntoIterator<Item: Into<P::Color>>) {
    pixels.iter_mut().zip(colors).for_each(|(pixel, color)| *pixel = P::from_smart(color.into()));
}

impl<C: Chip<Pixel: SmartPixel>, B: Bus<C>, S: Storage<C::Pixel>> SmartLedsWrite for Strip<C, B, S> {
    type Error = Error<B::Error>;
    type Color = <C::Pixel as SmartPixel>::Color;

    fn write<T: IntoIterator<Item = I>, I: Into<Self::Color>>(
        &mut self,
        colors: T,
    ) -> Result<(), Self::Error> {
        draw(self.pixels_mut(), colors);
        self.show()
    }
}

impl<P: SmartPixel, E> SmartLedsWrite for dyn LedController<P, BusError = E> + '_ {
    type Error = Error<E>;
    type Color = P::Color;

    fn write<T: IntoIterator<Item = I>, I: Into<P::Color>>(&mut self, colors: T) -> Result<(), Self::Error> {
        draw(self.pixels_mut(), colors);
        self.show()
    }
}

/// A [`Strip`] as a `SmartLedsWriteAsync`.
///
/// The strip itself is not one, since `strip.write(..)` would be ambiguous on a bus that can also block.
///
/// ```
/// use glowline::{prelude::*, smart_leds::AsyncWriter};
/// use smart_leds_trait::SmartLedsWriteAsync;
/// # let (_, leds) = glowline::sim::simulated::<Apa102>(3).unwrap();
/// # let bus = glowline::clocked::HalSpi::new(leds.spi(4_000_000), 4_000_000, glowline::Untimed(leds.timer()));
/// # let strip = Strip::<Apa102, _, _>::new_async(bus, [BLACK; 3]);
/// # let mut task = std::pin::pin!(async {
///
/// let mut writer = AsyncWriter(strip);
/// writer.write([RED; 3]).await.unwrap();
/// assert_eq!(leds.colors(), [RED; 3]);
/// # });
/// # let mut context = std::task::Context::from_waker(std::task::Waker::noop());
/// # while task.as_mut().poll(&mut context).is_pending() {}
/// ```
#[cfg(feature = "async")]
#[derive(Debug)]
pub struct AsyncWriter<L>(pub L);

#[cfg(feature = "async")]
impl<C: Chip<Pixel: SmartPixel>, B: AsyncBus<C>, S: Storage<C::Pixel>> SmartLedsWriteAsync
    for AsyncWriter<Strip<C, B, S>>
{
    type Error = Error<B::Error>;
    type Color = <C::Pixel as SmartPixel>::Color;

    async fn write<T: IntoIterator<Item = I>, I: Into<Self::Color>>(
        &mut self,
        colors: T,
    ) -> Result<(), Self::Error> {
        draw(self.0.pixels_mut(), colors);
        self.0.show_async().await
    }
}
