//! An ATmega's pins by their datasheet names, for a program that takes `pac::Peripherals` itself.

use crate::{Pin, pac};

/// OC1A, which carries the fade clock: pin 9 on the Uno and the Leonardo, 11 on the Mega.
///
/// ```ignore
/// let fade = FadeTimer::new(board.TC1, avr::pin!(board, OC1A));
/// ```
pub type FadePin = Pin<'B', { if cfg!(feature = "atmega328p") { 1 } else { 5 } }>;

macro_rules! define_pins {
    (
        spi: { clock: $clock:literal, data: $data:literal, select: $select:literal }
        $($register:ident: $port_type:ident $port:literal { $($pin:ident: $bit:literal),* })*
    ) => {
        /// The pins that [`Spi`](crate::Spi) takes.
        ///
        /// ```ignore
        /// let pins = SpiPins::new(board.D11, board.D13, board.D10);
        /// ```
        #[derive(Debug)]
        #[non_exhaustive]
        pub struct SpiPins {
            /// SCK, for the strip's clock: pin 13 on the Uno, 52 on the Mega, and 15 on the Leonardo.
            pub clock: Pin<'B', $clock>,
            /// MOSI, for the strip's data: pin 11 on the Uno, 51 on the Mega, and 16 on the Leonardo.
            pub data: Pin<'B', $data>,
            /// SS, which must be an output while the SPI runs: pin 10 on the Uno, 53 on the Mega, and
            /// the RX LED on the Leonardo.
            pub select: Pin<'B', $select>,
        }

        impl SpiPins {
            /// Gathers MOSI, SCK and SS from a [`Board`](crate::Board).
            pub fn new(data: Pin<'B', $data>, clock: Pin<'B', $clock>, select: Pin<'B', $select>) -> Self {
                Self { clock, data, select }
            }
        }

        /// Every pin of the part, by its datasheet name. [`pins!`](crate::pins) makes it.
        ///
        /// ```ignore
        /// let board = pac::Peripherals::take().unwrap();
        /// let pins = pins!(board);
        /// ```
        #[derive(Debug)]
        #[non_exhaustive]
        pub struct Pins {
            /// The SPI's clock, data and select pins.
            pub spi: SpiPins,
            /// OC1A, the one pin that can carry the fade clock. It is an ordinary pin too.
            pub fade: FadePin,
            $($(
                #[doc = concat!("Port ", $port, ", bit ", $bit, ".")]
                pub $pin: Pin<$port, $bit>,
            )*)*
        }

        impl Pins {
            /// Splits the ports into their pins.
            #[allow(clippy::too_many_arguments)]
            pub fn new($($register: pac::$port_type),*) -> Self {
                $(let _ = $register;)*
                Self {
                    spi: SpiPins { clock: Pin::new(), data: Pin::new(), select: Pin::new() },
                    fade: Pin::new(),
                    $($($pin: Pin::new(),)*)*
                }
            }
        }

        /// Takes the ports out of a `pac::Peripherals`, and splits them into [`Pins`].
        ///
        /// ```ignore
        /// let board = pac::Peripherals::take().unwrap();
        /// let pins = pins!(board);
        /// ```
        #[macro_export]
        macro_rules! pins {
            ($peripherals:expr) => {
                $crate::Pins::new($($peripherals.$port_type),*)
            };
        }
    };
}

#[cfg(any(feature = "atmega328p", not(target_arch = "avr")))]
define_pins! {
    spi: { clock: 5, data: 3, select: 2 }
    port_b: PORTB 'B' { pb0: 0, pb4: 4 }
    port_c: PORTC 'C' { pc0: 0, pc1: 1, pc2: 2, pc3: 3, pc4: 4, pc5: 5 }
    port_d: PORTD 'D' { pd0: 0, pd1: 1, pd2: 2, pd3: 3, pd4: 4, pd5: 5, pd6: 6, pd7: 7 }
}

#[cfg(all(target_arch = "avr", feature = "atmega32u4"))]
define_pins! {
    spi: { clock: 1, data: 2, select: 0 }
    port_b: PORTB 'B' { pb3: 3, pb4: 4, pb6: 6, pb7: 7 }
    port_c: PORTC 'C' { pc6: 6, pc7: 7 }
    port_d: PORTD 'D' { pd0: 0, pd1: 1, pd2: 2, pd3: 3, pd4: 4, pd5: 5, pd6: 6, pd7: 7 }
    port_e: PORTE 'E' { pe2: 2, pe6: 6 }
    port_f: PORTF 'F' { pf0: 0, pf1: 1, pf4: 4, pf5: 5, pf6: 6, pf7: 7 }
}

#[cfg(all(target_arch = "avr", any(feature = "atmega1280", feature = "atmega2560")))]
define_pins! {
    spi: { clock: 1, data: 2, select: 0 }
    port_a: PORTA 'A' { pa0: 0, pa1: 1, pa2: 2, pa3: 3, pa4: 4, pa5: 5, pa6: 6, pa7: 7 }
    port_b: PORTB 'B' { pb3: 3, pb4: 4, pb6: 6, pb7: 7 }
    port_c: PORTC 'C' { pc0: 0, pc1: 1, pc2: 2, pc3: 3, pc4: 4, pc5: 5, pc6: 6, pc7: 7 }
    port_d: PORTD 'D' { pd0: 0, pd1: 1, pd2: 2, pd3: 3, pd4: 4, pd5: 5, pd6: 6, pd7: 7 }
    port_e: PORTE 'E' { pe0: 0, pe1: 1, pe2: 2, pe3: 3, pe4: 4, pe5: 5, pe6: 6, pe7: 7 }
    port_f: PORTF 'F' { pf0: 0, pf1: 1, pf2: 2, pf3: 3, pf4: 4, pf5: 5, pf6: 6, pf7: 7 }
    port_g: PORTG 'G' { pg0: 0, pg1: 1, pg2: 2, pg3: 3, pg4: 4, pg5: 5 }
    port_h: PORTH 'H' { ph0: 0, ph1: 1, ph2: 2, ph3: 3, ph4: 4, ph5: 5, ph6: 6, ph7: 7 }
    port_j: PORTJ 'J' { pj0: 0, pj1: 1, pj2: 2, pj3: 3, pj4: 4, pj5: 5, pj6: 6, pj7: 7 }
    port_k: PORTK 'K' { pk0: 0, pk1: 1, pk2: 2, pk3: 3, pk4: 4, pk5: 5, pk6: 6, pk7: 7 }
    port_l: PORTL 'L' { pl0: 0, pl1: 1, pl2: 2, pl3: 3, pl4: 4, pl5: 5, pl6: 6, pl7: 7 }
}
