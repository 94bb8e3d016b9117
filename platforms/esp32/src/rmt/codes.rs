//! Turns a frame's bytes into the RMT's pulse codes, a piece at a time.
//!
//! The RMT goes round its memory whether or not that was refilled, and would send old bits to the wrong pixels.
//! So the last code of the newest piece is held back, with an end marker in its place, until the next piece is
//! written. A refill that comes too late finds the frame cut short, with no wrong bit in it.

use esp_hal::{gpio::Level, rmt::PulseCode};
use glowline_core::one_wire::Cells;

use crate::DmaBuffer;

pub(super) const END: PulseCode = PulseCode::end_marker();

pub(super) struct Codes {
    /// The codes for each half of a byte.
    nibbles: [[PulseCode; 4]; 16],
    /// The frame is the first `len` bytes of this.
    pub(super) buffer: Option<DmaBuffer>,
    len: usize,
    /// The bytes that have been turned into codes.
    written: usize,
    /// The code that belongs at the end of the newest piece. There is none once the frame's own end is in place.
    pub(super) held: Option<PulseCode>,
}

impl Codes {
    pub(super) const NONE: Self =
        Self { nibbles: [[END; 4]; 16], buffer: None, len: 0, written: 0, held: None };

    /// `cells` are in steps of `step` ticks.
    pub(super) fn set_pulses(&mut self, step: u16, cells: Cells) {
        let [zero, one] = [cells.zero_high, cells.one_high].map(|high| {
            let [high, low] = [high, cells.period - high].map(|steps| u16::from(steps) * step);
            PulseCode::new_clamped(Level::High, high, Level::Low, low)
        });
        for (nibble, codes) in (0u8..).zip(&mut self.nibbles) {
            *codes = [8, 4, 2, 1].map(|bit| if nibble & bit == 0 { zero } else { one });
        }
    }

    /// Takes a frame of `len` bytes.
    pub(super) fn begin(&mut self, buffer: DmaBuffer, len: usize) {
        (self.buffer, self.len, self.written) = (Some(buffer), len, 0);
    }

    /// Writes the frame's next `count` bytes, or all that are left, and always ends them with an end marker.
    ///
    /// # Safety
    /// `count` must not be zero, and `place` must be 8 × `count` codes that can be written.
    #[inline(always)]
    pub(super) unsafe fn write(&mut self, mut place: *mut PulseCode, count: usize) {
        let frame = self.buffer.as_ref().map_or(&[][..], AsRef::as_ref);
        let left = frame.get(self.written..self.len).unwrap_or_default();
        let (bytes, mut last) = (left.get(..count).unwrap_or(left), END);
        // SAFETY: there are 8 codes for each byte. The marker goes after them only if there are fewer than `count`.
        unsafe {
            for &byte in bytes {
                let ([a, b, c, d], [e, f, g, h]) =
                    (self.nibbles[usize::from(byte >> 4)], self.nibbles[usize::from(byte & 15)]);
                // Spelt out, since the memory takes only whole words, and a loop would not be unrolled.
                place.write_volatile(a);
                place.add(1).write_volatile(b);
                place.add(2).write_volatile(c);
                place.add(3).write_volatile(d);
                place.add(4).write_volatile(e);
                place.add(5).write_volatile(f);
                place.add(6).write_volatile(g);
                place.add(7).write_volatile(h);
                (place, last) = (place.add(8), h);
            }
            self.held = (bytes.len() == count).then_some(last);
            place.sub(self.held.is_some().into()).write_volatile(END);
        }
        self.written += count;
    }
}
