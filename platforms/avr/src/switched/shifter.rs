//! A data line, a clock and latch pins.

use core::convert::Infallible;

use embedded_hal::delay::DelayNs;
use glowline_core::switched::{Chain, Costs, LatchTiming, ShiftBus};

use super::handlers::{MAX_STRIPS, Route};
use crate::{Delay, OutputPin, Part, SpiPins, SpiPort, gpio::Line, pac::SPI};

/// A peripheral that can shift: [`SpiPort`], or the Uno's `UsartPort`.
///
/// ```ignore
/// let shifter = Shifter::new(SpiPort::new(board.SPI, pins), latches);
/// ```
pub trait Port: Sealed {}

pub trait Sealed {
    fn costs<C>(chain: &Chain<C>) -> Costs;

    fn route(&self) -> Route;

    fn set_clock_rate(&mut self, ceiling_hz: u32) -> u32;

    /// Returns after the last edge.
    fn write(&mut self, bytes: impl Iterator<Item = u8>);
}

impl Port for SpiPort {}

impl Sealed for SpiPort {
    #[inline]
    fn costs<C>(chain: &Chain<C>) -> Costs {
        Part::TARGET.spi_costs(chain)
    }

    #[inline]
    fn route(&self) -> Route {
        if self.divides_by_two { Route::PacedSpi } else { Route::PolledSpi }
    }

    #[inline]
    fn set_clock_rate(&mut self, ceiling_hz: u32) -> u32 {
        self.set_rate(ceiling_hz)
    }

    #[inline]
    fn write(&mut self, bytes: impl Iterator<Item = u8>) {
        self.stream(|stream| bytes.for_each(|byte| stream.push(byte)));
    }
}

/// The wires of up to eight switched strips: a port's data and clock, and `N` latch pins.
///
/// With `N` = 0 there is one strip, latched by the SPI's SS pin.
///
/// ```ignore
/// let shifter = Shifter::new(SpiPort::new(board.SPI, pins), latches);
/// ```
#[derive(Debug)]
pub struct Shifter<P = SpiPort, const N: usize = 0> {
    pub(super) port: P,
    pins: [OutputPin; N],
    select: Line,
}

impl Shifter {
    /// One strip on the SPI, with its latch on SS: pin 10 on the Uno, 53 on the Mega.
    ///
    /// A Leonardo or a Pro Micro has no header pin for SS, so use [`new`](Self::new) there.
    #[inline]
    pub fn on_spi(spi: SPI, pins: SpiPins) -> Self {
        let port = SpiPort::new(spi, pins);
        Self { select: port.select_line(), port, pins: [] }
    }

    /// As `on_spi`, with another pin as the latch, which is never given back.
    #[doc(hidden)]
    #[inline]
    pub fn latched_by(port: SpiPort, latch: OutputPin) -> Self {
        Self { select: latch.0, port, pins: [] }
    }
}

impl<P: Port, const N: usize> Shifter<P, N> {
    /// A strip for each of `latches`, all on the data and clock of `port`.
    #[inline]
    pub fn new(port: P, latches: [OutputPin; N]) -> Self {
        const { assert!(N >= 1 && N <= MAX_STRIPS, "there must be one to eight latch pins") };
        latches.iter().for_each(|pin| pin.0.set(false));
        Self { port, pins: latches, select: Line::NONE }
    }

    /// Gives back the port and the latch pins.
    pub fn release(self) -> (P, [OutputPin; N]) {
        (self.port, self.pins)
    }

    #[inline]
    pub(super) fn line(&self, strip: usize) -> Line {
        if N == 0 && strip == 0 { self.select } else { self.pins.get(strip).map_or(Line::NONE, |pin| pin.0) }
    }
}

impl<P: Port, const N: usize> ShiftBus for Shifter<P, N> {
    type Error = Infallible;

    #[inline]
    fn latches(&self) -> usize {
        N.max(1)
    }

    #[inline]
    fn set_clock_rate(&mut self, ceiling_hz: u32) -> u32 {
        self.port.set_clock_rate(ceiling_hz)
    }

    #[inline]
    fn shift(&mut self, bytes: impl Iterator<Item = u8>) -> Result<(), Infallible> {
        self.port.write(bytes);
        Ok(())
    }

    fn latch(&mut self, strip: usize, timing: LatchTiming) -> Result<(), Infallible> {
        let line = self.line(strip);
        Delay.delay_ns(timing.settle_nanos);
        line.toggle();
        Delay.delay_ns(timing.pulse_nanos);
        line.toggle();
        Delay.delay_ns(timing.settle_nanos);
        Ok(())
    }
}
