//! Port bytes onto the pins, each with a pulse of the clock.

use glowline_core::clocked::ClockedBus;

use super::{
    LanePins, kernel, pixelwise,
    rows::{self, Rows},
};
use crate::{CPU_HZ, Pin};

/// A write for the data and two for the clock.
const LEAST_CYCLES: u32 = 3;
/// Each unit of the pause comes before both edges of the clock.
const CYCLES_PER_PAUSE: u32 = 6;
const OUTPUT_OFFSET: usize = 2;

/// Data pins on one port, and a clock on bit `BIT` of port `PORT`.
///
/// Hand it to [`Parallel`](super::Parallel), or [`write`](Self::write) bytes that are already transposed.
/// Other pins of the port are left alone, and interrupts stay on.
///
/// ```ignore
/// let port = LanePort::new((board.D2, board.D3), board.D8);
/// ```
#[derive(Debug)]
pub struct LanePort<P, const PORT: char, const BIT: u8> {
    data: P,
    clock: Pin<PORT, BIT>,
    pause: u8,
}

impl<P: LanePins, const PORT: char, const BIT: u8> LanePort<P, PORT, BIT> {
    /// Drives every pin low. It starts at its fastest, which is at most a third of the CPU's clock.
    pub fn new(mut data: P, mut clock: Pin<PORT, BIT>) -> Self {
        clock.drive(false);
        data.drive_low();
        Self { data, clock, pause: 0 }
    }

    /// Gives back the pins, which stay low outputs.
    pub fn release(self) -> (P, Pin<PORT, BIT>) {
        (self.data, self.clock)
    }

    /// Puts each byte on the port for one clock. Bit *n* goes to the port's bit *n*, if that is a data pin.
    pub fn write(&mut self, bytes: &[u8]) {
        let (groups, rest) = if self.pause == 0 { bytes.as_chunks() } else { (&[][..], bytes) };
        // SAFETY: this value owns the pins, and every method leaves them low.
        unsafe { kernel::pump::<P, PORT, BIT>(groups) };
        self.paced(rest);
    }

    #[inline(always)]
    pub(super) fn write_rows(&mut self, rows: &Rows<'_>) {
        let is_even = rows.lanes.longest().checked_mul(P::BITS.len()) == Some(rows.pixels.len());
        let pause = self.pause;
        // SAFETY: this value owns the pins, and every method leaves them low.
        unsafe {
            match (is_even, rows.stage.gamma()) {
                (true, None) => rows::write::<P, PORT, BIT, true, 0>(rows, [], pause),
                (false, None) => rows::write::<P, PORT, BIT, false, 0>(rows, [], pause),
                (true, Some(gamma)) => rows::write::<P, PORT, BIT, true, 1>(rows, [gamma.page()], pause),
                (false, Some(gamma)) if rows.layout.prefix.is_some() => {
                    pixelwise::write::<P, PORT, BIT, true>(rows, gamma.page(), pause);
                }
                (false, Some(gamma)) => pixelwise::write::<P, PORT, BIT, false>(rows, gamma.page(), pause),
            }
        }
        self.change(0, 0);
    }

    /// Sends `bytes` no faster than the rate, and leaves the data pins low.
    #[inline(never)]
    fn paced(&mut self, bytes: &[u8]) {
        let (pause, mut before) = (self.pause.max(1), 0);
        for &byte in bytes {
            self.change(before, byte & P::MASK);
            before = byte & P::MASK;
            kernel::pause(pause);
            self.clock.line().toggle();
            kernel::pause(pause);
            self.clock.line().toggle();
        }
        self.change(before, 0);
    }

    /// A part of a port is toggled through its input register, which cannot disturb the other pins.
    #[inline(always)]
    fn change(&mut self, before: u8, after: u8) {
        let (offset, value) = if P::MASK == u8::MAX { (OUTPUT_OFFSET, after) } else { (0, before ^ after) };
        // SAFETY: the write affects only the data pins, which this value owns.
        unsafe { core::ptr::with_exposed_provenance_mut::<u8>(P::PORT + offset).write_volatile(value) }
    }
}

const fn rate(pause: u8) -> u32 {
    CPU_HZ.div_ceil(LEAST_CYCLES + CYCLES_PER_PAUSE * pause as u32)
}

impl<P: LanePins, const PORT: char, const BIT: u8> ClockedBus for LanePort<P, PORT, BIT> {
    fn slowest_hz(&self) -> u32 {
        rate(u8::MAX)
    }

    fn set_clock_rate(&mut self, ceiling_hz: u32) -> u32 {
        let cycles = CPU_HZ.div_ceil(ceiling_hz.max(1));
        let pause = cycles.saturating_sub(LEAST_CYCLES).div_ceil(CYCLES_PER_PAUSE);
        self.pause = pause.try_into().unwrap_or(u8::MAX);
        rate(self.pause)
    }
}
