//! Clocked chips in lanes.
//!
//! The clock's edges are in the same transfer as the data. DMA that is held up therefore cannot lose a
//! bit or add a clock, as it could if the timer drove the clock pin itself.

use core::{convert::Infallible, fmt, task::Waker};

use embassy_stm32::interrupt::typelevel::Binding;
use embassy_stm32::{Peri, dma, timer::UpDma};
use glowline_core::{clocked::ClockedBus, dma::Dma, parallel::LaneDma};

use super::writer::{PortTimer, Writer};
use super::{LanePins, pace::Pace};
use crate::{DmaBuffer, parallel_len::WORDS_PER_CLOCK};

/// The hardware of a [`ParallelBus`](glowline_core::parallel::ParallelBus) with up to `N` lanes.
///
/// Dropping it lets the frame on the wire finish, and leaves the pins floating. To use the peripherals
/// for something else afterwards, pass them as `reborrow()`s.
///
/// ```ignore
/// const LANES: Lanes = Lanes::new([7, 33, 18]);
/// let pins = LanePins::new([p.PE2.into(), p.PE15.into(), p.PE0.into()], p.PE7).unwrap();
/// let buffer = dma_buffer![parallel_buffer_len::<Lpd8806>(&LANES)].unwrap();
/// let bus = ParallelBus::new(PortDma::new(pins, p.TIM1, p.DMA2_CH5, Irqs, buffer), clock, LANES);
/// let mut strip = Strip::<Lpd8806, _, _>::new(bus, [BLACK; LANES.total()]);
/// ```
pub struct PortDma<'d, T: PortTimer, const N: usize> {
    writer: Writer<'d, T>,
    pins: LanePins<'d, N>,
    pace: Pace,
}

impl<'d, T: PortTimer, const N: usize> PortDma<'d, T, N> {
    /// `buffer` needs [`parallel_buffer_len`](crate::parallel_buffer_len) bytes.
    ///
    /// A channel that does not serve the timer's updates does not compile. `interrupts` binds
    /// embassy-stm32's handler for the channel, as for that crate's own drivers.
    pub fn new<D: UpDma<T>>(
        pins: LanePins<'d, N>,
        timer: Peri<'d, T>,
        channel: Peri<'d, D>,
        interrupts: impl Binding<D::Interrupt, dma::InterruptHandler<D>> + 'd,
        buffer: DmaBuffer,
    ) -> Self {
        let writer = Writer::new(timer, channel, interrupts, buffer);
        Self { pace: Pace::at_most(writer.timer_hz, 0), writer, pins }
    }

    /// Lets the frame on the wire finish, and gives back the buffer.
    pub fn release(mut self) -> DmaBuffer {
        self.writer.take_buffer()
    }
}

impl<T: PortTimer, const N: usize> Dma for PortDma<'_, T, N> {
    /// A transfer fails only on what DMA cannot reach, which [`DmaBuffer`] and [`PortTimer`] rule out.
    type Error = Infallible;

    fn buffer(&mut self) -> &mut [u8] {
        self.writer.port_bytes(WORDS_PER_CLOCK)
    }

    fn start(&mut self, len: usize) -> Result<(), Infallible> {
        let (pins, pace) = (&self.pins, (self.pace.prescaler, self.pace.top));
        // SAFETY: `spell` returns part of its words, and names only these pins in them.
        unsafe {
            self.writer
                .start(pins.data.port, (len, WORDS_PER_CLOCK), pace, |bytes, words| pins.spell(bytes, words))
        };
        Ok(())
    }

    /// This does not depend on the channel's interrupt.
    fn is_busy(&mut self) -> Result<bool, Infallible> {
        Ok(self.writer.is_busy())
    }

    fn wake_when_sent(&mut self, waker: &Waker) -> bool {
        self.writer.wake_when_sent(waker)
    }
}

impl<T: PortTimer, const N: usize> LaneDma for PortDma<'_, T, N> {
    fn pins(&self) -> u8 {
        N as u8
    }
}

impl<T: PortTimer, const N: usize> ClockedBus for PortDma<'_, T, N> {
    fn slowest_hz(&self) -> u32 {
        Pace::at_most(self.writer.timer_hz, 0).clock_hz
    }

    fn set_clock_rate(&mut self, ceiling_hz: u32) -> u32 {
        self.writer.flush();
        let fastest_hz = self.writer.fastest_hz / u32::from(WORDS_PER_CLOCK);
        self.pace = Pace::at_most(self.writer.timer_hz, ceiling_hz.min(fastest_hz));
        self.pace.clock_hz
    }
}

impl<T: PortTimer, const N: usize> Drop for PortDma<'_, T, N> {
    fn drop(&mut self) {
        self.writer.flush();
    }
}

impl<T: PortTimer, const N: usize> fmt::Debug for PortDma<'_, T, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("PortDma").field("clock_hz", &self.pace.clock_hz).finish_non_exhaustive()
    }
}
