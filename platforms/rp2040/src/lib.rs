//! Glowline on the RP2040, through [embassy-rp](https://docs.rs/embassy-rp). No executor is needed.
//!
//! Every strip takes one PIO state machine and one DMA channel, and works on any pins. The SPI is
//! not used, because in mode 0 it pauses after each word.
//!
//! | For | Use |
//! |---|---|
//! | Clocked chips | `ClockedPio` and `Clock` in a [`DmaBus`](glowline_core::dma::DmaBus) |
//! | One-wire chips | `OneWirePio` and `Clock` in a [`OneWireBus`](glowline_core::one_wire::OneWireBus) |
//! | Two to eight strips at once | `ParallelPio` or `ParallelOneWirePio`, and `Clock`, in a [`parallel`](glowline_core::parallel) bus |
//! | Software PWM | [`plan`], and `Refresher` in a [`Pwm`](glowline_core::switched::Pwm) |
//! | The HL1606's own fades | `Shifter`, with `FadePwm` or `FadePio` |
//!
//! The same drivers serve the RP2350, whose planner is in [`rp2350`].
//!
//! On a host only the planner is present. `examples/rp2040` in the repository holds complete programs.

#![no_std]

#[doc(hidden)]
#[path = "strip/mod.rs"]
pub mod __strip;
mod costs;
mod rates;
pub mod rp2350;

pub use costs::{DEFAULT_SYSTEM_HZ, costs, plan};

#[cfg(all(target_arch = "arm", target_os = "none"))]
mod clock;
#[cfg(all(target_arch = "arm", target_os = "none"))]
mod clocked;
#[cfg(all(target_arch = "arm", target_os = "none"))]
mod feeder;
#[cfg(all(target_arch = "arm", target_os = "none"))]
mod machine;
#[cfg(all(target_arch = "arm", target_os = "none"))]
mod one_wire;
#[cfg(all(target_arch = "arm", target_os = "none"))]
mod parallel;
#[cfg(all(target_arch = "arm", target_os = "none"))]
mod part;
#[cfg(all(target_arch = "arm", target_os = "none"))]
mod pins;
#[cfg(all(target_arch = "arm", target_os = "none"))]
mod port;
#[cfg(all(target_arch = "arm", target_os = "none"))]
mod stream;
#[cfg(all(target_arch = "arm", target_os = "none"))]
mod switched;
#[cfg(all(target_arch = "arm", target_os = "none"))]
mod wake;

#[cfg(all(target_arch = "arm", target_os = "none"))]
pub use {
    __strip::names::{ClockedLanes, ClockedStrip, OneWireLanes, OneWireStrip, PwmStrip},
    clock::{Clock, millis},
    clocked::ClockedPio,
    one_wire::OneWirePio,
    parallel::{Aligned, ParallelOneWirePio, ParallelPio},
    switched::{FadePio, FadePwm, RefreshHandler, Refresher, Shifter},
    wake::WakeHandler,
};
