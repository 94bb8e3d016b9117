//! Chips with a single data line, such as the WS2812B (NeoPixel), which read each bit from the length of a pulse.
//!
//! The line idles low. A bit is high and then low, and a long high is a 1. A chip keeps its share of
//! the bytes, passes the others on, and shows them after a long low, the reset.
//!
//! AVR has a bus of its own. Elsewhere, [`OneWireBus`] sends from a buffer, through hardware that
//! shapes pulses, or through any SPI by [expanding](Expanded) each bit to several.

mod bus;
mod declare;
mod encode;
mod expand;
mod padding;
mod rate;
mod timing;

pub use bus::{OneWireBus, Pulses, buffer_len};
#[doc(hidden)]
pub use declare::white_in_slot;
pub use encode::{encode, frame_bytes, pixel_bytes};
pub(crate) use encode::{encode_white_lane, split_white, wide_bytes};
pub use expand::{Expanded, MAX_EXPANSION};
pub use padding::{expanded_buffer_len, idle_high_buffer_len, padded_len};
pub use rate::RateChoice;
pub use timing::{Cells, Timing, TimingError, Window};

use crate::Chip;

/// A chip with a single data line. [`one_wire_chip!`](crate::one_wire_chip) declares one.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a one-wire chip, and this bus drives only those",
    note = "in `strip!`, a clocked chip or a TLS3001 takes `data` and `clock`, and an HL1606 or a 74HC595 also takes `latch`",
    note = "a clocked chip such as the LPD8806 needs a bus with data and clock lines, such as a `DmaBus`",
    note = "a switched chip such as the HL1606 needs a software-PWM bus that was planned for it"
)]
pub trait OneWireChip: Chip {
    /// The pulses that it reads.
    const TIMING: Timing;

    /// The pixels in one chip. A frame is padded to whole chips, since one shows nothing until it is full.
    const PIXELS_PER_CHIP: usize = 1;

    /// Whether the line idles high and the pulses are low. [`TIMING`](Self::TIMING) still gives the pulse first.
    const INVERTED: bool = false;

    /// Whether each colour has 16 bits, high byte first. Such a chip cannot have a white LED.
    const HAS_16_BITS: bool = false;

    /// Whether a second white follows the first on the wire. It needs [`HAS_WHITE`](Chip::HAS_WHITE).
    const HAS_SECOND_WHITE: bool = false;

    /// How many bytes go before the first pixel.
    const HEADER_BYTES: usize = 0;

    /// The second white LED's share of the white level, from 0 for none to 255 for all.
    ///
    /// The second LED gets [`scale8`](crate::math::scale8) of the level, and the first gets the rest.
    fn second_white_share(&self) -> u8 {
        0
    }

    /// Writes the bytes that go before the first pixel. `out` is [`HEADER_BYTES`](Self::HEADER_BYTES) long.
    fn write_header(&self, _out: &mut [u8]) {}
}
