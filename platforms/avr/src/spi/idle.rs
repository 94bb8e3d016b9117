//! Zeros between frames, from the SPI's own interrupt.

use core::convert::Infallible;

use avr_device::interrupt;
use glowline_core::{
    Bus, Error, Frame, Timer,
    clocked::{ClockedBus, ClockedChip, IdleClock},
};

use super::Spi;
use crate::{Delay, pac::SPI, startup};

/// The rate bits for ÷128: 125 kHz, or a PWM of about 500 Hz, for 2% of the CPU.
const SPCR_IDLING: u8 = 0b1101_0011;

/// Longer than a byte at that rate, at either CPU clock.
const BYTE_MICROS: u32 = 130;

/// Proof that the program has the handler. [`idle_clock_interrupt!`](crate::idle_clock_interrupt) gives it.
///
/// ```ignore
/// avr::idle_clock_interrupt!(Interrupt);
/// ```
///
/// # Safety
/// Implement it only through that macro.
pub unsafe trait IdleClockInterrupt {}

/// Defines the SPI handler that keeps the clock running, and a value called `$name` to give to
/// [`Spi::into_idling`]. A program cannot have both this and software PWM.
///
/// ```ignore
/// avr::idle_clock_interrupt!(Interrupt);
/// ```
#[macro_export]
macro_rules! idle_clock_interrupt {
    ($name:ident) => {
        #[derive(Clone, Copy, Debug)]
        struct $name;

        // SAFETY: the handler follows.
        unsafe impl $crate::IdleClockInterrupt for $name {}

        const _: () = {
            #[unsafe(no_mangle)]
            unsafe extern "C" fn glowline_idle_clock_handler() {
                // SAFETY: nothing calls this function.
                unsafe { $crate::define_idle_clock_handler() }
            }
        };
    };
}

/// # Safety
/// Refer to it once, from a function that is never called.
#[doc(hidden)]
#[inline(always)]
#[allow(named_asm_labels)]
pub unsafe fn define_idle_clock_handler() -> ! {
    // SAFETY: the code is entered only through its vector, and changes no register or flag. 0x2E is SPDR.
    unsafe {
        core::arch::asm!(
            ".global __vector_{vector} \n __vector_{vector}:",
            "push r24 \n ldi r24, 0 \n out 0x2E, r24 \n pop r24 \n reti",
            vector = const crate::part::SPI_VECTOR,
            options(noreturn),
        )
    }
}

/// An [`Spi`] that can keep its clock running between frames, for a `FreeRunning` bus.
///
/// ```ignore
/// let bus = FreeRunning::new(bus.into_idling(Interrupt));
/// ```
#[derive(Debug)]
pub struct IdlingSpi<T> {
    bus: Spi<T>,
    /// The control and status registers for frames, while zeros are being sent.
    saved: Option<(u8, u8)>,
}

impl<T> Spi<T> {
    /// The same bus, able to keep its clock running. It may be called anywhere.
    ///
    /// A program that calls it has interrupts enabled from the start of `main`.
    #[inline(always)]
    pub fn into_idling(self, _interrupt: impl IdleClockInterrupt) -> IdlingSpi<T> {
        startup::enable_interrupts();
        IdlingSpi { bus: self, saved: None }
    }

    /// Enables interrupts, so do not call it inside a critical section.
    #[deprecated(note = "it enables interrupts even inside a critical section; use `into_idling`")]
    pub fn with_idle_clock(self, _interrupt: impl IdleClockInterrupt) -> IdlingSpi<T> {
        // SAFETY: the caller is outside any critical section, as documented. Nothing can check that.
        unsafe { interrupt::enable() };
        IdlingSpi { bus: self, saved: None }
    }
}

impl<T> IdlingSpi<T> {
    /// Stops the clock, and gives the bus back.
    pub fn release(mut self) -> Spi<T> {
        self.stop_idle_clock();
        self.bus
    }
}

impl<T> IdleClock for IdlingSpi<T> {
    fn start_idle_clock(&mut self) {
        self.stop_idle_clock();
        let spi = &self.bus.port.spi;
        self.saved = Some((spi.spcr().read().bits(), spi.spsr().read().bits()));
        interrupt::free(|_| {
            configure(spi, (SPCR_IDLING, 0));
            spi.spdr().write(|w| w.set(0));
        });
    }

    fn stop_idle_clock(&mut self) {
        if let Some(saved) = self.saved.take() {
            self.bus.port.spi.spcr().modify(|_, w| w.spie().clear_bit());
            embedded_hal::delay::DelayNs::delay_us(&mut Delay, BYTE_MICROS);
            configure(&self.bus.port.spi, saved);
        }
    }
}

fn configure(spi: &SPI, (control, status): (u8, u8)) {
    spi.spsr().write(|w| w.spi2x().bit(status & 1 != 0));
    // SAFETY: any value is valid, and the interrupt is enabled only with its handler defined.
    spi.spcr().write(|w| unsafe { w.bits(control) });
}

impl<T> ClockedBus for IdlingSpi<T> {
    fn slowest_hz(&self) -> u32 {
        self.bus.slowest_hz()
    }

    fn set_clock_rate(&mut self, ceiling_hz: u32) -> u32 {
        self.stop_idle_clock();
        self.bus.set_clock_rate(ceiling_hz)
    }
}

impl<C: ClockedChip, T: Timer> Bus<C> for IdlingSpi<T> {
    type Error = Infallible;

    const SPARE_RAM_BYTES: usize = crate::part::SPARE_RAM_BYTES;

    fn attach(&mut self) {
        self.stop_idle_clock();
        Bus::<C>::attach(&mut self.bus);
    }

    fn now_micros(&mut self) -> Option<u32> {
        self.bus.timer.now_micros()
    }

    fn send(&mut self, frame: &Frame<'_, C>) -> Result<(), Error<Infallible>> {
        self.stop_idle_clock();
        self.bus.send(frame)
    }
}
