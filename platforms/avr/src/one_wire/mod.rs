//! One-wire chips on any port pin, by counting cycles.

mod kernel;
mod layout;
mod table;

use core::convert::Infallible;

use avr_device::interrupt;
use glowline_core::{Bus, Error, Frame, Rest, Timer, one_wire::OneWireChip};

use crate::{
    Pin, part,
    stopwatch::{self, Stopwatch},
};
use layout::Layout;

/// Frames that are tried with interrupts let in, before one is sent with them masked.
const INTERRUPTIBLE_TRIES: u8 = 2;

/// A bus for one-wire chips on bit `BIT` of port `PORT`. It needs a 16 MHz CPU.
///
/// Each byte is computed while the one before it is on the wire, so a frame needs no second buffer.
/// Interrupts are masked for the whole frame, 30 µs a pixel at 800 kHz, which loses serial bytes;
/// see [`interruptible`](Self::interruptible). The millisecond clock makes up what it missed.
///
/// The pixels are `Rgb`, `Rgbw` for a chip with a white LED, or `Rgb16` for one with 16 bits. A type of your
/// own works if it stores red, green and blue as plain bytes, in any order. If it computes them, `show()`
/// gives [`Error::UnsupportedPixel`].
///
/// ```ignore
/// let bus = OneWire::new(board.D6, board.clock);
/// let mut strip = Strip::<Ws2812b, _, _>::new(bus, static_pixels![Rgb; PIXELS].unwrap());
/// ```
#[doc(alias = "ClocklessController")]
#[derive(Debug)]
pub struct OneWire<const PORT: char, const BIT: u8, T> {
    pin: Pin<PORT, BIT>,
    timer: T,
    rest: Rest,
    polarity: u8,
}

/// The bits of `OneWire::polarity`.
const HAS_INVERTER: u8 = 1;
const IDLES_HIGH: u8 = 2;

impl<const PORT: char, const BIT: u8, T: Timer> OneWire<PORT, BIT, T> {
    /// Drives `pin` low. `timer` is usually a `&Clock`.
    #[inline]
    pub fn new(mut pin: Pin<PORT, BIT>, mut timer: T) -> Self {
        pin.drive(false);
        let mut rest = Rest::default();
        rest.begin(timer.now_micros());
        Self { pin, timer, rest, polarity: 0 }
    }

    /// Inverts the pin, for a level shifter that inverts it again, such as a single transistor.
    ///
    /// For a chip that is inverted by nature, the two cancel. So the pin takes its idle level in `Strip::new`,
    /// which knows the chip.
    ///
    /// ```ignore
    /// let bus = if has_inverter { bus.inverted() } else { bus };
    /// ```
    #[inline]
    #[must_use]
    pub fn inverted(mut self) -> Self {
        self.polarity |= HAS_INVERTER;
        self
    }

    #[inline(always)]
    fn idle_for<C: OneWireChip>(&mut self) {
        let must_idle_high = C::INVERTED != (self.polarity & HAS_INVERTER != 0);
        if must_idle_high != (self.polarity & IDLES_HIGH != 0) {
            self.polarity ^= IDLES_HIGH;
            self.pin.line().toggle();
            // The chips may have taken the old level for a pulse.
            self.rest.begin(self.timer.now_micros());
        }
    }

    /// Lets interrupts in between pixels, timing them with Timer2, or with Timer3 on the ATmega32U4.
    pub fn interruptible(self, stopwatch: Stopwatch) -> Interruptible<PORT, BIT, T> {
        stopwatch::start(&stopwatch);
        Interruptible { bus: self, stopwatch }
    }

    /// Gives back the pin, which stays an output at its idle level, and the timer.
    pub fn release(self) -> (Pin<PORT, BIT>, T) {
        (self.pin, self.timer)
    }

