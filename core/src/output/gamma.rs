//! Gamma curves, as 16-bit tables that are computed while compiling and stay in flash.

use crate::{flash::Table, flash_table};

/// A gamma curve, which makes fades look even and colours less washed out.
///
/// The eye sees half of the light as much more than half as bright. A curve darkens the middle values to make up
/// for that, and leaves 0 and 255 as they are.
///
/// ```
/// # use glowline::{prelude::*, sim::simulated};
/// # let (mut strip, leds) = simulated::<Apa102>(1).unwrap();
/// strip.set_gamma(Some(Gamma::DEEP));
/// strip.fill(Rgb::new(0, 128, 255));
/// strip.show().unwrap();
/// assert_eq!(leds.colors(), [Rgb::new(0, 37, 255)]);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Gamma(Stored);

#[cfg(not(target_arch = "avr"))]
type Stored = Table<u16, 256>;

/// A page of low bytes and then a page of high ones, so that a value is the low byte of both addresses.
#[cfg(target_arch = "avr")]
type Stored = Table<u8, 512>;

macro_rules! gamma {
    ($tenths:literal) => {{
        #[cfg(not(target_arch = "avr"))]
        let stored = flash_table!([u16; 256] = curve($tenths));
        #[cfg(target_arch = "avr")]
        let stored = {
            #[unsafe(link_section = ".progmem.data")]
            static PAGES: Pages = Pages::of(curve($tenths));
            // SAFETY: the static is immutable, and in program memory.
            unsafe { Table::from_raw(&raw const PAGES.0) }
        };
        Gamma(stored)
    }};
}

#[cfg(target_arch = "avr")]
#[repr(C, align(256))]
struct Pages([u8; 512]);

#[cfg(target_arch = "avr")]
impl Pages {
    const fn of(words: [u16; 256]) -> Self {
        let (mut bytes, mut value) = ([0; 512], 0);
        while value < 256 {
            [bytes[value], bytes[256 + value]] = words[value].to_le_bytes();
            value += 1;
        }
        Self(bytes)
    }
}

#[allow(unsafe_code)] // Only to place the tables in flash.
impl Gamma {
    /// An exponent of 2.2: colours look as they do on a monitor.
    pub const MONITOR: Self = gamma!(22);
    /// An exponent of 2.5.
    pub const MEDIUM: Self = gamma!(25);
    /// An exponent of 2.8, which suits LEDs in the dark.
    pub const DEEP: Self = gamma!(28);

    /// The light for `value`, in 8.8 fixed point where `0xFF00` is full.
    #[inline(always)]
    pub fn light(self, value: u8) -> u16 {
        #[cfg(not(target_arch = "avr"))]
        return self.0.get(value.into()).unwrap_or(0);
        #[cfg(target_arch = "avr")]
        crate::math::light_from_pages(self.page(), value)
    }

    /// [`light`](Self::light) for every value, for a tuned bus to read itself.
    #[inline]
    pub fn table(self) -> Table<u16, 256> {
        #[cfg(not(target_arch = "avr"))]
        return self.0;
        #[cfg(target_arch = "avr")]
        match self {
            _ if self == Self::MONITOR => flash_table!([u16; 256] = curve(22)),
            _ if self == Self::MEDIUM => flash_table!([u16; 256] = curve(25)),
            _ => flash_table!([u16; 256] = curve(28)),
        }
    }

    /// The page of program memory that has the low byte of each value's light. The next has the high bytes.
    #[cfg(target_arch = "avr")]
    #[doc(hidden)]
    #[inline(always)]
    pub fn page(self) -> u8 {
        self.0.address().to_be_bytes()[0]
    }

    /// As [`light`](Self::light), for a value in 8.8 fixed point.
    #[inline(always)]
    pub(crate) fn interpolate(self, value: u16) -> u16 {
        let [whole, fraction] = value.to_be_bytes();
        let below = self.light(whole);
        if fraction == 0 {
            return below;
        }
        let rise = self.light(whole.saturating_add(1)) - below;
        below + ((u32::from(rise) * u32::from(fraction)) >> 8) as u16
    }
}

/// The table for an exponent of `tenths` / 10.
const fn curve(tenths: u32) -> [u16; 256] {
    const FULL: f64 = 0xFF00 as f64;
    let mut table = [0; 256];
    let mut value = 0;
    while value < 256 {
        // `powf` is not `const`, so find the nearest y with y^10 = x^tenths, a bit at a time.
        let target = power(value as f64 / 255.0, tenths);
        let mut bit = 0x8000;
        while bit > 0 {
            if power(((table[value] | bit) as f64 - 0.5) / FULL, 10) <= target {
                table[value] |= bit;
            }
            bit >>= 1;
        }
        value += 1;
    }
    table
}

const fn power(base: f64, exponent: u32) -> f64 {
    match exponent {
        0 => 1.0,
        odd if odd % 2 == 1 => base * power(base * base, odd / 2),
        even => power(base * base, even / 2),
    }
}
