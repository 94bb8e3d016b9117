//! The smart-leds adaptors, and the application that every board runs.

use glowline::{
    Bus, Chip, Error, Rgbw,
    clocked::HalSpi,
    dma::AsyncSpi,
    one_wire::{Expanded, OneWireBus, expanded_buffer_len},
    prelude::*,
    sim::{Leds, SimError, simulated, simulated_one_wire},
    smart_leds::{AnyChip, AnyRgbwChip, AsyncWriter, Driver},
};
use smart_leds::{RGBW, SmartLedsWrite, SmartLedsWriteAsync, White};

use crate::{asynchronous::block_on, one_wire::rates, support::*};

const FOUR_CHANNELS: [[u8; 4]; 3] = [[1, 2, 3, 4], [255, 255, 255, 0], [0, 0, 90, 255]];

fn smart([r, g, b, w]: [u8; 4]) -> RGBW<u8> {
    RGBW { r, g, b, a: White(w) }
}

fn rgbw_levels(leds: &Leds) -> Vec<[u8; 4]> {
    leds.settle();
    let level = |share: f32| (share * 255.0).round() as u8;
    leds.light().iter().map(|light| [light.r, light.g, light.b, light.w].map(level)).collect()
}

/// A strip of SK6812s with white, as an async smart-leds driver.
fn async_rgbw_driver(
    leds: &Leds,
) -> impl SmartLedsWriteAsync<Color = RGBW<u8>, Error = Error<SimError>> + use<> {
    let hz = rates::<Sk6812Rgbw>()[0];
    let spi = AsyncSpi::new(leds.spi(hz), hz, vec![0; expanded_buffer_len::<Sk6812Rgbw>(3, hz)]);
    let bus = OneWireBus::new(Expanded::new(spi), leds.timer());
    AsyncWriter(Strip::<Sk6812Rgbw<Rgbw>, _, _>::new_async(bus, [Rgbw::default(); 3]))
}

#[test]
fn code_written_for_smart_leds_drives_a_strip() {
    let (mut strip, leds) = simulated::<Lpd8806>(3).unwrap();
    strip.write([RED, GREEN, BLUE, WHITE]).unwrap();
    assert_eq!(leds.colors(), [RED, GREEN, BLUE]);

    let controller: &mut dyn LedController<BusError = SimError> = &mut strip;
    controller.write(smart_leds::brightness([WHITE].into_iter(), 0)).unwrap();
    assert_eq!(leds.colors(), [BLACK, GREEN, BLUE]);
}

#[test]
fn smart_leds_driver_becomes_a_controller_with_the_output_stage() {
    let leds = leds::<Apa102>(2);
    let driver = apa102_spi::Apa102::new(leds.spi(1_000_000));
    let mut strip = Strip::<AnyChip, _, _>::new(Driver(driver), [Rgb::new(200, 100, 50), RED]);
    strip.set_brightness(51);
    strip.show().unwrap();
    assert_eq!(leds.colors(), [Rgb::new(40, 20, 10), Rgb::new(51, 0, 0)]);
}

#[test]
fn generic_rgb_code_needs_no_further_bound_and_a_driver_implies_its_chip() {
    fn as_driver<C: Chip<Pixel = Rgb>, B: Bus<C, Error = SimError>>(
        strip: Strip<C, B, Vec<Rgb>>,
    ) -> impl SmartLedsWrite<Color = Rgb, Error = Error<SimError>> {
        strip
    }
    let (strip, leds) = simulated::<Apa102>(1).unwrap();
    Strip::new(Driver(as_driver(strip)), [CYAN]).show().unwrap();
    assert_eq!(leds.colors(), [CYAN]);
}

