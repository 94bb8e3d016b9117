//! DDP, the Distributed Display Protocol, which xLights, LedFx, Hyperion and WLED send by UDP.
//!
//! A frame may come in several packets, and the last has a flag called "push", which says to show it.
//!
//! ```
//! use glowline::{prelude::*, stream::ddp};
//! # let (mut strip, leds) = glowline::sim::simulated::<Apa102>(1).unwrap();
//!
//! // What a UDP socket on `ddp::PORT` has received: one red pixel.
//! let datagram = b"\x41\0\x0B\x01\0\0\0\0\0\x03\xFF\0\0";
//! if let Ok(Some(packet)) = ddp::parse(datagram) {
//!     packet.store(strip.pixels_mut(), 0);
//!     if packet.is_push {
//!         strip.show().unwrap();
//!     }
//! }
//! assert_eq!(leds.colors(), [RED]);
//! ```

use glowline_core::Rgb;

use crate::{
    PacketError,
    payload::{field, span, store_channels, word},
};

/// The usual UDP port.
pub const PORT: u16 = 4048;

const HEADER_LEN: usize = 10;
const VERSION_MASK: u8 = 0xC0;
const VERSION_1: u8 = 0x40;
const TIMECODE: u8 = 0x10;
const STORAGE: u8 = 0x08;
const REPLY: u8 = 0x04;
const QUERY: u8 = 0x02;
const PUSH: u8 = 0x01;
/// The destinations for control, configuration, status and DMX transit.
const NOT_DISPLAYS: [u8; 4] = [246, 250, 251, 254];

/// A part of a frame.
///
/// ```
/// // Three bytes from offset 6, which end the frame.
/// let packet = glowline::stream::ddp::parse(b"\x41\0\x0B\x01\0\0\0\x06\0\x03abc").unwrap().unwrap();
/// assert_eq!((packet.offset, packet.data, packet.is_push), (6, &b"abc"[..], true));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Packet<'a> {
    /// Which of the receiver's outputs it is for: 1 is the default, and 255 is all of them.
    pub destination: u8,
    /// The place of the first byte in the sender's frame.
    pub offset: u32,
    /// The channels. A packet that only pushes has none.
    pub data: &'a [u8],
    /// Whether a pixel has a fourth byte, for white.
    pub has_white: bool,
    /// Whether to show the frame. A few senders never push.
    pub is_push: bool,
}

impl Packet<'_> {
    /// Copies the data into a strip that starts at `first_offset` of the sender's frame, which is usually 0.
    ///
    /// Data outside the strip is dropped. White is added to red, green and blue.
    ///
    /// ```
    /// use glowline::{Rgb, color::BLACK};
    ///
    /// // An RGBW pixel at offset 4.
    /// let packet = glowline::stream::ddp::parse(b"\x41\0\x1B\x01\0\0\0\x04\0\x04\xFF\0\0\x10").unwrap().unwrap();
    /// let mut pixels = [BLACK];
    /// packet.store(&mut pixels, 4);
    /// assert_eq!(pixels, [Rgb::new(255, 16, 16)]);
    /// ```
    pub fn store(&self, pixels: &mut [Rgb], first_offset: u32) {
        let distance = |from: u32, to: u32| usize::try_from(to.saturating_sub(from)).unwrap_or(usize::MAX);
        let data = self.data.get(distance(self.offset, first_offset)..).unwrap_or_default();
        let start = distance(first_offset, self.offset);
        if !self.has_white {
            return store_channels(pixels, start, data);
        }
        let pixels: &mut [[u8; 3]] = bytemuck::must_cast_slice_mut(pixels);
        for (index, &byte) in (start..usize::MAX).zip(data) {
            let Some(pixel) = pixels.get_mut(index / 4) else { break };
            match pixel.get_mut(index % 4) {
                Some(color) => *color = byte,
                None => *pixel = pixel.map(|color| color.saturating_add(byte)),
            }
        }
    }
}

/// Reads a datagram. It is `None` if it is sound but holds no pixels, as a query does. Timecodes are skipped.
///
/// ```
/// use glowline::color::{BLACK, RED};
/// use glowline::stream::ddp;
///
/// let mut pixels = [BLACK; 2];
/// if let Ok(Some(packet)) = ddp::parse(b"\x41\0\x0B\x01\0\0\0\0\0\x03\xFF\0\0") {
///     packet.store(&mut pixels, 0);
/// }
/// assert_eq!(pixels, [RED, BLACK]);
/// ```
///
/// # Errors
/// If it is cut short, is not DDP version 1, or has pixels of another type.
pub fn parse(packet: &[u8]) -> Result<Option<Packet<'_>>, PacketError> {
    let &[flags, _, pixel_type, destination] = field(packet, 0)?;
    if flags & VERSION_MASK != VERSION_1 {
        return Err(PacketError::OtherProtocol);
    }
    let (offset, len) = (u32::from_be_bytes(*field(packet, 4)?), word(packet, 8)?);
    if flags & (STORAGE | REPLY | QUERY) != 0 || NOT_DISPLAYS.contains(&destination) {
        return Ok(None);
    }
    let data = span(packet, HEADER_LEN + if flags & TIMECODE == 0 { 0 } else { 4 }, len)?;
    // Senders give the size as undefined, as 1, as the bits of a colour in two codes, or as those of a pixel.
    let has_white = match pixel_type {
        0x00 | 0x01 | 0x0A | 0x0B | 0x0D => false,
        0x1A | 0x1B | 0x1E => true,
        _ if data.is_empty() => false,
        _ => return Err(PacketError::PixelType(pixel_type)),
    };
    Ok(Some(Packet { destination, offset, data, has_white, is_push: flags & PUSH != 0 }))
}
