//! The byte pump: a computer encodes up to eight clocked strips, and a board only copies bytes to its pins.
//!
//! The strips share one clock pin. Each has a data pin of its own, and is called a lane. Every byte holds the
//! next bit of each lane, so the board writes it to a port and pulses the clock. The computer uses a
//! [`Writer`], and the board a [`Parser`].
//!
//! There is no header, only whole packets of [port bytes](glowline_core::parallel), padded with zeros
//! at the end of a frame. The board needs to know neither the chip nor the length of the strips.

mod order;
mod parser;
mod writer;

pub use order::LaneOrder;
pub use parser::Parser;
pub use writer::{Writer, buffer_len};

/// The bytes in a packet, which is a full-speed USB packet.
pub const PACKET_LEN: usize = 64;

/// A packet of port bytes.
pub type Packet = [u8; PACKET_LEN];
