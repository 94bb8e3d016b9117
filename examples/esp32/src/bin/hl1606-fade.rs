//! Four HL1606 strips on shared pins, cross-fading between colours by themselves.
//!
//! Connect every D-I to GPIO7, CK-I to GPIO6 and S-I to GPIO3, through a level shifter. Each strip's L-I goes
//! to its own pin. `strip!` would give these chips software PWM, so this puts the parts together by hand.
//!
//! Wiring: latch0 = GPIO10, latch1 = GPIO0, latch2 = GPIO1, latch3 = GPIO4

#![no_std]
#![no_main]

use esp_hal::delay::Delay;
use glowline::chips::hl1606::{Direct, Fader};
use glowline::esp32::{FadeRmt, Shifter, SpiPort};
use glowline::prelude::*;
use panic_halt as _;

// The bootloader starts only a program that describes itself.
esp_bootloader_esp_idf::esp_app_desc!();

const STRIPS: usize = 4;
const PIXELS_EACH: usize = 20;
const COLORS: [Rgb; 6] = [RED, YELLOW, GREEN, CYAN, BLUE, MAGENTA];

#[esp_hal::main]
fn main() -> ! {
    let board = esp_hal::init(Default::default());
    let port = SpiPort::new(board.SPI2, board.GPIO7, board.GPIO6, board.DMA_CH0);
    let shifter =
        Shifter::new(port, [board.GPIO10.into(), board.GPIO0.into(), board.GPIO1.into(), board.GPIO4.into()]);
    let chain = Hl1606::chain(PIXELS_EACH).with_strips(STRIPS as u8);
    let mut direct = Direct::new(shifter, FadeRmt::new(board.RMT, board.GPIO3), chain);
    direct.set_fade_millis(400).unwrap();
    let bus = Fader::new(direct, [0; STRIPS * PIXELS_EACH]);

    let mut strips = Strip::<Hl1606, _, _>::new(bus, [BLACK; STRIPS * PIXELS_EACH]);
    let mut colors = COLORS;
    loop {
        for (pixels, color) in strips.pixels_mut().chunks_mut(PIXELS_EACH).zip(colors) {
            pixels.fill(color);
        }
        strips.show().unwrap();
        colors.rotate_left(1);
        Delay::new().delay_millis(512);
    }
}
