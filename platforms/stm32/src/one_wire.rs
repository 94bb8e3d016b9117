//! The memory that one-wire chips take.

use glowline_core::one_wire::{MAX_EXPANSION, OneWireChip, RateChoice, Timing, frame_bytes, padded_len};

use crate::costs::{Clocks, MAX_DIVIDER_LOG2};

/// The most that one transfer can count.
const MOST_BYTES: usize = u16::MAX as usize;

/// The bytes of buffer that `one_wire_bus` needs for `pixels` pixels, on a board with these clocks.
///
/// ```ignore
/// let buffer = dma_buffer![one_wire_buffer_len::<Ws2812b>(CLOCKS, 2)].unwrap();
/// ```
pub const fn one_wire_buffer_len<C: OneWireChip>(clocks: Clocks, pixels: usize) -> usize {
    let len = frame_bytes::<C>(pixels);
    match clocks.one_wire_bytes(&C::TIMING, len) {
        Some(bytes) => bytes,
        None => padded_len(len, MAX_EXPANSION),
    }
}

impl Clocks {
    /// The bytes of buffer for a frame of `len` bytes, if any divider suits `timing`.
    #[doc(hidden)]
    pub const fn one_wire_bytes(&self, timing: &Timing, len: usize) -> Option<usize> {
        let Some(period) = self.one_wire_period(timing, usize::MAX) else { return None };
        let bytes = padded_len(len, period);
        // The bus fits a frame to its buffer, so a long strip takes shorter bits rather than be refused.
        if bytes > MOST_BYTES && self.one_wire_period(timing, MOST_BYTES / len).is_some() {
            return Some(MOST_BYTES);
        }
        Some(bytes)
    }

    const fn one_wire_period(&self, timing: &Timing, max_period: usize) -> Option<u8> {
        let (mut choice, mut log2) = (RateChoice::new(timing, max_period), MAX_DIVIDER_LOG2);
        while log2 > 0 {
            choice.offer(self.spi_hz.div_ceil(1 << log2));
            log2 -= 1;
        }
        match choice.best {
            Some((_, cells)) => Some(cells.period),
            None => None,
        }
    }
}
