//! Worldsemi's chips.

use glowline_core::{
    ColorOrder,
    one_wire::{Timing, Window},
    one_wire_chip,
};

use super::{LONGEST_LOW, TOLERANCE};

/// Newer parts need 280 µs.
const WS_RESET_MICROS: u16 = 300;

/// The newest datasheets, in which a 1 is low for at least 580 ns.
const LONG_LOW: Timing = Timing::new(
    [Window::new(220, 312, 380), Window::new(580, 938, 1_000)],
    [Window::new(580, 625, 1_000), Window::new(580, 625, 1_000)],
    WS_RESET_MICROS,
);

one_wire_chip! {
    /// WS2812B (NeoPixel): the usual one-wire strip. Choose this if you do not know which revision you have.
    ///
    /// The early and the newer datasheet disagree on a 1's low time, so that no waveform meets both.
    /// This one meets both in everything else. [`Ws2812bV5`] and [`Ws2812Old`] meet their own datasheets in full.
    ///
    /// An SPI that has no such rate may stretch a 1's high time and a 0's low time to 1,150 ns. The ws2812-spi
    /// crate stretches both as far as 1,500 ns.
    /// A 0's high time is never stretched, so an SPI needs at least 2,632 kHz.
    ///
    #[doc = example!(one_wire Ws2812b)]
    #[doc(alias = "NeoPixel", alias = "WS2812", alias = "NEO_KHZ800")]
    #[cfg_attr(feature = "defmt", derive(defmt::Format))]
    pub struct Ws2812b("WS2812B", ColorOrder::Grb) = Timing::new(
        [Window::new(220, 312, 380), Window::new(750, 938, 1_000)],
        [Window::new(750, 750, 1_000), Window::new(240, 500, 1_000)],
        WS_RESET_MICROS,
    )
    .with_stretch_nanos(150);
}

one_wire_chip! {
    /// WS2812B-V5 and WS2812B-Mini-V3, on which a 1 must be low for at least 580 ns.
    ///
    /// The datasheet is quoted in QMK's pull request 9558, and in LumaWave's summary of datasheets.
    ///
    #[doc = example!(one_wire Ws2812bV5)]
    #[doc(alias = "WS2812B-V5", alias = "WS2812B-Mini-V3")]
    #[cfg_attr(feature = "defmt", derive(defmt::Format))]
    pub struct Ws2812bV5("WS2812B-V5", ColorOrder::Grb) = LONG_LOW;
}

one_wire_chip! {
    /// The six-pin WS2812 and the first WS2812B, which reset after 50 µs. That is too short for newer parts.
    ///
    /// It meets both datasheets: the WS2812's, as QMK's pull request 9558 quotes it, and the early WS2812B's
    /// 400 and 800 ns.
    ///
    #[doc = example!(one_wire Ws2812Old)]
    #[cfg_attr(feature = "defmt", derive(defmt::Format))]
    pub struct Ws2812Old("WS2812-OLD", ColorOrder::Grb) = Timing::new(
        [Window::new(250, 400, 500), Window::new(700, 850, 950)],
        [Window::new(650, 750, 850), Window::new(450, 500, 600)],
        60,
    );
}

one_wire_chip! {
    /// WS2811 at 800 kHz, as in most pixel strings and 12 V strips.
    ///
    /// Its datasheets are known second-hand, and disagree on a 1's low time.
    ///
    #[doc = example!(one_wire Ws2811)]
    #[cfg_attr(feature = "defmt", derive(defmt::Format))]
    pub struct Ws2811("WS2811", ColorOrder::Rgb) = Timing::new(
        [Window::new(220, 300, 380), Window::new(850, 950, 1_150)],
        [Window::new(580, 650, 750), Window::new(500, 600, 800)],
        WS_RESET_MICROS,
    );
}

one_wire_chip! {
    /// WS2811 at 400 kHz. Its datasheet is known second-hand.
    ///
    #[doc = example!(one_wire Ws2811Slow)]
    #[doc(alias = "WS2811_400", alias = "NEO_KHZ400")]
    #[cfg_attr(feature = "defmt", derive(defmt::Format))]
    pub struct Ws2811Slow("WS2811-400", ColorOrder::Rgb) = Timing::symmetric([500, 2_000], [1_200, 1_300], TOLERANCE, WS_RESET_MICROS);
}

