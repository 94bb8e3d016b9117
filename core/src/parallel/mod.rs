//! Parallel output: two to eight strips that are sent at once, each on its own data pin.
//!
//! Each of them is a *lane*, and one [`Strip`](crate::Strip) holds them all. A frame takes only as long as the
//! longest lane does. A board's `strip!` makes lanes when it is given a list of lengths and a list of pins.
//!
//! The strip's pixels are those of lane 0, then those of lane 1, and so on. On the wire, each **port
//! byte** holds one bit for every lane, with lane *k* in bit *k*. Short lanes are padded with black.

mod bus;
mod encode;
mod lanes;
mod transpose;
mod undimmed;

pub use bus::{LaneDma, ParallelBus, ParallelOneWireBus};
pub use encode::{buffer_len, encode, frame_len, one_wire_buffer_len};
pub use lanes::{Lanes, LanesError, MAX_LANES};
pub use transpose::transpose;
