//! An Adalight receiver for 256 LPD8806 pixels, on the USB serial port at 115,200 baud.
//!
//! Connect the strip's data to pin 11 and its clock to pin 13 (on a Mega, 51 and 52). Then:
//! `glowline play rainbow --serial /dev/ttyACM0 --protocol adalight --leds 256 --fps 14 --settle 2s`.
//!
//! An 8 MHz board cannot make that rate, so it listens at 38,400 baud: add `--baud 38400`, with `--fps 4`.
//!
//! On a Leonardo the strip is on pins 16 and 15, and the serial port is a USB serial adapter on pins 0 and 1.
//!
//! `cargo add avr-device --features rt`
//!
//! Each part has other names for its serial port, and this takes the Uno's unless your package has the feature `mega`,
//! `mega1280` or `atmega32u4`. For a Mega, put `default = ["mega"]` and `mega = []` under `[features]` in Cargo.toml.

#![no_std]
#![no_main]
#![feature(abi_avr_interrupt)]
#![allow(unexpected_cfgs)]

use core::cell::RefCell;

use avr_device::interrupt::{self, Mutex};
use glowline::{
    avr::{self, CPU_HZ, pac},
    prelude::*,
    stream::{Silence, adalight},
};
use panic_halt as _;

const PIXELS: usize = 256;
/// 16 MHz gives 117,647 baud for this, which is what the Uno's USB bridge uses too.
const BAUD: u32 = if CPU_HZ == 16_000_000 { 115_200 } else { 38_400 };
const DIVIDER: u16 = (CPU_HZ / 8 / BAUD - 1) as u16;
/// A pause this long means that the rest of a frame is not coming.
const CUT_AFTER_MILLIS: u32 = 100;
const HELLO_EVERY_MILLIS: u32 = 1_000;

/// Holds what arrives during `show()`: 22 ms of it, where the UART alone holds three bytes.
static INBOX: Mutex<RefCell<Inbox>> = Mutex::new(RefCell::new(Inbox { bytes: [0; 256], head: 0, tail: 0 }));

#[avr::entry]
fn main() -> ! {
    let board = avr::init();
    let mut strip = avr::strip!(board, Lpd8806, PIXELS, data: MOSI, clock: SCK);
    // The strip may still be lit from before a reset.
    strip.show().unwrap();

    #[cfg(not(feature = "atmega32u4"))]
    let port = board.USART0;
    #[cfg(feature = "atmega32u4")]
    let port = board.USART1;
    let greet = || adalight::HELLO.iter().for_each(|&byte| uart::write(&port, byte));
    uart::open(&port);
    greet();

    let mut parser = adalight::Parser::new();
    let mut cut = Silence::new(CUT_AFTER_MILLIS);
    let mut idle = Silence::new(HELLO_EVERY_MILLIS);
    let mut gone = Silence::new(adalight::BLANK_AFTER_MILLIS);
    idle.heard(avr::millis());
    loop {
        let now = avr::millis();
        if let Some(byte) = interrupt::free(|cs| INBOX.borrow(cs).borrow_mut().pop()) {
            cut.heard(now);
            idle.heard(now);
            if parser.push(byte, strip.pixels_mut()) {
                // Only a frame counts, so that noise on the line cannot keep the strip lit.
                gone.heard(now);
                strip.show().unwrap();
            }
        } else if cut.expired(now) {
            parser.reset();
        } else if idle.expired(now) {
            idle.heard(now);
            greet();
        } else if gone.expired(now) {
            strip.clear();
            strip.show().unwrap();
        }
    }
}

/// A ring whose indices wrap by themselves.
struct Inbox {
    bytes: [u8; 256],
    head: u8,
    tail: u8,
}

impl Inbox {
    /// Drops `byte` if the ring is full. The parser recovers at the next header.
    fn push(&mut self, byte: u8) {
        if self.head.wrapping_add(1) != self.tail {
            self.bytes[usize::from(self.head)] = byte;
            self.head = self.head.wrapping_add(1);
        }
    }

    fn pop(&mut self) -> Option<u8> {
        (self.tail != self.head).then(|| {
            let byte = self.bytes[usize::from(self.tail)];
            self.tail = self.tail.wrapping_add(1);
            byte
        })
    }
}

#[inline(always)]
fn receive(byte: u8) {
    interrupt::free(|cs| INBOX.borrow(cs).borrow_mut().push(byte));
}

#[cfg(not(feature = "atmega32u4"))]
mod uart {
    use super::{DIVIDER, pac::USART0, receive};

    pub fn open(uart: &USART0) {
        uart.ucsr0a().write(|w| w.u2x0().set_bit());
        uart.ubrr0().write(|w| w.set(DIVIDER));
        uart.ucsr0b().write(|w| w.txen0().set_bit().rxen0().set_bit().rxcie0().set_bit());
    }

    pub fn write(uart: &USART0, byte: u8) {
        while uart.ucsr0a().read().udre0().bit_is_clear() {}
        uart.udr0().write(|w| w.set(byte));
    }

    #[inline(always)]
    fn read() -> u8 {
        // SAFETY: only the handler reads the data register; `main` writes it, which is another buffer.
        unsafe { &*USART0::ptr() }.udr0().read().bits()
    }

    #[cfg(not(any(feature = "mega", feature = "mega1280")))]
    #[avr_device::interrupt(atmega328p)]
    fn USART_RX() {
        receive(read());
    }

    #[cfg(any(feature = "mega", feature = "mega1280"))]
    #[cfg_attr(feature = "mega", avr_device::interrupt(atmega2560))]
    #[cfg_attr(feature = "mega1280", avr_device::interrupt(atmega1280))]
    fn USART0_RX() {
        receive(read());
    }
}

#[cfg(feature = "atmega32u4")]
mod uart {
    use super::{DIVIDER, pac::USART1, receive};

    pub fn open(uart: &USART1) {
        uart.ucsr1a().write(|w| w.u2x1().set_bit());
        uart.ubrr1().write(|w| w.set(DIVIDER));
        uart.ucsr1b().write(|w| w.txen1().set_bit().rxen1().set_bit().rxcie1().set_bit());
    }

    pub fn write(uart: &USART1, byte: u8) {
        while uart.ucsr1a().read().udre1().bit_is_clear() {}
        uart.udr1().write(|w| w.set(byte));
    }

    #[avr_device::interrupt(atmega32u4)]
    fn USART1_RX() {
        // SAFETY: as on the other parts.
        receive(unsafe { &*USART1::ptr() }.udr1().read().bits());
    }
}
