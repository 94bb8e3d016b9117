//! Busy waits, counted in cycles.

use core::arch::asm;

use embedded_hal::delay::DelayNs;
use glowline_core::Timer;

use crate::rates::CYCLES_PER_MICRO;

const SHORTEST_LAP_CYCLES: u32 = 6;

/// A delay that needs no peripheral. Interrupts lengthen it.
///
/// As a bus's [`Timer`] it cannot tell the time: every frame waits the chip's whole rest time, and
/// dithering needs `Dither::AtFrameRate`.
///
/// ```ignore
/// Delay.delay_ms(millis);
/// ```
#[doc(alias = "delay", alias = "delayMicroseconds")]
#[derive(Clone, Copy, Debug, Default)]
pub struct Delay;

impl DelayNs for Delay {
    #[inline]
    fn delay_ns(&mut self, ns: u32) {
        count_down::<{ SHORTEST_LAP_CYCLES * 1000 / CYCLES_PER_MICRO }, SHORTEST_LAP_CYCLES>(ns);
    }

    #[inline]
    fn delay_us(&mut self, us: u32) {
        count_down::<1, CYCLES_PER_MICRO>(us);
    }

    fn delay_ms(&mut self, ms: u32) {
        for _ in 0..ms {
            self.delay_us(1000);
        }
    }
}

impl Timer for Delay {
    fn now_micros(&mut self) -> Option<u32> {
        None
    }
}

/// Takes `STEP` from `amount` every `LAP_CYCLES` cycles, until it is below zero.
#[inline(always)]
fn count_down<const STEP: u32, const LAP_CYCLES: u32>(amount: u32) {
    let [byte0, byte1, byte2, byte3] = amount.to_le_bytes();
    // SAFETY: it touches only its own registers and the flags.
    unsafe {
        asm!(
            "1:",
            ".rept {pauses}",
            "rjmp .+0",
            ".endr",
            "subi {0}, {low}",
            "sbci {1}, {high}",
            "sbci {2}, 0",
            "sbci {3}, 0",
            "brcc 1b",
            inout(reg_upper) byte0 => _,
            inout(reg_upper) byte1 => _,
            inout(reg_upper) byte2 => _,
            inout(reg_upper) byte3 => _,
            pauses = const (LAP_CYCLES - SHORTEST_LAP_CYCLES) / 2,
            low = const STEP & 0xFF,
            high = const STEP >> 8,
            options(nomem, nostack),
        );
    }
}
