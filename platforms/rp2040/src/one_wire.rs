//! One-wire chips on a state machine and a DMA channel.

use core::{convert::Infallible, task::Waker};

use embassy_rp::{
    Peri,
    clocks::clk_sys_freq,
    dma::ChannelInstance,
    interrupt::typelevel::{Binding, DMA_IRQ_1},
    pio::{Common, Config, Instance, LoadedProgram, Pin, PioPin, StateMachine},
};
use glowline_core::{
    dma::Dma,
    one_wire::{Cells, Pulses, Timing, TimingError},
};
use pio::{InstructionOperands as Op, MovDestination, MovOperation, MovSource};

use crate::{
    WakeHandler,
    machine::Routine,
    port::Port,
    rates,
    stream::{HasStream, Stream},
};

/// The program after its `out`: high, then the bit, then low. Each gets the delay that the chip needs.
const PARTS: [u16; 3] = [
    drive(MovOperation::Invert, MovSource::NULL),
    drive(MovOperation::None, MovSource::X),
    drive(MovOperation::None, MovSource::NULL),
];

/// Turns one of [`PARTS`] into its opposite.
const FLIP: u16 = PARTS[0] ^ PARTS[2];

const fn drive(op: MovOperation, source: MovSource) -> u16 {
    Op::MOV { destination: MovDestination::PINS, op, source }.encode()
}

/// Sends frames to one-wire chips without the CPU, for a [`OneWireBus`](glowline_core::one_wire::OneWireBus).
///
/// Dropping it lets the frame on the wire finish, and leaves the line at rest. A PIO block and pins that
/// were lent to it with `reborrow` are then free again.
///
/// ```ignore
/// let Pio { mut common, sm0, .. } = Pio::new(board.PIO0, Irqs);
/// let buffer = singleton!(: [u8; BUFFER] = [0; BUFFER]).unwrap();
/// let wire = OneWirePio::new_owned(&mut common, sm0, board.DMA_CH0, board.PIN_19, buffer);
/// let mut strip = Strip::<Ws2812b, _, _>::new(OneWireBus::new(wire, Clock), [BLACK; PIXELS]);
/// ```
#[derive(Debug)]
pub struct OneWirePio<'d> {
    pub(crate) stream: Stream<'d>,
    /// [`FLIP`] if the line is inverted, and otherwise 0.
    flip: u16,
}

impl<'d> OneWirePio<'d> {
    /// `buffer` needs [`buffer_len`](glowline_core::one_wire::buffer_len) bytes.
    ///
    /// # Panics
    /// If the PIO block has no room for four more instructions.
    pub fn new_owned<P: Instance, const SM: usize>(
        common: &mut Common<'d, P>,
        machine: StateMachine<'d, P, SM>,
        channel: Peri<'static, impl ChannelInstance>,
        data: Peri<'d, impl PioPin>,
        buffer: &'static mut [u8],
    ) -> Self {
        #[expect(deprecated, reason = "nothing else can have a channel that was given for good")]
        Self::new(common, machine, channel, data, buffer)
    }

    /// As [`new_owned`](Self::new_owned), with a channel that may be lent. Drop it; never leak it.
    #[deprecated(
        note = "use `new_owned`: if this is leaked, the next user of a lent channel can overwrite memory"
    )]
    pub fn new<P: Instance, const SM: usize>(
        common: &mut Common<'d, P>,
        machine: StateMachine<'d, P, SM>,
        channel: Peri<'d, impl ChannelInstance>,
        data: Peri<'d, impl PioPin>,
        buffer: &'static mut [u8],
    ) -> Self {
        // Only `out` can stall, and the line is at rest by then. `set_timing` fills in the rest.
        let program = common.load_program(&pio::pio_asm!("out x, 1", "nop", "nop", "nop").program);
        Self::running(&program, machine, channel, &[&common.make_pio_pin(data)], buffer)
    }

    /// `program` must shift a bit for each of `data` into X, and then have room for [`PARTS`].
    pub(crate) fn running<P: Instance, const SM: usize>(
        program: &LoadedProgram<'d, P>,
        machine: StateMachine<'d, P, SM>,
        channel: Peri<'d, impl ChannelInstance>,
        data: &[&Pin<'d, P>],
        buffer: &'static mut [u8],
    ) -> Self {
        let mut config = Config::default();
        config.use_program(program, &[]);
        config.set_out_pins(data);
        let port = Port::with_program(machine, channel, Routine::new(program), config, [data]);
        Self { stream: Stream::new(port, buffer), flip: 0 }
    }

    /// As [`ClockedPio::double_buffered`](crate::ClockedPio::double_buffered).
    #[must_use]
    pub fn double_buffered(mut self) -> Self {
        self.stream.split(1);
        self
    }

    /// As [`ClockedPio::waking`](crate::ClockedPio::waking).
    ///
    /// ```ignore
    /// OneWireBus::new(wire.waking(Irqs), Clock)
    /// ```
    #[must_use]
    pub fn waking(mut self, interrupts: impl Binding<DMA_IRQ_1, WakeHandler>) -> Self {
        self.stream.add_alarm(interrupts);
        self
    }

    /// Lets the last frame finish, and gives back the buffer.
    pub fn release(self) -> &'static mut [u8] {
        self.stream.release()
    }
}

impl HasStream for OneWirePio<'static> {
    fn stream(&mut self) -> &mut Stream<'static> {
        &mut self.stream
    }
}

impl Dma for OneWirePio<'_> {
    type Error = Infallible;

    fn buffer(&mut self) -> &mut [u8] {
        self.stream.buffer()
    }

    fn is_double_buffered(&self) -> bool {
        self.stream.is_split()
    }

    fn start(&mut self, len: usize) -> Result<(), Infallible> {
        self.stream.start(len);
        Ok(())
    }

    fn is_busy(&mut self) -> Result<bool, Infallible> {
        Ok(self.stream.is_busy())
    }

    fn wake_when_sent(&mut self, waker: &Waker) -> bool {
        self.stream.wake_when_sent(waker)
    }
}

impl Pulses for OneWirePio<'_> {
    fn set_timing(&mut self, timing: &'static Timing) -> Result<u32, TimingError> {
        let (divider, Cells { zero_high, one_high, period }) = rates::pulses(clk_sys_freq(), timing)?;
        self.stream.finish();
        let port = &mut self.stream.port;
        port.set_bit_cycles(2 * divider);
        // The next bit's `out` takes the last tick of the low.
        let ticks = [zero_high, one_high - zero_high, period - one_high - 1];
        for ((label, instruction), ticks) in (1..4).zip(PARTS).zip(ticks) {
            port.machine
                .patch(port.routine.address(label), (instruction ^ self.flip) | u16::from(ticks - 1) << 8);
        }
        Ok(clk_sys_freq() / (divider * u32::from(period)).max(1))
    }

    // The program inverts, and not the pin's override, which would outlast this driver.
    fn set_inverted(&mut self, inverted: bool) -> bool {
        let flip = if inverted { FLIP } else { 0 };
        if core::mem::replace(&mut self.flip, flip) != flip {
            self.stream.finish();
            let port = &self.stream.port;
            port.machine.pause();
            port.machine.execute(PARTS[2] ^ flip);
            port.restart();
        }
        true
    }
}
