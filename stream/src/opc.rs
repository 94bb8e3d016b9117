//! Open Pixel Control, which Fadecandy clients send by TCP, and LedFx by UDP.
//!
//! Each message of pixels is a whole frame. Give what has arrived to [`parse`], copy the pixels to the strip,
//! and show it.

use glowline_core::Rgb;

use crate::{
    PacketError,
    payload::{field, span},
};

/// The usual port.
pub const PORT: u16 = 7890;

const HEADER_LEN: usize = 4;
const SET_PIXELS: u8 = 0;

/// What a message says.
///
/// ```
/// use glowline::stream::opc::{self, Message};
///
/// // Fadecandy's settings.
/// let message = opc::parse(&mut &b"\0\xFF\0\x05\0\x01\0\x02\0"[..]);
/// assert!(matches!(message, Ok(Message::Other { command: 255, .. })));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Message<'a> {
    /// A frame to show.
    Pixels {
        /// Which strip it is for, from 1. Channel 0 means all of them.
        channel: u8,
        /// The strip's first pixels. The rest keep their colour.
        pixels: &'a [Rgb],
    },
    /// Any other command.
    #[non_exhaustive]
    Other {
        /// 255 carries settings for one make of controller.
        command: u8,
    },
}

/// Takes one message off the front of `input`, which is a datagram or what a connection has delivered.
///
/// ```
/// use glowline::color::RED;
/// use glowline::stream::{PacketError, opc};
///
/// let mut input = &b"\0\0\0\x03\xFF\0\0\0\0"[..];
/// assert_eq!(opc::parse(&mut input), Ok(opc::Message::Pixels { channel: 0, pixels: &[RED] }));
/// // The next message has only begun, so keep its bytes and read more.
/// assert_eq!((opc::parse(&mut input), input.len()), (Err(PacketError::Cut), 2));
/// ```
///
/// # Errors
/// If the message is not all there, or is a browser's HTTP or TLS. `input` is then unchanged.
pub fn parse<'a>(input: &mut &'a [u8]) -> Result<Message<'a>, PacketError> {
    let header = *field::<HEADER_LEN>(input, 0)?;
    // Neither has a command of OPC's, and the rest of its supposed length would never come.
    if matches!(header, [b'A'..=b'Z', b'A'..=b'Z', ..] | [0x16, 0x03, ..]) {
        return Err(PacketError::OtherProtocol);
    }
    let [channel, command, high, low] = header;
    let data = span(input, HEADER_LEN, u16::from_be_bytes([high, low]))?;
    *input = input.get(HEADER_LEN + data.len()..).unwrap_or_default();
    Ok(match command {
        SET_PIXELS => Message::Pixels { channel, pixels: bytemuck::must_cast_slice(data.as_chunks::<3>().0) },
        _ => Message::Other { command },
    })
}
