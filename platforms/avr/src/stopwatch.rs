//! The timer that tells how long a handler held a one-wire frame up. It counts to 255 and flags its wrap.

pub(crate) use timer::*;

/// Its prescaler.
pub(crate) const CYCLES_PER_TICK: u32 = 8;

#[cfg(not(all(target_arch = "avr", feature = "atmega32u4")))]
mod timer {
    pub(crate) use crate::pac::TC2 as Stopwatch;

    /// The data address of its count.
    pub(crate) const COUNT: u8 = 0xB2;
    /// The I/O address of its flags, of which bit 0 is the wrap.
    pub(crate) const FLAGS: u8 = 0x17;

    #[inline(always)]
    pub(crate) fn start(timer: &Stopwatch) {
        timer.tccr2a().reset();
        timer.tccr2b().write(|w| w.cs2().prescale_8());
    }

    #[inline(always)]
    pub(crate) fn clear(timer: &Stopwatch) {
        timer.tcnt2().reset();
        timer.tifr2().write(|w| w.tov2().set_bit());
    }

    #[inline(always)]
    pub(crate) fn stop(timer: &Stopwatch) {
        timer.tccr2b().reset();
    }
}

/// There is no Timer2. In 8-bit fast PWM, Timer3's high byte stays 0, so its low byte serves alone.
#[cfg(all(target_arch = "avr", feature = "atmega32u4"))]
mod timer {
    pub(crate) use crate::pac::TC3 as Stopwatch;

    pub(crate) const COUNT: u8 = 0x94;
    pub(crate) const FLAGS: u8 = 0x18;

    #[inline(always)]
    pub(crate) fn start(timer: &Stopwatch) {
        timer.tccr3a().write(|w| w.wgm3().set(0b01));
        timer.tccr3b().write(|w| w.wgm3().set(0b01).cs3().prescale_8());
    }

    #[inline(always)]
    pub(crate) fn clear(timer: &Stopwatch) {
        timer.tcnt3().reset();
        timer.tifr3().write(|w| w.tov3().set_bit());
    }

    #[inline(always)]
    pub(crate) fn stop(timer: &Stopwatch) {
        timer.tccr3b().reset();
        timer.tccr3a().reset();
    }
}
