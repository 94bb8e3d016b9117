//! A driver that binds its interrupt only in a program that calls `show_async()`.

use core::task::Waker;

use glowline_core::{
    clocked::ClockedBus,
    dma::Dma,
    one_wire::{Pulses, Timing, TimingError},
    parallel::LaneDma,
};

use super::interrupt::bind_wake;
use crate::stream::HasStream;

/// `D`, which is made `waking` when a task first waits for it.
#[derive(Debug)]
pub struct Waking<D>(pub D);

impl<D: Dma + HasStream> Dma for Waking<D> {
    type Error = D::Error;

    #[inline(always)]
    fn buffer(&mut self) -> &mut [u8] {
        self.0.buffer()
    }

    #[inline(always)]
    fn is_double_buffered(&self) -> bool {
        self.0.is_double_buffered()
    }

    #[inline(always)]
    fn start(&mut self, len: usize) -> Result<(), D::Error> {
        self.0.start(len)
    }

    #[inline(always)]
    fn is_busy(&mut self) -> Result<bool, D::Error> {
        self.0.is_busy()
    }

    fn wake_when_sent(&mut self, waker: &Waker) -> bool {
        let stream = self.0.stream();
        if !stream.has_alarm() {
            stream.add_alarm(bind_wake());
        }
        stream.wake_when_sent(waker)
    }
}

impl<D: Pulses + HasStream> Pulses for Waking<D> {
    #[inline(always)]
    fn set_timing(&mut self, timing: &'static Timing) -> Result<u32, TimingError> {
        self.0.set_timing(timing)
    }

    #[inline(always)]
    fn set_inverted(&mut self, inverted: bool) -> bool {
        self.0.set_inverted(inverted)
    }
}

impl<D: LaneDma + HasStream> LaneDma for Waking<D> {
    #[inline(always)]
    fn pins(&self) -> u8 {
        self.0.pins()
    }
}

impl<D: ClockedBus> ClockedBus for Waking<D> {
    #[inline(always)]
    fn slowest_hz(&self) -> u32 {
        self.0.slowest_hz()
    }

    #[inline(always)]
    fn set_clock_rate(&mut self, ceiling_hz: u32) -> u32 {
        self.0.set_clock_rate(ceiling_hz)
    }
}
