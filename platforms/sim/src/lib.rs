//! Simulated LED strips, for trying and testing your program on a computer with no hardware.
//!
//! You get an ordinary `Strip` to draw on, and the [`Leds`] at the far end of its wire. Those read the signal
//! as real chips would, and tell you their colours and any rule of the chip that was broken. Time is virtual, so
//! a test never sleeps.
//!
//! ```
//! use glowline::{prelude::*, sim::simulated_one_wire};
//!
//! let (mut strip, leds) = simulated_one_wire::<Ws2812b>(3)?;
//! strip[2] = RED;
//! strip.show()?;
//!
//! leds.finish(); // Waits for the chips to show the frame, and checks it.
//! assert_eq!(leds.colors(), [BLACK, BLACK, RED]);
//! assert_eq!(leds.violations(), []);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! | To | Use |
//! |---|---|
//! | Simulate one-wire chips, such as the WS2812B (NeoPixel) | [`simulated_one_wire`] |
//! | Simulate clocked chips, such as the APA102 (DotStar) | [`simulated`] |
//! | Simulate chips that need software PWM, such as the HL1606 | [`simulated_pwm`] |
//! | Watch the strip in a terminal | [`TerminalView`] |
//! | Check a logic analyser's recording of a real strip | [`Capture`] |
//!
//! # For authors of drivers, chips and tools
//!
//! | To | Use |
//! |---|---|
//! | Test a driver on embedded-hal parts that can fail or stall | [`SimSpi`], [`SimPin`], [`SimTimer`] |
//! | Test software PWM and hardware fades | [`SimShifter`], [`SimRefresh`], [`SimFadeClock`], [`LightMeter`] |
//! | Simulate another chip | [`models`], or implement [`Model`], which turns each [`Edge`] into [`Light`] |
//! | Record, read or write waveforms | [`Trace`], [`Wiring`], [`Cue`], [`Timebase`] |

#![forbid(unsafe_code)]

mod bench;
mod bus;
mod hal;
mod inverter;
mod leds;
mod light;
mod meter;
mod model;
pub mod models;
mod one_wire_bus;
mod switched;
mod terminal;
mod time;
mod trace;
mod violation;
mod wire;

pub use bus::{SimBus, SimStrip, simulated};
pub use hal::{MosiIdle, SimError, SimPin, SimSpi, SimTimer};
pub use inverter::behind_inverter;
pub use leds::Leds;
pub use light::{Frame, Light};
pub use meter::{LightMeter, MeanLight};
pub use model::{Model, ModelConfig};
pub use models::UnknownChip;
pub use one_wire_bus::{SimOneWireBus, SimOneWireStrip, simulated_one_wire};
pub use switched::{SimFadeClock, SimPwmStrip, SimRefresh, SimShifter, simulated_pwm, simulated_pwm_with};
pub use terminal::TerminalView;
pub use time::{Time, Window};
pub use trace::{Capture, Change, Cue, Timebase, Trace, TraceError, Wiring};
pub use violation::{Quantity, Violation, ViolationKind};
pub use wire::{Edge, Line};
