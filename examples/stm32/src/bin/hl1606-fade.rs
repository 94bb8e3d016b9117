//! Four HL1606 strips on shared pins, cross-fading between colours by themselves.
//!
//! Connect every D-I to PA7, CK-I to PA5 and S-I to PA6, through a level shifter. Each strip's L-I goes
//! to its own pin: PA1 to PA4. On a Nucleo-144, whose Ethernet has PA1, PA2 and PA7, change those to
//! PD14, PD15 and PB5.
//!
//! Wiring: latch0 = PA1, latch1 = PA2, latch2 = PA3, latch3 = PA4
//! Wiring (stm32h7): data = PA7

#![no_std]
#![no_main]

use embassy_stm32::{bind_interrupts, peripherals::TIM2};
use glowline::chips::hl1606::{Direct, Fader};
use glowline::prelude::*;
use glowline::stm32::{self, Clock, ClockHandler, FadeTimer, Shifter};
use panic_halt as _;

const STRIPS: usize = 4;
const PIXELS_EACH: usize = 20;
const COLORS: [Rgb; 6] = [RED, YELLOW, GREEN, CYAN, BLUE, MAGENTA];

bind_interrupts!(struct Irqs { TIM2 => ClockHandler<TIM2>; });

#[cortex_m_rt::entry]
fn main() -> ! {
    let board = stm32::init();
    let clock = Clock::start(board.TIM2, Irqs);
    let port = stm32::spi_port!(board, data: PA7, clock: PA5);
    let shifter =
        Shifter::new(port, [board.PA1.into(), board.PA2.into(), board.PA3.into(), board.PA4.into()]);
    let chain = Hl1606::chain(PIXELS_EACH).with_strips(STRIPS as u8);
    let mut direct = Direct::new(shifter, FadeTimer::new(board.TIM3, board.PA6), chain);
    direct.set_fade_millis(400).unwrap();
    let bus = Fader::new(direct, [0; STRIPS * PIXELS_EACH]);

    let mut strips = Strip::<Hl1606, _, _>::new(bus, [BLACK; STRIPS * PIXELS_EACH]);
    let mut shown = None;
    loop {
        let beat = (clock.millis() / 512) as usize;
        if shown.replace(beat) != Some(beat) {
            for (strip, pixels) in strips.pixels_mut().chunks_mut(PIXELS_EACH).enumerate() {
                pixels.fill(COLORS[(beat + strip) % COLORS.len()]);
            }
            strips.show().unwrap();
        }
        // The clock's own interrupt ends this, 15 times a second.
        cortex_m::asm::wfi();
    }
}
