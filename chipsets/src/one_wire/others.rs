//! The chips of other makers.

use glowline_core::{
    ColorOrder,
    one_wire::{Timing, Window},
    one_wire_chip,
};

use super::{LONGEST_LOW, TOLERANCE};

/// The SM16703's reset is not known. This is longer than that of any of its kin.
const SM_RESET_MICROS: u16 = 300;

one_wire_chip! {
    /// SM16703: a one-wire chip at 800 kHz.
    ///
    /// Its times are FastLED's, and pull request 42 of qmsk/esp quotes their tolerance as 50 ns.
    ///
    /// It suits an SM16703P too, but [`Sm16703p`] fits more SPI rates.
    ///
    #[doc = example!(one_wire Sm16703)]
    #[cfg_attr(feature = "defmt", derive(defmt::Format))]
    pub struct Sm16703("SM16703", ColorOrder::Rgb) = Timing::symmetric([300, 900], [900, 300], 50, SM_RESET_MICROS);
}

one_wire_chip! {
    /// SM16703P: an SM16703 with looser timing.
    ///
    /// The timing is the datasheet's, as FastLED's issue 3203 quotes it.
    ///
    #[doc = example!(one_wire Sm16703p)]
    #[cfg_attr(feature = "defmt", derive(defmt::Format))]
    pub struct Sm16703p("SM16703P", ColorOrder::Rgb) = Timing::new(
        [Window::new(200, 312, 400), Window::new(800, 938, LONGEST_LOW)],
        [Window::new(800, 900, 1_000), Window::new(200, 350, LONGEST_LOW)],
        SM_RESET_MICROS,
    );
}

one_wire_chip! {
    /// APA106 and PL9823, the through-hole LEDs.
    ///
    /// FastLED's issue 518 quotes the PL9823's datasheet, and NeoPixelBus drives the APA106 with the same times.
    ///
    #[doc = example!(one_wire Apa106)]
    #[doc(alias = "PL9823")]
    #[cfg_attr(feature = "defmt", derive(defmt::Format))]
    pub struct Apa106("APA106", ColorOrder::Rgb) = Timing::symmetric([350, 1_360], [1_360, 350], TOLERANCE, 80);
}

one_wire_chip! {
    /// GS8208: 12 V pixels with a backup data line.
    ///
    /// The chip applies a gamma curve of its own, so leave the strip's off. Call `show()` at least twice a second, or
    /// it starts a test pattern. Its datasheet asks for a quarter and three quarters of a bit, by issue 17 of
    /// SimpleNeoPixelDemo and ESPixelStick. The tolerance is not known.
    ///
    #[doc = example!(one_wire Gs8208)]
    #[cfg_attr(feature = "defmt", derive(defmt::Format))]
    pub struct Gs8208("GS8208", ColorOrder::Rgb) = Timing::new(
        [Window::new(220, 312, 400), Window::new(790, 938, 1_080)],
        [Window::new(790, 938, 1_080), Window::new(220, 312, 400)],
        320,
    );
}
