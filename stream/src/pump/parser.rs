//! The board's end of the pump.

use super::{LaneOrder, PACKET_LEN, Packet};

/// The board's end of the pump. It gathers bytes into whole packets, with lane *k* in bit *k*.
///
/// ```
/// use glowline::stream::pump::{LaneOrder, Parser};
///
/// // This sender puts lane 0 in bit 7.
/// let mut parser = Parser::new(LaneOrder::REVERSED);
/// let (mut input, mut port) = (&[0x80; 100][..], Vec::new());
/// while let Some(packet) = parser.feed(&mut input) {
///     // A board writes each byte to its port, and pulses the clock.
///     port.extend_from_slice(packet);
/// }
/// // The other 36 bytes wait for the rest of their packet.
/// assert_eq!(port, [0x01; 64]);
/// ```
#[derive(Clone, Debug)]
pub struct Parser {
    order: LaneOrder,
    packet: Packet,
    received: usize,
}

impl Parser {
    /// A parser for packets whose lanes are in `order`.
    pub const fn new(order: LaneOrder) -> Self {
        Self { order, packet: [0; PACKET_LEN], received: 0 }
    }

    /// Drops any part of a packet, so that the next byte starts one.
    pub fn reset(&mut self) {
        self.received = 0;
    }

    /// Takes bytes off `input` until a packet is complete, and returns it. Call it until it is `None`.
    pub fn feed(&mut self, input: &mut &[u8]) -> Option<&Packet> {
        let room = self.packet.get_mut(self.received..)?;
        let taken = input.split_off(..room.len().min(input.len()))?;
        room.get_mut(..taken.len())?.copy_from_slice(taken);
        self.received = (self.received + taken.len()) % PACKET_LEN;
        if taken.is_empty() || self.received > 0 {
            return None;
        }
        self.order.gather(&mut self.packet);
        Some(&self.packet)
    }
}
