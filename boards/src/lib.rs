//! The boards that Glowline knows, in one table that the `glowline` command and the project's tests follow.
//!
//! ```
//! use glowline_boards::Board;
//!
//! let nano = Board::named("nano-old").unwrap();
//! assert_eq!((nano.part().name, nano.hz(), nano.flash_bytes()), ("atmega328p", 16_000_000, 30_720));
//! assert_eq!(nano.bootloader().unwrap().baud, 57_600);
//! ```

#![no_std]

mod parts;
mod pins;
mod table;

use core::fmt;

pub use parts::{Part, Platform};
pub use pins::Pins;
pub use table::Board;

/// The nightly Rust that builds for AVR, by its name in rustup. The checks before flashing know the faults of this one.
pub const AVR_TOOLCHAIN: &str = "nightly-2026-05-20";

/// A board's row of the table.
#[derive(Clone, Copy)]
struct Row {
    /// Its name, and then its aliases.
    names: &'static [&'static str],
    title: &'static str,
    part: &'static Part,
    hz: u32,
    spi_hz: u32,
    has_rc_clock: bool,
    is_5_volt: bool,
    header: pins::Header,
    bootloader: Option<Bootloader>,
    proof: Proof,
}

/// A bootloader that avrdude talks to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Bootloader {
    /// The size of the boot section, at the top of the flash.
    pub bytes: u32,
    /// avrdude's name for its protocol.
    pub protocol: &'static str,
    /// The rate at which it listens, or 0 if it is not on a serial port.
    pub baud: u32,
    /// What starts it.
    pub entry: Entry,
}

/// What starts a [`Bootloader`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Entry {
    /// Opening the serial port resets the board.
    Reset,
    /// Opening a sketch's USB port at 1200 baud, or else the reset button. It then has a port of its own.
    Touch,
    /// Only the board's button. It is then a USB device with no serial port.
    Button,
}

/// How far Glowline's own tests go on a board. Each step includes those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Proof {
    /// It runs the programs of another board with the same part and clock.
    Borrowed,
    /// Its examples compile.
    Compiled,
    /// Its examples run in an emulator.
    Emulated,
    /// Every chip is measured on it, with each of the everyday settings.
    Swept,
    /// All its platform's tests and benchmarks run on it.
    Tested,
}

impl Board {
    /// The board with that name or alias.
    pub fn named(name: &str) -> Option<Self> {
        Self::all().find(|board| board.names().contains(&name))
    }

    /// Every board, in the order of the table.
    pub fn all() -> impl Iterator<Item = Self> + Clone {
        Self::ALL.iter().copied()
    }

    /// Its name on the command line, which is also the cargo feature of its examples.
    pub const fn name(self) -> &'static str {
        self.row().names[0]
    }

    /// Its name, and then its aliases.
    pub const fn names(self) -> &'static [&'static str] {
        self.row().names
    }

    /// What it is sold as.
    pub const fn title(self) -> &'static str {
        self.row().title
    }

    /// Its microcontroller.
    pub const fn part(self) -> &'static Part {
        self.row().part
    }

    /// Its part's platform.
    pub const fn platform(self) -> Platform {
        self.part().platform
    }

    /// The CPU's clock, as its examples set it.
    pub const fn hz(self) -> u32 {
        self.row().hz
    }

    /// The clock that its examples' SPI divides.
    pub const fn spi_hz(self) -> u32 {
        self.row().spi_hz
    }

    /// Whether it may run from an RC oscillator, and not from a crystal or a resonator.
    pub const fn has_rc_clock(self) -> bool {
        self.row().has_rc_clock
    }

    /// The pins that its examples use.
    pub const fn pins(self) -> Pins {
        self.row().header.pins
    }

    /// What a program calls one of its [`pins`](Self::pins), in `strip!`.
    ///
    /// ```
    /// use glowline_boards::Board::{Pico, Uno};
    ///
    /// assert_eq!(Uno.pin_in_code(Uno.pins().one_wire), "D6");
    /// assert_eq!(Pico.pin_in_code(Pico.pins().one_wire), "PIN_19");
    /// ```
    pub fn pin_in_code(self, pin: &str) -> &str {
        self.row().header.names_of(pin).0
    }

    /// How to find one of its [`pins`](Self::pins) on the board.
    ///
    /// ```
    /// use glowline_boards::Board::Leonardo;
    ///
    /// assert_eq!(Leonardo.pin_on_board(Leonardo.pins().clock), "SCK (on a Leonardo's ICSP header)");
    /// ```
    pub fn pin_on_board(self, pin: &str) -> &str {
        self.row().header.names_of(pin).1
    }

    /// Whether its pins give 5 V, and not 3.3 V.
    pub const fn is_5_volt(self) -> bool {
        self.row().is_5_volt
    }

    /// Its bootloader, if it has one.
    pub const fn bootloader(self) -> Option<Bootloader> {
        self.row().bootloader
    }

    /// Bytes of flash that the bootloader leaves for a program.
    pub fn flash_bytes(self) -> u32 {
        self.part().flash_bytes - self.bootloader().map_or(0, |bootloader| bootloader.bytes)
    }

    /// How far Glowline's own tests go on it.
    pub const fn proof(self) -> Proof {
        self.row().proof
    }
}

impl fmt::Display for Board {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_name_finds_its_own_board() {
        for board in Board::all() {
            assert!(board.names().iter().all(|name| Board::named(name) == Some(board)), "{board}");
        }
    }

    #[test]
    fn a_board_without_firmware_has_a_twin_that_is_emulated() {
        for board in Board::all().filter(|board| board.proof() == Proof::Borrowed) {
            let mut twins = board.part().boards().filter(|twin| twin.hz() == board.hz());
            assert!(twins.any(|twin| twin.proof() >= Proof::Emulated), "{board}");
        }
    }
}
