//! Lanes of one-wire chips.

use core::{convert::Infallible, task::Waker};

use embassy_rp::{
    Peri,
    dma::ChannelInstance,
    interrupt::typelevel::{Binding, DMA_IRQ_1},
    pio::{Common, Instance, Pin, StateMachine},
};
use glowline_core::{
    dma::Dma,
    one_wire::{Pulses, Timing, TimingError},
    parallel::LaneDma,
};

use super::{WORD, pin_count};
use crate::{
    OneWirePio, WakeHandler,
    stream::{HasStream, Stream},
};

/// Sends port bytes to one-wire chips without the CPU, for a
/// [`ParallelOneWireBus`](glowline_core::parallel::ParallelOneWireBus).
///
/// A pin that has no lane is sent black. Dropping it lets the frame on the wire finish, and leaves
/// the lines at rest.
///
/// ```ignore
/// let buffer = &mut singleton!(: Aligned<BUFFER> = Aligned([0; BUFFER])).unwrap().0;
/// let wires = ParallelOneWirePio::new_owned(&mut common, sm0, board.DMA_CH0, data, buffer);
/// ```
#[derive(Debug)]
pub struct ParallelOneWirePio<'d> {
    wires: OneWirePio<'d>,
    pins: u8,
}

impl<'d> ParallelOneWirePio<'d> {
    /// A lane for each of `data`, which [`Common::make_pio_pin`] makes. `buffer` needs
    /// [`one_wire_buffer_len`](glowline_core::parallel::one_wire_buffer_len) bytes, and is best
    /// [`Aligned`](crate::Aligned).
    ///
    /// # Panics
    /// If `data` are not consecutive pins in rising order, or the PIO block has no room for four more
    /// instructions.
    pub fn new_owned<P: Instance, const SM: usize, const N: usize>(
        common: &mut Common<'d, P>,
        machine: StateMachine<'d, P, SM>,
        channel: Peri<'static, impl ChannelInstance>,
        data: [Pin<'d, P>; N],
        buffer: &'static mut [u8],
    ) -> Self {
        #[expect(deprecated, reason = "nothing else can have a channel that was given for good")]
        Self::new(common, machine, channel, data, buffer)
    }

    /// As [`new_owned`](Self::new_owned), with a channel that may be lent. Drop it; never leak it.
    #[deprecated(
        note = "use `new_owned`: if this is leaked, the next user of a lent channel can overwrite memory"
    )]
    pub fn new<P: Instance, const SM: usize, const N: usize>(
        common: &mut Common<'d, P>,
        machine: StateMachine<'d, P, SM>,
        channel: Peri<'d, impl ChannelInstance>,
        data: [Pin<'d, P>; N],
        buffer: &'static mut [u8],
    ) -> Self {
        let program = common.load_program(&pio::pio_asm!("out x, 8", "nop", "nop", "nop").program);
        let wires = OneWirePio::running(&program, machine, channel, &data.each_ref(), buffer);
        Self { wires, pins: pin_count::<N>() }
    }

    /// As [`ClockedPio::double_buffered`](crate::ClockedPio::double_buffered).
    #[must_use]
    pub fn double_buffered(mut self) -> Self {
        self.wires.stream.split(WORD);
        self
    }

    /// As [`ClockedPio::waking`](crate::ClockedPio::waking).
    ///
    /// ```ignore
    /// let bus = ParallelOneWireBus::new(wires.waking(Irqs), Clock, Lanes::new([len / 2; 2]));
    /// ```
    #[must_use]
    pub fn waking(self, interrupts: impl Binding<DMA_IRQ_1, WakeHandler>) -> Self {
        Self { wires: self.wires.waking(interrupts), ..self }
    }

    /// Lets the last frame finish, and gives back the buffer.
    pub fn release(self) -> &'static mut [u8] {
        self.wires.release()
    }
}

impl HasStream for ParallelOneWirePio<'static> {
    fn stream(&mut self) -> &mut Stream<'static> {
        &mut self.wires.stream
    }
}

impl Dma for ParallelOneWirePio<'_> {
    type Error = Infallible;

    fn buffer(&mut self) -> &mut [u8] {
        self.wires.buffer()
    }

    fn is_double_buffered(&self) -> bool {
        self.wires.is_double_buffered()
    }

    fn start(&mut self, len: usize) -> Result<(), Infallible> {
        self.wires.start(len)
    }

    fn is_busy(&mut self) -> Result<bool, Infallible> {
        self.wires.is_busy()
    }

    fn wake_when_sent(&mut self, waker: &Waker) -> bool {
        self.wires.wake_when_sent(waker)
    }
}

impl LaneDma for ParallelOneWirePio<'_> {
    fn pins(&self) -> u8 {
        self.pins
    }
}

impl Pulses for ParallelOneWirePio<'_> {
    fn set_timing(&mut self, timing: &'static Timing) -> Result<u32, TimingError> {
        // Each pulse takes a whole byte of the buffer.
        self.wires.set_timing(timing).map(|pulse_hz| pulse_hz * u8::BITS)
    }

    fn set_inverted(&mut self, inverted: bool) -> bool {
        self.wires.set_inverted(inverted)
    }
}
