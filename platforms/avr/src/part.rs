//! What differs between the supported parts.

#[cfg(all(target_arch = "avr", feature = "atmega32u4"))]
pub use avr_device::atmega32u4 as pac;
#[cfg(all(target_arch = "avr", feature = "atmega328p"))]
pub use avr_device::atmega328p as pac;
#[cfg(all(target_arch = "avr", feature = "atmega1280"))]
pub use avr_device::atmega1280 as pac;
#[cfg(all(target_arch = "avr", feature = "atmega2560"))]
pub use avr_device::atmega2560 as pac;
#[cfg(all(target_arch = "avr", feature = "attiny85"))]
pub use avr_device::attiny85 as pac;

#[cfg(target_arch = "avr")]
const _: () = assert!(
    cfg!(feature = "atmega328p") as u8
        + cfg!(feature = "atmega32u4") as u8
        + cfg!(feature = "atmega1280") as u8
        + cfg!(feature = "atmega2560") as u8
        + cfg!(feature = "attiny85") as u8
        == 1,
    "enable exactly one of the features `atmega328p`, `atmega32u4`, `atmega1280`, `atmega2560` and `attiny85`"
);

/// Whether `port` has, as bits 0 and 1, the RXD and TXD of a USART that a bootloader uses.
pub(crate) const fn is_serial_port(port: char) -> bool {
    !cfg!(feature = "atmega32u4") && port == if cfg!(feature = "atmega328p") { 'D' } else { 'E' }
}

/// Whether JTAG, which a new part's fuses turn on, must be made to give the pin up.
pub(crate) const fn is_jtag_pin(port: char, bit: u8) -> bool {
    cfg!(feature = "atmega32u4") && port == 'F' && bit >= 4
}

pub(crate) const SPI_VECTOR: u8 = if cfg!(feature = "atmega328p") { 17 } else { 24 };
pub(crate) const TIMER1_COMPARE_VECTOR: u8 = if cfg!(feature = "atmega328p") { 11 } else { 17 };
#[cfg(feature = "clock")]
pub(crate) const TIMER0_OVERFLOW_VECTOR: u8 = if cfg!(feature = "attiny85") {
    5
} else if cfg!(feature = "atmega328p") {
    16
} else {
    23
};

const RAM_BYTES: usize = if cfg!(feature = "attiny85") {
    512
} else if cfg!(feature = "atmega328p") {
    2048
} else if cfg!(feature = "atmega32u4") {
    2560
} else {
    8192
};

/// The RAM, less the least that a program's stack and statics take.
pub(crate) const SPARE_RAM_BYTES: usize = RAM_BYTES - 64;

/// The data address of a port's PIN register. Its DDR and PORT registers follow.
pub(crate) const fn port_address(port: char) -> usize {
    match port {
        _ if cfg!(feature = "attiny85") => 0x36,
        'A'..='G' => 0x20 + 3 * (port as usize - 'A' as usize),
        'H' => 0x100,
        _ => 0x103 + 3 * (port as usize - 'J' as usize),
    }
}
