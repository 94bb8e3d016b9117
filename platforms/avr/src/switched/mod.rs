//! Switched chips: their wires, the interrupt that refreshes them, and the HL1606's fade clock.

mod fade;
#[doc(hidden)]
pub mod handlers;
mod refresher;
mod shifter;
#[cfg(any(feature = "atmega328p", not(target_arch = "avr")))]
mod usart;

pub use fade::FadeTimer;
pub use refresher::{PwmInterrupts, Refresher};
pub use shifter::{Port, Shifter};
#[cfg(any(feature = "atmega328p", not(target_arch = "avr")))]
pub use usart::UsartPort;
