//! The ATtiny85, which has few of the ATmegas' peripherals.

#[cfg(feature = "clock")]
use crate::pac::tc0;

/// Timer0's interrupt registers by an ATmega's names. Here Timer1 has bits in them too.
#[cfg(feature = "clock")]
pub(crate) trait Timer0 {
    fn timsk0(&self) -> &tc0::TIMSK;
    fn tifr0(&self) -> &tc0::TIFR;
}

#[cfg(feature = "clock")]
impl Timer0 for tc0::RegisterBlock {
    #[inline(always)]
    fn timsk0(&self) -> &tc0::TIMSK {
        self.timsk()
    }

    #[inline(always)]
    fn tifr0(&self) -> &tc0::TIFR {
        self.tifr()
    }
}

/// A new part's fuses divide the clock by 8. This undoes that in every program, before the statics are readied.
#[unsafe(export_name = "__glowline_full_speed")]
extern "C" fn run_at_full_speed() {
    // SAFETY: in `.init3`, r1 is zero, r24 is free and interrupts are masked. 0x26 is CLKPR.
    unsafe {
        core::arch::asm!(
            ".pushsection .init3, \"ax\", @progbits",
            "ldi r24, 0x80 \n out 0x26, r24 \n out 0x26, r1",
            ".popsection",
            options(nomem, nostack),
        );
    }
}
