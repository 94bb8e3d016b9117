//! A strip in one line.

mod expand;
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
///
/// These keys may follow the pins, in this order:
///
/// | Key | For |
/// |---|---|
/// | `inverted: true` | A one-wire strip behind a level shifter that inverts, such as a single transistor |
/// | `budget: Budget::percent(5).levels(16)` | Software PWM's share of the CPU. The default is 10%, at 60 Hz |
/// | `chain: Hc595::chain(4)` | Software PWM on registers that have unused outputs, or at another clock rate |
///
/// # Panics
/// If one line runs twice, since it has only one set of pixels.
#[doc(alias = "addLeds", alias = "Adafruit_NeoPixel", alias = "Adafruit_DotStar")]
#[macro_export]
macro_rules! strip {
    ($board:expr, $chip:ty, $len:expr, data: $data:ident $(, inverted: $inverted:expr)? $(,)?) => {
        $crate::__on_atmega!("one-wire chips", {
            let bus = $crate::OneWire::new($crate::pin!($board, $data), $board.clock);
            $(let bus = if $inverted { bus.inverted() } else { bus };)?
            $crate::make::one_wire::<$chip, _, _, _>(bus, $crate::__pixels!($chip, $len))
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
            // A constant `Lanes` would have a copy in RAM.
            const GLOWLINE_LANES: usize = [$(::core::stringify!($data)),*].len();
            const GLOWLINE_LENS: [u16; GLOWLINE_LANES] = $crate::make::lens($lens);
            let port = $crate::LanePort::new(($($crate::pin!($board, $data),)*), $crate::pin!($board, $clock));
            $crate::make::clocked::<$chip, _, _>(
                $crate::Parallel::new(port, $board.clock, $crate::make::Lanes::new(GLOWLINE_LENS)),
                $crate::__pixels!($chip, $crate::make::Lanes::new(GLOWLINE_LENS).total()),
            )
        })
    };
    ($board:expr, $chip:ty, $lens:expr, data: [$($data:ident),* $(,)?] $(,)?) => {
        ::core::compile_error!(
            "on an AVR, only clocked chips run in lanes, and they need `clock:`; give each one-wire strip a `strip!` of its own"
        )
    };
    (
        $board:expr, $chip:ty, $len:expr, data: $data:ident, clock: $clock:ident, latch: $latch:ident
        $(, budget: $budget:expr)? $(, chain: $chain:expr)? $(,)?
    ) => {
        $crate::__pwm!($board, $chip, $len, 1, $data, $clock, [$($budget)?], [$($chain)?], |port| {
            let latch = $crate::__latch!($board, port, $latch);
            $crate::Shifter::latched_by(port, latch)
        })
    };
    (
        $board:expr, $chip:ty, $lens:expr, data: $data:ident, clock: $clock:ident, latch: [$($latch:ident),* $(,)?]
        $(, budget: $budget:expr)? $(, chain: $chain:expr)? $(,)?
    ) => {{
        const GLOWLINE_STRIPS: usize = [$(::core::stringify!($latch)),*].len();
        const GLOWLINE_EACH: usize = $crate::make::each($lens, GLOWLINE_STRIPS);
        $crate::__pwm!($board, $chip, GLOWLINE_EACH, GLOWLINE_STRIPS, $data, $clock, [$($budget)?], [$($chain)?], |port| {
            let latches = [$($crate::__latch!($board, port, $latch)),*];
            $crate::Shifter::new(port, latches)
        })
    }};
    ($($other:tt)*) => {
        ::core::compile_error!(
            "write `strip!(board, Chip, LENGTH, data: D6)` for a one-wire chip, `data: D11, clock: D13` for a clocked one, \
             or `data: D11, clock: D13, latch: D10` and perhaps `budget: …` for an HL1606 or a 74HC595, in that order"
        )
    };
}
