//! A moving rainbow on 64 WS2801 pixels, through stm32f4xx-hal and the generic bus.
//!
//! Connect data to PA7 and clock to PA5, through a level shifter. This HAL takes embassy-stm32's place, so copy
//! the whole of this package.

#![no_std]
#![no_main]

use glowline::{Timed, clocked::HalSpi, prelude::*};
use panic_halt as _;
use stm32f4xx_hal::pac::{Peripherals, SPI1};
use stm32f4xx_hal::{hal::spi::MODE_0, prelude::*, rcc::Config};

/// This HAL may round a rate up, so ask for one that it can divide its bus's clock down to.
const CLOCK_HZ: u32 = 1_000_000;

#[cortex_m_rt::entry]
fn main() -> ! {
    let p = Peripherals::take().unwrap();
    let mut rcc = p.RCC.freeze(Config::hsi().sysclk(128.MHz()).pclk2(64.MHz()));
    let pins = p.GPIOA.split(&mut rcc);
    // This HAL's `flush` does nothing. That is harmless in full duplex, where `write` waits to receive
    // each byte. A bidirectional SPI would return with two bytes unsent, and shorten the rest.
    let spi = p.SPI1.spi((Some(pins.pa5), SPI1::NoMiso, Some(pins.pa7)), MODE_0, CLOCK_HZ.Hz(), &mut rcc);

    let mut counter = p.TIM2.counter_us(&mut rcc);
    assert!(counter.start(u32::MAX.micros()).is_ok());
    let micros = || counter.now().ticks();
    let bus = HalSpi::new(spi, CLOCK_HZ, Timed::new(p.TIM5.delay_us(&mut rcc), micros));

    let mut strip = Strip::<Ws2801, _, _>::new(bus, [BLACK; 64]);
    strip.set_correction(color::correction::SMD_5050);
    strip.set_power_limit(Some(PowerLimit::milliamps(400)));
    loop {
        let mut hue = (micros() / 1_000 / 16) as u8;
        for pixel in strip.pixels_mut() {
            *pixel = color::wheel(hue);
            hue = hue.wrapping_add(4);
        }
        strip.show().unwrap();
    }
}
