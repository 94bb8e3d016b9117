//! Art-Net, which stage lighting software sends by UDP.
//!
//! Each packet carries one DMX universe: up to 512 bytes, called channels, of which an RGB pixel takes three.
//! Universes are numbered from 0. Give each datagram to [`parse`], and copy its channels into the pixels with
//! [`store_channels`](crate::store_channels).

use core::{net::SocketAddrV4, ops::RangeInclusive};

use crate::{
    PacketError,
    payload::{field, span, word},
};

/// The usual UDP port.
pub const PORT: u16 = 6454;

const ID: &[u8] = b"Art-Net\0";
const POLL: u16 = 0x2000;
const POLL_REPLY: u16 = 0x2100;
const DMX: u16 = 0x5000;
const SYNC: u16 = 0x5200;
/// A poll's flag for asking about only some universes.
const TARGETED: u8 = 0x20;
const LAST_UNIVERSE: u16 = 0x7FFF;
const MOST_CHANNELS: u16 = 512;

/// What a datagram says.
///
/// ```
/// use glowline::stream::artnet::{self, Packet};
///
/// assert_eq!(artnet::parse(b"Art-Net\0\0\x52\0\x0E\0\0"), Ok(Packet::Sync));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Packet<'a> {
    /// ArtDmx: one universe's channels.
    #[non_exhaustive]
    Data {
        /// The net, sub-net and universe as one number, from 0 to 32,767.
        universe: u16,
        /// Counts from 1 to 255, or is 0 if the sender does not count.
        sequence: u8,
        /// Up to 512 of them. Most senders use 510, for 170 whole pixels.
        channels: &'a [u8],
    },
    /// ArtSync: show the universes that have arrived.
    Sync,
    /// ArtPoll: a sender is looking for receivers.
    #[non_exhaustive]
    Poll {
        /// Send a [`poll_reply`] for each of these that the strip takes.
        universes: RangeInclusive<u16>,
    },
    /// It is sound, but has nothing to show.
    Other,
}

/// Reads a datagram.
///
/// ```
/// use glowline::color::{BLACK, RED};
/// use glowline::stream::{artnet, store_channels};
///
/// let (datagram, mut pixels) = (b"Art-Net\0\0\x50\0\x0E\x01\0\0\0\0\x04\xFF\0\0\0", [BLACK; 2]);
/// if let Ok(artnet::Packet::Data { universe: 0, channels, .. }) = artnet::parse(datagram) {
///     store_channels(&mut pixels, 0, channels);
/// }
/// assert_eq!(pixels, [RED, BLACK]);
/// ```
///
/// # Errors
/// If it is cut short, or is not Art-Net.
pub fn parse(packet: &[u8]) -> Result<Packet<'_>, PacketError> {
    if !packet.starts_with(ID) {
        return Err(PacketError::OtherProtocol);
    }
    Ok(match u16::from_le_bytes(*field(packet, 8)?) {
        DMX => {
            let &[sequence, _, low, net] = field(packet, 12)?;
            let len = word(packet, 16)?;
            if len > MOST_CHANNELS {
                return Err(PacketError::OtherProtocol);
            }
            // Hyperion rounds an odd count up to even, but does not send the extra byte.
            let channels = span(packet, 18, len).or_else(|cut| match len % 2 {
                0 => span(packet, 18, len.saturating_sub(1)),
                _ => Err(cut),
            })?;
            Packet::Data { universe: u16::from_le_bytes([low, net]) & LAST_UNIVERSE, sequence, channels }
        }
        SYNC => Packet::Sync,
        POLL => {
            let &[flags, _] = field(packet, 12)?;
            // Older polls end here, and missing fields count as zero.
            let [top, bottom] = [14, 16].map(|offset| word(packet, offset).unwrap_or(0));
            Packet::Poll { universes: if flags & TARGETED == 0 { 0..=LAST_UNIVERSE } else { bottom..=top } }
        }
        _ => Packet::Other,
    })
}

/// An ArtPollReply, which tells a sender that the receiver at `address` takes `universe`.
///
/// `number` counts the receiver's universes from 1. Lists show `name`, or its first 17 bytes.
///
/// ```
/// use glowline::stream::artnet;
///
/// let own_address = "192.168.1.50:6454".parse().unwrap();
/// if let Ok(artnet::Packet::Poll { universes, .. }) = artnet::parse(b"Art-Net\0\0\x20\0\x0E\0\0")
///     && universes.contains(&0)
/// {
///     // Send this to whoever asked.
///     let reply = artnet::poll_reply(own_address, "Porch", 0, 1);
///     assert_eq!(&reply[26..32], b"Porch\0");
/// }
/// ```
pub fn poll_reply(address: SocketAddrV4, name: &str, universe: u16, number: u8) -> [u8; 239] {
    const OEM_UNKNOWN: [u8; 2] = [0x00, 0xFF];
    /// Indicators are normal, and the universe is set on the device.
    const STATUS: u8 = 0xD0;
    const DMX_OUTPUT: u8 = 0x80;
    const IS_OUTPUTTING: u8 = 0x80;
    const HAS_15_BIT_UNIVERSES: u8 = 0x08;
    let ([low, net], ip) = ((universe & LAST_UNIVERSE).to_le_bytes(), address.ip().octets());
    let name_within = |len| name.as_bytes().get(..name.floor_char_boundary(len)).unwrap_or_default();
    let fields: [(usize, &[u8]); 14] = [
        (0, ID),
        (8, &POLL_REPLY.to_le_bytes()),
        (10, &ip),
        (14, &address.port().to_le_bytes()),
        (18, &[net, low >> 4]),
        (20, &OEM_UNKNOWN),
        (23, &[STATUS]),
        (26, name_within(17)),
        (44, name_within(63)),
        // One port, and its type.
        (173, &[1, DMX_OUTPUT]),
        (182, &[IS_OUTPUTTING]),
        (190, &[low & 0x0F]),
        (207, &ip),
        (211, &[number, HAS_15_BIT_UNIVERSES]),
    ];
    let mut reply = [0; 239];
    for (offset, bytes) in fields {
        reply.iter_mut().skip(offset).zip(bytes).for_each(|(place, &byte)| *place = byte);
    }
    reply
}
