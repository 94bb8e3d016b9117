//! Logs settings and errors by defmt, into the run's report.

#![no_std]
#![no_main]

use glowline::{BufferTooShort, Error, prelude::*, rp2350::Clock, switched::PwmError};
use glowline_rp2040_tests::{Emulator, Host};

#[defmt::global_logger]
struct Report;

// SAFETY: only `main` logs.
unsafe impl defmt::Logger for Report {
    fn acquire() {}

    unsafe fn flush() {}

    unsafe fn release() {}

    unsafe fn write(bytes: &[u8]) {
        Emulator.report(bytes);
    }
}

#[cortex_m_rt::entry]
fn main() -> ! {
    embassy_rp::init(Default::default());
    let error = Error::<PwmError>::from(BufferTooShort { len: 0x1234, needed: 0x5678 });
    let settings = (Ws2812b, Clock, Speed::percent(50), Budget::percent(9).refresh_hz(0x0ABC));
    defmt::println!("{} {} {}", Rgb::new(0xC1, 0xC2, 0xC3), error, settings);
    Emulator.halt()
}
