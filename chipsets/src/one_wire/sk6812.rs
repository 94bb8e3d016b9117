//! The SK6812, with and without white.

use glowline_core::{
    ColorOrder,
    one_wire::{Timing, Window},
    one_wire_chip,
};

use super::{LONGEST_LOW, TOLERANCE};

/// A zero that is high for 460 ns has been read as a one, so its window stops short of the datasheet's.
/// A one aims to be long enough for the revised datasheet too.
const SK6812: Timing = Timing::new(
    [Window::new(150, 300, 400), Window::around(900, TOLERANCE)],
    [Window::new(450, 640, 750), Window::new(450, 560, 750)],
    100,
)
.with_max_pause_micros(38);

const REVISED: Timing = Timing::new(
    [Window::new(200, 312, 400), Window::new(800, 938, LONGEST_LOW)],
    [Window::new(620, 750, 1_000), Window::new(200, 500, LONGEST_LOW)],
    100,
);

one_wire_chip! {
    /// SK6812 with three colours. Its timing is taken from the RGBW part's first datasheet.
    ///
    /// On AVR and the RP2040, it suits revised parts too. On an SPI, those need [`Sk6812Revised`].
    ///
    #[doc = example!(one_wire Sk6812)]
    #[cfg_attr(feature = "defmt", derive(defmt::Format))]
    pub struct Sk6812("SK6812", ColorOrder::Grb) = SK6812;
}

one_wire_chip! {
    /// SK6812 RGBW (NeoPixel RGBW): three colours and a white LED.
    ///
    /// The white LED shows the light that red, green and blue have in common. To set it yourself, use `Sk6812Rgbw<Rgbw>`.
    ///
    /// The datasheet gives the order as RGBW, but most drivers send GRBW. On AVR and the RP2040, it suits revised
    /// parts too. On an SPI, those need [`Sk6812RgbwRevised`].
    ///
    #[doc = example!(one_wire Sk6812Rgbw)]
    #[doc(alias = "NeoPixel", alias = "SK6812W", alias = "RGBW")]
    #[cfg_attr(feature = "defmt", derive(defmt::Format))]
    pub struct Sk6812Rgbw("SK6812-RGBW", ColorOrder::Grb) = SK6812, white_slot: 3;
}

one_wire_chip! {
    /// SK6812 as its newer datasheets give it, in which a 1 is high for at least 620 ns.
    ///
    /// A 1's times are quoted in issue 816 of Espressif's idf-extra-components. A 0's are those of its smaller
    /// twin, the SK6805.
    ///
    #[doc = example!(one_wire Sk6812Revised)]
    #[cfg_attr(feature = "defmt", derive(defmt::Format))]
    pub struct Sk6812Revised("SK6812-REVISED", ColorOrder::Grb) = REVISED;
}

one_wire_chip! {
    /// SK6812 RGBW with the timing of [`Sk6812Revised`]. To set white yourself, use `Sk6812RgbwRevised<Rgbw>`.
    ///
    #[doc = example!(one_wire Sk6812RgbwRevised)]
    #[cfg_attr(feature = "defmt", derive(defmt::Format))]
    pub struct Sk6812RgbwRevised("SK6812-RGBW-REVISED", ColorOrder::Grb) = REVISED, white_slot: 3;
}
