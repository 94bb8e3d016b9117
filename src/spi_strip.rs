//! A strip in one line, on any board's embedded-hal SPI.

use core::marker::PhantomData;

#[cfg(feature = "async")]
use glowline_core::dma::AsyncSpi;
use glowline_core::{
    clocked::{ClockedBus, ClockedChip, HalSpi},
    dma::{BlockingSpi, Dma},
    one_wire::{Expanded, MAX_EXPANSION, OneWireBus, OneWireChip, idle_high_buffer_len},
};

/// Makes a [`Strip`](crate::Strip) on any embedded-hal SPI, for a board that has no `strip!` of its own.
///
/// Give it the SPI, the chip, the number of LEDs, the rate that the SPI runs at, and the HAL's delay. Set the
/// SPI to mode 0. Connect the strip's data to MOSI, and its clock, if it has one, to SCK.
///
/// ```
/// use glowline::{prelude::*, spi_strip};
///
/// # let (_, leds) = glowline::sim::simulated_one_wire::<Ws2812b>(60).unwrap();
/// # let (spi, delay) = (leds.spi(3_200_000), leds.timer());
/// let mut strip = spi_strip!(spi, Ws2812b, 60, hz: 3_200_000, delay: delay);
/// strip[0] = RED;
/// strip.show().unwrap();
/// # leds.finish();
/// # assert_eq!((leds.colors()[0], leds.violations()), (RED, vec![]));
/// ```
///
/// - It serves clocked chips such as the APA102, and one-wire chips such as the WS2812B. For those, the HAL must
///   send one `write` with no pause between bytes, which most do only by DMA or with interrupts off.
/// - The strip holds its pixels and its buffer, so it is as large as they are: about 15 bytes for each WS2812B.
/// - Add `micros: || …` at the end if the board can count microseconds. The strip can then dither dim colours,
///   and does not wait between frames that are far enough apart.
/// - With the `async` feature, `spi_strip!(async spi, …)` takes an async SPI and delay, for `show_async()`.
///
/// A rate that the chip cannot work at does not compile:
///
/// ```compile_fail,E0080
/// # use glowline::{prelude::*, spi_strip};
/// # let (_, leds) = glowline::sim::simulated_one_wire::<Ws2812b>(60).unwrap();
/// # let (spi, delay) = (leds.spi(1_000_000), leds.timer());
/// let mut strip = spi_strip!(spi, Ws2812b, 60, hz: 1_000_000, delay: delay);
/// ```
#[macro_export]
#[doc(alias = "addLeds")]
macro_rules! spi_strip {
    (@timer $delay:expr) => { $crate::Untimed($delay) };
    (@timer $delay:expr, $micros:expr) => { $crate::Timed::new($delay, $micros) };
    (@make $new:ident $bus:ident $spi:expr, $chip:ty, $len:expr, $hz:expr, $($timer:tt)*) => {{
        // Only a clocked chip falls back on the trait.
        #[allow(unused_imports)]
        use $crate::__Clocked as _;
        type __Bus = $crate::__OnSpi<$chip, { $len }, { $hz }>;
        const _: () = ::core::assert!(__Bus::SUITS, "{}", __Bus::ADVICE);
        let bus = __Bus::$bus($spi, [0; __Bus::BUFFER_LEN], $crate::spi_strip!(@timer $($timer)*));
        let dark: <$chip as $crate::Chip>::Pixel = ::core::default::Default::default();
        $crate::Strip::<$chip, _, _>::$new(bus, [dark; $len])
    }};
    (async $spi:expr, $chip:ty, $len:expr, hz: $hz:expr, delay: $delay:expr $(, micros: $micros:expr)? $(,)?) => {
        $crate::spi_strip!(@make new_async async_bus $spi, $chip, $len, $hz, $delay $(, $micros)?)
    };
    (async $($unmatched:tt)*) => { $crate::spi_strip!() };
    ($spi:expr, $chip:ty, $len:expr, hz: $hz:expr, delay: $delay:expr $(, micros: $micros:expr)? $(,)?) => {
        $crate::spi_strip!(@make new bus $spi, $chip, $len, $hz, $delay $(, $micros)?)
    };
    ($($unmatched:tt)*) => {
        ::core::compile_error!(
            "write `spi_strip!(spi, Ws2812b, 60, hz: 3_200_000, delay: delay)`; `micros: || …` may follow"
        )
    };
}

/// The bus for `LEN` chips on an SPI at `HZ`. Its own items serve a one-wire chip, and [`Clocked`]'s any other.
#[derive(Debug)]
pub struct OnSpi<C, const LEN: usize, const HZ: u32>(PhantomData<C>);

impl<C: OneWireChip, const LEN: usize, const HZ: u32> OnSpi<C, LEN, HZ> {
    /// Whether the chip works at the rate.
    pub const SUITS: bool = C::TIMING.cells(HZ, MAX_EXPANSION).is_some();
    /// What to do if not.
    pub const ADVICE: &str = if C::TIMING.cells(3_200_000, MAX_EXPANSION).is_some() {
        "the SPI cannot make this chip's pulses at this `hz`; 3_200_000 would work"
    } else {
        "the SPI cannot make this chip's pulses at this `hz`; `TimingError::rates` lists those that would work"
    };
    /// The bytes of a frame, with a reset on each side.
    pub const BUFFER_LEN: usize = idle_high_buffer_len::<C>(LEN, HZ);

    /// On a blocking SPI.
    pub fn bus<S: embedded_hal::spi::SpiBus, T, const N: usize>(
        spi: S,
        buffer: [u8; N],
        timer: T,
    ) -> OneWireBus<Expanded<BlockingSpi<S, [u8; N]>>, T> {
        OneWireBus::new(Self::whatever_the_idle_level(BlockingSpi::new(spi, HZ, buffer)), timer)
    }

    /// On an async SPI.
    #[cfg(feature = "async")]
    pub fn async_bus<S: embedded_hal_async::spi::SpiBus, T, const N: usize>(
        spi: S,
        buffer: [u8; N],
        timer: T,
    ) -> OneWireBus<Expanded<AsyncSpi<S, [u8; N]>>, T> {
        OneWireBus::new(Self::whatever_the_idle_level(AsyncSpi::new(spi, HZ, buffer)), timer)
    }

    /// Nothing says where this SPI's line rests, so assume that the chip takes it for a pulse.
    fn whatever_the_idle_level<D: Dma + ClockedBus>(spi: D) -> Expanded<D> {
        if C::INVERTED { Expanded::new(spi).idles_low() } else { Expanded::new(spi).idles_high() }
    }
}

/// The items of [`OnSpi`] for a clocked chip.
#[allow(missing_docs, reason = "each is as its namesake")]
pub trait Clocked {
    const HZ: u32;
    const SUITS: bool;
    const ADVICE: &str = "this chip is not rated for this `hz`; its `ClockedChip::CLOCK` has the limits";
    const BUFFER_LEN: usize = 0;

    fn bus<S, T>(spi: S, _buffer: [u8; 0], timer: T) -> HalSpi<S, T> {
        HalSpi::new(spi, Self::HZ, timer)
    }

    fn async_bus<S, T>(spi: S, buffer: [u8; 0], timer: T) -> HalSpi<S, T> {
        Self::bus(spi, buffer, timer)
    }
}

impl<C: ClockedChip, const LEN: usize, const HZ: u32> Clocked for OnSpi<C, LEN, HZ> {
    const HZ: u32 = HZ;
    const SUITS: bool = C::CLOCK.check(HZ).is_ok();
}
