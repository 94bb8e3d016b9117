//! The UCS chips. Each resets after 24 µs.

use glowline_core::{
    ColorOrder,
    one_wire::{Timing, Window},
    one_wire_chip,
};

use super::{LONGEST_LOW, TOLERANCE};

const RESET_MICROS: u16 = 50;

one_wire_chip! {
    /// UCS1903 at 400 kHz.
    ///
    /// FastLED drives it so, and rpi_ws281x's issue 250 quotes its datasheet.
    ///
    #[doc = example!(one_wire Ucs1903)]
    #[cfg_attr(feature = "defmt", derive(defmt::Format))]
    pub struct Ucs1903("UCS1903", ColorOrder::Rgb) = Timing::symmetric([500, 2_000], [2_000, 500], TOLERANCE, RESET_MICROS);
}

one_wire_chip! {
    /// UCS1903 at 800 kHz.
    ///
    /// The timing is the datasheet's, as ESPixelStick quotes it.
    ///
    #[doc = example!(one_wire Ucs1903Fast)]
    #[cfg_attr(feature = "defmt", derive(defmt::Format))]
    pub struct Ucs1903Fast("UCS1903-FAST", ColorOrder::Rgb) = Timing::symmetric([250, 1_000], [1_000, 250], TOLERANCE, RESET_MICROS);
}

one_wire_chip! {
    /// UCS1903B: a one-wire chip at 800 kHz.
    ///
    /// The timing is the datasheet's, as FastLED's issue 16 quotes it. The tolerance of the low times is not known.
    ///
    #[doc = example!(one_wire Ucs1903b)]
    #[cfg_attr(feature = "defmt", derive(defmt::Format))]
    pub struct Ucs1903b("UCS1903B", ColorOrder::Rgb) = Timing::new(
        [Window::around(400, 40), Window::around(850, TOLERANCE)],
        [Window::around(800, 80), Window::around(450, TOLERANCE)],
        RESET_MICROS,
    );
}

one_wire_chip! {
    /// UCS8903: sixteen bits per channel. `Ucs8903<Rgb16>` stores all sixteen.
    ///
    /// The timing is the datasheet's, as ESPixelStick quotes it.
    ///
    #[doc = example!(one_wire Ucs8903)]
    #[cfg_attr(feature = "defmt", derive(defmt::Format))]
    pub struct Ucs8903("UCS8903", ColorOrder::Rgb) = Timing::new(
        [Window::new(360, 400, 440), Window::new(800, 850, LONGEST_LOW)],
        [Window::new(650, 800, 950), Window::new(400, 450, LONGEST_LOW)],
        RESET_MICROS,
    ), bits: 16;
}
