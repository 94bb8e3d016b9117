//! What `strip!` expands to. The bounds and the assertions here word its compile errors.

use core::mem::MaybeUninit;

pub use glowline_core::parallel::Lanes;
use glowline_core::{Bus, Chip, Strip, clocked::ClockedChip};

use super::names::Built;
use crate::{TakeOnce, part};

pub type Pixels<C, const N: usize> = TakeOnce<[MaybeUninit<<C as Chip>::Pixel>; N]>;

#[cfg(not(all(target_arch = "avr", feature = "attiny85")))]
#[inline(always)]
pub fn one_wire<C: glowline_core::one_wire::OneWireChip, const PORT: char, const BIT: u8, const N: usize>(
    bus: crate::OneWire<PORT, BIT, &'static crate::Clock>,
    pixels: &'static mut [C::Pixel; N],
) -> super::OneWireStrip<C, N, crate::Pin<PORT, BIT>> {
    fitted(bus, pixels)
}

#[inline(always)]
pub fn clocked<C: ClockedChip, B: Bus<C>, const N: usize>(
    bus: B,
    pixels: &'static mut [C::Pixel; N],
) -> Built<C, B, N> {
    const {
        assert!(
            !C::GAPLESS,
            "an AVR cannot drive this chip, whose data must never pause; a Pico, an STM32 or an ESP32 would work"
        );
    }
    fitted(bus, pixels)
}

#[inline(always)]
fn fitted<C: Chip, B: Bus<C>, const N: usize>(bus: B, pixels: &'static mut [C::Pixel; N]) -> Built<C, B, N> {
    const {
        assert!(
            size_of::<[C::Pixel; N]>() <= part::SPARE_RAM_BYTES,
            "the strip is too long for this board's RAM; about 550 RGB pixels fit an Uno, and 2,500 a Mega"
        );
    }
    Strip::new(bus, pixels)
}

pub const fn lanes<const COUNT: usize>(lens: [usize; COUNT], pins: usize) -> Lanes {
    assert!(COUNT == pins, "give one length for each data pin, as in `[60, 30], data: [D2, D3]`");
    let (mut narrow, mut lane) = ([0; COUNT], 0);
    while lane < COUNT {
        narrow[lane] = lens[lane] as u16;
        lane += 1;
    }
    Lanes::new(narrow)
}
