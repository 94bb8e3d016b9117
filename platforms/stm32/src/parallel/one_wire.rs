//! One-wire chips in lanes. Each bit is a few ticks of the timer, with a word for each.
//!
//! One word starts every lane's pulse, one ends the pulses of the lanes that send a 0, and one ends the rest.
//! The others name no pin.

use core::{convert::Infallible, fmt, task::Waker};

use embassy_stm32::gpio::AnyPin;
use embassy_stm32::interrupt::typelevel::Binding;
use embassy_stm32::{Peri, dma, timer::UpDma};
use glowline_core::one_wire::{Cells, Pulses, Timing, TimingError};
use glowline_core::{dma::Dma, parallel::LaneDma};

use super::pins::{DataPins, MixedPorts, RESET_SHIFT};
use super::writer::{PortTimer, Writer};
use crate::DmaBuffer;
use crate::ticks::{MOST_TICKS, Ticks};

/// The hardware of a [`ParallelOneWireBus`](glowline_core::parallel::ParallelOneWireBus) with up to `N` lanes.
///
/// A pin that has no lane is sent black. Dropping it lets the frame on the wire finish, and leaves the pins
/// floating. To use the peripherals for something else afterwards, pass them as `reborrow()`s.
///
/// ```ignore
/// let port = OneWirePortDma::new(data, p.TIM1, p.DMA2_CH5, PortIrqs, dma_buffer![16_384].unwrap()).unwrap();
/// let bus = ParallelOneWireBus::new(port, Clock::start(p.TIM2, Irqs), LANES);
/// ```
#[doc(alias = "OctoWS2811")]
pub struct OneWirePortDma<'d, T: PortTimer, const N: usize> {
    /// Before the pins, so that the frame has left when they are dropped.
    writer: Writer<'d, T>,
    pins: DataPins<'d, N>,
    cells: Cells,
    /// The timer's count at the end of a tick.
    top: u16,
    /// What moves pins to the half of a word that starts a pulse.
    start_shift: u32,
}

impl<'d, T: PortTimer, const N: usize> OneWirePortDma<'d, T, N> {
    /// Lane *k* is on `data[k]`. The pins may be anywhere on one port, and start low. `buffer` needs
    /// [`parallel_one_wire_buffer_len`](crate::parallel_one_wire_buffer_len) bytes.
    ///
    /// The timer, the channel and `interrupts` are as for [`PortDma::new`](crate::PortDma::new). Fewer than two
    /// pins, or more than eight, is a compile error.
    ///
    /// # Errors
    /// If the pins are not all on one port.
    pub fn new<D: UpDma<T>>(
        data: [Peri<'d, AnyPin>; N],
        timer: Peri<'d, T>,
        channel: Peri<'d, D>,
        interrupts: impl Binding<D::Interrupt, dma::InterruptHandler<D>> + 'd,
        buffer: DmaBuffer,
    ) -> Result<Self, MixedPorts> {
        Self::from_fewer(data, timer, channel, interrupts, buffer)
    }

    /// As [`new`](Self::new), where the type need not tell how many pins there are.
    pub(crate) fn from_fewer<D: UpDma<T>, const M: usize>(
        data: [Peri<'d, AnyPin>; M],
        timer: Peri<'d, T>,
        channel: Peri<'d, D>,
        interrupts: impl Binding<D::Interrupt, dma::InterruptHandler<D>> + 'd,
        buffer: DmaBuffer,
    ) -> Result<Self, MixedPorts> {
        let (pins, cells) = (DataPins::new(data, None)?, Cells { zero_high: 1, one_high: 2, period: 3 });
        Ok(Self {
            writer: Writer::new(timer, channel, interrupts, buffer),
            pins,
            cells,
            top: u16::MAX,
            start_shift: 0,
        })
    }

    /// Lets the frame on the wire finish, and gives back the buffer.
    pub fn release(mut self) -> DmaBuffer {
        self.writer.take_buffer()
    }
}

impl<T: PortTimer, const N: usize> Dma for OneWirePortDma<'_, T, N> {
    /// A transfer fails only on what DMA cannot reach, which [`DmaBuffer`] and [`PortTimer`] rule out.
    type Error = Infallible;

    fn buffer(&mut self) -> &mut [u8] {
        self.writer.port_bytes(self.cells.period)
    }

    fn start(&mut self, len: usize) -> Result<(), Infallible> {
        let (pins, cells, shift) = (&self.pins, self.cells, self.start_shift);
        // SAFETY: `spell` returns part of its words, and names only these pins in them.
        unsafe {
            self.writer.start(pins.port, (len, cells.period), (1, self.top), |bytes, words| {
                spell(pins, cells, shift, bytes, words)
            });
        }
        Ok(())
    }

    fn is_busy(&mut self) -> Result<bool, Infallible> {
        Ok(self.writer.is_busy())
    }

    fn wake_when_sent(&mut self, waker: &Waker) -> bool {
        self.writer.wake_when_sent(waker)
    }
}

/// Writes the words that send `bytes` as pulses, if `words` has room.
fn spell<'w, const N: usize>(
    pins: &DataPins<'_, N>,
    Cells { zero_high, one_high, period }: Cells,
    start_shift: u32,
    bytes: &[u8],
    words: &'w mut [u32],
) -> Option<&'w [u32]> {
    let (all, end_shift) = (pins.of(u8::MAX), RESET_SHIFT - start_shift);
    let words = words.get_mut(..bytes.len() * usize::from(period))?;
    words.fill(0);
    for (bit, &byte) in words.chunks_exact_mut(period.max(1).into()).zip(bytes) {
        *bit.first_mut()? = all << start_shift;
        *bit.get_mut(usize::from(zero_high))? = pins.of(!byte) << end_shift;
        *bit.get_mut(usize::from(one_high))? = all << end_shift;
    }
    Some(words)
}

impl<T: PortTimer, const N: usize> LaneDma for OneWirePortDma<'_, T, N> {
    fn pins(&self) -> u8 {
        N as u8
    }
}

impl<T: PortTimer, const N: usize> Pulses for OneWirePortDma<'_, T, N> {
    fn set_timing(&mut self, timing: &'static Timing) -> Result<u32, TimingError> {
        self.writer.flush();
        let (timer_hz, fastest_hz) = (self.writer.timer_hz, self.writer.fastest_hz);
        let least = timer_hz.div_ceil(fastest_hz.max(1));
        let Ticks { cells, shortest, longest } =
            Ticks::fewest(timer_hz, timing, least).ok_or(TimingError::new(fastest_hz, timing, MOST_TICKS))?;
        // The middle leaves the most room for a write that is held up.
        let cycles = shortest.midpoint(longest).max(least);
        (self.cells, self.top) = (cells, (cycles - 1) as u16);
        // Each pulse takes a whole port byte.
        Ok(timer_hz / (cycles * u32::from(cells.period)).max(1) * u8::BITS)
    }

    fn set_inverted(&mut self, inverted: bool) -> bool {
        self.writer.flush();
        self.start_shift = if inverted { RESET_SHIFT } else { 0 };
        let rest = self.pins.of(u8::MAX) << (RESET_SHIFT - self.start_shift);
        self.pins.port.bsrr().write(|word| word.0 = rest);
        true
    }
}

impl<T: PortTimer, const N: usize> fmt::Debug for OneWirePortDma<'_, T, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("OneWirePortDma").field("cells", &self.cells).finish_non_exhaustive()
    }
}
