//! TM1814: white and three colours, on a line that idles high.
//!
//! A frame starts with the current of each of the four outputs, and then the same with every bit flipped.

use core::marker::PhantomData;

use glowline_core::{
    Chip, ColorOrder, Pixel, Rgb, White, WhiteChip,
    one_wire::{OneWireChip, Timing, Window},
};

use super::LONGEST_LOW;

const LEAST_MICROAMPS: u16 = 6_500;
const STEP_MICROAMPS: u16 = 500;
const MAX_STEPS: u16 = 63;

/// What `LedCurrent::TYPICAL` assumes.
const DEFAULT_MICROAMPS: u16 = 20_000;

/// TM1814: three colours and a white LED, which is sent first. To set white yourself, use `Tm1814<Rgbw>`.
///
/// Call `show()` at least every 400 ms, even while the strip is dark, or the chip starts a demo of its own.
///
/// The pulses are the datasheet's, as ESPixelStick and LumaWave's summary quote it. They give the reset as 500 and
/// 200 µs, and it gets the longer. The header is as NeoPixelBus sends it, and WLED's issue 1519 tells of the demo.
///
/// ```
/// use glowline::{prelude::*, sim::simulated_one_wire};
///
/// let (mut strip, _) = simulated_one_wire::<Tm1814>(60).unwrap();
/// assert_eq!(strip.chip_mut().set_microamps(12_300), 12_000);
/// strip.show().unwrap();
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Tm1814<P = Rgb> {
    steps: u8,
    white: White,
    pixel: PhantomData<P>,
}

impl<P> Tm1814<P> {
    /// Sets the current of every LED, and returns what the chip will use. It starts at 20 mA.
    ///
    /// The chip has steps of 0.5 mA from 6.5 to 38 mA, and this rounds down to one, or up to the first.
    /// A power limit does not follow it: give the limit a `LedCurrent` to match.
    pub fn set_microamps(&mut self, microamps: u16) -> u16 {
        let steps = (microamps.saturating_sub(LEAST_MICROAMPS) / STEP_MICROAMPS).min(MAX_STEPS);
        self.steps = steps as u8;
        LEAST_MICROAMPS + steps * STEP_MICROAMPS
    }
}

impl<P> Default for Tm1814<P> {
    fn default() -> Self {
        let steps = ((DEFAULT_MICROAMPS - LEAST_MICROAMPS) / STEP_MICROAMPS) as u8;
        Self { steps, white: White::FIRST, pixel: PhantomData }
    }
}

impl<P: Pixel> Chip for Tm1814<P> {
    type Pixel = P;
    const NAME: &'static str = "TM1814";
    const ORDER: ColorOrder = ColorOrder::Rgb;
    const HAS_WHITE: bool = true;

    #[inline]
    fn white(&self) -> White {
        self.white
    }
}

impl<P: Pixel> WhiteChip for Tm1814<P> {
    fn white_mut(&mut self) -> &mut White {
        &mut self.white
    }
}

impl<P: Pixel> OneWireChip for Tm1814<P> {
    const TIMING: Timing = Timing::new(
        [Window::new(310, 360, 410), Window::new(800, 890, LONGEST_LOW)],
        [Window::new(650, 750, 1_000), Window::new(300, 500, LONGEST_LOW)],
        500,
    );
    const INVERTED: bool = true;
    const HEADER_BYTES: usize = 8;

    #[inline]
    fn write_header(&self, out: &mut [u8]) {
        for (index, byte) in out.iter_mut().enumerate() {
            *byte = if index < 4 { self.steps } else { !self.steps };
        }
    }
}
