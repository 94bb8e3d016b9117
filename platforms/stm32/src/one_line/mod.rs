//! [`strip!`](crate::strip): a whole strip in one line.

mod expand;
#[cfg(port_dma)]
pub(crate) mod lanes;
#[cfg(device)]
mod memory;
#[cfg(device)]
pub(crate) mod names;
#[cfg(device)]
mod sizes;

/// Makes a [`Strip`](glowline_core::Strip) from its chip, its length and its pins.
///
/// ```ignore
/// let board = stm32::init();
/// let mut strip = stm32::strip!(board, Ws2812b, 64, data: PA7);
/// ```
///
/// It sets aside the pixels and the buffers, binds the interrupts, and starts the clock behind `millis()`. It takes
/// from `board` only its pins, an SPI, a DMA channel and a timer or two. The rest stays yours.
///
/// The pins tell the kind of strip. A clocked chip has a `clock`, and so does a TLS3001, whose clock pin stays
/// unconnected. `data` and `clock` are the MOSI and SCK pins of one SPI.
///
/// ```ignore
/// let mut strip = stm32::strip!(board, Lpd8806, 64, data: PA7, clock: PA5);
/// ```
///
/// An HL1606 or a 74HC595 also has a `latch`, on any pin, and gets software PWM.
///
/// ```ignore
/// let mut strip = stm32::strip!(board, Hl1606, 64, data: PA7, clock: PA5, latch: PA4, budget: BUDGET);
/// ```
///
/// Lanes are two to eight strips that are sent at once. Their pins, and a `clock` if they have one, may be anywhere
/// on one port.
///
/// ```ignore
/// let mut strip = stm32::strip!(board, Ws2812b, [16; 4], data: [PE0, PE1, PE2, PE3]);
/// ```
///
/// Any of these keys may follow the pins, in this order:
///
/// | Key | Gives | Without it |
/// |---|---|---|
/// | `budget: Budget::percent(5)` | Software PWM's share of the CPU | 10%, at 60 Hz |
/// | `inverted: true` | A one-wire line that a transistor inverts | It is not inverted |
/// | `spi: SPI3` | The SPI | The first that has the pins |
/// | `dma: DMA2_CH5` | The DMA channel | One that serves the SPI, or the lanes' `pacer` |
/// | `timer: TIM5` | The timer that tells the time | TIM2 for SPI1, and another for each other SPI and for lanes |
/// | `pacer: TIM8` | The timer that paces software PWM or lanes | TIM3 for software PWM, and TIM1 for lanes |
/// | `clocks: MY_CLOCKS` | The [`Clocks`](crate::Clocks) of your own clock tree | Those that `init()` sets |
/// | `interrupts: Irqs` | Your own `bind_interrupts!`, with the strip's handlers in it | It binds them itself |
///
/// A part without those timers gets others. A chip that does not suit the pins or the clocks, a pin that cannot do its job,
/// a strip that is too long and a budget that cannot be met are compile errors that say what would work.
///
/// If the compiler says that a field of `board` has moved or is missing, another strip, your own code or embassy's
/// time driver has that peripheral: name another with its key. If it says that an interrupt's symbol is already
/// defined, bind that interrupt once yourself and give `interrupts`.
///
/// If the real clocks are not the ones that the strip was sized for, `show()` either sends a correct frame or returns
/// an error.
///
/// # Panics
/// If the linker puts statics where DMA cannot reach them, such as an H7's DTCM.
#[doc(alias = "addLeds")]
#[macro_export]
macro_rules! strip {
    (
        $board:ident, $chip:ty, $len:expr, data: $data:tt
        $(, clock: $clock:ident)? $(, latch: $latch:ident)? $(, budget: $budget:expr)? $(, inverted: $inverted:expr)?
        $(, spi: $spi:ident)? $(, dma: $dma:ident)? $(, timer: $timer:ident)? $(, pacer: $pacer:ident)?
        $(, clocks: $clocks:expr)? $(, interrupts: $interrupts:path)? $(,)?
    ) => {
        $crate::__strip! {
            @find $data [$($clock)?] [$($spi)?] [$($pacer)?]
            [$($dma)?] [$($timer)?] [$($clocks)?] [$($interrupts)?]
            { $board, $chip, $len, $data [$($clock)?] [$($latch)?] [$($budget)?] [$($inverted)?] }
        }
    };
    ($($other:tt)*) => {
        ::core::compile_error!(
            "a key of `strip!` is missing, misspelt or out of order; write `strip!(board, Ws2812b, 60, data: PA7)`, \
             and then any of `clock`, `latch`, `budget`, `inverted`, `spi`, `dma`, `timer`, `pacer`, `clocks` and \
             `interrupts`, in that order"
        )
    };
}

/// Makes a `SpiPort` from its pins, for a strip that is built from its parts.
///
/// ```ignore
/// let port = stm32::spi_port!(board, data: PA7, clock: PA5);
/// ```
///
/// It takes the SPI and the DMA channel that [`strip!`](crate::strip) would, and binds the channel's interrupt.
#[macro_export]
macro_rules! spi_port {
    ($board:ident, data: $data:ident, clock: $clock:ident $(,)?) => {
        $crate::__private::part::spi! { [$data $clock] [] ($crate::__strip) @port $board $data $clock }
    };
}

/// What the macros expand to.
#[cfg(device)]
pub mod private {
    pub use embassy_stm32 as hal;
    pub use glowline_core as core;
    pub use glowline_stm32_part as part;

    #[cfg(port_dma)]
    pub use super::lanes::*;
    pub use super::{memory::Memory, names::*, sizes::*};
    pub use crate::init::clocks_of;
}

/// What the macro expands to on a host.
#[cfg(not(device))]
pub mod private {
    /// No part has been chosen.
    pub mod part {
        pub use crate::{__no_part as lanes, __no_part as spi};
    }

    #[doc(hidden)]
    #[macro_export]
    macro_rules! __no_part {
        ($($any:tt)*) => {
            ::core::compile_error!("`stm32::strip!` needs an STM32's target, such as thumbv7em-none-eabihf")
        };
    }
}
