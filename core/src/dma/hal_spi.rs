//! Any embedded-hal SPI in the place of a [`Dma`]: a bus or a device, blocking or async.

use embedded_hal::spi::{SpiBus, SpiDevice};
#[cfg(feature = "async")]
use embedded_hal_async::spi::{SpiBus as AsyncSpiBus, SpiDevice as AsyncSpiDevice};

use super::Dma;
use crate::clocked::ClockedBus;

/// Declares a [`Dma`] on an SPI with the trait `$spi`, which sends as `$sending` says.
macro_rules! buffered_spi {
    ($(#[$doc:meta])* $name:ident: $spi:ident { $($sending:tt)* }) => {
        $(#[$doc])*
        #[derive(Debug)]
        pub struct $name<S, B> {
            spi: S,
            clock_hz: u32,
            buffer: B,
        }

        impl<S: $spi, B: AsMut<[u8]>> $name<S, B> {
            /// `clock_hz` is the rate that `spi` runs at.
            pub fn new(spi: S, clock_hz: u32, buffer: B) -> Self {
                Self { spi, clock_hz, buffer }
            }

            /// Gives back the SPI and the buffer.
            pub fn release(self) -> (S, B) {
                (self.spi, self.buffer)
            }
        }

        impl<S: $spi, B: AsMut<[u8]>> Dma for $name<S, B> {
            type Error = S::Error;

            const BLOCKS: bool = true;

            fn buffer(&mut self) -> &mut [u8] {
                self.buffer.as_mut()
            }

            fn is_busy(&mut self) -> Result<bool, S::Error> {
                Ok(false)
            }

            $($sending)*
        }

        impl<S, B> ClockedBus for $name<S, B> {
            fn slowest_hz(&self) -> u32 {
                self.clock_hz
            }

            fn set_clock_rate(&mut self, _ceiling_hz: u32) -> u32 {
                self.clock_hz
            }
        }
    };
}

fn first(buffer: &mut impl AsMut<[u8]>, len: usize) -> &[u8] {
    buffer.as_mut().get(..len).unwrap_or_default()
}

buffered_spi! {
    /// Sends a whole frame in one `write` to an embedded-hal SPI, for chips that lose the frame if the data pauses.
    ///
    /// The HAL must send without gaps, which most do only by DMA or with interrupts masked.
    ///
    /// ```
    /// use glowline::dma::{BlockingSpi, DmaBus, buffer_len};
    /// use glowline::{Untimed, prelude::*};
    /// # let (_, leds) = glowline::sim::simulated::<Tls3001>(8).unwrap();
    /// # let (spi, delay) = (leds.spi(500_000), leds.timer());
    ///
    /// let spi = BlockingSpi::new(spi, 500_000, [0; buffer_len::<Tls3001>(8)]);
    /// let mut strip = Strip::<Tls3001, _, _>::new(DmaBus::new(spi, Untimed(delay)), [RED; 8]);
    /// strip.show().unwrap();
    /// # leds.finish();
    /// # assert_eq!(leds.colors(), [RED; 8]);
    /// ```
    BlockingSpi: SpiBus {
        fn start(&mut self, len: usize) -> Result<(), S::Error> {
            let written = self.spi.write(first(&mut self.buffer, len));
            // Even after a failure, the rest must count from the last edge.
            written.and(self.spi.flush())
        }
    }
}

buffered_spi! {
    /// As [`BlockingSpi`], on an [`SpiDevice`]: an SPI that is shared with an SD card, a radio or a display.
    ///
    /// Each frame is one transaction, which first readies the chips from wherever other traffic left them.
    /// A strip has no chip select, so it shows that traffic as noise unless a gate keeps it out.
    ///
    /// The buffer needs [`buffer_len`](super::buffer_len) bytes for clocked chips, and
    /// [`idle_high_buffer_len`](crate::one_wire::idle_high_buffer_len) for one-wire chips.
    ///
    /// ```
    /// use glowline::dma::{DmaBus, SharedSpi, buffer_len};
    /// use glowline::{Untimed, prelude::*};
    ///
    /// # fn with(device: impl embedded_hal::spi::SpiDevice, delay: impl embedded_hal::delay::DelayNs) {
    /// let spi = SharedSpi::new(device, 4_000_000, [0; buffer_len::<Apa102>(60)]);
    /// let mut strip = Strip::<Apa102, _, _>::new(DmaBus::new(spi, Untimed(delay)), [RED; 60]);
    /// strip.show().unwrap();
    /// # }
    /// ```
    SharedSpi: SpiDevice {
        const IS_SHARED: bool = true;

        fn start(&mut self, len: usize) -> Result<(), S::Error> {
            self.spi.write(first(&mut self.buffer, len))
        }
    }
}

/// Stops the build of a blocking `show()` on an async SPI.
#[cfg(feature = "async")]
fn refuse_to_block<E>() -> Result<(), E> {
    const { panic!("an async SPI cannot send from `show()`; `show_async()` would work") }
}

#[cfg(feature = "async")]
buffered_spi! {
    /// As [`BlockingSpi`], on an async SPI, so that other tasks run while a frame is sent.
    ///
    /// The HAL must send one `write` without gaps, as by DMA.
    ///
    /// ```
    /// use glowline::one_wire::{Expanded, OneWireBus, expanded_buffer_len};
    /// use glowline::{Untimed, dma::AsyncSpi, prelude::*};
    /// # let (_, leds) = glowline::sim::simulated_one_wire::<Ws2812b>(8).unwrap();
    /// # let (spi, delay) = (leds.spi(3_200_000), leds.timer());
    /// # let mut task = std::pin::pin!(async {
    ///
    /// let spi = AsyncSpi::new(spi, 3_200_000, [0; expanded_buffer_len::<Ws2812b>(8, 3_200_000)]);
    /// let bus = OneWireBus::new(Expanded::new(spi), Untimed(delay));
    /// let mut strip = Strip::<Ws2812b, _, _>::new_async(bus, [RED; 8]);
    /// strip.show_async().await.unwrap();
    /// # leds.finish();
    /// # assert_eq!(leds.colors(), [RED; 8]);
    /// # });
    /// # let mut context = std::task::Context::from_waker(std::task::Waker::noop());
    /// # while task.as_mut().poll(&mut context).is_pending() {}
    /// ```
    ///
    /// Give the bus to `Strip::new_async`, and call `show_async()`. A blocking `show()` does not build:
    ///
    /// ```compile_fail,E0080
    /// # use glowline::dma::{AsyncSpi, Dma};
    /// # use embedded_hal_async::spi::{ErrorType, SpiBus};
    /// # struct Spi;
    /// # impl ErrorType for Spi { type Error = core::convert::Infallible; }
    /// # impl SpiBus for Spi {
    /// #     async fn read(&mut self, _: &mut [u8]) -> Result<(), Self::Error> { Ok(()) }
    /// #     async fn write(&mut self, _: &[u8]) -> Result<(), Self::Error> { Ok(()) }
    /// #     async fn transfer(&mut self, _: &mut [u8], _: &[u8]) -> Result<(), Self::Error> { Ok(()) }
    /// #     async fn transfer_in_place(&mut self, _: &mut [u8]) -> Result<(), Self::Error> { Ok(()) }
    /// #     async fn flush(&mut self) -> Result<(), Self::Error> { Ok(()) }
    /// # }
    /// AsyncSpi::new(Spi, 3_200_000, [0; 8]).start(8).unwrap();
    /// ```
    AsyncSpi: AsyncSpiBus {
        fn start(&mut self, _len: usize) -> Result<(), S::Error> {
            refuse_to_block()
        }

        async fn start_async(&mut self, len: usize) -> Result<(), S::Error> {
            let written = self.spi.write(first(&mut self.buffer, len)).await;
            written.and(self.spi.flush().await)
        }

        async fn finish_cancelled(&mut self) -> Result<(), S::Error> {
            self.spi.flush().await
        }
    }
}

#[cfg(feature = "async")]
buffered_spi! {
    /// As [`SharedSpi`], on an async `SpiDevice`. As with [`AsyncSpi`], only `show_async()` builds.
    ///
    /// ```
    /// use glowline::dma::{AsyncSharedSpi, DmaBus, buffer_len};
    /// use glowline::{Untimed, prelude::*};
    /// # use embedded_hal_async::{delay::DelayNs, spi::SpiDevice};
    ///
    /// # async fn with(device: impl SpiDevice, delay: impl DelayNs) {
    /// let spi = AsyncSharedSpi::new(device, 4_000_000, [0; buffer_len::<Apa102>(60)]);
    /// let mut strip = Strip::<Apa102, _, _>::new_async(DmaBus::new(spi, Untimed(delay)), [RED; 60]);
    /// strip.show_async().await.unwrap();
    /// # }
    /// ```
    AsyncSharedSpi: AsyncSpiDevice {
        const IS_SHARED: bool = true;

        fn start(&mut self, _len: usize) -> Result<(), S::Error> {
            refuse_to_block()
        }

        async fn start_async(&mut self, len: usize) -> Result<(), S::Error> {
            self.spi.write(first(&mut self.buffer, len)).await
        }
    }
}
