//! Several strips on one Uno, kept in a struct, each in a colour of its own.
//!
//! Wiring: data0 = PD6, data1 = PB3, clock1 = PB5, data2 = PD2, clock2 = PD3, data3 = PC0, data4 = PC1, clock3 = PC2

#![no_std]
#![no_main]

use glowline::{
    avr::{self, ClockedLanes, ClockedStrip, OneWireStrip, pin},
    prelude::*,
};
use panic_halt as _;

struct Room {
    shelf: OneWireStrip<Ws2812b, 30, pin::D6>,
    desk: ClockedStrip<Apa102, 20>,
    door: ClockedStrip<Ws2801, 10, (pin::D2, pin::D3)>,
    stairs: ClockedLanes<Lpd8806, 25, (pin::A0, pin::A1), pin::A2>,
}

#[avr::entry]
fn main() -> ! {
    let board = avr::init();
    let shelf = avr::strip!(board, Ws2812b, 30, data: D6);
    let desk = avr::strip!(board, Apa102, 20, data: D11, clock: D13);
    let door = avr::strip!(board, Ws2801, 10, data: D2, clock: D3);
    let stairs = avr::strip!(board, Lpd8806, [15, 10], data: [A0, A1], clock: A2);
    let mut room = Room { shelf, desk, door, stairs };
    loop {
        light(&mut room);
    }
}

fn light(room: &mut Room) {
    room.shelf.fill(RED);
    room.desk.fill(GREEN);
    room.door.fill(BLUE);
    // The first strip's pixels come first, and then the second's.
    room.stairs[..15].fill(YELLOW);
    room.stairs[15..].fill(CYAN);

    room.shelf.show().unwrap();
    room.desk.show().unwrap();
    room.door.show().unwrap();
    room.stairs.show().unwrap();
}
