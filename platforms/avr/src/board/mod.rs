//! A board whose pins have Arduino's numbers, with its clock running.

macro_rules! define_board {
    (
        pins: { $($pin:ident: $port:literal $bit:literal [$($alias:ident)*],)* }
        hint: $hint:literal,
        spi: { $($role:ident: [$($player:ident)*],)* }
        peripherals: [$($peripheral:ident)*]
    ) => {
        /// The pins, by Arduino's numbers, and the peripherals. [`init`] makes it.
        ///
        /// [`strip!`](crate::strip) takes the fields that it needs, and the rest stay yours. Which fields there are
        /// depends on the part: a Mega has pins up to `D53` and `A15`.
        ///
        /// ```ignore
        /// let mut button = board.D2.into_input();
        /// ```
        #[derive(Debug)]
        #[non_exhaustive]
        #[allow(non_snake_case)]
        pub struct Board {
            /// The clock behind [`millis`](crate::millis), which has Timer0. Any number of buses can share it.
            pub clock: &'static $crate::Clock,
            $(
                #[doc = concat!("Port ", $port, ", bit ", $bit, "." $(, " Also called `", stringify!($alias), "`.")*)]
                pub $pin: $crate::Pin<$port, $bit>,
            )*
            $(
                #[doc = concat!("The registers of the datasheet's ", stringify!($peripheral), ".")]
                pub $peripheral: $crate::pac::$peripheral,
            )*
        }

        /// Takes the board's pins and peripherals, and starts the clock behind [`millis`](crate::millis).
        ///
        /// A program that calls it has interrupts enabled from the start of `main`, as an Arduino sketch does.
        ///
        /// ```ignore
        /// let board = avr::init();
        /// ```
        ///
        /// # Panics
        /// If it has been called before, or `pac::Peripherals` has been taken.
        #[doc(alias = "setup")]
        #[inline(always)]
        pub fn init() -> Board {
            let peripherals = $crate::pac::Peripherals::take().unwrap();
            $crate::Clock::new(peripherals.TC0);
            Board {
                clock: $crate::Clock::shared(),
                $($pin: $crate::Pin::new(),)*
                $($peripheral: peripherals.$peripheral,)*
            }
        }

        /// The type of each pin, to name in a [`OneWireStrip`](crate::OneWireStrip) and its kin.
        ///
        /// ```ignore
        /// shelf: OneWireStrip<Ws2812b, 30, pin::D6>,
        /// ```
        pub mod pin {
            $(
                #[doc = concat!("Port ", $port, ", bit ", $bit, ".")]
                pub type $pin = $crate::Pin<$port, $bit>;
                $(
                    #[doc = concat!("The same as [`", stringify!($pin), "`].")]
                    pub type $alias = $pin;
                )*
            )*
        }

        /// Takes a pin from a [`Board`] by any name that [`strip!`](crate::strip) knows, such as `PD6` or `MOSI`.
        ///
        /// It suits a Teensy 2.0 or a bare chip, whose pins have no Arduino numbers, and code for several boards.
        ///
        /// ```ignore
        /// let fade = FadeTimer::new(board.TC1, avr::pin!(board, OC1A));
        /// ```
        #[macro_export]
        macro_rules! pin {
            $(
                ($board:expr, $pin) => { $board.$pin };
                $(($board:expr, $alias) => { $board.$pin };)*
            )*
            ($board:expr, $other:tt) => {
                ::core::compile_error!(::core::concat!(
                    "this board has no pin `", ::core::stringify!($other), "`; write ", $hint,
                    ", or a name from the datasheet, such as PB1",
                ))
            };
        }

        const _: () = { $($(assert!(super::suits(stringify!($alias), $port, $bit));)*)* };

        /// Expands to `$then` if the pin is the SPI's `MOSI`, `SCK` or `SS`, and otherwise to `$otherwise`.
        #[doc(hidden)]
        #[macro_export]
        macro_rules! __if_pin {
            $(
                ($role is $role $then:tt else $otherwise:tt) => { $then };
                $(($player is $role $then:tt else $otherwise:tt) => { $then };)*
            )*
            ($other:tt is $other_role:tt $then:tt else $otherwise:tt) => { $otherwise };
        }
    };
}

/// Whether `name` is not the datasheet's name of some other pin.
const fn suits(name: &str, port: char, bit: u8) -> bool {
    match *name.as_bytes() {
        [b'P', letter, digit] => letter == port as u8 && digit == b'0' + bit,
        _ => true,
    }
}

mod table;

pub use table::{Board, init, pin};
