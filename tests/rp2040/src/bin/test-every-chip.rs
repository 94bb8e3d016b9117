//! Plays a test's scenarios on a `strip!` of each chip of the table. The first byte is 1 for one-wire chips.
//!
//! This program binds `DMA_IRQ_1` itself, which strips that only block must leave it free to do.

#![no_std]
#![no_main]

use embassy_rp::Peripherals;
use glowline::{
    Bus, Chip,
    chips::{chip_table::place, for_each_chip},
    prelude::*,
};
use glowline_rp2040_tests::{Emulator, Host, rp};
use glowline_scenario::clocked::play;

/// The window that opens each turn.
const TURN: u8 = 2;

/// The longest turn's, so that it needs the whole buffer.
const PIXELS: usize = 7;

/// The place in the table of the chip whose turn is next, and the turns after that.
struct Turns {
    next: Option<usize>,
    left: u8,
}

impl Turns {
    fn advance(&mut self) {
        self.next = (self.left > 0).then(|| Emulator.byte().into());
        self.left = self.left.saturating_sub(1);
    }

    /// Takes the turns of `C` that come next. A `strip!` runs only once, so they share its bus.
    #[inline(never)]
    fn take<C: Chip<Pixel = Rgb>, B: Bus<C>>(
        &mut self,
        make: impl FnOnce(Peripherals) -> Strip<C, B, &'static mut [Rgb; PIXELS]>,
    ) {
        let place = Some(const { place::<C>() });
        if self.next != place {
            return;
        }
        Emulator.mark(TURN);
        // SAFETY: the strip before has been dropped.
        let mut strip = make(unsafe { Peripherals::steal() });
        loop {
            strip.set_len(Emulator.word().into()).unwrap();
            play(&Emulator, &mut strip);
            // The frame is still on the wire.
            Emulator.idle_micros(Emulator.long());
            self.advance();
            if self.next != place {
                return;
            }
            Emulator.mark(TURN);
            let (bus, pixels) = strip.release();
            strip = Strip::new(bus, pixels);
        }
    }
}

#[cortex_m_rt::entry]
fn main() -> ! {
    embassy_rp::init(Default::default());
    let _is_one_wire = Emulator.byte();
    let mut turns = Turns { next: None, left: Emulator.byte() };
    turns.advance();
    macro_rules! one_wire {
        ($name:ident, $chip:ty) => {
            turns.take(|board| rp::strip!(board, $chip, PIXELS, data: PIN_19))
        };
    }
    macro_rules! clocked {
        ($name:ident, $chip:ty) => {
            turns.take(|board| rp::strip!(board, $chip, PIXELS, data: PIN_19, clock: PIN_18))
        };
    }
    for_each_chip!(clocked, clocked);
    for_each_chip!(gapless, clocked);
    for_each_chip!(one_wire, one_wire);
    // The test takes these out of the table's order.
    one_wire!(again, Sk6812);
    one_wire!(last, Tm1829);
    Emulator.halt()
}
