//! The size of a buffer for parallel output.

use glowline_core::clocked::ClockedChip;
use glowline_core::one_wire::OneWireChip;
use glowline_core::parallel::{self, Lanes};

use crate::ticks::Ticks;

const WORD: usize = size_of::<u32>();
/// The word that leaves the lines low, and room to align the words.
const SPARE: usize = WORD + (WORD - 1);
/// One for each edge.
pub(crate) const WORDS_PER_CLOCK: u8 = 2;

/// The bytes of buffer that a `PortDma` needs: nine for each clock of a frame.
///
/// ```ignore
/// let buffer = dma_buffer![parallel_buffer_len::<Lpd8806>(&LANES)].unwrap();
/// ```
pub const fn parallel_buffer_len<C: ClockedChip>(lanes: &Lanes) -> usize {
    per_port_byte(WORDS_PER_CLOCK) * parallel::buffer_len::<C>(lanes) + SPARE
}

/// The bytes of buffer that a `OneWirePortDma` needs, if its timer's clock is `timer_hz`.
///
/// That is the clock of the timer's APB bus, or twice that if the bus is divided.
///
/// ```
/// use glowline_core::{ColorOrder, one_wire::Timing, one_wire_chip, parallel::Lanes};
/// use glowline_stm32::parallel_one_wire_buffer_len;
///
/// one_wire_chip! {
///     struct Mine("MINE", ColorOrder::Grb) = Timing::symmetric([400, 800], [800, 400], 150, 80);
/// }
/// // A bit of this chip is three ticks of the timer, so it takes a port byte and three words.
/// const BUFFER: usize = parallel_one_wire_buffer_len::<Mine>(128_000_000, &Lanes::new([60; 8]));
/// assert_eq!(BUFFER, 60 * 24 * 13 + 7);
/// ```
pub const fn parallel_one_wire_buffer_len<C: OneWireChip>(timer_hz: u32, lanes: &Lanes) -> usize {
    // If no divider suits, `show()` says so, and the length does not matter.
    let words = match Ticks::fewest(timer_hz, &C::TIMING, 0) {
        Some(ticks) => ticks.cells.period,
        None => 0,
    };
    per_port_byte(words) * parallel::one_wire_buffer_len::<C>(lanes) + SPARE
}

/// The port byte, and the words that send it.
const fn per_port_byte(words: u8) -> usize {
    1 + words as usize * WORD
}

/// How many port bytes of so many `words` each a buffer of `len` bytes can send.
#[cfg(port_dma)]
pub(crate) const fn port_bytes_in(len: usize, words: u8) -> usize {
    len.saturating_sub(SPARE) / per_port_byte(words)
}
