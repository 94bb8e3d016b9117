//! One-wire chips, with several SPI bits for each of theirs.

use std::path::Path;

use glowline_core::{
    BufferTooShort, Bus, Frame, Timer,
    clocked::ClockedBus,
    dma::Dma,
    one_wire::{Expanded, OneWireBus, OneWireChip, RateChoice, Timing},
};

use crate::{Clock, Device, Error, Transport, transport::PI_SHORTEST_TRANSFER};

/// An STM32's MOSI may rest at a bit that it sent this many bytes before the end.
const DEEPEST_FIFO: usize = 16;

/// A bus for one-wire chips, on MOSI alone. A frame must fit one transfer.
///
/// The SPI's clock must be steady. On a Raspberry Pi it follows the core clock, so fix that.
///
/// ```no_run
/// use glowline::{linux, prelude::*};
///
/// let strip = Strip::<Ws2812b, _, _>::new(linux::OneWire::open("/dev/spidev0.0")?, vec![BLACK; 60]);
/// # Ok::<(), linux::Error>(())
/// ```
#[derive(Debug)]
pub struct OneWire<P = Device, T = Clock> {
    /// The hardware, until the chip, and so the clock rate, is known.
    idle: Option<(P, T)>,
    bus: Option<OneWireBus<Expanded<Port<P>>, T>>,
    idles_high: bool,
    inverted: bool,
}

impl OneWire {
    /// A bus on a device such as `/dev/spidev0.0`.
    ///
    /// # Errors
    /// See [`Device::open`].
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        Ok(Self::new(Device::open(path)?, Clock::default()))
    }
}

impl<P: Transport, T: Timer> OneWire<P, T> {
    /// A bus with the timing of whichever chip it is given to.
    pub fn new(transport: P, timer: T) -> Self {
        Self { idle: Some((transport, timer)), bus: None, idles_high: false, inverted: false }
    }

    /// For a controller whose MOSI goes high between transfers. Each then starts and ends with a whole reset.
    ///
    /// ```no_run
    /// let bus = glowline::linux::OneWire::open("/dev/spidev0.0")?.idles_high();
    /// # Ok::<(), glowline::linux::Error>(())
    /// ```
    #[must_use]
    pub fn idles_high(mut self) -> Self {
        self.detach();
        Self { idles_high: true, ..self }
    }

    /// For a data line that is inverted on its way to the strip, as by a level shifter of one transistor.
    ///
    /// A controller may put MOSI low between transfers, which the strip then sees as high. So each inverted
    /// transfer starts and ends with a whole reset, unless the line [idles high](Self::idles_high).
    ///
    /// ```no_run
    /// let bus = glowline::linux::OneWire::open("/dev/spidev0.0")?.inverted();
    /// # Ok::<(), glowline::linux::Error>(())
    /// ```
    #[must_use]
    pub fn inverted(mut self) -> Self {
        self.detach();
        Self { inverted: true, ..self }
    }

    fn detach(&mut self) {
        if let Some((pulses, timer)) = self.bus.take().map(OneWireBus::release) {
            self.idle = Some((pulses.release().transport, timer));
        }
    }
}

impl<C: OneWireChip, P: Transport, T: Timer> Bus<C> for OneWire<P, T> {
    type Error = Error;

    fn attach(&mut self) {
        self.detach();
        self.bus = self.idle.take().map(|(transport, timer)| {
            let buffer = vec![0; transport.max_gapless_transfer()];
            let port = Port { transport, hz: clock_rate(&C::TIMING), buffer };
            let pulses = Expanded::new(port);
            let pulses = if self.idles_high { pulses.idles_high() } else { pulses.idles_low() };
            let bus = OneWireBus::new(pulses, timer);
            let mut bus = if self.inverted { bus.inverted() } else { bus };
            Bus::<C>::attach(&mut bus);
            bus
        });
    }

    fn now_micros(&mut self) -> Option<u32> {
        Bus::<C>::now_micros(self.bus.as_mut()?)
    }

    fn send(&mut self, frame: &Frame<'_, C>) -> Result<(), glowline_core::Error<Error>> {
        if self.bus.is_none() {
            Bus::<C>::attach(self);
        }
        self.bus.as_mut().map_or(Ok(()), |bus| bus.send(frame)).map_err(|error| match error {
            glowline_core::Error::BufferTooShort(BufferTooShort { len, needed }) => {
                glowline_core::Error::Bus(Error::FrameTooLong { chip: C::NAME, bytes: needed, limit: len })
            }
            other => other,
        })
    }
}

/// The best rate of all, or else one that `Expanded` will refuse.
fn clock_rate(timing: &Timing) -> u32 {
    RateChoice::new(timing, usize::MAX).search(|hz| hz).map_or(100_000, |(hz, _)| hz)
}

/// A transport at a fixed rate, with a buffer of one transfer.
#[derive(Debug)]
struct Port<P> {
    transport: P,
    hz: u32,
    buffer: Vec<u8>,
}

impl<P: Transport> Dma for Port<P> {
    type Error = Error;
    const BLOCKS: bool = true;

    fn buffer(&mut self) -> &mut [u8] {
        &mut self.buffer
    }

    fn start(&mut self, len: usize) -> Result<(), Error> {
        // A transfer that leaves room in the buffer ends with a byte of no pulses: zeros, or ones if inverted.
        let blank = self.buffer.get(len.wrapping_sub(1)).copied().unwrap_or(0);
        // An inverted frame ends with a reset, which may be shorter than a FIFO.
        let settled = if blank == 0 { len } else { len.saturating_add(DEEPEST_FIFO) };
        let padded = settled.max(PI_SHORTEST_TRANSFER).min(self.buffer.len());
        let bytes = self.buffer.get_mut(..padded).unwrap_or_default();
        bytes.get_mut(len..).unwrap_or_default().fill(blank);
        // The kernel only rounds down, so asking for 2% more gives it the whole of the rate's margin.
        self.transport.transfer(bytes, self.hz + self.hz / 50).map_err(Error::Transfer)
    }

    fn is_busy(&mut self) -> Result<bool, Error> {
        Ok(false)
    }
}

impl<P> ClockedBus for Port<P> {
    fn slowest_hz(&self) -> u32 {
        self.hz
    }

    fn set_clock_rate(&mut self, _ceiling_hz: u32) -> u32 {
        self.hz
    }
}
