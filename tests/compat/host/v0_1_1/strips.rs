//! Version 0.1.1: one-line strips, more chips, white LEDs and shared supplies.

use glowline::{
    LedCurrent, Rgbw, Untimed,
    dma::BlockingSpi,
    linux,
    low_level::Chip,
    one_wire::{Expanded, OneWireBus, OneWireChip, idle_high_buffer_len},
    prelude::*,
    sim::{Leds, ModelConfig, MosiIdle, behind_inverter, models, simulated, simulated_one_wire},
    spi_strip,
};

fn leds(chip: &str) -> Leds {
    Leds::new(models::by_name(chip, ModelConfig::default().with_len(3)).unwrap())
}

fn assert_lights(strip: &mut impl LedController, leds: &Leds) {
    strip.pixels_mut().copy_from_slice(&[RED, GREEN, BLUE]);
    assert!(strip.show().is_ok());
    leds.finish();
    assert_eq!(leds.colors(), [RED, GREEN, BLUE]);
}

#[test]
fn one_line_makes_a_strip_on_any_spi() {
    let one_wire = leds("WS2812B");
    let mut strip = spi_strip!(one_wire.spi(3_200_000), Ws2812b, 3, hz: 3_200_000, delay: one_wire.timer());
    assert_lights(&mut strip, &one_wire);

    const LEN: usize = 3;
    let clocked = leds("APA102");
    let (spi, delay) = (clocked.spi(1_000_000), clocked.timer());
    let mut strip = spi_strip!(spi, Apa102, LEN, hz: 1_000_000, delay: delay, micros: || 0);
    assert_lights(&mut strip, &clocked);

    let (spi, delay) = (one_wire.spi(3_200_000), one_wire.timer());
    assert_eq!(spi_strip!(async spi, Ws2812b, LEN, hz: 3_200_000, delay: delay).len(), LEN);
}

#[test]
fn one_line_opens_a_strip_on_linux() {
    let one_wire: Result<linux::OneWireStrip<Ws2812b>, linux::Error> = linux::strip!("missing", Ws2812b, 60);
    let len = usize::from(linux::millis() as u8);
    let clocked: Result<linux::ClockedStrip<Apa102>, linux::Error> = linux::strip!("missing", Apa102, len);
    assert!(one_wire.is_err() && clocked.is_err());
}

#[test]
fn a_strip_is_indexed() {
    let (mut strip, _) = simulated::<Hd107s>(3).unwrap();
    strip[0] = RED;
    strip[1..].fill(BLUE);
    assert_eq!((strip[0], &strip[1..]), (RED, &[BLUE; 2][..]));
}

#[test]
fn one_wire_chips_keep_their_names() {
    fn light<C: OneWireChip + Chip<Pixel = Rgb>>() {
        let (mut strip, leds) = simulated_one_wire::<C>(3).unwrap();
        assert_lights(&mut strip, &leds);
    }
    macro_rules! each {
        ($($chip:ty)*) => { $(light::<$chip>();)* };
    }
    each!(Apa106 Gs8208 Sk6812Revised Sk6812RgbwRevised Sm16703 Sm16703p Tm1814 Tm1829 Ucs1903 Ucs1903Fast);
    each!(Ucs1903b Ucs8903 Ws2805 Ws2812Old Ws2812bV5 Ws2813 Ws2814 Ws2815 Ws2815b Ws2816);
}

#[test]
fn white_leds_have_settings() {
    let (mut strip, leds) = simulated_one_wire::<Sk6812Rgbw>(3).unwrap();
    strip.set_rgbw_order("GRBW".parse().unwrap());
    strip.set_white_color(color::temperature::HALOGEN);
    strip.set_white_extraction(false);
    assert_lights(&mut strip, &leds);

    let (mut strip, _) = simulated_one_wire::<Sk6812Rgbw<Rgbw>>(1).unwrap();
    strip[0].w = 255;
    strip.show().unwrap();
}

#[test]
fn strips_share_a_supply() {
    let (mut coat, coat_leds) = simulated_one_wire::<Ws2815>(60).unwrap();
    let (mut hat, hat_leds) = simulated::<Apa102>(20).unwrap();
    coat.fill(WHITE);
    hat.fill(WHITE);
    let current = LedCurrent::in_series(13, 2).with_idle_microamps(600);
    PowerLimit::milliamps(500).with_led_current(current).share([coat.load(), hat.load()]).unwrap();
    coat.show().unwrap();
    hat.show().unwrap();
    for leds in [coat_leds, hat_leds] {
        leds.finish();
        assert!((1..200).contains(&leds.colors()[0].r));
    }
}

#[test]
fn a_data_line_may_be_inverted() {
    const HZ: u32 = 3_200_000;
    let model = models::by_name("WS2812B", ModelConfig::default().with_len(3)).unwrap();
    let leds = Leds::new(behind_inverter(model));
    let buffer = [0; idle_high_buffer_len::<Ws2812b>(3, HZ)];
    let spi = BlockingSpi::new(leds.spi(HZ).with_idle(MosiIdle::Low), HZ, buffer);
    let bus = OneWireBus::new(Expanded::new(spi).idles_low(), Untimed(leds.timer())).inverted();
    assert_lights(&mut Strip::<Ws2812b, _, _>::new(bus, [BLACK; 3]), &leds);
}
