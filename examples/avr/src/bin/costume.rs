//! Four HL1606 strips on an Uno's shared pins, each playing its own show, in step with beacons on the serial port.
//!
//! Connect every D-I to pin 11 and CK-I to pin 13, each strip's L-I to one of A0 to A3, and a radio that
//! delivers bytes at 115,200 baud to pin 0.
//!
//! `cargo add avr-device --features rt`
//!
//! Wiring: latch0 = PC0, latch1 = PC1, latch2 = PC2, latch3 = PC3

#![no_std]
#![no_main]
#![feature(abi_avr_interrupt)]

use core::cell::{Cell, RefCell};

use avr_device::interrupt::{self, Mutex};
use glowline::{
    avr::{self, PwmStrip, pac},
    patterns::sync::{Beacon, BeaconReader, SyncedClock},
    prelude::*,
};
use panic_halt as _;

const PIXELS_EACH: usize = 10;

const SHOWS: [&[Step]; 4] = [
    &[Step::effect(effects::RAINBOW)],
    &[Step::effect(effects::FIRE).directed(Direction::Outward)],
    &[Step::effect(effects::WAVES), Step::effect(effects::COMET).fading_in_millis(2_000)],
    &[Step::colors(Sequence::new(&[RED, BLUE]).in_bands(2))],
];

static READER: Mutex<RefCell<BeaconReader>> = Mutex::new(RefCell::new(BeaconReader::new()));
static HEARD: Mutex<Cell<Option<Beacon>>> = Mutex::new(Cell::new(None));

#[avr::entry]
fn main() -> ! {
    let board = avr::init();
    board.USART0.ucsr0a().write(|w| w.u2x0().set_bit());
    board.USART0.ubrr0().write(|w| w.set(16));
    board.USART0.ucsr0b().write(|w| w.rxen0().set_bit().rxcie0().set_bit());

    play(&mut avr::strip!(
        board, Hl1606, [PIXELS_EACH; 4], data: D11, clock: D13, latch: [A0, A1, A2, A3],
        budget: Budget::percent(12).levels(32).refresh_hz(60),
    ))
}

#[inline(never)]
fn play(strips: &mut PwmStrip<Hl1606, { 4 * PIXELS_EACH }, 4>) -> ! {
    let mut players =
        [Player::new(SHOWS[0]), Player::new(SHOWS[1]), Player::new(SHOWS[2]), Player::new(SHOWS[3])];
    let mut shared = SyncedClock::default();
    shared.rejoin();
    loop {
        if let Some(beacon) = interrupt::free(|cs| HEARD.borrow(cs).take()) {
            shared.hear(beacon, avr::millis());
        }
        if strips.bus().is_ready() {
            let now = shared.now(avr::millis());
            for (first, player) in (0..).step_by(PIXELS_EACH).zip(&mut players) {
                strips.segment(first..first + PIXELS_EACH).draw(player, now);
            }
            strips.show().unwrap();
        }
    }
}

#[avr_device::interrupt(atmega328p)]
fn USART_RX() {
    // SAFETY: after the set-up, only this handler touches the USART.
    let byte = unsafe { &*pac::USART0::ptr() }.udr0().read().bits();
    interrupt::free(|cs| {
        if let Some(beacon) = READER.borrow(cs).borrow_mut().push(byte) {
            HEARD.borrow(cs).set(Some(beacon));
        }
    });
}
