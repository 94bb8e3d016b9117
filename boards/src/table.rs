//! The boards, one row each. The bootloaders' figures are those of Arduino's `boards.txt`, and for the
//! Teensy those of avrdude's `teensy.c`.

use crate::{Bootloader, Entry, Proof::*, Row, parts::*, pins::*};

macro_rules! boards {
    ($($board:ident: $title:literal, $row:expr;)*) => {
        /// A board that Glowline knows.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        pub enum Board {
            $(#[doc = $title] $board,)*
        }

        impl Board {
            pub(crate) const ALL: &[Self] = &[$(Self::$board),*];

            pub(crate) const fn row(self) -> Row {
                match self {
                    $(Self::$board => const { Row { title: $title, ..$row } },)*
                }
            }
        }
    };
}

boards! {
    Uno: "Arduino Uno", board(&["uno"], &ATMEGA328P, 16, UNO, Tested).boots(512, "arduino", 115_200);
    // It has the Uno's bootloader, but its fuses start it 2 KB from the top.
    Nano: "Arduino Nano", board(&["nano"], &ATMEGA328P, 16, UNO, Borrowed).boots(2048, "arduino", 115_200);
    NanoOld: "Arduino Nano with the old bootloader",
        board(&["nano-old"], &ATMEGA328P, 16, UNO, Borrowed).boots(2048, "arduino", 57_600);
    Promini: "Arduino Pro Mini at 8 MHz",
        board(&["promini"], &ATMEGA328P, 8, UNO, Swept).boots(2048, "arduino", 57_600).on_rc_clock().at_3_volts();
    Mega: "Arduino Mega 2560",
        board(&["mega", "mega2560"], &ATMEGA2560, 16, MEGA, Tested).boots(8192, "wiring", 115_200);
    Mega1280: "The first Arduino Mega",
        board(&["mega1280"], &ATMEGA1280, 16, MEGA, Swept).boots(4096, "arduino", 57_600);
    Leonardo: "Arduino Leonardo or Micro",
        board(&["leonardo", "micro"], &ATMEGA32U4, 16, LEONARDO, Swept).with_caterina();
    Promicro: "Pro Micro at 16 MHz", board(&["promicro"], &ATMEGA32U4, 16, PRO_MICRO, Borrowed).with_caterina();
    Promicro8mhz: "Pro Micro at 8 MHz",
        board(&["promicro-8mhz"], &ATMEGA32U4, 8, PRO_MICRO, Swept).with_caterina().at_3_volts();
    Teensy2: "Teensy 2.0",
        board(&["teensy2"], &ATMEGA32U4, 16, TEENSY2, Borrowed).boots_by(Entry::Button, 512, "teensy", 0);
    Attiny85: "ATtiny85 at 8 MHz", board(&["attiny85"], &ATTINY85, 8, ATTINY, Emulated).on_rc_clock();

    Pico: "Raspberry Pi Pico", board(&["pico"], &RP2040, 125, PICO, Tested);
    Pico2: "Raspberry Pi Pico 2", board(&["pico2"], &RP2350, 150, PICO, Tested);

    Stm32f427: "STM32F427", board(&["stm32f427"], &STM32F427VI, 128, STM32, Tested).spi_from(64).on_rc_clock();
    Blackpill: "Black Pill", board(&["blackpill"], &STM32F411CE, 96, PILL, Swept).on_rc_clock();
    Bluepill: "Blue Pill", board(&["bluepill"], &STM32F103C8, 48, PILL, Compiled).on_rc_clock();
    Stm32g0: "STM32G071", board(&["stm32g0"], &STM32G071RB, 16, STM32, Compiled).on_rc_clock();
    Stm32h7: "STM32H743", board(&["stm32h7"], &STM32H743ZI, 64, NUCLEO_144, Swept).on_rc_clock();

    Esp32c3: "ESP32-C3", board(&["esp32c3"], &ESP32C3, 160, ESP32, Tested).spi_from(80);
    Esp32c6: "ESP32-C6", board(&["esp32c6"], &ESP32C6, 160, ESP32, Tested).spi_from(80);
}

/// A board with a crystal and no bootloader, whose SPI divides the CPU's clock.
const fn board(
    names: &'static [&'static str],
    part: &'static Part,
    megahertz: u32,
    header: Header,
    proof: crate::Proof,
) -> Row {
    let hz = megahertz * 1_000_000;
    let is_5_volt = matches!(part.platform, Platform::Avr);
    Row {
        names,
        title: "",
        part,
        hz,
        spi_hz: hz,
        has_rc_clock: false,
        is_5_volt,
        header,
        bootloader: None,
        proof,
    }
}

impl Row {
    const fn boots(self, bytes: u32, protocol: &'static str, baud: u32) -> Self {
        self.boots_by(Entry::Reset, bytes, protocol, baud)
    }

    const fn with_caterina(self) -> Self {
        self.boots_by(Entry::Touch, 4096, "avr109", 57_600)
    }

    const fn boots_by(self, entry: Entry, bytes: u32, protocol: &'static str, baud: u32) -> Self {
        Self { bootloader: Some(Bootloader { bytes, protocol, baud, entry }), ..self }
    }

    const fn spi_from(self, megahertz: u32) -> Self {
        Self { spi_hz: megahertz * 1_000_000, ..self }
    }

    const fn at_3_volts(self) -> Self {
        Self { is_5_volt: false, ..self }
    }

    const fn on_rc_clock(self) -> Self {
        Self { has_rc_clock: true, ..self }
    }
}
