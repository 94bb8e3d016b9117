//! Clocked and one-wire chips on the SPI, fed by DMA (reference manual: "SPI Controller").

mod interrupts;
mod port;

use core::task::Waker;

use esp_hal::spi::Error;
use glowline_core::{
    clocked::{ClockedBus, IdleClock},
    dma::Dma,
    one_wire::{Expanded, OneWireBus},
};

pub(crate) use port::SCRATCH_BYTES;
pub use port::SpiPort;

use crate::{Clock, DmaBuffer};

/// The rate between frames of a clock that keeps running. Each burst of zeros then lasts 1.3 ms.
const IDLE_HZ: u32 = 200_000;

/// The hardware of a [`DmaBus`](glowline_core::dma::DmaBus), for clocked chips.
///
/// Dropping it lets the frame on the wire finish.
///
/// ```ignore
/// let buffer = dma_buffer![buffer_len::<Lpd8806>(PIXELS)].unwrap();
/// let bus = DmaBus::new(SpiDma::new(port, buffer), Clock);
/// ```
#[derive(Debug)]
pub struct SpiDma {
    /// The interrupt has it instead, while the clock is kept running.
    port: Option<SpiPort>,
    buffer: DmaBuffer,
    /// The ceiling that was set last.
    ceiling_hz: u32,
}

impl SpiDma {
    /// `buffer` needs [`buffer_len`](glowline_core::dma::buffer_len) bytes.
    pub fn new(port: SpiPort, buffer: DmaBuffer) -> Self {
        Self { ceiling_hz: port.hz(), port: Some(port), buffer }
    }

    /// The port, once its last edge has gone.
    fn idle_port(&mut self) -> Option<&mut SpiPort> {
        self.stop_idle_clock();
        let port = self.port.as_mut()?;
        port.flush();
        Some(port)
    }
}

impl Drop for SpiDma {
    fn drop(&mut self) {
        self.stop_idle_clock();
    }
}

impl Dma for SpiDma {
    type Error = Error;

    fn buffer(&mut self) -> &mut [u8] {
        self.idle_port();
        self.buffer.as_mut()
    }

    fn start(&mut self, len: usize) -> Result<(), Error> {
        self.stop_idle_clock();
        let bytes = self.buffer.as_ref();
        // SAFETY: a `DmaBuffer` is static and in internal RAM, and every way to this one flushes the port first.
        self.port.as_mut().map_or(Ok(()), |port| unsafe { port.send(bytes.get(..len).unwrap_or(bytes)) })
    }

    #[inline]
    fn is_busy(&mut self) -> Result<bool, Error> {
        Ok(self.port.as_ref().is_some_and(SpiPort::is_busy))
    }

    fn wake_when_sent(&mut self, waker: &Waker) -> bool {
        let is_busy = self.port.as_ref().is_some_and(SpiPort::is_busy);
        if is_busy {
            interrupts::wake_when_sent(waker);
        }
        is_busy
    }

    fn invert_pin(&mut self, inverted: bool) -> bool {
        self.idle_port().map(|port| port.data.set_inverted(inverted)).is_some()
    }
}

impl ClockedBus for SpiDma {
    fn slowest_hz(&self) -> u32 {
        SpiPort::rate_within(0)[1]
    }

    fn set_clock_rate(&mut self, ceiling_hz: u32) -> u32 {
        self.ceiling_hz = ceiling_hz;
        self.idle_port().map_or(0, |port| port.set_clock_rate(ceiling_hz))
    }
}

/// An interrupt sends the zeros a burst at a time, since the SPI cannot run without end.
impl IdleClock for SpiDma {
    fn start_idle_clock(&mut self) {
        if let Some(mut port) = self.port.take() {
            port.set_clock_rate(IDLE_HZ);
            interrupts::start_zeros(port);
        }
    }

    fn stop_idle_clock(&mut self) {
        if self.port.is_none() {
            self.port = interrupts::stop_zeros();
            self.port.as_mut().map(|port| port.set_clock_rate(self.ceiling_hz));
        }
    }
}

/// The SPI as a maker of one-wire pulses. It is the last parameter of a [`OneWireStrip`](crate::OneWireStrip) that is on the SPI.
///
/// ```ignore
/// base: OneWireStrip<Sk6812Rgbw, 40, SpiPulses>,
/// ```
pub type SpiPulses = Expanded<SpiDma>;

/// A bus for one-wire chips on the data pin of `port`. DMA sends each frame whole, so no interrupt can disturb it.
///
/// `buffer` needs [`one_wire_buffer_len`](crate::one_wire_buffer_len) bytes.
///
/// ```ignore
/// let port = SpiPort::data_only(board.SPI2, board.GPIO7, board.DMA_CH0);
/// let bus = one_wire_bus(port, buffer);
/// ```
pub fn one_wire_bus(port: SpiPort, buffer: DmaBuffer) -> OneWireBus<SpiPulses, Clock> {
    OneWireBus::new(Expanded::new(SpiDma::new(port, buffer)), Clock)
}
