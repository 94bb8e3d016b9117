//! Adalight, the serial protocol of screen backlights such as Hyperion and Prismatik.
//!
//! A frame is `Ada`, the pixel count less one, a check byte, and then red, green and blue for each pixel.
//! A board reads frames with a [`Parser`], and a computer makes them with [`write()`].

use glowline_core::Rgb;

use crate::{LengthError, payload};

/// What a receiver sends at start and in each idle second, so that software can find its port.
pub const HELLO: &[u8] = b"Ada\n";
/// The usual rate of the serial port.
pub const BAUD: u32 = 115_200;
/// The silence after which a receiver usually blanks its strip.
pub const BLANK_AFTER_MILLIS: u32 = 15_000;
/// The most pixels in a frame.
pub const MAX_PIXELS: u32 = 1 << 16;

const fn header(last_pixel: u16) -> [u8; 6] {
    let [high, low] = last_pixel.to_be_bytes();
    [b'A', b'd', b'a', high, low, high ^ low ^ 0x55]
}

/// Hands one frame to `sink`, in pieces.
///
/// ```
/// use glowline::{prelude::*, stream::adalight};
///
/// let mut sent = Vec::new();
/// adalight::write(&[RED], |bytes| sent.extend_from_slice(bytes))?;
/// assert_eq!(sent, b"Ada\0\0\x55\xFF\0\0");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If there are no pixels, or more than [`MAX_PIXELS`]. Nothing is written.
pub fn write(pixels: &[Rgb], mut sink: impl FnMut(&[u8])) -> Result<(), LengthError> {
    let last_pixel = pixels.len().checked_sub(1).and_then(|last| u16::try_from(last).ok());
    let error = LengthError { protocol: "Adalight", pixels: pixels.len(), most: MAX_PIXELS };
    sink(&header(last_pixel.ok_or(error)?));
    sink(bytemuck::must_cast_slice(pixels));
    Ok(())
}

/// Reads frames into a strip's pixels. Surplus pixels are dropped, and those not sent keep their colour.
///
/// ```
/// use glowline::{prelude::*, stream::adalight};
/// # let (mut strip, leds) = glowline::sim::simulated::<Apa102>(2).unwrap();
///
/// let mut parser = adalight::Parser::new();
/// // Two reads of the serial port, which split a frame between them.
/// for mut input in [&b"Ada\0\x01\x54\xFF"[..], b"\0\0\0\0\xFF"] {
///     while parser.feed(&mut input, strip.pixels_mut()) {
///         strip.show().unwrap();
///     }
/// }
/// assert_eq!(leds.colors(), [RED, BLUE]);
/// ```
///
/// A frame is complete as soon as the strip is full, since some senders count one pixel more than they send.
///
/// A frame has no trailer, so one that is cut would swallow the next. A header within a frame therefore
/// starts a new one, if it counts the strip's pixels or as many as the last header did. The price is
/// that a picture cannot hold those six bytes in a row.
#[derive(Clone, Debug, Default)]
pub struct Parser {
    recent: [u8; 6],
    last_pixel: u16,
    received: u32,
    expected: u32,
}

impl Parser {
    /// A parser that is looking for a header.
    pub const fn new() -> Self {
        Self { recent: [0; 6], last_pixel: 0, received: 0, expected: 0 }
    }

    /// Abandons any frame that is under way.
    ///
    /// ```
    /// # use glowline::{prelude::*, stream::adalight};
    /// let (mut parser, mut pixels) = (adalight::Parser::new(), [BLACK]);
    /// parser.feed(&mut &b"Ada\0\0\x55\xFF"[..], &mut pixels);
    /// parser.reset();
    /// // These would have completed the frame.
    /// assert!(!parser.feed(&mut &b"\0\0"[..], &mut pixels));
    /// ```
    pub fn reset(&mut self) {
        *self = Self::new();
    }

    /// Takes one byte, and says whether it completed a frame. Show `pixels` only then.
    pub fn push(&mut self, byte: u8, pixels: &mut [Rgb]) -> bool {
        let [_, a, b, c, high, low] = self.recent;
        self.recent = [a, b, c, high, low, byte];
        let (last_pixel, in_frame) = (u16::from_be_bytes([high, low]), self.received < self.expected);
        let likely =
            || last_pixel == self.last_pixel || pixels.len().checked_sub(1) == Some(last_pixel.into());
        if a == b'A' && self.recent == header(last_pixel) && (!in_frame || likely()) {
            *self = Self { last_pixel, expected: 3 * (u32::from(last_pixel) + 1), ..Self::new() };
            return false;
        }
        if in_frame {
            payload::store(pixels, self.received, byte);
            self.received += 1;
        }
        let room = u32::try_from(size_of_val(pixels)).unwrap_or(u32::MAX);
        in_frame && self.received == self.expected.min(room.max(1))
    }

    /// Takes bytes off `input` until a frame is complete, and says whether one is. Call it until it is false.
    pub fn feed(&mut self, input: &mut &[u8], pixels: &mut [Rgb]) -> bool {
        payload::feed(input, |byte| self.push(byte, pixels))
    }
}
