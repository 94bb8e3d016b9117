//! A frame that a protocol cannot carry, and a packet that cannot be read.

use core::fmt;

/// A frame with no pixels, or with more than its header can count.
///
/// ```
/// let error = glowline::stream::tpm2::write(&[], |_| ()).unwrap_err();
/// assert_eq!(error.to_string(), "TPM2 carries from 1 to 21845 pixels a frame, not 0");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct LengthError {
    /// The protocol's name.
    pub protocol: &'static str,
    /// The pixels in the frame.
    pub pixels: usize,
    /// The most that the protocol carries.
    pub most: u32,
}

impl fmt::Display for LengthError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} carries from 1 to {} pixels a frame, not {}", self.protocol, self.most, self.pixels)
    }
}

impl core::error::Error for LengthError {}

/// Why a network packet cannot be read.
///
/// ```
/// use glowline::stream::{PacketError, e131};
///
/// assert_eq!(e131::parse(b"Art-Net\0"), Err(PacketError::OtherProtocol));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum PacketError {
    /// It ends before its header or its data does.
    Cut,
    /// It belongs to another protocol.
    OtherProtocol,
    /// Its pixels are of this DDP data type, which is neither 8-bit RGB nor 8-bit RGBW.
    PixelType(u8),
}

impl fmt::Display for PacketError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Cut => f.write_str("the packet is shorter than it says"),
            Self::OtherProtocol => f.write_str("the packet belongs to another protocol"),
            Self::PixelType(code) => write!(f, "the pixels are of type {code:#04x}, not 8-bit RGB or RGBW"),
        }
    }
}

impl core::error::Error for PacketError {}
