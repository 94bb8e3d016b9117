//! Titan Micro's chips, but for the TM1814.

use glowline_core::{
    ColorOrder,
    one_wire::{Timing, Window},
    one_wire_chip,
};

use super::{LONGEST_LOW, TOLERANCE};

const fn titan(zero: [u16; 2], one: [u16; 2]) -> Timing {
    Timing::symmetric(zero, one, TOLERANCE, 50).with_max_pause_micros(8)
}

one_wire_chip! {
    /// TM1803: a one-wire chip at about 490 kHz. The timing is that of its datasheet, as others quote it.
    ///
    #[doc = example!(one_wire Tm1803)]
    #[cfg_attr(feature = "defmt", derive(defmt::Format))]
    pub struct Tm1803("TM1803", ColorOrder::Rgb) = titan([680, 1_360], [1_360, 680]);
}

one_wire_chip! {
    /// TM1803 in RadioShack's strips, which FastLED found to need a timing outside the datasheet's.
    ///
    #[doc = example!(one_wire Tm1803RadioShack)]
    #[cfg_attr(feature = "defmt", derive(defmt::Format))]
    pub struct Tm1803RadioShack("TM1803-RS", ColorOrder::Rgb) = titan([700, 1_800], [1_800, 700]);
}

one_wire_chip! {
    /// TM1804 in its slow mode. Its tolerance is not known.
    ///
    #[doc = example!(one_wire Tm1804)]
    #[cfg_attr(feature = "defmt", derive(defmt::Format))]
    pub struct Tm1804("TM1804", ColorOrder::Rgb) = titan([700, 1_800], [1_300, 1_200]);
}

one_wire_chip! {
    /// TM1804 in its fast mode, with the timing that other drivers use. Its tolerance is not known.
    ///
    #[doc = example!(one_wire Tm1804Fast)]
    #[cfg_attr(feature = "defmt", derive(defmt::Format))]
    pub struct Tm1804Fast("TM1804-FAST", ColorOrder::Rgb) = titan([350, 800], [700, 450]);
}

one_wire_chip! {
    /// TM1809 with its SET pin floating: three pixels per chip. Its tolerance is not known.
    ///
    #[doc = example!(one_wire Tm1809)]
    #[cfg_attr(feature = "defmt", derive(defmt::Format))]
    pub struct Tm1809("TM1809", ColorOrder::Rgb, 3) = Tm1804Fast::TIMING;
}

one_wire_chip! {
    /// TM1812: four pixels per chip. Its tolerance is not known, and boards differ in their order.
    ///
    #[doc = example!(one_wire Tm1812)]
    #[cfg_attr(feature = "defmt", derive(defmt::Format))]
    pub struct Tm1812("TM1812", ColorOrder::Rgb, 4) = titan([400, 850], [850, 400]);
}

one_wire_chip! {
    /// TM1829, on a line that idles high.
    ///
    /// A pixel that starts with 255 is a command, so the levels stop at 254. The pulses meet the datasheet both as
    /// NodeMCU's driver quotes it and as LumaWave's summary does. The order is WLED's.
    ///
    /// ```
    /// use glowline::{prelude::*, sim::simulated_one_wire};
    ///
    /// let (mut strip, leds) = simulated_one_wire::<Tm1829>(60).unwrap();
    /// strip.fill(BLUE);
    /// strip.show().unwrap();
    /// leds.finish();
    /// assert!(leds.colors()[0].b >= 254);
    /// assert_eq!(leds.violations(), []);
    /// ```
    #[cfg_attr(feature = "defmt", derive(defmt::Format))]
    pub struct Tm1829("TM1829", ColorOrder::Brg) = Timing::new(
        [Window::new(200, 320, 450), Window::new(750, 930, LONGEST_LOW)],
        [Window::new(600, 750, 850), Window::new(300, 500, LONGEST_LOW)],
        520,
    ), inverted: true, max_level: 254;
}
