//! Clocked chips.

use std::path::Path;

use glowline_core::{
    Bus, Frame, Rest, Timer,
    clocked::{ClockedBus, ClockedChip, Encoder, settle_line},
};

use crate::{Clock, Device, Error, Transport, transport::PI_SHORTEST_TRANSFER};

/// A bus for clocked chips: data on MOSI, and clock on SCLK.
///
/// The kernel rounds a clock rate down to one that it has, and does not say which.
///
/// ```no_run
/// use glowline::{linux, prelude::*};
///
/// let mut strip = Strip::<Apa102, _, _>::new(linux::Spi::open("/dev/spidev0.0")?, vec![BLACK; 144]);
/// strip.set_clock_rate(8_000_000)?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct Spi<P = Device, T = Clock> {
    transport: P,
    timer: T,
    hz: u32,
    rest: Rest,
    buffer: Vec<u8>,
}

impl Spi {
    /// A bus on a device such as `/dev/spidev0.0`.
    ///
    /// # Errors
    /// See [`Device::open`].
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        Ok(Self::new(Device::open(path)?, Clock::default()))
    }
}

impl<P: Transport, T: Timer> Spi<P, T> {
    /// A bus at the default rate of whichever chip it is given to.
    pub fn new(transport: P, timer: T) -> Self {
        let buffer = vec![0; transport.max_transfer().max(1)];
        Self { transport, timer, hz: 0, rest: Rest::default(), buffer }
    }
}

impl<P, T> ClockedBus for Spi<P, T> {
    fn slowest_hz(&self) -> u32 {
        // A Raspberry Pi divides at most 500 MHz by at most 65,536, and below that would round up.
        8_000
    }

    fn set_clock_rate(&mut self, ceiling_hz: u32) -> u32 {
        self.hz = ceiling_hz.max(self.slowest_hz());
        self.hz
    }
}

impl<C: ClockedChip, P: Transport, T: Timer> Bus<C> for Spi<P, T> {
    type Error = Error;

    fn attach(&mut self) {
        self.set_clock_rate(C::CLOCK.default_hz);
    }

    fn now_micros(&mut self) -> Option<u32> {
        self.timer.now_micros()
    }

    fn send(&mut self, frame: &Frame<'_, C>) -> Result<(), glowline_core::Error<Error>> {
        C::CLOCK.check(self.hz)?;
        let (preamble, mut encoder) = (|| C::preamble(frame.pixels.len(), frame.resync), Encoder::new(frame));
        let mut start = preamble().count();
        // A chip that needs a rest between frames takes any long pause for one.
        let minds_pauses = C::GAPLESS || C::REST_MICROS > 0;
        let most = if minds_pauses { self.transport.max_gapless_transfer() } else { usize::MAX };
        let (bytes, limit) = (start + encoder.remaining(), self.buffer.len().min(most));
        if bytes > limit && (minds_pauses || start > limit) {
            return Err(glowline_core::Error::Bus(Error::FrameTooLong { chip: C::NAME, bytes, limit }));
        }
        self.buffer.iter_mut().zip(preamble()).for_each(|(place, byte)| *place = byte);
        self.rest.wait(C::REST_MICROS, &mut self.timer);
        loop {
            let len = start + encoder.fill(self.buffer.get_mut(start..).unwrap_or_default()).len();
            if len == 0 {
                break;
            }
            let len = settle_line::<C>(&mut self.buffer[..limit], len, PI_SHORTEST_TRANSFER);
            let sent = self.transport.transfer(&self.buffer[..len], self.hz);
            sent.map_err(|cause| glowline_core::Error::Bus(Error::Transfer(cause)))?;
            start = 0;
        }
        self.rest.begin(self.timer.now_micros());
        Ok(())
    }
}
