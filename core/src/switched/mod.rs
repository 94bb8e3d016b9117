//! Software PWM, which dims *switched* chips: the HL1606 and 74HC595, whose outputs are only on or off.
//!
//! A timer interrupt switches each LED faster than the eye can follow. It *shifts* new bits down the strip, and
//! then pulses the *latch* pin, which makes the chips show them. The time from one latch to the next is a *slot*.
//!
//! The PWM is binary-coded modulation: one shift per bit of the level, not one per level. Each *plane*
//! holds one bit of every output, and shows for a time in proportion to that bit's weight. Where the
//! level count is no power of two, the top plane takes the remainder: 48 levels are 1, 2, 4, 8, 16 and
//! 16. The next plane is shifted while the present one shows, and latched on a timer's tick.
//!
//! A [`Budget`] and a board's [`Costs`] give a [`Plan`] for a [`Chain`], and a [`Pwm`] bus follows it.

mod chain;
mod message;
mod plan;
mod plan_error;
mod planes;
mod pwm;
mod pwm_error;
mod scanner;
mod schedule;
mod search;
mod shift;
mod slots;

pub use chain::{Chain, LatchTiming};
#[doc(hidden)]
pub use message::Message;
pub use plan::{Budget, Costs, Plan, Shift};
pub use plan_error::{PlanError, PlanLimit};
pub use planes::Planes;
pub use pwm::{Pwm, Refresh};
pub use pwm_error::{BudgetError, PwmError};
pub use scanner::{Mailbox, Scanner, Slot};
pub use schedule::Schedule;
pub use shift::{FadeClock, HalShifter, PeriodRange, ShiftBus, ShiftError};
pub use slots::{SlotTiming, Slots};

use crate::{Chip, clocked::ClockLimits, output::Stage};

/// A shift register with a latch, whose outputs are either on or off.
///
/// Bytes go farthest first, most significant bit first, in SPI mode 0. The latch idles low.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an HL1606 or a 74HC595, and software PWM drives only those",
    note = "in `strip!`, a one-wire chip takes only `data`, and a clocked chip takes `data` and `clock`"
)]
pub trait SwitchedChip: Chip {
    /// The clock rates that the chip works at.
    const CLOCK: ClockLimits;

    /// What the chip's own `chain` function counts in 8 pixels: the pixels themselves, or else registers.
    #[doc(hidden)]
    const CHAIN_LEN_OF_8_PIXELS: usize = 8;

    /// The byte that turns all of its outputs off.
    fn dark(&self) -> u8;

    /// The bytes of chain that `pixels` pixels take.
    fn bytes(&self, pixels: usize) -> usize;

    /// Turns on the outputs of one strip's `pixels`, in planes that start dark.
    fn encode(&self, stage: &Stage, pixels: &[Self::Pixel], planes: &mut Planes<'_>);
}

/// What a `strip!` macro gives the `chain` function of `C` for `pixels` pixels.
#[doc(hidden)]
pub const fn chain_len<C: SwitchedChip>(pixels: usize) -> usize {
    pixels.saturating_mul(C::CHAIN_LEN_OF_8_PIXELS).div_ceil(8)
}
