//! Clocked chips on a state machine and a DMA channel.

use core::{convert::Infallible, mem, task::Waker};

use embassy_rp::{
    Peri,
    clocks::clk_sys_freq,
    dma::ChannelInstance,
    interrupt::typelevel::{Binding, DMA_IRQ_1},
    pio::{Common, Instance, PioPin, StateMachine},
};
use glowline_core::{
    clocked::{ClockedBus, IdleClock},
    dma::Dma,
};

use crate::{
    WakeHandler,
    port::Port,
    rates,
    stream::{HasStream, Stream},
};

/// Sends frames to clocked chips without the CPU, for a [`DmaBus`](glowline_core::dma::DmaBus).
///
/// Dropping it lets the frame on the wire finish, and leaves the clock low. A PIO block and pins that
/// were lent to it with `reborrow` are then free again.
///
/// ```ignore
/// let Pio { mut common, sm0, .. } = Pio::new(board.PIO0, Irqs);
/// let buffer = singleton!(: [u8; BUFFER] = [0; BUFFER]).unwrap();
/// let wires = ClockedPio::new_owned(&mut common, sm0, board.DMA_CH0, board.PIN_19, board.PIN_18, buffer);
/// let mut strip = Strip::<C, _, _>::new(DmaBus::new(wires, Clock), [BLACK; PIXELS]);
/// ```
#[derive(Debug)]
pub struct ClockedPio<'d> {
    pub(crate) stream: Stream<'d>,
    idling: bool,
}

impl<'d> ClockedPio<'d> {
    /// `buffer` needs [`buffer_len`](glowline_core::dma::buffer_len) bytes. A frame may be of any length.
    ///
    /// # Panics
    /// If the PIO block has no room for two more instructions.
    pub fn new_owned<P: Instance, const SM: usize>(
        common: &mut Common<'d, P>,
        machine: StateMachine<'d, P, SM>,
        channel: Peri<'static, impl ChannelInstance>,
        data: Peri<'d, impl PioPin>,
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
    pub fn new<P: Instance, const SM: usize>(
        common: &mut Common<'d, P>,
        machine: StateMachine<'d, P, SM>,
        channel: Peri<'d, impl ChannelInstance>,
        data: Peri<'d, impl PioPin>,
        clock: Peri<'d, impl PioPin>,
        buffer: &'static mut [u8],
    ) -> Self {
        let pins = [common.make_pio_pin(data), common.make_pio_pin(clock)];
        Self::on(Port::new(common, machine, channel, pins, &[]), buffer)
    }

    /// The program of `port` must take two cycles for each clock.
    pub(crate) fn on(port: Port<'d>, buffer: &'static mut [u8]) -> Self {
        Self { stream: Stream::new(port, buffer), idling: false }
    }

    /// Uses the buffer as two halves, so that a frame is encoded while the one before is on the wire.
    /// It then needs twice the bytes.
    #[must_use]
    pub fn double_buffered(mut self) -> Self {
        self.stream.split(1);
        self
    }

    /// Has `show_async()` sleep until an interrupt says that the last frame is sent. It enables `DMA_IRQ_1`
    /// on this core. Without it, the bus sleeps on its timer.
    ///
    /// ```ignore
    /// DmaBus::new(wires.waking(Irqs), Clock)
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

impl HasStream for ClockedPio<'static> {
    fn stream(&mut self) -> &mut Stream<'static> {
        &mut self.stream
    }
}

impl Dma for ClockedPio<'_> {
    type Error = Infallible;

    fn buffer(&mut self) -> &mut [u8] {
        self.stream.buffer()
    }

    fn is_double_buffered(&self) -> bool {
        self.stream.is_split()
    }

    fn start(&mut self, len: usize) -> Result<(), Infallible> {
        self.stop_idle_clock();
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

impl ClockedBus for ClockedPio<'_> {
    fn slowest_hz(&self) -> u32 {
        clk_sys_freq().div_ceil(rates::within_reach(u32::MAX))
    }

    fn set_clock_rate(&mut self, ceiling_hz: u32) -> u32 {
        self.stop_idle_clock();
        self.stream.finish();
        self.stream.port.set_clock_rate(ceiling_hz)
    }
}

/// The state machine makes the zeros itself, so they take neither the CPU nor the DMA.
impl IdleClock for ClockedPio<'_> {
    fn start_idle_clock(&mut self) {
        if !mem::replace(&mut self.idling, true) {
            self.stream.finish();
            self.stream.port.start_zeros();
        }
    }

    fn stop_idle_clock(&mut self) {
        if mem::take(&mut self.idling) {
            self.stream.port.stop_zeros();
        }
    }
}
