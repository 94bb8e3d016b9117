//! TPM2, a serial protocol for LED matrices and strips.
//!
//! A frame is a start byte, a type, the count of the colour bytes, those bytes, and an end byte. A board reads
//! frames with a [`Parser`], and a computer makes them with [`write()`].

use glowline_core::Rgb;

use crate::{LengthError, payload};

/// What a receiver may answer to a frame.
pub const ACK: u8 = 0xAC;
/// The most pixels in a frame.
pub const MAX_PIXELS: u32 = u16::MAX as u32 / 3;

const START: u8 = 0xC9;
const DATA: u8 = 0xDA;
const COMMAND: u8 = 0xC0;
const RESPONSE: u8 = 0xAA;
const END: u8 = 0x36;

/// Hands one frame to `sink`, in pieces.
///
/// ```
/// use glowline::{prelude::*, stream::tpm2};
///
/// let mut sent = Vec::new();
/// tpm2::write(&[RED], |bytes| sent.extend_from_slice(bytes))?;
/// assert_eq!(sent, [0xC9, 0xDA, 0, 3, 255, 0, 0, 0x36]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If there are no pixels, or more than [`MAX_PIXELS`]. Nothing is written.
pub fn write(pixels: &[Rgb], mut sink: impl FnMut(&[u8])) -> Result<(), LengthError> {
    let bytes: &[u8] = bytemuck::must_cast_slice(pixels);
    let error = LengthError { protocol: "TPM2", pixels: pixels.len(), most: MAX_PIXELS };
    let [high, low] = u16::try_from(bytes.len()).ok().filter(|&len| len > 0).ok_or(error)?.to_be_bytes();
    sink(&[START, DATA, high, low]);
    sink(bytes);
    sink(&[END]);
    Ok(())
}

/// Reads frames into a strip's pixels. Surplus pixels are dropped, and those not sent keep their colour.
///
/// ```
/// use glowline::{prelude::*, stream::tpm2};
/// # let (mut strip, leds) = glowline::sim::simulated::<Apa102>(2).unwrap();
///
/// let mut parser = tpm2::Parser::new();
/// // What the serial port has delivered.
/// let mut input = &[0xC9, 0xDA, 0, 6, 255, 0, 0, 0, 0, 255, 0x36][..];
/// while parser.feed(&mut input, strip.pixels_mut()) {
///     strip.show().unwrap();
/// }
/// assert_eq!(leds.colors(), [RED, BLUE]);
/// ```
///
/// Commands and responses are skipped, and so is a frame whose end byte is wrong. A header is short
/// enough to occur in a picture, so none is sought within a frame: one that is cut takes the rest of
/// its count from what follows, unless the parser is [`reset`](Self::reset) first.
#[derive(Clone, Debug, Default)]
pub struct Parser(State);

#[derive(Clone, Copy, Debug, Default)]
enum State {
    #[default]
    Start,
    Type,
    CountHigh {
        is_data: bool,
    },
    CountLow {
        is_data: bool,
        high: u8,
    },
    Payload {
        is_data: bool,
        received: u16,
        expected: u16,
    },
}

impl Parser {
    /// A parser that is looking for a header.
    pub const fn new() -> Self {
        Self(State::Start)
    }

    /// Abandons any frame that is under way.
    pub fn reset(&mut self) {
        *self = Self::new();
    }

    /// Takes one byte, and says whether it completed a frame. Show `pixels` only then.
    pub fn push(&mut self, byte: u8, pixels: &mut [Rgb]) -> bool {
        let mut complete = false;
        self.0 = match (self.0, byte) {
            (State::Type, DATA | COMMAND | RESPONSE) => State::CountHigh { is_data: byte == DATA },
            (State::CountHigh { is_data }, high) => State::CountLow { is_data, high },
            (State::CountLow { is_data, high }, low) => {
                State::Payload { is_data, received: 0, expected: u16::from_be_bytes([high, low]) }
            }
            (State::Payload { is_data, received, expected }, _) if received < expected => {
                if is_data {
                    payload::store(pixels, received.into(), byte);
                }
                State::Payload { is_data, received: received + 1, expected }
            }
            (State::Payload { is_data, expected, .. }, END) => {
                complete = is_data && expected > 0;
                State::Start
            }
            (_, START) => State::Type,
            _ => State::Start,
        };
        complete
    }

    /// Takes bytes off `input` until a frame is complete, and says whether one is. Call it until it is false.
    pub fn feed(&mut self, input: &mut &[u8], pixels: &mut [Rgb]) -> bool {
        payload::feed(input, |byte| self.push(byte, pixels))
    }
}
