//! The registers through which the emulator talks to the firmware.

use embedded_hal::delay::DelayNs;
use glowline::{
    avr::{Delay, pac::CPU},
    prelude::*,
};
use glowline_scenario::Host;

/// GPIOR0 marks, GPIOR1 reports, and GPIOR2 gives input.
pub struct Emulator(pub CPU);

impl Emulator {
    /// Shows a rainbow in window 1, once any rest is over, and ends the run.
    #[inline(never)]
    pub fn time(&self, strip: &mut impl LedController) -> ! {
        strip.draw_effect(effects::RAINBOW, 0);
        self.idle_micros(1_000);
        self.mark(1);
        let shown = strip.show().is_ok();
        self.mark(0);
        self.report(&[shown.into()]);
        self.halt()
    }
}

impl Host for Emulator {
    fn byte(&self) -> u8 {
        self.0.gpior2().read().bits()
    }

    fn report(&self, bytes: &[u8]) {
        for &byte in bytes {
            self.0.gpior1().write(|w| w.set(byte));
        }
    }

    fn mark(&self, id: u8) {
        // SAFETY: it is a general-purpose register, so any value is valid.
        self.0.gpior0().write(|w| unsafe { w.bits(id) });
    }

    fn idle_micros(&self, micros: u32) {
        Delay.delay_us(micros);
    }

    fn masked<T>(&self, work: impl FnOnce() -> T) -> T {
        avr_device::interrupt::free(|_| work())
    }
}