#[test]
fn rgbw_code_written_for_smart_leds_drives_a_strip() {
    let (mut strip, leds) = simulated_one_wire::<Sk6812Rgbw<Rgbw>>(3).unwrap();
    strip.write(FOUR_CHANNELS.map(smart)).unwrap();
    assert_eq!(rgbw_levels(&leds), FOUR_CHANNELS);

    let controller: &mut dyn LedController<Rgbw, BusError = SimError> = &mut strip;
    controller.write([smart([9, 8, 7, 6])]).unwrap();
    assert_eq!(rgbw_levels(&leds), [[9, 8, 7, 6], FOUR_CHANNELS[1], FOUR_CHANNELS[2]]);

    let leds = crate::support::leds::<Sk6812Rgbw>(3);
    block_on(async_rgbw_driver(&leds).write(FOUR_CHANNELS.map(smart))).unwrap();
    assert_eq!(rgbw_levels(&leds), FOUR_CHANNELS);
}

#[test]
fn rgbw_driver_shows_what_our_own_bus_does_under_any_settings() {
    macro_rules! set_up {
        ($strip:ident, $settings:expr) => {
            let (brightness, white, extracts, is_limited) = $settings;
            $strip.set_dither(Dither::Off);
            $strip.set_gamma(Some(Gamma::MONITOR));
            $strip.set_brightness(brightness);
            $strip.set_white_color(white);
            $strip.set_white_extraction(extracts);
            $strip.set_power_limit(is_limited.then(|| PowerLimit::milliamps(40)));
        };
    }
    let settings = (0..=u8::MAX, any_color(), proptest::bool::ANY, proptest::bool::ANY);
    check(40, (any_pixels(3), settings), |(pixels, settings)| {
        let (mut own, expected) = simulated_one_wire::<Sk6812Rgbw>(3).unwrap();
        own.pixels_mut().copy_from_slice(&pixels);
        set_up!(own, settings);
        own.show().unwrap();

        let leds = leds::<Sk6812Rgbw>(3);
        let mut strip =
            Strip::<AnyRgbwChip, _, _>::new_async(Driver(async_rgbw_driver(&leds)), pixels.clone());
        set_up!(strip, settings);
        block_on(strip.show_async()).unwrap();
        assert_eq!(rgbw_levels(&leds), rgbw_levels(&expected));

        let (driver, leds) = simulated_one_wire::<Sk6812Rgbw<Rgbw>>(3).unwrap();
        let mut strip = Strip::<AnyRgbwChip, _, _>::new(Driver(driver), pixels);
        set_up!(strip, settings);
        strip.show().unwrap();
        assert_eq!(rgbw_levels(&leds), rgbw_levels(&expected));
    });
}

#[test]
fn ws2812_spi_crates_rgbw_driver_shows_stored_white() {
    let leds = leds::<Sk6812Rgbw>(3);
    let driver = ws2812_spi::prerendered::Ws2812::new_sk6812w(leds.spi(3_800_000), vec![0; 400].leak());
    let pixels = FOUR_CHANNELS.map(|[r, g, b, w]| Rgbw::new(r, g, b, w));
    Strip::<AnyRgbwChip<Rgbw>, _, _>::new(Driver(driver), pixels).show().unwrap();
    assert_eq!(rgbw_levels(&leds), FOUR_CHANNELS);
}

#[test]
fn async_rgb_goes_both_ways_and_a_drivers_error_comes_through() {
    let leds = leds::<Apa102>(2);
    let spi = leds.spi(1_000_000);
    let mut inner = Strip::<Apa102, _, _>::new(HalSpi::new(spi.clone(), 1_000_000, leds.timer()), [BLACK; 2]);
    // Both traits are in scope, and this bus is of both kinds.
    inner.write([GREEN]).unwrap();
    let mut strip = Strip::new_async(Driver(AsyncWriter(inner)), [Rgb::new(200, 100, 50), RED]);
    strip.set_brightness(51);
    block_on(strip.show_async()).unwrap();
    assert_eq!(leds.colors(), [Rgb::new(40, 20, 10), Rgb::new(51, 0, 0)]);
    spi.fail_after(0);
    assert_eq!(block_on(strip.show_async()), Err(Error::Bus(Error::Bus(SimError::Injected))));
}
