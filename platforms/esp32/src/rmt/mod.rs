//! The RMT, which plays a list of pulses on any pin (reference manual: "Remote Control Peripheral").

mod channel;
mod codes;
mod fade;
mod feed;
mod pulses;

pub use channel::RmtChannel;
pub use fade::FadeRmt;
pub use pulses::{LateRefill, RmtPulses};

/// The blocks of memory that the channels share. Each pulse code in one is a high and a low.
const BLOCKS: u8 = 4;
