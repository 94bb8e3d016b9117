//! A buffer that the DMA feeds to a port.

use core::{ops::Range, task::Waker};

use embassy_rp::interrupt::typelevel::{Binding, DMA_IRQ_1};

use crate::{
    port::Port,
    wake::{Alarm, WakeHandler},
};

/// What every [`Dma`](glowline_core::dma::Dma) of this crate is made of.
#[derive(Debug)]
pub(crate) struct Stream<'d> {
    pub(crate) port: Port<'d>,
    /// Static, so that the DMA has valid memory to read even if this value is leaked.
    buffer: &'static mut [u8],
    /// The part of the buffer that the next transfer sends.
    next: Range<usize>,
    sending: bool,
    alarm: Option<Alarm>,
}

/// A driver that is made of a [`Stream`].
pub(crate) trait HasStream {
    fn stream(&mut self) -> &mut Stream<'static>;
}

impl<'d> Stream<'d> {
    pub(crate) fn new(port: Port<'d>, buffer: &'static mut [u8]) -> Self {
        Self { port, next: 0..buffer.len(), buffer, sending: false, alarm: None }
    }

    /// Makes the halves of the buffer take turns. Each is a multiple of `unit` bytes.
    pub(crate) fn split(&mut self, unit: usize) {
        self.finish();
        self.next = 0..self.buffer.len() / (2 * unit) * unit;
    }

    pub(crate) fn add_alarm(&mut self, interrupts: impl Binding<DMA_IRQ_1, WakeHandler>) {
        self.alarm = Some(Alarm::new(self.port.feeder, interrupts));
    }

    pub(crate) fn has_alarm(&self) -> bool {
        self.alarm.is_some()
    }

    pub(crate) fn wake_when_sent(&self, waker: &Waker) -> bool {
        self.alarm.as_ref().is_some_and(|alarm| alarm.set(waker))
    }

    pub(crate) fn is_split(&self) -> bool {
        self.next.len() < self.buffer.len()
    }

    pub(crate) fn release(self) -> &'static mut [u8] {
        drop(self.port);
        self.buffer
    }

    pub(crate) fn buffer(&mut self) -> &mut [u8] {
        if !self.is_split() {
            self.finish();
        }
        self.buffer.get_mut(self.next.clone()).unwrap_or_default()
    }

    pub(crate) fn start(&mut self, len: usize) {
        self.finish();
        self.sending = true;
        let part = self.buffer.get(self.next.clone()).unwrap_or_default();
        // SAFETY: the buffer is static, and `buffer` and `release` give out no part that is being sent.
        unsafe { self.port.feeder.start(part.get(..len).unwrap_or(part)) };
        if self.is_split() {
            let start = part.len() - self.next.start;
            self.next = start..start + part.len();
        }
    }

    pub(crate) fn is_busy(&mut self) -> bool {
        self.sending = self.sending && self.port.is_busy();
        self.sending
    }

    pub(crate) fn finish(&mut self) {
        while self.is_busy() {}
    }
}
