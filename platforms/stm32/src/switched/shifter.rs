//! The wires of switched strips.

use core::{convert::Infallible, fmt};

use embassy_stm32::gpio::{AnyPin, Level, Output, Pin, Speed};
use embassy_stm32::{Peri, pac};
use glowline_core::switched::{LatchTiming, ShiftBus};

use crate::{SpiPort, costs::cycles_in, part};

/// The most strips that can share a [`Shifter`].
pub(super) const MAX_LATCHES: usize = 8;

/// A latch pin as the refresh handler drives it.
#[derive(Clone, Copy)]
pub(super) struct Line {
    port: pac::gpio::Gpio,
    mask: u16,
}

impl Line {
    #[inline(always)]
    pub(super) fn drive(self, high: bool) {
        // The register's low half sets pins, and its high half clears them.
        let bits = u32::from(self.mask) << if high { 0 } else { 16 };
        self.port.bsrr().write_value(pac::gpio::regs::Bsrr(bits));
    }
}

/// An SPI port and up to eight latch pins, one for each strip that shares it.
///
/// ```ignore
/// let shifter = Shifter::new(SpiPort::new(p.SPI1, p.PA7, p.PA5, p.DMA2_CH3, Irqs), [p.PA4.into()]);
/// ```
pub struct Shifter<'d, const N: usize> {
    pub(super) port: SpiPort<'d>,
    latches: [(Line, Output<'d>); N],
}

impl<'d, const N: usize> Shifter<'d, N> {
    /// Drives every latch low. Any pins will do: `Shifter::new(port, [p.PA4.into()])`.
    pub fn new(port: SpiPort<'d>, latches: [Peri<'d, AnyPin>; N]) -> Self {
        const { assert!(N <= MAX_LATCHES, "a Shifter takes at most eight latches") };
        let latches = latches.map(|pin| {
            let line = Line { port: pin.block(), mask: 1 << pin.pin() };
            (line, Output::new(pin, Level::Low, Speed::Medium))
        });
        Self { port, latches }
    }

    /// Gives back the port, and the latches as outputs that are still low.
    pub fn release(mut self) -> (SpiPort<'d>, [Output<'d>; N]) {
        self.port.flush();
        (self.port, self.latches.map(|(_, output)| output))
    }

    pub(super) fn line(&self, strip: usize) -> Option<Line> {
        self.latches.get(strip).map(|&(line, _)| line)
    }
}

impl<const N: usize> ShiftBus for Shifter<'_, N> {
    type Error = Infallible;

    fn latches(&self) -> usize {
        N
    }

    fn set_clock_rate(&mut self, ceiling_hz: u32) -> u32 {
        self.port.set_clock_rate(ceiling_hz)
    }

    fn shift(&mut self, bytes: impl Iterator<Item = u8>) -> Result<(), Infallible> {
        bytes.for_each(|byte| self.port.write(byte));
        Ok(())
    }

    fn latch(&mut self, strip: usize, timing: LatchTiming) -> Result<(), Infallible> {
        self.port.flush();
        if let Some(line) = self.line(strip) {
            let wait = |nanos| part::spin(cycles_in(nanos, self.port.cpu_hz));
            wait(timing.settle_nanos);
            line.drive(true);
            wait(timing.pulse_nanos);
            line.drive(false);
            wait(timing.settle_nanos);
        }
        Ok(())
    }
}

impl<const N: usize> fmt::Debug for Shifter<'_, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Shifter").field("port", &self.port).field("latches", &N).finish()
    }
}
