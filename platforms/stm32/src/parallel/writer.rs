//! A timer that paces DMA, which writes words to a port's set/reset register.

use core::{mem, task::Waker};

use embassy_stm32::interrupt::typelevel::Binding;
use embassy_stm32::timer::{BasicInstance, UpDma, low_level::Timer};
use embassy_stm32::{Peri, dma, pac, peripherals, rcc};

use crate::DmaBuffer;
use crate::channel::Channel;
use crate::parallel_len::port_bytes_in;
use crate::part;

/// The CPU cycles that DMA is allowed for a write. On an H7 the ports are two bus bridges away.
pub(crate) const CYCLES_PER_WRITE: u32 = if cfg!(h7) { 64 } else { 16 };

/// A timer whose DMA controller can reach the ports. On an F2, F4 or F7 only DMA2 can, so it is TIM1 or TIM8.
#[expect(private_bounds, reason = "the trait is sealed")]
pub trait PortTimer: BasicInstance + ReachesPorts {}

impl<T: BasicInstance + ReachesPorts> PortTimer for T {}

trait ReachesPorts {}

include!(concat!(env!("OUT_DIR"), "/port_timers.rs"));

/// Sends a few words for each port byte, one at each update of the timer. Dropping it lets them finish.
pub(super) struct Writer<'d, T: PortTimer> {
    channel: Channel<'d>,
    /// The timer is asking for words.
    pacing: bool,
    timer: Timer<'d, T>,
    /// The port bytes, and then the words that DMA sends for them.
    buffer: DmaBuffer,
    pub(super) timer_hz: u32,
    /// The most writes in a second.
    pub(super) fastest_hz: u32,
}

impl<'d, T: PortTimer> Writer<'d, T> {
    pub(super) fn new<D: UpDma<T>>(
        timer: Peri<'d, T>,
        channel: Peri<'d, D>,
        interrupts: impl Binding<D::Interrupt, dma::InterruptHandler<D>> + 'd,
        buffer: DmaBuffer,
    ) -> Self {
        let (fastest_hz, timer_hz) = (part::cpu_hz(&timer) / CYCLES_PER_WRITE, rcc::frequency::<T>().0);
        channel.remap();
        #[allow(clippy::let_unit_value, reason = "on some parts a channel has only one request")]
        let request = channel.request();
        let (channel, timer) = (Channel::new(channel, request, interrupts), Timer::new(timer));
        Self { channel, pacing: false, timer, buffer, timer_hz, fastest_hz }
    }

    pub(super) fn take_buffer(&mut self) -> DmaBuffer {
        self.flush();
        mem::take(&mut self.buffer)
    }

    /// The port bytes, if each is to take so many `words`.
    pub(super) fn port_bytes(&mut self, words: u8) -> &mut [u8] {
        self.flush();
        split(&mut self.buffer, words).0
    }

    /// Has `spell` turn `len` port bytes into so many `words` each, and starts writing those to `port`.
    ///
    /// # Safety
    /// The words that `spell` returns must be some of those that it is given, and name only the caller's pins.
    pub(super) unsafe fn start(
        &mut self,
        port: pac::gpio::Gpio,
        (len, words): (usize, u8),
        (prescaler, top): (u32, u16),
        spell: impl for<'w> FnOnce(&[u8], &'w mut [u32]) -> Option<&'w [u32]>,
    ) {
        self.flush();
        let (bytes, words) = split(&mut self.buffer, words);
        let Some(words @ [_, ..]) = spell(bytes.get(..len).unwrap_or(bytes), words) else { return };
        // SAFETY: the words are initialised and have no padding, so they can be read as bytes.
        part::write_back(unsafe { words.align_to() }.1);
        // SAFETY: a `DmaBuffer` is static, and every way to this one flushes first. A write to the set/reset
        // register changes only the pins that it names, so it races with nothing. There is at least one
        // word, and a `DmaBuffer` holds fewer than a transfer can count.
        unsafe { self.channel.write(words, port.bsrr().as_ptr().cast()) };
        self.pacing = true;
        self.timer.enable_update_dma(true);
        part::start_timer(self.timer.regs_core(), prescaler, top);
    }

    /// This does not depend on the channel's interrupt.
    pub(super) fn is_busy(&mut self) -> bool {
        if self.pacing && !self.channel.is_running() {
            self.pacing = false;
            self.channel.stop();
            self.timer.stop();
            // A request left standing would send the next frame's first word early.
            self.timer.enable_update_dma(false);
        }
        self.pacing
    }

    pub(super) fn wake_when_sent(&mut self, waker: &Waker) -> bool {
        self.channel.wake_when_sent(waker)
    }

    pub(super) fn flush(&mut self) {
        while self.is_busy() {}
    }
}

/// A buffer's port bytes, and room for so many `words` for each and one more.
fn split(buffer: &mut DmaBuffer, words: u8) -> (&mut [u8], &mut [u32]) {
    let buffer = buffer.as_mut();
    let (bytes, rest) = buffer.split_at_mut_checked(port_bytes_in(buffer.len(), words)).unwrap_or_default();
    // SAFETY: any four bytes are a `u32`, and any `u32` is four bytes.
    (bytes, unsafe { rest.align_to_mut() }.1)
}

impl<T: PortTimer> Drop for Writer<'_, T> {
    fn drop(&mut self) {
        self.flush();
    }
}
