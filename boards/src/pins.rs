//! The pins that each board's programs use, and their names.

/// The pins that a board's examples and new projects use, by their names in the datasheet.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Pins {
    /// A clocked strip's clock.
    pub clock: &'static str,
    /// A clocked strip's data.
    pub data: &'static str,
    /// The latch of an HL1606 or a 74HC595.
    pub latch: &'static str,
    /// The HL1606's fade clock.
    pub fade: &'static str,
    /// A one-wire strip's data.
    pub one_wire: &'static str,
}

#[derive(Clone, Copy)]
pub struct Header {
    pub pins: Pins,
    /// A pin in the datasheet, in a program and on the board. One that has a single name has no row.
    names: &'static [(&'static str, &'static str, &'static str)],
}

impl Header {
    /// Its names in a program and on the board.
    pub fn names_of(self, pin: &str) -> (&str, &str) {
        self.names.iter().find(|names| names.0 == pin).map_or((pin, pin), |names| (names.1, names.2))
    }
}

pub const UNO: Header = Header {
    pins: Pins { clock: "PB5", data: "PB3", latch: "PB2", fade: "PB1", one_wire: "PD6" },
    names: &[
        ("PB5", "D13", "D13"),
        ("PB3", "D11", "D11"),
        ("PB2", "D10", "D10"),
        ("PB1", "D9", "D9"),
        ("PD6", "D6", "D6"),
    ],
};

pub const MEGA: Header = Header {
    pins: Pins { clock: "PB1", data: "PB2", latch: "PB0", fade: "PB5", one_wire: "PH3" },
    names: &[
        ("PB1", "D52", "D52"),
        ("PB2", "D51", "D51"),
        ("PB0", "D53", "D53"),
        ("PB5", "D11", "D11"),
        ("PH3", "D6", "D6"),
    ],
};

/// Its SS has no header pin.
pub const LEONARDO: Header = Header {
    pins: Pins { latch: "PB6", one_wire: "PD7", ..MEGA.pins },
    names: &[
        ("PB1", "SCK", "SCK (on a Leonardo's ICSP header)"),
        ("PB2", "MOSI", "MOSI (on a Leonardo's ICSP header)"),
        ("PB6", "D10", "D10"),
        ("PB5", "D9", "D9"),
        ("PD7", "D6", "D6"),
    ],
};

pub const PRO_MICRO: Header = Header {
    pins: LEONARDO.pins,
    names: &[
        ("PB1", "D15", "D15"),
        ("PB2", "D16", "D16"),
        ("PB6", "D10", "D10"),
        ("PB5", "D9", "D9"),
        ("PD7", "D6", "D6"),
    ],
};

/// It is printed with its ports, so its D7 is not Arduino's.
pub const TEENSY2: Header = Header {
    pins: LEONARDO.pins,
    names: &[
        ("PB1", "PB1", "B1"),
        ("PB2", "PB2", "B2"),
        ("PB6", "PB6", "B6"),
        ("PB5", "PB5", "B5"),
        ("PD7", "PD7", "D7"),
    ],
};

pub const ATTINY: Header = Header {
    pins: Pins { clock: "PB2", data: "PB1", latch: "PB3", fade: "PB4", one_wire: "PB1" },
    names: &[
        ("PB2", "PB2", "PB2 (leg 7)"),
        ("PB1", "PB1", "PB1 (leg 6)"),
        ("PB3", "PB3", "PB3 (leg 2)"),
        ("PB4", "PB4", "PB4 (leg 3)"),
    ],
};

pub const PICO: Header = Header {
    pins: Pins { clock: "GP18", data: "GP19", latch: "GP17", fade: "GP16", one_wire: "GP19" },
    names: &[
        ("GP18", "PIN_18", "GP18 (pin 24)"),
        ("GP19", "PIN_19", "GP19 (pin 25)"),
        ("GP17", "PIN_17", "GP17 (pin 22)"),
        ("GP16", "PIN_16", "GP16 (pin 21)"),
    ],
};

pub const STM32: Header = Header {
    pins: Pins { clock: "PA5", data: "PA7", latch: "PA4", fade: "PA6", one_wire: "PA7" },
    names: &[],
};

pub const PILL: Header = Header {
    pins: STM32.pins,
    names: &[("PA5", "PA5", "A5"), ("PA7", "PA7", "A7"), ("PA4", "PA4", "A4"), ("PA6", "PA6", "A6")],
};

/// Its PA7 belongs to the Ethernet PHY.
pub const NUCLEO_144: Header =
    Header { pins: Pins { data: "PB5", one_wire: "PB5", ..STM32.pins }, names: &[] };

pub const ESP32: Header = Header {
    pins: Pins { clock: "GPIO6", data: "GPIO7", latch: "GPIO10", fade: "GPIO3", one_wire: "GPIO7" },
    names: &[],
};
