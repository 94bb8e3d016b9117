//! The simulator as a board for switched chips: their wires, a fade clock and a refresh interrupt.

mod fade;
mod handler;
mod refresh;
mod shifter;

use glowline_core::switched::{Plan, Pwm, SwitchedChip};
use glowline_core::{Chip, Strip};

pub use fade::SimFadeClock;
pub(crate) use fade::SquareWave;
pub(crate) use handler::Handler;
pub use refresh::SimRefresh;
pub use shifter::SimShifter;

use crate::{Leds, ModelConfig, UnknownChip, models};

/// The planes of 256 levels.
const MOST_PLANES: usize = 8;

/// A strip of `C` chips under simulated software PWM, with its pixels on the heap.
///
/// ```
/// use glowline::{prelude::*, sim::{SimPwmStrip, SimRefresh, simulated_pwm}};
///
/// let chain = Hl1606::chain(20);
/// let plan = Plan::new(chain, SimRefresh::costs(&chain), Budget::percent(20)).unwrap();
/// let strip: SimPwmStrip<Hl1606> = simulated_pwm(plan, 20).unwrap().0;
/// assert_eq!(strip.len(), 20);
/// ```
pub type SimPwmStrip<C> = Strip<C, Pwm<C, SimRefresh>, Vec<<C as Chip>::Pixel>>;

/// A dark strip of chips that software PWM dims, such as the HL1606, and the simulated LEDs that it drives.
///
/// Make the plan with [`SimRefresh::costs`]. Each strip of its chain gets `len` pixels, and
/// [`Leds::strips`] gives them all. The buffers have room for any later budget.
///
/// ```
/// use glowline::{prelude::*, sim::{SimRefresh, simulated_pwm}};
/// use std::time::Duration;
///
/// let chain = Hl1606::chain(2);
/// let plan = Plan::new(chain, SimRefresh::costs(&chain), Budget::percent(20))?;
/// let (mut strip, leds) = simulated_pwm(plan, 2)?;
/// strip.fill(Rgb::new(128, 0, 0));
/// strip.show()?;
///
/// // The LEDs are only ever on or off, so look at their average.
/// leds.wait(Duration::from_millis(50));
/// let red = leds.mean_light(Duration::from_millis(200))[0].r;
/// assert!((red - 0.5).abs() < 0.05);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// If there is no model called `C::NAME`.
pub fn simulated_pwm<C: SwitchedChip>(
    plan: Plan<C>,
    len: usize,
) -> Result<(SimPwmStrip<C>, Leds), UnknownChip> {
    simulated_pwm_with(plan, len, ModelConfig::default().with_len(len))
}

/// Like [`simulated_pwm`], for LEDs that are built as `config` says.
///
/// ```
/// use glowline::{prelude::*, sim::{ModelConfig, SimRefresh, simulated_pwm_with}};
/// # let chain = <Hc595>::chain(3);
/// # let plan = Plan::new(chain, SimRefresh::costs(&chain), Budget::percent(20)).unwrap();
///
/// // Common-anode LEDs, which light when their output is low.
/// let config = ModelConfig::default().with_len(8).with_active_low(true);
/// let (mut strip, leds) = simulated_pwm_with(plan, 8, config).unwrap();
/// strip.chip_mut().active_low = true;
/// strip[0] = RED;
/// strip.show().unwrap();
/// leds.wait(std::time::Duration::from_millis(20));
/// assert_eq!(leds.colors()[..2], [RED, BLACK]);
/// ```
///
/// # Errors
///
/// If there is no model called `C::NAME`.
pub fn simulated_pwm_with<C: SwitchedChip>(
    plan: Plan<C>,
    len: usize,
    config: ModelConfig,
) -> Result<(SimPwmStrip<C>, Leds), UnknownChip> {
    let strips = usize::from(plan.chain().strips());
    let leds = Leds::new(models::by_name(C::NAME, config)?);
    for _ in 1..strips {
        leds.add_strip(models::by_name(C::NAME, config)?);
    }
    let buffer = vec![0; plan.buffer_len() / plan.schedule().slot_count() * strips * MOST_PLANES];
    let pwm = Pwm::new(leds.refresh(), plan, [buffer.clone(), buffer]);
    Ok((Strip::new(pwm, vec![C::Pixel::default(); len * strips]), leds))
}
