//! A strip in one line.

#[doc(hidden)]
pub mod make;
mod names;

pub use names::*;

/// Makes a [`Strip`](glowline_core::Strip) from a [`Board`](crate::Board), a chip, a length and the pins.
///
/// ```ignore
/// let mut strip = avr::strip!(board, Ws2812b, 60, data: D6);
/// ```
///
/// | The chips | After `board` and the chip | It gives |
/// |---|---|---|
/// | One-wire, such as the WS2812B (NeoPixel) | `60, data: D6` | [`OneWireStrip`] |
/// | Clocked, such as the APA102 (DotStar) | `60, data: D11, clock: D13` | [`ClockedStrip`] |
/// | Clocked, in several strips that share a clock | `[60, 30], data: [D2, D3], clock: D8` | [`ClockedLanes`] |
/// | The HL1606 and the 74HC595 | `40, data: D11, clock: D13, latch: D10` | [`PwmStrip`] |
/// | The same, in several strips with a latch each | `[10; 2], data: D11, clock: D13, latch: [A0, A1]` | [`PwmStrip`] |
///
/// A pin is Arduino's number (`D6`, `A0`), the datasheet's name (`PD6`), or one of `MOSI`, `MISO`, `SCK` and `SS`.
/// The pixels are in static memory, and start black. For a second strip, write a second line with other pins.
///
/// A clocked strip on `MOSI` and `SCK` uses the SPI, which is quickest. That takes `board.SPI` and the `SS` pin
/// too, which is `D10` on an Uno. On any other two pins, the strip takes only those.
///
/// The HL1606 and the 74HC595 get their levels by software PWM, which needs `MOSI` and `SCK`, and takes Timer1.
/// Add `budget: Budget::percent(10).refresh_hz(60)` to choose its share of the CPU.
///
/// # Panics
/// If one line runs twice, since it has only one set of pixels.
#[doc(alias = "addLeds", alias = "Adafruit_NeoPixel", alias = "Adafruit_DotStar")]
#[macro_export]
macro_rules! strip {
    ($board:expr, $chip:ty, $len:expr, data: $data:ident $(,)?) => {
        $crate::__on_atmega!("one-wire chips", {
            $crate::make::one_wire::<$chip, _, _, _>(
                $crate::OneWire::new($crate::pin!($board, $data), $board.clock),
                $crate::__pixels!($chip, $len),
            )
        })
    };
    ($board:expr, $chip:ty, $len:expr, data: $data:ident, clock: $clock:ident $(,)?) => {
        $crate::make::clocked::<$chip, _, _>(
            $crate::__if_spi!($data, $clock, {
                $crate::Spi::new($board.SPI, $crate::__spi_pins!($board), $board.clock)
            } else {
                $crate::TwoPins::new($crate::pin!($board, $data), $crate::pin!($board, $clock), $board.clock)
            }),
            $crate::__pixels!($chip, $len),
        )
    };
    ($board:expr, $chip:ty, $lens:expr, data: [$($data:ident),* $(,)?], clock: $clock:ident $(,)?) => {
        $crate::__on_atmega!("lanes", {
            const GLOWLINE_LANES: $crate::make::Lanes =
                $crate::make::lanes($lens, [$(::core::stringify!($data)),*].len());
            let port = $crate::LanePort::new(($($crate::pin!($board, $data),)*), $crate::pin!($board, $clock));
            $crate::make::clocked::<$chip, _, _>(
                $crate::Parallel::new(port, $board.clock, GLOWLINE_LANES),
                $crate::__pixels!($chip, GLOWLINE_LANES.total()),
            )
        })
    };
    ($board:expr, $chip:ty, $lens:expr, data: [$($data:ident),* $(,)?] $(,)?) => {
        ::core::compile_error!(
            "on an AVR, only clocked chips run in lanes, and they need `clock:`; give each one-wire strip a `strip!` of its own"
        )
    };
    ($($other:tt)*) => {
        ::core::compile_error!(
            "write `strip!(board, Chip, LENGTH, data: D6)` for a one-wire chip, `data: D11, clock: D13` for a clocked one, \
             or `data: D11, clock: D13, latch: D10` and perhaps `budget: …` for an HL1606 or a 74HC595, in that order"
        )
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __pixels {
    ($chip:ty, $len:expr) => {{
        static GLOWLINE_PIXELS: $crate::make::Pixels<$chip, { $len }> = $crate::TakeOnce::zeroed();
        GLOWLINE_PIXELS.take_black().unwrap()
    }};
}

#[doc(hidden)]
#[macro_export]
macro_rules! __if_spi {
    ($data:ident, $clock:ident, $then:tt else $otherwise:tt) => {
        $crate::__if_pin!($data is MOSI { $crate::__if_pin!($clock is SCK $then else $otherwise) } else $otherwise)
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __spi_pins {
    ($board:expr) => {
        $crate::SpiPins::new($crate::pin!($board, MOSI), $crate::pin!($board, SCK), $crate::pin!($board, SS))
    };
}

#[cfg(not(all(target_arch = "avr", feature = "attiny85")))]
#[doc(hidden)]
#[macro_export]
macro_rules! __on_atmega {
    ($what:literal, $then:tt) => {
        $then
    };
}

#[cfg(all(target_arch = "avr", feature = "attiny85"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __on_atmega {
    ($what:literal, $then:tt) => {
        ::core::compile_error!(::core::concat!(
            "an ATtiny85 cannot drive ",
            $what,
            "; one strip of a clocked chip such as the APA102 would work, with `data:` and `clock:`",
        ))
    };
}
