//! Glowline on the ATmega328P (Uno, Nano), the ATmega32U4 (Leonardo, Pro Micro, Teensy 2.0), and the
//! ATmega1280 and 2560 (Mega).
//!
//! Name the part with a feature: `atmega328p`, `atmega32u4`, `atmega1280` or `atmega2560`. On any other
//! architecture only the planners are present. It assumes a 16 MHz CPU; for an 8 MHz board, build
//! with `GLOWLINE_CPU_HZ=8000000`.
//!
//! The feature `attiny85` gives only `Delay`, `static_pixels!` and the start-up code, for use with `BitBang`.
//!
//! `examples/avr` in the repository holds complete programs.

#![no_std]
#![cfg_attr(target_arch = "avr", feature(asm_experimental_arch))]
// The ATtiny85 shares its modules with the ATmegas, and uses only a part of each.
#![cfg_attr(feature = "attiny85", allow(dead_code))]

mod costs;
mod rates;

pub use costs::{Part, plan, plan_on_usart};
pub use rates::CPU_HZ;

#[cfg(all(any(target_arch = "avr", doc), feature = "clock"))]
mod board;
#[cfg(all(any(target_arch = "avr", doc), feature = "clock"))]
mod clock;
#[cfg(any(target_arch = "avr", doc))]
mod delay;
#[cfg(all(target_arch = "avr", feature = "memory"))]
mod division;
#[cfg(any(target_arch = "avr", doc))]
mod framing;
#[cfg(any(target_arch = "avr", doc))]
mod gpio;
#[cfg(all(any(target_arch = "avr", doc), feature = "clock"))]
mod line;
#[cfg(all(target_arch = "avr", feature = "memory"))]
mod memory;
#[cfg(any(all(target_arch = "avr", not(feature = "attiny85")), all(doc, not(target_arch = "avr"))))]
mod one_wire;
#[cfg(any(all(target_arch = "avr", not(feature = "attiny85")), all(doc, not(target_arch = "avr"))))]
mod parallel;
#[cfg(any(target_arch = "avr", doc))]
mod part;
#[cfg(any(target_arch = "avr", doc))]
mod pixels;
#[cfg(any(all(target_arch = "avr", not(feature = "attiny85")), all(doc, not(target_arch = "avr"))))]
mod ports;
#[cfg(any(all(target_arch = "avr", not(feature = "attiny85")), all(doc, not(target_arch = "avr"))))]
mod spi;
#[cfg(any(target_arch = "avr", doc))]
mod staging;
#[cfg(any(target_arch = "avr", doc))]
mod startup;
#[cfg(any(all(target_arch = "avr", not(feature = "attiny85")), all(doc, not(target_arch = "avr"))))]
mod stopwatch;
#[cfg(any(all(target_arch = "avr", not(feature = "attiny85")), all(doc, not(target_arch = "avr"))))]
mod switched;
#[cfg(all(target_arch = "avr", feature = "attiny85"))]
mod tiny;
#[cfg(any(target_arch = "avr", doc))]
mod two_pins;

#[cfg(any(target_arch = "avr", doc))]
#[doc(hidden)]
pub use pixels::TakeOnce;
#[cfg(all(target_arch = "avr", feature = "atmega328p"))]
pub use switched::UsartPort;
#[cfg(target_arch = "avr")]
pub use {avr_device::entry, part::pac};
#[cfg(all(any(target_arch = "avr", doc), feature = "clock"))]
pub use {
    board::{Board, init, pin},
    clock::{Clock, millis},
    line::*,
};
#[cfg(any(target_arch = "avr", doc))]
pub use {
    delay::Delay,
    gpio::{InputPin, OutputPin, Pin},
    two_pins::TwoPins,
};
#[cfg(any(all(target_arch = "avr", not(feature = "attiny85")), all(doc, not(target_arch = "avr"))))]
pub use {
    one_wire::{Interruptible, OneWire},
    parallel::{LanePins, LanePort, Parallel},
    ports::{FadePin, Pins, SpiPins},
    spi::{IdleClockInterrupt, IdlingSpi, Spi, SpiPort},
    switched::{FadeTimer, Port, PwmInterrupts, Refresher, Shifter},
};
#[cfg(any(all(target_arch = "avr", not(feature = "attiny85")), all(doc, not(target_arch = "avr"))))]
#[doc(hidden)]
pub use {spi::define_idle_clock_handler, switched::handlers};
