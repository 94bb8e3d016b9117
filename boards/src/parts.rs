//! The microcontrollers, one row each.

use core::fmt;

use crate::Board;

/// Parts that share a platform crate, and a workspace of firmware.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Platform {
    /// `glowline-avr`.
    Avr,
    /// `glowline-rp2040`.
    Rp2040,
    /// `glowline-stm32`.
    Stm32,
    /// `glowline-esp32`.
    Esp32,
}

/// The name of its crate after `glowline-`, which is also that of its folders and its page.
impl fmt::Display for Platform {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Avr => "avr",
            Self::Rp2040 => "rp2040",
            Self::Stm32 => "stm32",
            Self::Esp32 => "esp32",
        })
    }
}

/// A microcontroller.
#[derive(Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Part {
    /// Its name as a feature of its HAL, such as `atmega328p`. An AVR has the same for the compiler and avrdude.
    pub name: &'static str,
    /// The platform crate that drives it.
    pub platform: Platform,
    /// Rust's target for it.
    pub target: &'static str,
    /// Bytes of flash, with any bootloader's.
    pub flash_bytes: u32,
    /// Bytes of RAM that a program's statics and stack share.
    pub ram_bytes: u32,
    /// The data address at which that RAM starts.
    pub ram_start: u32,
    /// An AVR's interrupt vectors, with reset. It is 0 for other parts.
    pub vectors: u32,
    /// Its name for `probe-rs run --chip`, if it is an Arm part.
    pub probe_chip: Option<&'static str>,
}

impl Part {
    /// The boards that have this part. The first is the usual one.
    pub fn boards(&self) -> impl Iterator<Item = Board> {
        Board::all().filter(move |board| board.part() == self)
    }
}

const fn avr(name: &'static str, flash_kb: u32, ram_start: u32, ram_bytes: u32, vectors: u32) -> Part {
    let (platform, target) = (Platform::Avr, "avr-none");
    Part {
        name,
        platform,
        target,
        flash_bytes: flash_kb * 1024,
        ram_bytes,
        ram_start,
        vectors,
        probe_chip: None,
    }
}

const fn arm(
    name: &'static str,
    probe_chip: &'static str,
    platform: Platform,
    target: &'static str,
    flash_kb: u32,
    ram_kb: u32,
) -> Part {
    let (flash_bytes, ram_bytes) = (flash_kb * 1024, ram_kb * 1024);
    let probe_chip = Some(probe_chip);
    Part { name, platform, target, flash_bytes, ram_bytes, ram_start: 0x2000_0000, vectors: 0, probe_chip }
}

/// With the 4 MB of flash that most modules have.
const fn esp32(name: &'static str, target: &'static str, ram_start: u32, ram_bytes: u32) -> Part {
    let (platform, flash_bytes) = (Platform::Esp32, 4 << 20);
    Part { name, platform, target, flash_bytes, ram_bytes, ram_start, vectors: 0, probe_chip: None }
}

const M0: &str = "thumbv6m-none-eabi";
const M3: &str = "thumbv7m-none-eabi";
const M4F: &str = "thumbv7em-none-eabihf";
const M33: &str = "thumbv8m.main-none-eabihf";

pub const ATMEGA328P: Part = avr("atmega328p", 32, 0x100, 2048, 26);
pub const ATMEGA32U4: Part = avr("atmega32u4", 32, 0x100, 2560, 43);
pub const ATMEGA1280: Part = avr("atmega1280", 128, 0x200, 8192, 57);
pub const ATMEGA2560: Part = avr("atmega2560", 256, 0x200, 8192, 57);
pub const ATTINY85: Part = avr("attiny85", 8, 0x60, 512, 15);

/// With the Pico's flash chip.
pub const RP2040: Part = arm("rp2040", "RP2040", Platform::Rp2040, M0, 2048, 264);
/// On its Arm cores, with the Pico 2's flash chip.
pub const RP2350: Part = arm("rp2350", "RP235x", Platform::Rp2040, M33, 4096, 520);

pub const STM32F103C8: Part = arm("stm32f103c8", "STM32F103C8", Platform::Stm32, M3, 64, 20);
pub const STM32F411CE: Part = arm("stm32f411ce", "STM32F411CEUx", Platform::Stm32, M4F, 512, 128);
pub const STM32F427VI: Part = arm("stm32f427vi", "STM32F427VITx", Platform::Stm32, M4F, 2048, 192);
pub const STM32G071RB: Part = arm("stm32g071rb", "STM32G071RBTx", Platform::Stm32, M0, 128, 36);
pub const STM32H743ZI: Part =
    Part { ram_start: 0x2400_0000, ..arm("stm32h743zi", "STM32H743ZITx", Platform::Stm32, M4F, 2048, 512) };

/// Their RAM is what esp-hal's linker script gives out: the bootloader keeps the rest.
pub const ESP32C3: Part = esp32("esp32c3", "riscv32imc-unknown-none-elf", 0x3fc8_0000, 313 * 1024);
pub const ESP32C6: Part = esp32("esp32c6", "riscv32imac-unknown-none-elf", 0x4080_0000, 0x6_e610);
