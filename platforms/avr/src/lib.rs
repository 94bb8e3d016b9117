//! Glowline on the Arduino Uno, Nano, Pro Mini, Mega and Leonardo, the Pro Micro, the Teensy 2.0 and the ATtiny85.
//!
//! `glowline new lamp --board uno --chip ws2812b --leds 60` writes a project to start from. A whole program is:
//!
//! ```ignore
//! #![no_std]
//! #![no_main]
//!
//! use glowline::{avr, prelude::*};
//! use panic_halt as _;
//!
//! #[avr::entry]
//! fn main() -> ! {
//!     let board = avr::init();
//!     // The chip, the number of pixels, and the pins.
//!     let mut strip = avr::strip!(board, Ws2801, PIXELS, data: D2, clock: D3);
//!     loop {
//!         let dot = (avr::millis() / MILLIS_PER_STEP % PIXELS as u32) as usize;
//!         strip.clear();
//!         strip[dot] = CYAN;
//!         strip.show().unwrap();
//!     }
//! }
//!
//! const PIXELS: usize = 25;
//! const MILLIS_PER_STEP: u32 = 40;
//! ```
//!
//! Most programs need only [`init`], [`strip!`], [`millis`] and the attribute `entry`, which marks `main`. To keep a
//! strip in a struct, name its type as a [`OneWireStrip`], [`ClockedStrip`], [`ClockedLanes`] or [`PwmStrip`].
//!
//! `strip!` puts together these drivers, which you can also give to `Strip::new` yourself:
//!
//! | Chips | Driver |
//! |---|---|
//! | One-wire, such as the WS2812B (NeoPixel) | [`OneWire`], or [`Interruptible`] to let interrupts in |
//! | Clocked, such as the APA102 (DotStar) | [`Spi`], [`TwoPins`] on any other pins, or [`Parallel`] for several strips |
//! | The HL1606 and the 74HC595 | A [`Refresher`] for software PWM, or a [`FadeTimer`] for the HL1606's own fades |
//!
//! A feature names the part: `atmega328p`, `atmega32u4`, `atmega1280`, `atmega2560` or `attiny85`. These pages show
//! the ATmega328P's pins. The ATtiny85 drives only clocked chips, by `TwoPins`. The CPU is taken to run at 16 MHz;
//! for an 8 MHz board, build with `GLOWLINE_CPU_HZ=8000000`. A program for any other processor gets only the planners.

#![no_std]
#![cfg_attr(target_arch = "avr", feature(asm_experimental_arch))]
// The ATtiny85 shares its modules with the ATmegas, and uses only a part of each.
#![cfg_attr(all(target_arch = "avr", feature = "attiny85"), allow(dead_code))]

#[cfg(all(doc, not(target_arch = "avr")))]
extern crate self as avr_device;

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
#[cfg(all(doc, not(target_arch = "avr")))]
mod stand_in;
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
#[cfg(all(doc, not(target_arch = "avr")))]
use stand_in::interrupt;
#[cfg(all(doc, not(target_arch = "avr")))]
pub use stand_in::pac;
#[cfg(any(all(target_arch = "avr", feature = "atmega328p"), all(doc, not(target_arch = "avr"))))]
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
