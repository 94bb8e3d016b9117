//! Must not build: this package's library binds `DMA_IRQ_1`, and the macro is not told so.

#![no_std]
#![no_main]

use glowline::prelude::*;
use glowline_rp2040_tests::rp;

#[cortex_m_rt::entry]
fn main() -> ! {
    let board = embassy_rp::init(Default::default());
    let mut strip = rp::strip!(board, Hl1606, 40, data: PIN_19, clock: PIN_18, latch: PIN_17);
    loop {
        strip.show().unwrap();
    }
}
