//! A data line, a clock and latch pins.

use core::convert::Infallible;

use embassy_rp::{
    Peri,
    dma::ChannelInstance,
    pio::{Common, Instance, Pin, PioPin, StateMachine},
};
use embedded_hal::delay::DelayNs;
use glowline_core::switched::{LatchTiming, Scanner, ShiftBus};

use super::{
    handler::{BLOCKS, Buffer, Shared},
    scan::Scan,
};
use crate::{Clock, costs::Pace, machine::Machine, port::Port};

/// The pins that one `set` instruction reaches.
const MAX_STRIPS: usize = 5;

/// The wires of up to five switched strips, which share their data and clock.
///
/// Once it is dropped, a PIO block and pins that were lent to it with `reborrow` are free again.
///
/// ```ignore
/// let Pio { mut common, sm0, .. } = Pio::new(board.PIO0, Irqs);
/// let latches = [common.make_pio_pin(board.PIN_17)];
/// let shifter = Shifter::new_owned(&mut common, sm0, board.DMA_CH0, board.PIN_19, board.PIN_18, latches);
/// ```
#[derive(Debug)]
pub struct Shifter<'d> {
    port: Port<'d>,
    scan: Scan,
    latches: usize,
    /// What the chain needs after the scan's last latch.
    pub(super) settle_nanos: u32,
}

impl<'d> Shifter<'d> {
    /// A strip for each of `latches`, which [`Common::make_pio_pin`] makes.
    ///
    /// # Panics
    /// If the latches are not consecutive pins in rising order, or the PIO block has no room for 20
    /// more instructions.
    pub fn new_owned<P: Instance, const SM: usize, const N: usize>(
        common: &mut Common<'d, P>,
        machine: StateMachine<'d, P, SM>,
        channel: Peri<'static, impl ChannelInstance>,
        data: Peri<'d, impl PioPin>,
        clock: Peri<'d, impl PioPin>,
        latches: [Pin<'d, P>; N],
    ) -> Self {
        #[expect(deprecated, reason = "nothing else can have a channel that was given for good")]
        Self::new(common, machine, channel, data, clock, latches)
    }

    /// As [`new_owned`](Self::new_owned), with a channel that may be lent. Drop it; never leak it.
    #[deprecated(
        note = "use `new_owned`: if this is leaked, the next user of a lent channel can overwrite memory"
    )]
    pub fn new<P: Instance, const SM: usize, const N: usize>(
        common: &mut Common<'d, P>,
        machine: StateMachine<'d, P, SM>,
        channel: Peri<'d, impl ChannelInstance>,
        data: Peri<'d, impl PioPin>,
        clock: Peri<'d, impl PioPin>,
        latches: [Pin<'d, P>; N],
    ) -> Self {
        const { assert!(N >= 1 && N <= MAX_STRIPS, "there must be one to five latch pins") };
        // A refresher that was leaked would still be feeding this block, or feeding through this channel.
        for (block, shared) in BLOCKS.iter().enumerate() {
            if block == Machine::block_of(&machine) || shared.uses_channel(number_of(&channel)) {
                shared.stop();
            }
        }
        let pins = [common.make_pio_pin(data), common.make_pio_pin(clock)];
        let port = Port::new(common, machine, channel, pins, &latches.each_ref());
        Self { port, scan: Scan::load(common), latches: N, settle_nanos: 0 }
    }

    pub(super) fn shared(&self) -> &'static Shared {
        &BLOCKS[self.port.machine.block()]
    }

    /// Hands the wires to the scan program.
    pub(super) fn start_scan(&mut self, pace: &Pace, scanner: Scanner<Buffer>) {
        self.stop_scan();
        self.port.flush();
        self.port.set_bit_cycles(pace.bit_cycles);
        self.scan.start(self.port.machine, pace, scanner.slot_bytes());
        self.shared().start(self.port.feeder, self.port.machine, scanner);
    }

    /// Takes the wires back, and returns the scanner if it ran.
    pub(super) fn stop_scan(&mut self) -> Option<Scanner<Buffer>> {
        let scanner = self.shared().stop()?;
        self.scan.pause(self.port.machine);
        Clock.delay_ns(self.settle_nanos);
        self.port.restart();
        Some(scanner)
    }
}

fn number_of<D: ChannelInstance>(_channel: &Peri<'_, D>) -> u8 {
    D::number()
}

impl Drop for Shifter<'_> {
    fn drop(&mut self) {
        self.stop_scan();
    }
}

impl ShiftBus for Shifter<'_> {
    type Error = Infallible;

    fn latches(&self) -> usize {
        self.latches
    }

    fn set_clock_rate(&mut self, ceiling_hz: u32) -> u32 {
        self.port.flush();
        self.port.set_clock_rate(ceiling_hz)
    }

    fn shift(&mut self, bytes: impl Iterator<Item = u8>) -> Result<(), Infallible> {
        bytes.for_each(|byte| self.port.machine.push(u32::from(byte) << 24));
        Ok(())
    }

    fn latch(&mut self, strip: usize, timing: LatchTiming) -> Result<(), Infallible> {
        self.port.flush();
        if strip < self.latches {
            Clock.delay_ns(timing.settle_nanos);
            self.port.machine.set_pins(1 << strip);
            Clock.delay_ns(timing.pulse_nanos);
            self.port.machine.set_pins(0);
            Clock.delay_ns(timing.settle_nanos);
        }
        Ok(())
    }
}
