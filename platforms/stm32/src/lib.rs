//! Glowline on the STM32, through embassy-stm32. It needs no async executor.
//!
//! `glowline new lamp --board blackpill --chip ws2812b --leds 60` writes a whole project, whose program starts
//! the board and makes a strip with [`strip!`]:
//!
//! ```ignore
//! let board = stm32::init();
//! let mut strip = stm32::strip!(board, Ws2812b, 64, data: PA7);
//! ```
//!
//! In a loop, it then draws with `strip.draw_effect(effects::RAINBOW, stm32::millis())` and calls `strip.show()`.
//! To keep a strip in a struct or hand it to a task, call it a `OneWireStrip`, a `ClockedStrip`, a `PwmStrip`,
//! `OneWireLanes` or `ClockedLanes`.
//!
//! Your Cargo.toml picks the part, as a feature of embassy-stm32. **`init`, `millis` and the drivers exist only
//! when it has**, so docs that were built for a computer lack them. Read them
//! [on docs.rs](https://docs.rs/glowline-stm32), or run `cargo doc --open --package glowline-stm32` in your project.
//!
//! # The parts
//!
//! [`strip!`] joins these, and you can too. All but the lanes start from a `SpiPort`, which [`spi_port!`] makes.
//!
//! | For | Use |
//! |---|---|
//! | Clocked chips | `SpiDma` and `Clock`, in a [`DmaBus`](glowline_core::dma::DmaBus) |
//! | One-wire chips | `one_wire_bus`, and [`one_wire_buffer_len`] |
//! | Clocked chips in lanes | `LanePins` and `PortDma`, in a [`ParallelBus`](glowline_core::parallel::ParallelBus) |
//! | One-wire chips in lanes | `OneWirePortDma`, in a [`ParallelOneWireBus`](glowline_core::parallel::ParallelOneWireBus) |
//! | Software PWM | `Refresher`, in a [`Pwm`](glowline_core::switched::Pwm) bus |
//! | The HL1606's own fades | `Shifter` and `FadeTimer` |

#![no_std]
#![allow(clippy::unit_arg, reason = "a DMA request is `()` on parts whose channels are hard-wired")]

mod costs;
mod one_line;
mod one_wire;
mod parallel_len;
mod ticks;

pub use costs::{Clocks, costs, plan};
pub use one_wire::one_wire_buffer_len;
pub use parallel_len::{parallel_buffer_len, parallel_one_wire_buffer_len};

#[cfg(device)]
mod buffer;
#[cfg(device)]
mod channel;
#[cfg(device)]
mod clock;
#[cfg(device)]
mod init;
#[cfg(port_dma)]
mod parallel;
#[cfg(device)]
mod part;
#[cfg(device)]
mod spi;
#[cfg(device)]
mod switched;

#[cfg(all(device, not(tree = "unknown")))]
pub use init::CLOCKS;
#[cfg(device)]
pub use {
    buffer::{BufferError, DmaBuffer, StaticBuffer},
    clock::{Clock, ClockHandler, millis},
    init::init,
    one_line::names::{ClockedStrip, OneWireStrip, PwmStrip},
    part::{SpiInstance, TimerInstance},
    spi::{SpiDma, SpiPort, one_wire_bus},
    switched::{FadeTimer, RefreshHandler, Refresher, Shifter},
};
#[cfg(port_dma)]
pub use {
    one_line::lanes::{ClockedLanes, OneWireLanes},
    parallel::{LanePins, MixedPorts, OneWirePortDma, PortDma, PortTimer},
};

#[doc(hidden)]
pub use one_line::private as __private;
