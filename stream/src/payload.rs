//! What the protocols share: red, green and blue bytes, straight into the pixels.

use glowline_core::Rgb;

use crate::PacketError;

/// Copies DMX channels into `pixels`, whose red, green and blue are counted together from 0.
///
/// `channels[0]` goes to number `offset`. Channels beyond the strip are dropped.
///
/// ```
/// use glowline::color::{BLACK, BLUE};
///
/// let mut pixels = [BLACK; 2];
/// glowline::stream::store_channels(&mut pixels, 3, &[0, 0, 255, 9, 9, 9]);
/// assert_eq!(pixels, [BLACK, BLUE]);
/// ```
pub fn store_channels(pixels: &mut [Rgb], offset: usize, channels: &[u8]) {
    let bytes: &mut [u8] = bytemuck::must_cast_slice_mut(pixels);
    let room = bytes.get_mut(offset..).unwrap_or_default();
    room.iter_mut().zip(channels).for_each(|(place, &channel)| *place = channel);
}

/// The `N` bytes of a packet from `offset`.
pub(crate) fn field<const N: usize>(packet: &[u8], offset: usize) -> Result<&[u8; N], PacketError> {
    packet.get(offset..).and_then(<[u8]>::first_chunk).ok_or(PacketError::Cut)
}

/// The 16 bits of a packet at `offset`, high byte first.
pub(crate) fn word(packet: &[u8], offset: usize) -> Result<u16, PacketError> {
    field(packet, offset).copied().map(u16::from_be_bytes)
}

/// The `len` bytes of a packet from `offset`.
pub(crate) fn span(packet: &[u8], offset: usize, len: u16) -> Result<&[u8], PacketError> {
    packet.get(offset..).and_then(|rest| rest.get(..len.into())).ok_or(PacketError::Cut)
}

/// Stores the payload's byte at `index`, unless that is beyond the strip.
#[inline]
pub(crate) fn store(pixels: &mut [Rgb], index: u32, byte: u8) {
    let bytes: &mut [u8] = bytemuck::must_cast_slice_mut(pixels);
    if let Some(place) = usize::try_from(index).ok().and_then(|index| bytes.get_mut(index)) {
        *place = byte;
    }
}

/// Takes bytes off the front of `input` until `push` returns true, and says whether it did.
#[inline]
pub(crate) fn feed(input: &mut &[u8], mut push: impl FnMut(u8) -> bool) -> bool {
    while let Some(&byte) = input.split_off_first() {
        if push(byte) {
            return true;
        }
    }
    false
}
