//! `spi_strip!`, on every chip that it serves and on SPIs that do each unkind thing.

use std::time::Duration;

use glowline::{
    Chip,
    clocked::ClockedChip,
    one_wire::{MAX_EXPANSION, OneWireChip},
    prelude::*,
    sim::{Leds, MosiIdle},
    spi_strip,
};

use crate::{asynchronous::block_on, idle_line::*, support::*};

const PICTURE: [Rgb; 6] = [RED, GREEN, BLUE, BLACK, YELLOW, CYAN];

/// The slowest rate in steps of 100 kHz that suits the chip, and so the one with least margin.
const fn slowest<C: OneWireChip>() -> u32 {
    let mut hz = 100_000;
    while C::TIMING.cells(hz, MAX_EXPANSION).is_none() {
        hz += 100_000;
    }
    hz
}

#[track_caller]
fn assert_lit<C: Chip>(leds: &Leds, line: (MosiIdle, Duration)) {
    leds.finish();
    assert_eq!(leds.take_frames().last().unwrap().colors(), PICTURE, "{} on {line:?}", C::NAME);
}

macro_rules! light {
    ($chip:ty, $hz:expr, $line:expr) => {{
        let leds = leds::<$chip>(PICTURE.len());
        let mut strip = spi_strip!(spi(&leds, $hz, $line), $chip, PICTURE.len(), hz: $hz, delay: leds.timer());
        strip.show().unwrap();
        strip[..].copy_from_slice(&PICTURE);
        strip.show().unwrap();
        assert_lit::<$chip>(&leds, $line);
        leds
    }};
}

#[test]
fn one_wire_chips_light_wherever_the_line_rests() {
    macro_rules! each {
        ($name:ident, $chip:ty) => {
            for line in unkind_lines().chain([(MosiIdle::High, EARLY), (MosiIdle::Low, EARLY)]) {
                light!($chip, slowest::<$chip>(), line);
            }
        };
    }
    glowline::chips::for_each_chip!(one_wire, each);
}

#[test]
fn clocked_chips_light() {
    macro_rules! each {
        ($name:ident, $chip:ty) => {
            assert_no_violation(&light!(
                $chip,
                <$chip>::CLOCK.default_hz,
                (MosiIdle::LastBit, Duration::ZERO)
            ));
        };
    }
    glowline::chips::for_each_chip!(clocked, each);
}

#[test]
fn an_async_spi_and_a_clock_serve_either_family() {
    macro_rules! each {
        ($($chip:ty),*) => {$({
            let leds = leds::<$chip>(PICTURE.len());
            let micros = || leds.now().as_micros() as u32;
            let mut strip =
                spi_strip!(async leds.spi(3_200_000), $chip, 6, hz: 3_200_000, delay: leds.timer(), micros: micros);
            strip[..].copy_from_slice(&PICTURE);
            block_on(strip.show_async()).unwrap();
            assert_lit::<$chip>(&leds, (MosiIdle::LastBit, Duration::ZERO));
            assert_no_violation(&leds);
        })*};
    }
    each!(Ws2812b, Sk6812Rgbw, Apa102);
}
