//! Finer dim levels on the APA102 and SK9822, from their 5-bit field.

use core::marker::PhantomData;

use glowline_core::{
    Chip, ColorOrder, Rgb,
    clocked::{ClockLimits, ClockedChip, Run},
    flash::Table,
    flash_table,
    math::field_stretch,
    output::Staged,
};

use crate::{Apa102, Hd107s, Sk9822, apa102::PIXEL_FLAG};

const STRETCH: Table<u16, 32> = flash_table!(
    [u16; 32] = {
        let (mut table, mut field) = ([0; 32], 1);
        while field < 32 {
            table[field] = field_stretch(field);
            field += 1;
        }
        table
    }
);

/// Smoother dim light on a DotStar or similar strip: `Fine<Apa102>`, `Fine<Sk9822>` or `Fine<Hd107s>`.
///
/// Each pixel turns the chip's own 5-bit dimmer down as far as its colour allows.
///
/// The dimmest step is then 1/7,905 and not 1/255. On an APA102, any pixel under full brightness gains
/// a 440 Hz flicker; the SK9822 has none.
///
/// ```
/// use glowline::{prelude::*, sim::simulated};
///
/// let (mut strip, leds) = simulated::<Fine<Apa102>>(1).unwrap();
/// strip.set_brightness(25);
/// strip.fill(Rgb::new(1, 0, 0));
/// strip.show().unwrap();
/// assert!((0.08..0.12).contains(&(leds.light()[0].r * 255.0))); // A tenth of the usual dimmest step.
/// ```
#[doc(alias = "APA102HD", alias = "SK9822HD", alias = "DOTSTARHD")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Fine<C>(PhantomData<C>);

/// The chips that [`Fine`] works on.
pub trait HasBrightnessField: ClockedChip {}

impl HasBrightnessField for Apa102 {}
impl HasBrightnessField for Sk9822 {}
impl HasBrightnessField for Hd107s {}

impl<C: HasBrightnessField> Chip for Fine<C> {
    type Pixel = Rgb;
    const NAME: &'static str = C::NAME;
    const ORDER: ColorOrder = C::ORDER;
    const TAKES_WIDE_LEVELS: bool = true;
}

impl<C: HasBrightnessField> ClockedChip for Fine<C> {
    type Word = [u8; 4];
    const CLOCK: ClockLimits = C::CLOCK;
    const SENDS_FIELD_AND_LEVELS: bool = true;

    fn header(pixels: usize) -> Run {
        C::header(pixels)
    }

    fn trailer(pixels: usize) -> Run {
        C::trailer(pixels)
    }

    fn resync(pixels: usize) -> Run {
        C::resync(pixels)
    }

    #[cfg_attr(target_arch = "avr", inline(always))]
    #[cfg_attr(not(target_arch = "avr"), inline)]
    fn encode(&self, pixel: Staged<'_, Rgb>) -> [u8; 4] {
        let [field, first, second, third] = pixel.field_and_levels(STRETCH);
        [PIXEL_FLAG | field, first, second, third]
    }
}
