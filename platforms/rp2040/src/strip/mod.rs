//! What [`strip!`](crate::strip) expands to. Nothing here is for programs to name.

pub mod checks;
mod macros;

#[cfg(all(target_arch = "arm", target_os = "none"))]
mod block;
#[cfg(all(target_arch = "arm", target_os = "none"))]
mod interrupt;
#[cfg(all(target_arch = "arm", target_os = "none"))]
mod memory;
#[cfg(all(target_arch = "arm", target_os = "none"))]
pub(crate) mod names;
#[cfg(all(target_arch = "arm", target_os = "none"))]
mod waking;

pub use glowline_core;
#[cfg(all(target_arch = "arm", target_os = "none"))]
pub use {block::take_block, interrupt::bind_refresh, memory::Memory, waking::Waking};
