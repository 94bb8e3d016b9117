//! The computer's end of the pump.

use glowline_core::{
    BufferTooShort, Bus, Error, Frame,
    clocked::ClockedChip,
    parallel::{self, Lanes, MAX_LANES},
};

use super::{LaneOrder, PACKET_LEN};

/// The bytes of buffer that a [`Writer`] needs.
///
/// ```
/// use glowline::{parallel::Lanes, prelude::*, stream::pump};
///
/// let buffer = [0u8; pump::buffer_len::<Ws2801>(&Lanes::new([10, 5]))];
/// assert_eq!(buffer.len() % pump::PACKET_LEN, 0); // Whole packets.
/// ```
pub const fn buffer_len<C: ClockedChip>(lanes: &Lanes) -> usize {
    parallel::buffer_len::<C>(lanes).next_multiple_of(PACKET_LEN)
}

/// The computer's end of the pump: a [`Bus`] for clocked chips, which hands each frame's packets to a function.
///
/// It keeps no time. For a chip that latches when its clock rests, leave a pause between frames.
///
/// ```
/// use glowline::stream::pump::{self, LaneOrder, Writer};
/// use glowline::{parallel::Lanes, prelude::*};
/// use std::io::Write;
///
/// // Two strips of 32 pixels.
/// const LANES: Lanes = Lanes::new([32, 32]);
/// let buffer = [0; pump::buffer_len::<Ws2801>(&LANES)];
/// let mut port = Vec::new();
///
/// let bus = Writer::new(LANES, LaneOrder::STRAIGHT, buffer, |packets: &[u8]| port.write_all(packets));
/// Strip::<Ws2801, _, _>::new(bus, [RED; 64]).show().unwrap();
/// // The first eight clocks carry full red, on both lanes.
/// assert_eq!(port[..9], [3, 3, 3, 3, 3, 3, 3, 3, 0]);
/// ```
#[derive(Debug)]
pub struct Writer<B, F> {
    lanes: Lanes,
    order: LaneOrder,
    buffer: B,
    sink: F,
}

impl<B: AsMut<[u8]>, E, F: FnMut(&[u8]) -> Result<(), E>> Writer<B, F> {
    /// `buffer` needs [`buffer_len`] bytes. `sink` is called once for each frame.
    pub fn new(lanes: Lanes, order: LaneOrder, buffer: B, sink: F) -> Self {
        Self { lanes, order, buffer, sink }
    }
}

impl<C: ClockedChip, B: AsMut<[u8]>, E, F: FnMut(&[u8]) -> Result<(), E>> Bus<C> for Writer<B, F> {
    type Error = E;

    fn now_micros(&mut self) -> Option<u32> {
        None
    }

    fn send(&mut self, frame: &Frame<'_, C>) -> Result<(), Error<E>> {
        self.lanes.check(frame.pixels.len(), MAX_LANES as u8).map_err(Error::Lanes)?;
        let buffer = self.buffer.as_mut();
        let needed = parallel::frame_len(frame, &self.lanes).next_multiple_of(PACKET_LEN);
        let too_short = BufferTooShort { len: buffer.len(), needed };
        let buffer = buffer.get_mut(..needed).ok_or(too_short)?;
        let len = parallel::encode(frame, &self.lanes, buffer);
        let packets = buffer.get_mut(..len.next_multiple_of(PACKET_LEN)).unwrap_or_default();
        packets.get_mut(len..).unwrap_or_default().fill(0);
        self.order.scatter(packets);
        (self.sink)(packets).map_err(Error::Bus)
    }
}
