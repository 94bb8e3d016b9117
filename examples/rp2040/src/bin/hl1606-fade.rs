//! Four HL1606 strips on shared pins, cross-fading between colours by themselves.
//!
//! Through level shifters, connect every D-I to GP19, CK-I to GP18 and S-I to GP16. Each strip's L-I goes
//! to its own pin: GP10 to GP13. `strip!` dims by software PWM, so this puts the strip together from its parts.
//!
//! Wiring: latch0 = GP10, latch1 = GP11, latch2 = GP12, latch3 = GP13

#![no_std]
#![no_main]

use embassy_rp::{
    bind_interrupts,
    peripherals::PIO0,
    pio::{InterruptHandler, Pio},
    pwm::Pwm,
};
use glowline::{
    chips::hl1606::{Direct, Fader},
    prelude::*,
    rp2040::{self, FadePwm, Shifter},
};
use panic_halt as _;

const STRIPS: usize = 4;
const PIXELS_EACH: usize = 20;
const PIXELS: usize = STRIPS * PIXELS_EACH;
const COLORS: [Rgb; 6] = [RED, YELLOW, GREEN, CYAN, BLUE, MAGENTA];

bind_interrupts!(struct Irqs {
    PIO0_IRQ_0 => InterruptHandler<PIO0>;
});

#[cortex_m_rt::entry]
fn main() -> ! {
    let board = embassy_rp::init(Default::default());
    let Pio { mut common, sm0, .. } = Pio::new(board.PIO0, Irqs);
    let latches = [
        common.make_pio_pin(board.PIN_10),
        common.make_pio_pin(board.PIN_11),
        common.make_pio_pin(board.PIN_12),
        common.make_pio_pin(board.PIN_13),
    ];
    let shifter = Shifter::new_owned(&mut common, sm0, board.DMA_CH0, board.PIN_19, board.PIN_18, latches);
    let fade_clock = FadePwm::new(Pwm::new_output_a(board.PWM_SLICE0, board.PIN_16, Default::default()));
    let mut direct = Direct::new(shifter, fade_clock, Hl1606::chain(PIXELS_EACH).with_strips(STRIPS as u8));
    direct.set_fade_millis(400).unwrap();

    let mut strips = Strip::<Hl1606, _, _>::new(Fader::new(direct, [0; PIXELS]), [BLACK; PIXELS]);
    let mut shown = None;
    loop {
        let beat = (rp2040::millis() / 512) as usize;
        if shown.replace(beat) != Some(beat) {
            for (strip, pixels) in strips.pixels_mut().chunks_mut(PIXELS_EACH).enumerate() {
                pixels.fill(COLORS[(beat + strip) % COLORS.len()]);
            }
            strips.show().unwrap();
        }
    }
}
