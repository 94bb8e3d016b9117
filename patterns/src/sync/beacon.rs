//! The bytes that carry the time.

const MARK: u8 = 0xB1;

/// A message of seven bytes in which the leading board tells the others its time.
///
/// On the link it is `B1`, the milliseconds low byte first, and the CRC-16/CCITT-FALSE of those five
/// bytes, high byte first.
///
/// ```
/// use glowline::patterns::sync::Beacon;
///
/// let mut packet = Beacon { millis: 90_000 }.to_bytes();
/// assert_eq!(Beacon::from_bytes(&packet), Some(Beacon { millis: 90_000 }));
///
/// packet[2] ^= 1; // Damaged on the way.
/// assert_eq!(Beacon::from_bytes(&packet), None);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Beacon {
    /// The time. Add the link's delay, if it is known.
    pub millis: u32,
}

impl Beacon {
    /// The bytes in a beacon.
    pub const LEN: usize = 7;

    /// The bytes to send.
    pub fn to_bytes(self) -> [u8; Self::LEN] {
        let [a, b, c, d] = self.millis.to_le_bytes();
        let [high, low] = checksum(&[MARK, a, b, c, d]).to_be_bytes();
        [MARK, a, b, c, d, high, low]
    }

    /// The beacon in a radio's packet, if that is one and is undamaged.
    pub fn from_bytes(bytes: &[u8]) -> Option<Self> {
        match *bytes {
            // Over a message and its own checksum, this kind of checksum is zero.
            [MARK, a, b, c, d, _, _] if checksum(bytes) == 0 => {
                Some(Self { millis: u32::from_le_bytes([a, b, c, d]) })
            }
            _ => None,
        }
    }
}

/// Finds beacons in the bytes from a serial port, among noise or other traffic.
///
/// ```
/// use glowline::patterns::sync::{Beacon, BeaconReader};
///
/// let received = [&b"noise"[..], &Beacon { millis: 500 }.to_bytes()].concat();
/// let mut reader = BeaconReader::new();
/// assert_eq!(received.into_iter().find_map(|byte| reader.push(byte)), Some(Beacon { millis: 500 }));
/// ```
#[derive(Clone, Debug, Default)]
pub struct BeaconReader {
    latest: [u8; Beacon::LEN],
}

impl BeaconReader {
    /// A reader that has seen nothing.
    pub const fn new() -> Self {
        Self { latest: [0; Beacon::LEN] }
    }

    /// Takes the next byte, and returns the beacon that it ends, if any.
    pub fn push(&mut self, byte: u8) -> Option<Beacon> {
        self.latest.iter_mut().rev().fold(byte, |newer, place| core::mem::replace(place, newer));
        Beacon::from_bytes(&self.latest)
    }
}

fn checksum(bytes: &[u8]) -> u16 {
    const POLYNOMIAL: u16 = 0x1021;
    bytes.iter().fold(u16::MAX, |sum, &byte| {
        (0..8u8).fold(sum ^ u16::from(byte) << 8, |sum, _| {
            if sum & 0x8000 == 0 { sum << 1 } else { sum << 1 ^ POLYNOMIAL }
        })
    })
}
