//! Lanes of clocked chips that share a clock.

use core::{convert::Infallible, task::Waker};

use embassy_rp::{
    Peri,
    dma::ChannelInstance,
    gpio::SlewRate,
    interrupt::typelevel::{Binding, DMA_IRQ_1},
    pio::{Common, Config, Instance, Pin, PioPin, StateMachine},
};
use glowline_core::{clocked::ClockedBus, dma::Dma, parallel::LaneDma};

use super::{WORD, pin_count};
use crate::{
    ClockedPio, WakeHandler,
    machine::Routine,
    port::Port,
    stream::{HasStream, Stream},
};

/// Sends port bytes to clocked chips without the CPU, for a [`ParallelBus`](glowline_core::parallel::ParallelBus).
///
/// Between frames the clock is low, and each data pin holds its last bit. Dropping it lets the frame
/// on the wire finish.
///
/// ```ignore
/// let buffer = &mut singleton!(: Aligned<BUFFER> = Aligned([0; BUFFER])).unwrap().0;
/// let wires = ParallelPio::new_owned(&mut common, sm0, board.DMA_CH0, data, board.PIN_18, buffer);
/// ```
#[derive(Debug)]
pub struct ParallelPio<'d> {
    wires: ClockedPio<'d>,
    pins: u8,
}

impl<'d> ParallelPio<'d> {
    /// A lane for each of `data`, which [`Common::make_pio_pin`] makes. `buffer` needs
    /// [`buffer_len`](glowline_core::parallel::buffer_len) bytes, and is best [`Aligned`](crate::Aligned).
    ///
    /// # Panics
    /// If `data` are not consecutive pins in rising order, or the PIO block has no room for two more
    /// instructions.
    pub fn new_owned<P: Instance, const SM: usize, const N: usize>(
        common: &mut Common<'d, P>,
        machine: StateMachine<'d, P, SM>,
        channel: Peri<'static, impl ChannelInstance>,
        data: [Pin<'d, P>; N],
        clock: Peri<'d, impl PioPin>,
        buffer: &'static mut [u8],
    ) -> Self {
        #[expect(deprecated, reason = "nothing else can have a channel that was given for good")]
        Self::new(common, machine, channel, data, clock, buffer)
    }

    /// As [`new_owned`](Self::new_owned), with a channel that may be lent. Drop it; never leak it.
    #[deprecated(
        note = "use `new_owned`: if this is leaked, the next user of a lent channel can overwrite memory"
    )]
    pub fn new<P: Instance, const SM: usize, const N: usize>(
        common: &mut Common<'d, P>,
        machine: StateMachine<'d, P, SM>,
        channel: Peri<'d, impl ChannelInstance>,
        mut data: [Pin<'d, P>; N],
        clock: Peri<'d, impl PioPin>,
        buffer: &'static mut [u8],
    ) -> Self {
        // The bits that have no pin are dropped, so fewer lanes need no other program.
        let program = pio::pio_asm!(".side_set 1", "out pins, 8 side 0", "nop side 1");
        let (program, mut clock) = (common.load_program(&program.program), common.make_pio_pin(clock));
        data.iter_mut().chain([&mut clock]).for_each(|pin| pin.set_slew_rate(SlewRate::Fast));

        let (data, mut config) = (data.each_ref(), Config::default());
        config.use_program(&program, &[&clock]);
        config.set_out_pins(&data);
        let port = Port::with_program(machine, channel, Routine::new(&program), config, [&data, &[&clock]]);
        Self { wires: ClockedPio::on(port, buffer), pins: pin_count::<N>() }
    }

    /// As [`ClockedPio::double_buffered`].
    #[must_use]
    pub fn double_buffered(mut self) -> Self {
        self.wires.stream.split(WORD);
        self
    }

    /// As [`ClockedPio::waking`](crate::ClockedPio::waking).
    ///
    /// ```ignore
    /// let bus = ParallelBus::new(wires.waking(Irqs), Clock, Lanes::new([len / 2; 2]));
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

impl HasStream for ParallelPio<'static> {
    fn stream(&mut self) -> &mut Stream<'static> {
        &mut self.wires.stream
    }
}

impl Dma for ParallelPio<'_> {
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

impl LaneDma for ParallelPio<'_> {
    fn pins(&self) -> u8 {
        self.pins
    }
}

impl ClockedBus for ParallelPio<'_> {
    fn slowest_hz(&self) -> u32 {
        self.wires.slowest_hz()
    }

    fn set_clock_rate(&mut self, ceiling_hz: u32) -> u32 {
        self.wires.set_clock_rate(ceiling_hz)
    }
}
