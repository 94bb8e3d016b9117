//! The pieces of `strip!`.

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
            "; a clocked chip such as the APA102 would work, with one pin each for `data:` and `clock:`",
        ))
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __pwm {
    (
        $board:expr, $chip:ty, $each:expr, $strips:expr, $data:ident, $clock:ident, $budget:tt, $chain:tt,
        |$port:ident| $shifter:block
    ) => {
        $crate::__on_atmega!("software PWM", {
            $crate::__if_spi!($data, $clock, {
                const GLOWLINE_PLAN: $crate::make::Plan<$chip> = $crate::make::plan(
                    $crate::__or!($chain, <$chip>::chain($crate::make::chain_len::<$chip>($each))),
                    $strips,
                    $crate::__or!($budget, $crate::make::DEFAULT_BUDGET),
                );
                let $port = $crate::SpiPort::new($board.SPI, $crate::__spi_pins!($board));
                $crate::make::pwm::<$chip, _, _, _>(
                    $crate::Refresher::on_timer($shifter, $board.TC1, $crate::make::interrupts::<()>()),
                    GLOWLINE_PLAN,
                    $crate::static_pixels![[u8; GLOWLINE_PLAN.buffer_len()]; 2].unwrap(),
                    $crate::__pixels!($chip, $each * $strips),
                )
            } else {
                ::core::compile_error!(
                    "software PWM needs the SPI's pins, so write `data: MOSI, clock: SCK`: those are D11 and D13 on an \
                     Uno, D51 and D52 on a Mega, and D16 and D15 on a Leonardo"
                )
            })
        })
    };
}

/// The SPI's port has taken SS already.
#[doc(hidden)]
#[macro_export]
macro_rules! __latch {
    ($board:expr, $port:ident, $latch:ident) => {
        $crate::__if_pin!($latch is SS { $crate::make::select(&$port) } else { $crate::pin!($board, $latch).into_output() })
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __or {
    ([], $default:expr) => {
        $default
    };
    ([$given:expr], $default:expr) => {
        $given
    };
}
