//! A strip in one line.

use std::marker::PhantomData;

use glowline_core::{Chip, Strip, Timer, clocked::ClockedChip, one_wire::OneWireChip};

use crate::{OneWire, Spi, Transport};

/// Opens an SPI device, and makes a strip on it. The chip may be clocked or one-wire.
///
/// Connect the strip's data to MOSI, and its clock, if it has one, to SCLK. The length need not be a constant.
///
/// ```no_run
/// use glowline::{linux, prelude::*};
///
/// let mut strip = linux::strip!("/dev/spidev0.0", Ws2812b, 60)?;
/// loop {
///     strip.draw_effect(effects::RAINBOW, linux::millis());
///     strip.show()?;
/// }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// See [`Device::open`](crate::Device::open).
#[macro_export]
#[doc(alias = "addLeds")]
macro_rules! strip {
    (@on $transport:expr, $timer:expr, $chip:ty, $len:expr) => {{
        // Only a clocked chip falls back on the trait.
        #[allow(unused_imports)]
        use $crate::__Clocked as _;
        $crate::__Family::<$chip>::strip($transport, $timer, $len)
    }};
    ($path:expr, $chip:ty, $len:expr $(,)?) => {
        match $crate::Device::open($path) {
            ::core::result::Result::Ok(device) => ::core::result::Result::Ok(
                $crate::strip!(@on device, <$crate::Clock as ::core::default::Default>::default(), $chip, $len),
            ),
            ::core::result::Result::Err(error) => ::core::result::Result::Err(error),
        }
    };
}

/// What [`strip!`] makes for a one-wire chip, such as the WS2812B.
///
/// ```no_run
/// use glowline::{linux, prelude::*};
///
/// struct Lamp {
///     strip: linux::OneWireStrip<Ws2812b>,
/// }
/// let lamp = Lamp { strip: linux::strip!("/dev/spidev0.0", Ws2812b, 60)? };
/// # Ok::<(), linux::Error>(())
/// ```
pub type OneWireStrip<C> = Strip<C, OneWire, Pixels<C>>;

/// What [`strip!`] makes for a clocked chip, such as the APA102.
///
/// ```no_run
/// use glowline::{linux, prelude::*};
///
/// let strip: linux::ClockedStrip<Apa102> = linux::strip!("/dev/spidev0.0", Apa102, 144)?;
/// # Ok::<(), linux::Error>(())
/// ```
pub type ClockedStrip<C> = Strip<C, Spi, Pixels<C>>;

type Pixels<C> = Vec<<C as Chip>::Pixel>;

/// Picks the bus. Its own function serves a one-wire chip, and [`Clocked`]'s any other.
#[derive(Debug)]
pub struct Family<C>(PhantomData<C>);

impl<C: OneWireChip> Family<C> {
    /// A dark strip of `len` pixels.
    pub fn strip<P: Transport, T: Timer>(
        port: P,
        timer: T,
        len: usize,
    ) -> Strip<C, OneWire<P, T>, Pixels<C>> {
        Strip::new(OneWire::new(port, timer), vec![C::Pixel::default(); len])
    }
}

/// [`Family`] for a clocked chip.
pub trait Clocked<C: ClockedChip> {
    /// A dark strip of `len` pixels.
    fn strip<P: Transport, T: Timer>(port: P, timer: T, len: usize) -> Strip<C, Spi<P, T>, Pixels<C>> {
        Strip::new(Spi::new(port, timer), vec![C::Pixel::default(); len])
    }
}

impl<C: ClockedChip> Clocked<C> for Family<C> {}
