//! E1.31, also called sACN, which Christmas light and stage software sends by UDP.
//!
//! Each packet carries one DMX universe: up to 512 bytes, called channels, of which an RGB pixel takes three.
//! Universes are numbered from 1. Give each datagram to [`parse`], and copy its channels into the pixels with
//! [`store_channels`](crate::store_channels).

use crate::{
    PacketError,
    payload::{field, span, word},
};

/// The usual UDP port.
pub const PORT: u16 = 5568;

const PREAMBLE: &[u8] = b"\0\x10\0\0ASC-E1.17\0\0\0";
/// The vectors of the root and framing layers.
const DATA: (u32, u32) = (4, 2);
const SYNC: (u32, u32) = (8, 1);
/// Set properties, of a byte each, in steps of 1. The first address should be 0, but 1 is harmless.
const SET_CHANNELS: [[u8; 6]; 2] = [[0x02, 0xA1, 0, 0, 0, 1], [0x02, 0xA1, 0, 1, 0, 1]];
/// A start code and 512 channels.
const MOST_VALUES: u16 = 513;
const PREVIEW: u8 = 0x80;
const TERMINATED: u8 = 0x40;

/// What a datagram says.
///
/// ```
/// use glowline::stream::e131::{self, Packet};
///
/// let mut sync = [0; 49];
/// sync[..16].copy_from_slice(b"\0\x10\0\0ASC-E1.17\0\0\0");
/// (sync[21], sync[43], sync[46]) = (8, 1, 7);
/// assert_eq!(e131::parse(&sync), Ok(Packet::Sync { address: 7 }));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Packet<'a> {
    /// One universe's channels.
    Data(Data<'a>),
    /// Show the universes that have waited for this address.
    Sync {
        /// Their [`sync_address`](Data::sync_address).
        address: u16,
    },
    /// A sender has stopped sending a universe.
    Terminated {
        /// The sender's [id](Data::sender).
        sender: [u8; 16],
        /// The universe that it leaves.
        universe: u16,
    },
    /// It is sound, but has nothing to show: discovery, a preview, or another start code.
    Other,
}

/// One universe's channels.
///
/// ```
/// use glowline::stream::e131::Data;
///
/// /// A receiver follows the sender of highest priority.
/// fn takes_over(new: &Data, old: &Data) -> bool {
///     new.universe == old.universe && (new.sender == old.sender || new.priority > old.priority)
/// }
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Data<'a> {
    /// The sender's unique id, which the standard calls its CID.
    pub sender: [u8; 16],
    /// The name that the sender gives itself, as far as it is UTF-8.
    pub name: &'a str,
    /// From 0 to 200, and usually 100.
    pub priority: u8,
    /// Zero if the sender does not synchronise.
    pub sync_address: u16,
    /// Counts this universe's packets, and wraps.
    pub sequence: u8,
    /// The universe's number.
    pub universe: u16,
    /// Up to 512 of them. Most senders use 510, for 170 whole pixels.
    pub channels: &'a [u8],
}

/// Reads a datagram.
///
/// ```
/// use glowline::color::{BLACK, RED};
/// use glowline::stream::{e131, store_channels};
/// # let mut datagram = [0; 129];
/// # datagram[..16].copy_from_slice(b"\0\x10\0\0ASC-E1.17\0\0\0");
/// # (datagram[21], datagram[43], datagram[114]) = (4, 2, 2);
/// # datagram[117..].copy_from_slice(b"\x02\xA1\0\0\0\x01\0\x04\0\xFF\0\0");
///
/// // The datagram has one red pixel, in universe 2.
/// let mut pixels = [BLACK; 300];
/// if let Ok(e131::Packet::Data(data)) = e131::parse(&datagram)
///     && let Some(index) = data.universe.checked_sub(1)
/// {
///     store_channels(&mut pixels, 510 * usize::from(index), &data.channels[..data.channels.len().min(510)]);
/// }
/// assert_eq!(pixels[170], RED);
/// ```
///
/// # Errors
/// If it is cut short, or is not E1.31.
pub fn parse(packet: &[u8]) -> Result<Packet<'_>, PacketError> {
    if !packet.starts_with(PREAMBLE) {
        return Err(PacketError::OtherProtocol);
    }
    let vector = |offset| field(packet, offset).copied().map(u32::from_be_bytes);
    match (vector(18)?, vector(40)?) {
        DATA => {}
        SYNC => return Ok(Packet::Sync { address: word(packet, 45)? }),
        _ => return Ok(Packet::Other),
    }
    let count = word(packet, 123)?;
    if !SET_CHANNELS.contains(field(packet, 117)?) || count > MOST_VALUES {
        return Err(PacketError::OtherProtocol);
    }
    let (&start_code, channels) = span(packet, 125, count)?.split_first().ok_or(PacketError::Cut)?;
    let &[priority, _, _, sequence, options] = field(packet, 108)?;
    let (sender, universe) = (*field(packet, 22)?, word(packet, 113)?);
    if start_code != 0 || options & PREVIEW != 0 {
        return Ok(Packet::Other);
    }
    if options & TERMINATED != 0 {
        return Ok(Packet::Terminated { sender, universe });
    }
    let name = field::<64>(packet, 44)?.split(|&byte| byte == 0).next().unwrap_or_default();
    let name = name.utf8_chunks().next().map_or("", |chunk| chunk.valid());
    let sync_address = word(packet, 109)?;
    Ok(Packet::Data(Data { sender, name, priority, sync_address, sequence, universe, channels }))
}
