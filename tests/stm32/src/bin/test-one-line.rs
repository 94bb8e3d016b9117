//! Four strips on one board, each from a `strip!` that binds its own interrupts.
//!
//! Wiring: shelf = PB15, stairs0 = PE2, stairs1 = PE15, wall0 = PD1, wall1 = PD9, wall2 = PD4, wall_clock = PD0

#![no_std]
#![no_main]

#[path = "../../rig/src/bare.rs"]
#[expect(dead_code, reason = "the clocks are those of `init()`")]
mod rig;

use embassy_futures::block_on;
use embassy_stm32::peripherals::TIM8;
use glowline::prelude::*;
use glowline::stm32::{self, ClockedLanes, OneWireLanes, OneWireStrip, PwmStrip};
use glowline_scenario::Host;
use rig::Emulator;

struct Room {
    sign: PwmStrip<Hl1606, 4>,
    shelf: OneWireStrip<Ws2812b, 3>,
    stairs: OneWireLanes<Sk6812Rgbw, 5>,
    wall: ClockedLanes<Lpd8806, 8, TIM8>,
}

/// Names that the macro might have used for its own items.
const LANES: [usize; 3] = [1, 4, 3];
const PLAN: usize = 4;

fn paint(strip: &mut impl Canvas<Rgb>) {
    strip.pixels_mut().iter_mut().zip([RED, GREEN, BLUE].iter().cycle()).for_each(|(it, color)| *it = *color);
}

#[cortex_m_rt::entry]
fn main() -> ! {
    let (board, host) = (stm32::init(), Emulator);
    host.report(&[stm32::millis() as u8]);
    let mut room = Room {
        sign: stm32::strip!(board, Hl1606, PLAN, data: PA7, clock: PA5, latch: PA4),
        shelf: stm32::strip!(board, Ws2812b, 3, data: PB15),
        stairs: stm32::strip!(board, Sk6812Rgbw, [2, 3], data: [PE2, PE15]),
        wall: stm32::strip!(board, Lpd8806, LANES, data: [PD1, PD9, PD4], clock: PD0, pacer: TIM8),
    };
    paint(&mut room.sign);
    paint(&mut room.shelf);
    paint(&mut room.stairs);
    paint(&mut room.wall);
    room.sign.show().unwrap();
    room.shelf.show().unwrap();
    room.stairs.show().unwrap();
    room.wall.show().unwrap();
    block_on(async {
        room.sign.show_async().await.unwrap();
        room.shelf.show_async().await.unwrap();
        room.stairs.show_async().await.unwrap();
        room.wall.show_async().await.unwrap();
    });
    while stm32::millis() < 40 {
        host.idle_micros(100);
    }
    room.sign.bus_mut().stop().unwrap();
    host.halt()
}
