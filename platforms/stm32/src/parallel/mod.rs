//! Lanes on one port, which a timer and DMA write to (reference manual: "GPIO port bit set/reset register").

mod clocked;
mod one_wire;
mod pace;
mod pins;
mod writer;

pub use clocked::PortDma;
pub use one_wire::OneWirePortDma;
pub use pins::{LanePins, MixedPorts};
pub(crate) use writer::CYCLES_PER_WRITE;
pub use writer::PortTimer;
