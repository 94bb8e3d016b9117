//! The wires of switched strips.

use esp_hal::{
    gpio::{AnyPin, Level, Output, OutputConfig},
    spi::Error,
};
use glowline_core::switched::{LatchTiming, ShiftBus};

use crate::{SpiPort, clock::Pause, spi::SCRATCH_BYTES};

/// The most strips that can share a [`Shifter`].
const MAX_LATCHES: usize = 8;

/// An SPI port and up to eight latch pins, one for each strip that shares it.
///
/// ```ignore
/// let shifter = Shifter::new(port, [board.GPIO10.into()]);
/// ```
#[derive(Debug)]
pub struct Shifter {
    /// The refresh handler has them instead, while it runs.
    pub(super) wires: Option<Wires>,
    latches: usize,
}

#[derive(Debug)]
pub(super) struct Wires {
    pub(super) port: SpiPort,
    latches: [Option<Output<'static>>; MAX_LATCHES],
}

impl Wires {
    #[inline(always)]
    pub(super) fn drive(&mut self, strip: usize, level: Level) {
        if let Some(Some(latch)) = self.latches.get_mut(strip) {
            latch.set_level(level);
        }
    }
}

impl Shifter {
    /// Drives every latch low. Any pins will do.
    pub fn new<const N: usize>(port: SpiPort, latches: [AnyPin<'static>; N]) -> Self {
        const { assert!(N <= MAX_LATCHES, "a Shifter takes at most eight latches") };
        let mut outputs =
            latches.into_iter().map(|pin| Output::new(pin, Level::Low, OutputConfig::default()));
        Self { wires: Some(Wires { port, latches: core::array::from_fn(|_| outputs.next()) }), latches: N }
    }

    pub(super) fn take(&mut self) -> Self {
        Self { wires: self.wires.take(), latches: self.latches }
    }
}

impl ShiftBus for Shifter {
    type Error = Error;

    fn latches(&self) -> usize {
        self.latches
    }

    fn set_clock_rate(&mut self, ceiling_hz: u32) -> u32 {
        self.wires.as_mut().map_or(0, |wires| wires.port.set_clock_rate(ceiling_hz))
    }

    fn shift(&mut self, mut bytes: impl Iterator<Item = u8>) -> Result<(), Error> {
        if let Some(wires) = &mut self.wires {
            while wires.port.send_some(&mut bytes)? == SCRATCH_BYTES {}
        }
        Ok(())
    }

    fn latch(&mut self, strip: usize, timing: LatchTiming) -> Result<(), Error> {
        if let Some(wires) = &mut self.wires {
            let [pulse, settle] = [timing.pulse_nanos, timing.settle_nanos].map(Pause::at_least);
            wires.port.flush();
            settle.wait();
            wires.drive(strip, Level::High);
            pulse.wait();
            wires.drive(strip, Level::Low);
            settle.wait();
        }
        Ok(())
    }
}