    /// Sends `frame` once from pixels of that `layout`, and returns whether it is whole.
    #[inline(always)]
    fn try_frame<C: OneWireChip, const INTERRUPTIBLE: bool>(
        &mut self,
        frame: &Frame<'_, C>,
        layout: Layout,
        stopwatch: Option<&Stopwatch>,
        opens_windows: bool,
    ) -> bool {
        if frame.pixels.is_empty() {
            return true;
        }
        // Reading the clock again would take a tenth of all that a frame adds to its wire time. A second
        // try must, since the first has ended after that reading.
        let now = frame.readied_micros.filter(|_| !INTERRUPTIBLE).or_else(|| self.timer.now_micros());
        // Ending a copy saves the stores, since the rest begins again below.
        if let remaining @ 1.. = { self.rest }.end(C::TIMING.reset_micros, now) {
            self.timer.delay_us(remaining.into());
        }
        let was_cut = interrupt::free(|cs| {
            if let Some(stopwatch) = stopwatch {
                stopwatch::clear(stopwatch);
            }
            let clock_mask = clock::suspend(cs, INTERRUPTIBLE);
            // SAFETY: interrupts are masked, and `Interruptible` opens windows only if they were enabled.
            let outcome = unsafe {
                kernel::write::<C, PORT, BIT, INTERRUPTIBLE>(frame, layout, opens_windows, clock_mask)
            };
            if INTERRUPTIBLE {
                clock::UNCOUNTED_WRAPS.borrow(cs).set(0);
            }
            clock::resume(cs, INTERRUPTIBLE, clock_mask, outcome.wraps);
            outcome.was_cut
        });
        self.rest.begin(self.timer.now_micros());
        !was_cut
    }
}

impl<C: OneWireChip, const PORT: char, const BIT: u8, T: Timer> Bus<C> for OneWire<PORT, BIT, T> {
    type Error = Infallible;

    const SPARE_RAM_BYTES: usize = part::SPARE_RAM_BYTES;

    #[inline(always)]
    fn attach(&mut self) {
        self.idle_for::<C>();
    }

    #[inline]
    fn now_micros(&mut self) -> Option<u32> {
        self.timer.now_micros()
    }

    #[inline]
    fn send(&mut self, frame: &Frame<'_, C>) -> Result<(), Error<Infallible>> {
        let layout = Layout::of::<C>(frame.pixels).ok_or(Error::UnsupportedPixel)?;
        self.try_frame::<C, false>(frame, layout, None, false);
        Ok(())
    }
}

/// A [`OneWire`] bus that lets interrupts in between pixels.
///
/// If a handler pauses the frame for longer than the chip bears, 5 µs on a WS2812B, the frame is sent
/// again. The third try masks interrupts, so that `show()` always ends with a whole frame.
///
/// Even with no handler, the low between two pixels outlasts the datasheet's window, as real parts allow.
///
/// ```ignore
/// let bus = OneWire::new(board.D6, board.clock).interruptible(board.TC2);
/// ```
#[doc(alias = "FASTLED_ALLOW_INTERRUPTS")]
#[derive(Debug)]
pub struct Interruptible<const PORT: char, const BIT: u8, T> {
    bus: OneWire<PORT, BIT, T>,
    stopwatch: Stopwatch,
}

impl<const PORT: char, const BIT: u8, T> Interruptible<PORT, BIT, T> {
    /// Gives back the bus and the timer that timed the interrupts.
    pub fn release(self) -> (OneWire<PORT, BIT, T>, Stopwatch) {
        stopwatch::stop(&self.stopwatch);
        (self.bus, self.stopwatch)
    }
}

impl<C: OneWireChip, const PORT: char, const BIT: u8, T: Timer> Bus<C> for Interruptible<PORT, BIT, T> {
    type Error = Infallible;

    const SPARE_RAM_BYTES: usize = part::SPARE_RAM_BYTES;

    #[inline(always)]
    fn attach(&mut self) {
        self.bus.idle_for::<C>();
    }

    fn now_micros(&mut self) -> Option<u32> {
        self.bus.timer.now_micros()
    }

    fn send(&mut self, frame: &Frame<'_, C>) -> Result<(), Error<Infallible>> {
        let layout = Layout::of::<C>(frame.pixels).ok_or(Error::UnsupportedPixel)?;
        let tries = if interrupt::is_enabled() { INTERRUPTIBLE_TRIES } else { 0 };
        let _ = (0..=tries)
            .rev()
            .any(|left| self.bus.try_frame::<C, true>(frame, layout, Some(&self.stopwatch), left > 0));
        Ok(())
    }
}

#[cfg(feature = "clock")]
use crate::clock;

/// Without the clock, Timer0 is the program's own.
#[cfg(not(feature = "clock"))]
mod clock {
    use core::cell::Cell;

    use avr_device::interrupt::{CriticalSection, Mutex};

    pub(super) static UNCOUNTED_WRAPS: Mutex<Cell<u8>> = Mutex::new(Cell::new(0));

    pub(super) fn suspend(_: CriticalSection<'_>, _unmasks: bool) -> u8 {
        0
    }

    pub(super) fn resume(_: CriticalSection<'_>, _unmasks: bool, _mask: u8, _wraps: u8) {}
}
