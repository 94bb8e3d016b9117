//! The bus for any board with an embedded-hal SPI driver.

use embedded_hal::spi::SpiBus;

use super::{ClockedChip, Encoder, encoder::Block};
use crate::{Bus, Error, Frame, Rest, Timer};

/// Drives clocked chips through any embedded-hal 1.0 [`SpiBus`], blocking or async.
///
/// Configure the SPI for mode 0, most significant bit first; avr-hal's default is mode 1.
/// A rest time counts from when `flush` returns. Where a HAL's `flush` returns early, the margin in
/// each chip's rest time covers about 100 µs of data still on its way.
///
/// ```
/// use glowline::{Untimed, clocked::HalSpi, prelude::*};
/// # let (_, leds) = glowline::sim::simulated::<Apa102>(60).unwrap();
/// # let (spi, delay) = (leds.spi(4_000_000), leds.timer());
///
/// let bus = HalSpi::new(spi, 4_000_000, Untimed(delay));
/// let mut strip = Strip::<Apa102, _, _>::new(bus, [RED; 60]);
/// strip.show().unwrap();
/// assert_eq!(leds.colors(), [RED; 60]);
/// ```
#[derive(Debug)]
pub struct HalSpi<S, T> {
    spi: S,
    clock_hz: u32,
    timer: T,
    rest: Rest,
    block: Block,
}

impl<S, T> HalSpi<S, T> {
    /// `clock_hz` is the rate that `spi` runs at. `show()` refuses one that the chip cannot follow.
    pub fn new(spi: S, clock_hz: u32, timer: T) -> Self {
        Self { spi, clock_hz, timer, rest: Rest::default(), block: Block::new() }
    }

    /// Gives back the SPI and the timer.
    pub fn release(self) -> (S, T) {
        (self.spi, self.timer)
    }
}

impl<C: ClockedChip, S: SpiBus, T: Timer> Bus<C> for HalSpi<S, T> {
    type Error = S::Error;

    fn attach(&mut self) {
        super::assert_bears_pauses::<C>();
    }

    fn now_micros(&mut self) -> Option<u32> {
        self.timer.now_micros()
    }

    fn send(&mut self, frame: &Frame<'_, C>) -> Result<(), Error<S::Error>> {
        C::CLOCK.check(self.clock_hz)?;
        if frame.resync {
            // What was queued before a failure is still on its way, and the rest counts from its end.
            self.spi.flush().map_err(Error::Bus)?;
        }
        self.rest.wait(C::REST_MICROS, &mut self.timer);
        // Only a simulated SPI, which never pauses, gets here with a chip that has a preamble.
        C::preamble(frame.pixels.len(), frame.resync)
            .try_for_each(|byte| self.spi.write(&[byte]))
            .map_err(Error::Bus)?;
        Encoder::new(frame)
            .write_through(&mut self.block, |block| self.spi.write(block))
            .map_err(Error::Bus)?;
        self.spi.flush().map_err(Error::Bus)?;
        self.rest.begin(self.timer.now_micros());
        Ok(())
    }
}

/// Another task that runs for long between two blocks can make a WS2801 latch in mid-frame.
#[cfg(feature = "async")]
impl<C: ClockedChip, S: embedded_hal_async::spi::SpiBus, T: crate::AsyncTimer> crate::AsyncBus<C>
    for HalSpi<S, T>
{
    type Error = S::Error;

    fn attach(&mut self) {
        super::assert_bears_pauses::<C>();
    }

    fn now_micros(&mut self) -> Option<u32> {
        self.timer.now_micros()
    }

    async fn send(&mut self, frame: &Frame<'_, C>) -> Result<(), Error<S::Error>> {
        C::CLOCK.check(self.clock_hz)?;
        if frame.resync {
            self.spi.flush().await.map_err(Error::Bus)?;
        }
        self.rest.wait_async(C::REST_MICROS, &mut self.timer).await;
        let mut encoder = Encoder::new(frame);
        while encoder.remaining() > 0 {
            self.spi.write(encoder.fill(self.block.for_chip::<C>())).await.map_err(Error::Bus)?;
        }
        self.spi.flush().await.map_err(Error::Bus)?;
        self.rest.begin(self.timer.now_micros());
        Ok(())
    }
}
