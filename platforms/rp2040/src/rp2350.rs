//! Glowline on the Arm cores of the RP2350, as on the Raspberry Pi Pico 2.
//!
//! The drivers are the RP2040's. Built for `thumbv8m.main-none-eabihf`, they take any of the three PIO blocks and
//! the 16 DMA channels. Turn on embassy-rp's `rp235xa` feature, or `rp235xb` for the part with 48 pins.
//!
//! A PIO block reaches either GP0 to GP31 or GP16 to GP47, and the first driver to run on it chooses. The
//! constructor of a later one panics if its pins are out of that reach, so make those with pins above GP31 first.
//!
//! On a host only the planner is present. `examples/rp2040` in the repository holds complete programs.

use glowline_core::switched::{Budget, Chain, Plan, PlanError};

pub use crate::costs;
#[doc(inline)]
pub use crate::strip;
#[cfg(all(target_arch = "arm", target_os = "none"))]
pub use crate::{
    Aligned, Clock, ClockedLanes, ClockedPio, ClockedStrip, FadePio, FadePwm, OneWireLanes, OneWirePio,
    OneWireStrip, ParallelOneWirePio, ParallelPio, PwmStrip, RefreshHandler, Refresher, Shifter, WakeHandler,
    millis,
};

/// The system clock that embassy-rp sets unless told otherwise.
pub const DEFAULT_SYSTEM_HZ: u32 = 150_000_000;

/// The best software PWM for `chain` within `budget`, at [`DEFAULT_SYSTEM_HZ`].
///
/// ```
/// # use glowline_chipsets::Hl1606;
/// # use glowline_core::switched::{Budget, Plan};
/// # use glowline_rp2040::rp2350;
/// const PLAN: Plan<Hl1606> = Plan::unwrap(rp2350::plan(Hl1606::chain(40), Budget::percent(1).refresh_hz(60)));
/// assert!(PLAN.levels() >= 48);
/// ```
///
/// # Errors
/// If nothing fits. The error names the limit, and the nearest settings that do.
pub const fn plan<C>(chain: Chain<C>, budget: Budget) -> Result<Plan<C>, PlanError> {
    Plan::new(chain, costs(DEFAULT_SYSTEM_HZ, &chain), budget)
}