one_wire_chip! {
    /// WS2813, which has a backup data line.
    ///
    /// It meets both the datasheet that MicroPython's issue 4709 quotes, and the earlier one in LumaWave's summary,
    /// where a 0 is high for at least 300 ns. If an SPI has no rate for that, [`Ws2815`] meets the later one alone.
    ///
    #[doc = example!(one_wire Ws2813)]
    #[cfg_attr(feature = "defmt", derive(defmt::Format))]
    pub struct Ws2813("WS2813", ColorOrder::Grb) = Timing::new(
        [Window::new(300, 330, 380), Window::new(580, 920, 1_600)],
        [Window::new(750, 920, 1_000), Window::new(300, 330, 420)],
        320,
    );
}

one_wire_chip! {
    /// WS2815: 12 V pixels with a backup data line.
    ///
    /// Its datasheet is known from LumaWave's summary.
    ///
    /// A pixel draws by its brightest channel, so give a power limit `LedCurrent::in_series`.
    ///
    #[doc = example!(one_wire Ws2815)]
    #[cfg_attr(feature = "defmt", derive(defmt::Format))]
    pub struct Ws2815("WS2815", ColorOrder::Grb) = Timing::new(
        [Window::new(220, 312, 380), Window::new(580, 938, 1_600)],
        [Window::new(580, 938, 1_600), Window::new(220, 312, 420)],
        WS_RESET_MICROS,
    );
}

one_wire_chip! {
    /// WS2815B, on which a 1 must be low for longer than a [`Ws2815`] allows. Its datasheet is known from
    /// LumaWave's summary.
    ///
    #[doc = example!(one_wire Ws2815b)]
    #[cfg_attr(feature = "defmt", derive(defmt::Format))]
    pub struct Ws2815b("WS2815B", ColorOrder::Grb) = Timing::new(
        [Window::new(220, 312, 380), Window::new(900, 1_000, LONGEST_LOW)],
        [Window::new(580, 660, 840), Window::new(600, 652, LONGEST_LOW)],
        WS_RESET_MICROS,
    );
}

one_wire_chip! {
    /// WS2814: three colours and a white LED, which is sent first. To set white yourself, use `Ws2814<Rgbw>`.
    ///
    /// The timing is the datasheet's, as NeoPixelBus's issue 791 quotes it. The order is the WS2814A's. By
    /// LumaWave's summary, the other datasheets have white last, which `Strip::set_rgbw_order` can set.
    ///
    #[doc = example!(one_wire Ws2814)]
    #[doc(alias = "WS2814A")]
    #[cfg_attr(feature = "defmt", derive(defmt::Format))]
    pub struct Ws2814("WS2814", ColorOrder::Rgb) = LONG_LOW, white_slot: 0;
}

one_wire_chip! {
    /// WS2805: three colours and two whites, one warm and one cool (RGBCCT). To set white yourself, use `Ws2805<Rgbw>`.
    ///
    /// The two white LEDs share the white level, so together they never draw more than one would. The datasheet is
    /// known from NeoPixelBus's issue 791 and LumaWave's summary.
    ///
    /// ```
    /// use glowline::{prelude::*, sim::simulated_one_wire};
    ///
    /// let (mut strip, leds) = simulated_one_wire::<Ws2805>(60).unwrap();
    /// strip.chip_mut().second_white_share = 255; // Only the second white LED lights.
    /// strip.fill(WHITE);
    /// strip.show().unwrap();
    /// leds.finish();
    /// assert_eq!(leds.colors(), [WHITE; 60]);
    /// ```
    #[doc(alias = "RGBCCT")]
    #[cfg_attr(feature = "defmt", derive(defmt::Format))]
    pub struct Ws2805("WS2805", ColorOrder::Rgb) = LONG_LOW, two_whites_slot: 3;
}

one_wire_chip! {
    /// WS2816: sixteen bits per channel. `Ws2816<Rgb16>` stores all sixteen.
    ///
    /// The timing is the datasheet's, as NeoPixelBus's issue 919 quotes it. The order and the reset are that library's.
    ///
    #[doc = example!(one_wire Ws2816)]
    #[cfg_attr(feature = "defmt", derive(defmt::Format))]
    pub struct Ws2816("WS2816", ColorOrder::Grb) = Timing::new(
        [Window::new(200, 260, 320), Window::new(800, 990, 1_200)],
        [Window::new(520, 660, 800), Window::new(480, 590, 1_000)],
        WS_RESET_MICROS,
    ), bits: 16;
}
