//! Glowline on the Raspberry Pi Pico 2 and other RP2350 boards, on their Arm cores.
//!
//! [`strip!`], `millis()` and the drivers are [the RP2040's](crate), and only [`plan`] differs. Start with
//! `glowline new lamp --board pico2 --chip ws2812b --leds 60`. Strips may take any of the three PIO blocks and the 16 DMA
//! channels. For the part with 48 pins, turn on embassy-rp's `rp235xb` feature in place of `rp235xa`.
//!
//! A PIO block reaches either GP0 to GP31 or GP16 to GP47, and the first driver to run on it chooses. The
//! constructor of a later one panics if its pins are out of that reach, so make those with pins above GP31 first.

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
