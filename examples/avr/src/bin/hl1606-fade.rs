//! Four HL1606 strips on shared pins, cross-fading between colours by themselves.
//!
//! Connect every D-I to pin 11, CK-I to pin 13 and S-I to pin 9 (on a Mega, 51, 52 and 11; on a
//! Leonardo, 16, 15 and 9). Each strip's L-I goes to its own pin: A0 to A3.
//!
//! `strip!` would give software PWM, so this strip is put together from its parts.
//!
//! Wiring: latch0 = PC0, latch1 = PC1, latch2 = PC2, latch3 = PC3
//! Wiring (mega): latch0 = PF0, latch1 = PF1, latch2 = PF2, latch3 = PF3
//! Wiring (mega1280): latch0 = PF0, latch1 = PF1, latch2 = PF2, latch3 = PF3
//! Wiring (leonardo): latch0 = PF7, latch1 = PF6, latch2 = PF5, latch3 = PF4

#![no_std]
#![no_main]

use glowline::{
    avr::{self, FadeTimer, Shifter, SpiPins, SpiPort, static_pixels},
    chips::hl1606::{Direct, Fader},
    prelude::*,
};
use panic_halt as _;

const STRIPS: usize = 4;
const PIXELS_EACH: usize = 20;
const COLORS: [Rgb; 6] = [RED, YELLOW, GREEN, CYAN, BLUE, MAGENTA];

#[avr::entry]
fn main() -> ! {
    let board = avr::init();
    let pins = SpiPins::new(avr::pin!(board, MOSI), avr::pin!(board, SCK), avr::pin!(board, SS));
    let latches =
        [board.A0.into_output(), board.A1.into_output(), board.A2.into_output(), board.A3.into_output()];
    let shifter = Shifter::new(SpiPort::new(board.SPI, pins), latches);
    let chain = Hl1606::chain(PIXELS_EACH).with_strips(STRIPS as u8);
    let fade = FadeTimer::new(board.TC1, avr::pin!(board, OC1A));
    let mut direct = Direct::new(shifter, fade, chain);
    direct.set_fade_millis(400).unwrap();
    let bus = Fader::new(direct, static_pixels![u8; STRIPS * PIXELS_EACH].unwrap());

    let mut strips = Strip::<Hl1606, _, _>::new(bus, static_pixels![Rgb; STRIPS * PIXELS_EACH].unwrap());
    let mut shown = None;
    loop {
        let beat = (avr::millis() / 512) as usize;
        if shown.replace(beat) != Some(beat) {
            for (strip, pixels) in strips.pixels_mut().chunks_mut(PIXELS_EACH).enumerate() {
                pixels.fill(COLORS[(beat + strip) % COLORS.len()]);
            }
            strips.show().unwrap();
        }
    }
}
