//! The HL1606's own fades, which take no CPU time, as an alternative to software PWM.
//!
//! A chip has two pixels. Each takes a command byte, which turns its LEDs on or off or starts them fading.
//!
//! Give it levels with software PWM, as a `Strip` on a `Pwm` bus. Or leave the CPU free and use the
//! chip's own fades: [`Direct`] sends [`Command`]s, and [`Fader`] is a bus that cross-fades with them.
//!
//! The latch is not a chip select. Outputs follow the shift register for as long as it is high, so
//! strips can share data and clock only if every latch idles low.

mod command;
mod direct;
mod fader;

pub use command::{Command, Drive};
pub use direct::{Direct, DirectError, FadeError};
pub use fader::Fader;

use glowline_core::{
    Chip, ColorOrder, Rgb,
    clocked::ClockLimits,
    output::Stage,
    switched::{Chain, LatchTiming, Planes, SwitchedChip},
};

const PIXELS_PER_CHIP: usize = 2;
const LATCH_PULSE_NANOS: u32 = 1_000;

/// The datasheet is unclear about this time. Waiting this on both sides of the latch suits every reading of it.
const SETTLE_NANOS_PER_CHIP: u32 = 250;

/// HL1606: LEDs that are only on or off, and are dimmed by software PWM. It is usually wired BRG.
///
/// The chip can also [fade by itself](self).
///
/// Its inputs need 3.8 V, so a 3.3 V board needs a level shifter.
///
/// ```
/// use glowline::prelude::*;
/// use glowline::sim::{SimRefresh, simulated_pwm};
///
/// // On a board: strip!(board, Hl1606, 20, data: …, clock: …, latch: …)
/// let chain = Hl1606::chain(20);
/// let plan = Plan::new(chain, SimRefresh::costs(&chain), Budget::percent(20)).unwrap();
/// let (mut strip, leds) = simulated_pwm(plan, 20).unwrap();
/// strip.fill(Rgb::new(128, 0, 0));
/// strip.show().unwrap();
///
/// let red = leds.mean_light(std::time::Duration::from_millis(200))[0].r;
/// assert!((0.45..0.55).contains(&red)); // On for half of the time.
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Hl1606;

impl Hl1606 {
    /// A strip of `pixels` pixels. An odd count leaves the last chip's other half dark.
    pub const fn chain(pixels: usize) -> Chain<Self> {
        let chips = pixels.div_ceil(PIXELS_PER_CHIP);
        let settle_nanos = SETTLE_NANOS_PER_CHIP.saturating_mul(chips as u32);
        Chain::new(
            chips.saturating_mul(PIXELS_PER_CHIP),
            LatchTiming { pulse_nanos: LATCH_PULSE_NANOS, settle_nanos },
        )
    }
}

impl Chip for Hl1606 {
    type Pixel = Rgb;
    const NAME: &'static str = "HL1606";
    const ORDER: ColorOrder = ColorOrder::Brg;
}

impl SwitchedChip for Hl1606 {
    /// The rating is a 600 ns period.
    const CLOCK: ClockLimits = ClockLimits::new(1_666_666, 1_666_666);

    #[inline]
    fn dark(&self) -> u8 {
        command::ACCEPT
    }

    #[inline]
    fn bytes(&self, pixels: usize) -> usize {
        pixels
    }

    fn encode(&self, stage: &Stage, pixels: &[Rgb], planes: &mut Planes<'_>) {
        stage.zip(pixels, 0..pixels.len(), |pixel, index| {
            let [first, second, third] = pixel.levels();
            planes.turn_on(
                index,
                [(first, Drive::On.bits(0)), (second, Drive::On.bits(1)), (third, Drive::On.bits(2))],
            );
        });
    }
}
