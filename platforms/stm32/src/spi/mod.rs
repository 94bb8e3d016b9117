//! Clocked and one-wire chips on an SPI, fed by DMA (reference manual: "SPI communication using DMA").

mod feeder;
mod port;
mod registers;

use core::{convert::Infallible, task::Waker};

use glowline_core::{
    clocked::ClockedBus,
    dma::Dma,
    one_wire::{Expanded, OneWireBus},
};

pub(crate) use feeder::Feeder;
pub use port::SpiPort;

use crate::DmaBuffer;

/// The hardware of a [`DmaBus`](glowline_core::dma::DmaBus): `DmaBus::new(SpiDma::new(port, buffer), clock)`.
///
/// Dropping it lets the frame on the wire finish.
///
/// ```ignore
/// let port = SpiPort::new(p.SPI2, p.PB15, p.PB13, p.DMA1_CH4, Irqs);
/// let wires = SpiDma::new(port, dma_buffer![buffer_len::<Lpd8806>(2)].unwrap());
/// let mut clocked = Strip::<Lpd8806, _, _>::new(DmaBus::new(wires, clock), [BLACK; 2]);
/// ```
#[derive(Debug)]
pub struct SpiDma<'d> {
    port: SpiPort<'d>,
    buffer: DmaBuffer,
}

impl<'d> SpiDma<'d> {
    /// `buffer` needs [`buffer_len`](glowline_core::dma::buffer_len) bytes.
    pub fn new(port: SpiPort<'d>, buffer: DmaBuffer) -> Self {
        Self { port, buffer }
    }

    /// Lets the frame on the wire finish, and gives back the port and the buffer.
    pub fn release(mut self) -> (SpiPort<'d>, DmaBuffer) {
        self.port.flush();
        (self.port, self.buffer)
    }
}

impl Dma for SpiDma<'_> {
    /// A transfer fails only on memory that DMA cannot reach, which a [`DmaBuffer`] rules out.
    type Error = Infallible;

    fn buffer(&mut self) -> &mut [u8] {
        self.port.flush();
        self.buffer.as_mut()
    }

    fn start(&mut self, len: usize) -> Result<(), Infallible> {
        let bytes = self.buffer.as_ref();
        // SAFETY: a `DmaBuffer` is static, and every way to this one flushes the port first.
        unsafe { self.port.send(bytes.get(..len).unwrap_or(bytes)) };
        Ok(())
    }

    fn is_busy(&mut self) -> Result<bool, Infallible> {
        Ok(self.port.is_busy())
    }

    fn wake_when_sent(&mut self, waker: &Waker) -> bool {
        self.port.wake_when_sent(waker)
    }
}

impl ClockedBus for SpiDma<'_> {
    fn slowest_hz(&self) -> u32 {
        self.port.slowest_hz()
    }

    fn set_clock_rate(&mut self, ceiling_hz: u32) -> u32 {
        self.port.set_clock_rate(ceiling_hz)
    }
}

/// DMA repeats the buffer's first byte, so the zeros take no CPU.
#[cfg(circular_dma)]
impl glowline_core::clocked::IdleClock for SpiDma<'_> {
    fn start_idle_clock(&mut self) {
        const LEAST_HZ: u32 = 100_000;
        self.port.flush();
        if let Some(first) = self.buffer.as_mut().first_mut() {
            *first = 0;
            // SAFETY: a `DmaBuffer` is static, and every way to this one flushes the port first.
            unsafe { self.port.repeat(first, LEAST_HZ) };
        }
    }

    fn stop_idle_clock(&mut self) {
        if self.port.repeating {
            self.port.flush();
        }
    }
}

/// A bus for one-wire chips on the data pin of `port`, at the SPI's slowest rate that suits the chip.
///
/// `buffer` needs [`one_wire_buffer_len`](crate::one_wire_buffer_len) bytes.
///
/// ```ignore
/// let port = SpiPort::data_only(p.SPI1, p.PA7, p.DMA2_CH3, Irqs);
/// let buffer = dma_buffer![one_wire_buffer_len::<Ws2812b>(CLOCKS, 2)].unwrap();
/// let mut one_wire = Strip::<Ws2812b, _, _>::new(one_wire_bus(port, buffer, clock), [BLACK; 2]);
/// ```
#[doc(alias = "ClocklessController")]
pub fn one_wire_bus<T>(
    port: SpiPort<'_>,
    buffer: DmaBuffer,
    timer: T,
) -> OneWireBus<Expanded<SpiDma<'_>>, T> {
    OneWireBus::new(Expanded::new(SpiDma::new(port, buffer)), timer)
}
