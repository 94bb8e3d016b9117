//! 74HC595: a plain shift register with eight outputs, loaded on the latch's rising edge.

use core::{iter, marker::PhantomData};

use glowline_core::{
    Chip, ColorOrder, Pixel, Rgb,
    clocked::ClockLimits,
    output::Stage,
    switched::{Chain, LatchTiming, Planes, SwitchedChip},
};

/// Enough even at a 2 V supply, and only two cycles of an Uno.
const LATCH: LatchTiming = LatchTiming { pulse_nanos: 125, settle_nanos: 125 };

/// 74HC595 shift registers, with an RGB LED on every three outputs, dimmed by software PWM.
///
/// `Hc595<u8>` has a single channel on each output instead. Outputs count from Q0 of the nearest
/// register. Set the wiring through `Strip::chip_mut`.
///
/// ```
/// use glowline::prelude::*;
/// use glowline::sim::{SimRefresh, simulated_pwm};
///
/// // Eight RGB LEDs take 24 outputs, which is three registers.
/// let chain = <Hc595>::chain(3);
/// let plan = Plan::new(chain, SimRefresh::costs(&chain), Budget::percent(20)).unwrap();
/// let (mut strip, leds) = simulated_pwm(plan, 8).unwrap();
/// strip[7] = BLUE;
/// strip.show().unwrap();
/// leds.wait(std::time::Duration::from_millis(20));
/// assert_eq!(leds.colors()[6..8], [BLACK, BLUE]);
/// ```
#[doc(alias = "74HC595", alias = "SN74HC595")]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Hc595<P = Rgb> {
    /// LEDs light when their output is low, as with a common anode.
    pub active_low: bool,
    /// The outputs that have an LED, as a byte for each register with Q0 as its lowest bit. It repeats
    /// along the chain, so `&[0b0011_1111]` puts two pixels on every register. Empty means all.
    pub pin_map: &'static [u8],
    pixel: PhantomData<P>,
}

impl<P> Default for Hc595<P> {
    fn default() -> Self {
        Self { active_low: false, pin_map: &[], pixel: PhantomData }
    }
}

impl<P: Hc595Pixel> Hc595<P> {
    /// A chain of `registers` chips, to plan software PWM for.
    pub const fn chain(registers: usize) -> Chain<Self> {
        Chain::new(registers, LATCH)
    }

    /// Each register's outputs that have an LED, without end.
    fn used_outputs(&self) -> impl Iterator<Item = u8> {
        let map = if self.pin_map.iter().any(|&used| used != 0) { self.pin_map } else { &[u8::MAX] };
        map.iter().copied().cycle()
    }
}

/// What a [`Hc595`] can show: [`Rgb`], or `u8` for single channels.
pub trait Hc595Pixel: Pixel {
    /// The outputs that one pixel takes: three or one.
    const OUTPUTS: usize;
}

impl Hc595Pixel for Rgb {
    const OUTPUTS: usize = 3;
}

impl Hc595Pixel for u8 {
    const OUTPUTS: usize = 1;
}

impl<P: Hc595Pixel> Chip for Hc595<P> {
    type Pixel = P;
    const NAME: &'static str = "74HC595";
    const ORDER: ColorOrder = ColorOrder::Rgb;
}

impl<P: Hc595Pixel> SwitchedChip for Hc595<P> {
    /// Typical parts reach 100 MHz, but what makers guarantee is far lower, and varies.
    const CLOCK: ClockLimits = ClockLimits::new(8_000_000, 25_000_000);
    const CHAIN_LEN_OF_8_PIXELS: usize = P::OUTPUTS;

    fn dark(&self) -> u8 {
        if self.active_low { u8::MAX } else { 0 }
    }

    fn bytes(&self, pixels: usize) -> usize {
        let mut unplaced = pixels.saturating_mul(P::OUTPUTS);
        let place = |used: &u8| {
            let needed = unplaced > 0;
            unplaced = unplaced.saturating_sub(used.count_ones() as usize);
            needed
        };
        self.used_outputs().take_while(place).count()
    }

    fn encode(&self, stage: &Stage, pixels: &[P], planes: &mut Planes<'_>) {
        let mut registers = self.used_outputs().enumerate();
        let (mut register, mut free) = (0, 0u8);
        stage.zip(pixels, iter::repeat(()), |pixel, ()| {
            let mut levels = pixel.levels();
            if P::OUTPUTS == 1 {
                // A single channel is red, in whichever slot the colour order puts that.
                levels[0] |= levels[1] | levels[2];
            }
            for &level in levels.iter().take(P::OUTPUTS) {
                while free == 0 {
                    (register, free) = registers.next().unwrap_or((usize::MAX, u8::MAX));
                }
                let lowest = free & free.wrapping_neg();
                free ^= lowest;
                planes.turn_on(register, [(level, lowest)]);
            }
        });
    }
}
