//! Which bit of a port byte drives which lane.

use glowline_core::parallel::{MAX_LANES, transpose};

/// The bit that each lane takes in the bytes of a packet. By default, lane *k* takes bit *k*.
///
/// ```
/// use glowline::stream::pump::LaneOrder;
///
/// // The first two strips are plugged into each other's sockets.
/// assert!(LaneOrder::new([1, 0, 2, 3, 4, 5, 6, 7]).is_some());
/// assert!(LaneOrder::new([0; 8]).is_none());
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct LaneOrder {
    bits: [u8; MAX_LANES],
}

impl LaneOrder {
    /// Lane 0 in bit 0.
    pub const STRAIGHT: Self = Self { bits: [0, 1, 2, 3, 4, 5, 6, 7] };
    /// Lane 0 in bit 7.
    pub const REVERSED: Self = Self { bits: [7, 6, 5, 4, 3, 2, 1, 0] };

    /// Lane *k* in bit `bits[k]`. `None` unless each of 0 to 7 is there once.
    pub fn new(bits: [u8; MAX_LANES]) -> Option<Self> {
        Self::STRAIGHT.bits.iter().all(|bit| bits.contains(bit)).then_some(Self { bits })
    }

    /// Moves each lane to its bit.
    pub(super) fn scatter(self, bytes: &mut [u8]) {
        self.rearrange(bytes, |lanes| {
            let mut moved = [0; MAX_LANES];
            self.bits.iter().zip(lanes).for_each(|(&bit, lane)| moved[usize::from(bit) % MAX_LANES] = lane);
            moved
        });
    }

    /// Undoes [`scatter`](Self::scatter).
    pub(super) fn gather(self, bytes: &mut [u8]) {
        self.rearrange(bytes, |lanes| self.bits.map(|bit| lanes[usize::from(bit) % MAX_LANES]));
    }

    /// Works on a byte for each lane, which moves eight clocks' bits at once.
    fn rearrange(self, bytes: &mut [u8], change: impl Fn([u8; MAX_LANES]) -> [u8; MAX_LANES]) {
        if self != Self::STRAIGHT {
            for group in bytes.as_chunks_mut().0 {
                // `transpose` is a quarter turn; mirrored before and after, it turns back.
                let lanes = mirrored(transpose(mirrored(*group)));
                *group = transpose(change(lanes));
            }
        }
    }
}

impl Default for LaneOrder {
    fn default() -> Self {
        Self::STRAIGHT
    }
}

fn mirrored(mut bytes: [u8; MAX_LANES]) -> [u8; MAX_LANES] {
    bytes.reverse();
    bytes
}
