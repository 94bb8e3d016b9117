//! The byte that tells one pixel what to do.

use glowline_core::ColorOrder;

/// Without this bit, the pixel ignores the latch and carries on.
pub(super) const ACCEPT: u8 = 0x80;
const DOUBLE_RATE: u8 = 0x40;

/// What one LED does.
///
/// ```
/// use glowline::chips::hl1606::{Command, Drive};
///
/// let red_to_blue = Command::new(Drive::FadeDown, Drive::Off, Drive::FadeUp);
/// assert_ne!(red_to_blue, Command::OFF);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[repr(u8)]
pub enum Drive {
    /// Dark.
    Off = 0b00,
    /// Fully on.
    On = 0b01,
    /// From dark to full, a step for each period of the fade clock, and then holds.
    FadeUp = 0b10,
    /// From full to dark in the same way.
    FadeDown = 0b11,
}

impl Drive {
    /// This drive's field, for the chip's output 0, 1 or 2.
    #[inline(always)]
    pub(super) const fn bits(self, output: usize) -> u8 {
        (self as u8) << (2 * output)
    }
}

/// What one pixel does from the next latch on. A fade restarts each time that it is sent.
///
/// ```
/// # use glowline::{chips::hl1606::*, prelude::*, sim::{Leds, ModelConfig, models}};
/// # let leds = Leds::new(models::by_name("HL1606", ModelConfig::default().with_len(2)).unwrap());
/// # let mut direct = Direct::new(leds.shifter(), leds.fade_clock(), Hl1606::chain(2));
/// let red = Command::new(Drive::On, Drive::Off, Drive::Off);
/// direct.send(0, &[red, red]).unwrap();
/// direct.send(0, &[Command::OFF, Command::UNCHANGED]).unwrap();
/// assert_eq!(leds.colors(), [BLACK, RED]);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Command(
    /// The byte for a strip that is wired RGB.
    u8,
);

impl Command {
    /// Carries on as it was, even in mid-fade.
    pub const UNCHANGED: Self = Self(0);
    /// All three LEDs dark.
    pub const OFF: Self = Self::new(Drive::Off, Drive::Off, Drive::Off);

    /// A drive for each colour.
    pub const fn new(red: Drive, green: Drive, blue: Drive) -> Self {
        Self(ACCEPT | red.bits(0) | green.bits(1) | blue.bits(2))
    }

    /// The same, with fades of 64 steps and not 128.
    #[must_use]
    pub const fn double_rate(self) -> Self {
        Self(self.0 | DOUBLE_RATE)
    }

    /// The byte for a strip whose three outputs are wired in `order`.
    pub const fn byte(self, order: ColorOrder) -> u8 {
        let [first, second, third] = order.channels();
        self.0 & (ACCEPT | DOUBLE_RATE)
            | self.field(first as u8)
            | self.field(second as u8) << 2
            | self.field(third as u8) << 4
    }

    const fn field(self, channel: u8) -> u8 {
        self.0 >> (2 * channel) & 0b11
    }
}
