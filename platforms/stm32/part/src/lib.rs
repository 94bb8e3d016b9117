//! Tells `glowline-stm32` which part the program is built for. The build script writes all of it.
//!
//! It is a crate of its own because the parts' metadata does not build until one is chosen, and a
//! build dependency cannot be limited to ARM targets. A dependency on this crate can.

#![no_std]

include!(concat!(env!("OUT_DIR"), "/tables.rs"));
