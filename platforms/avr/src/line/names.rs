//! The types that `strip!` gives, for struct fields and arguments.

use glowline_core::{Chip, Strip};

use crate::{Clock, Pin, TwoPins};

pub(super) type Built<C, B, const N: usize> = Strip<C, B, &'static mut [<C as Chip>::Pixel; N]>;

/// The bus that `strip!` makes for these pins. The pins are part of its type, since its timing is compiled for them.
#[doc(hidden)]
pub trait Wires {
    type Bus;
}

impl<const DATA_PORT: char, const DATA: u8, const CLOCK_PORT: char, const CLOCK: u8> Wires
    for (Pin<DATA_PORT, DATA>, Pin<CLOCK_PORT, CLOCK>)
{
    type Bus = TwoPins<Pin<DATA_PORT, DATA>, Pin<CLOCK_PORT, CLOCK>, &'static Clock>;
}

/// `N` pixels of the clocked chip `C`, on a pair of data and clock pins, such as `(pin::PB1, pin::PB2)`.
#[cfg(all(target_arch = "avr", feature = "attiny85"))]
pub type ClockedStrip<C, const N: usize, P> = Built<C, <P as Wires>::Bus, N>;

#[cfg(not(all(target_arch = "avr", feature = "attiny85")))]
pub use atmega::*;

#[cfg(not(all(target_arch = "avr", feature = "attiny85")))]
mod atmega {
    use glowline_core::switched::Pwm;

    use super::{Built, Clock, Pin, Wires};
    use crate::{LanePort, OneWire, Parallel, Refresher, Spi, SpiPins, SpiPort};

    /// `N` pixels of the one-wire chip `C`, on the [pin](mod@crate::pin) `P`.
    ///
    /// ```ignore
    /// shelf: OneWireStrip<Ws2812b, 30, pin::D6>,
    /// ```
    pub type OneWireStrip<C, const N: usize, P> = Built<C, <P as Wires>::Bus, N>;

    /// `N` pixels of the clocked chip `C`, on the SPI. For other pins, `P` is the data pin and the clock pin.
    ///
    /// ```ignore
    /// desk: ClockedStrip<Apa102, 20>,
    /// door: ClockedStrip<Ws2801, 10, (pin::D2, pin::D3)>,
    /// ```
    pub type ClockedStrip<C, const N: usize, P = SpiPins> = Built<C, <P as Wires>::Bus, N>;

    /// `N` pixels in all of the clocked chip `C`, on the data pins `D` and the clock pin `K`.
    ///
    /// ```ignore
    /// stairs: ClockedLanes<Lpd8806, 25, (pin::A0, pin::A1), pin::A2>,
    /// ```
    pub type ClockedLanes<C, const N: usize, D, K> = Built<C, <K as LaneClock>::Bus<D>, N>;

    /// `N` pixels in all of an HL1606 or a 74HC595. Give `LATCHES` only if `strip!` has a list of latch pins.
    ///
    /// ```ignore
    /// fn software_pwm(board: Board) -> PwmStrip<Hl1606, 40> {
    ///     avr::strip!(board, Hl1606, 40, data: D11, clock: D13, latch: D10)
    /// }
    /// ```
    pub type PwmStrip<C, const N: usize, const LATCHES: usize = 0> =
        Built<C, Pwm<C, Refresher<SpiPort, LATCHES>>, N>;

    impl<const PORT: char, const BIT: u8> Wires for Pin<PORT, BIT> {
        type Bus = OneWire<PORT, BIT, &'static Clock>;
    }

    impl Wires for SpiPins {
        type Bus = Spi<&'static Clock>;
    }

    #[doc(hidden)]
    pub trait LaneClock {
        type Bus<D>;
    }

    impl<const PORT: char, const BIT: u8> LaneClock for Pin<PORT, BIT> {
        type Bus<D> = Parallel<LanePort<D, PORT, BIT>, &'static Clock>;
    }
}
