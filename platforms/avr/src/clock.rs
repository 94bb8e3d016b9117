//! A millisecond clock on Timer0 (datasheet: "8-bit Timer/Counter0 with PWM").

use core::cell::Cell;

use avr_device::interrupt::{self, CriticalSection, Mutex};
use embedded_hal::delay::DelayNs;
use glowline_core::{Timer, math::multiply};

#[cfg(all(target_arch = "avr", feature = "attiny85"))]
use crate::tiny::Timer0;
use crate::{CPU_HZ, Delay, pac::TC0, part, startup};

const PRESCALER: u32 = 256;
const MICROS_PER_TICK: u16 = (PRESCALER * 1_000_000 / CPU_HZ) as u16;

/// A long period keeps the handler's load near 0.1%; the counter supplies the finer time.
const TICKS_PER_PERIOD: u16 = 250;
const MICROS_PER_PERIOD: u32 = (TICKS_PER_PERIOD * MICROS_PER_TICK) as u32;

// Adding to two counters is quicker than converting one.
static MILLIS: Counter<{ MICROS_PER_PERIOD / 1000 }> = Counter::new();
static MICROS: Counter<MICROS_PER_PERIOD> = Counter::new();

/// Wraps that an interruptible one-wire frame has seen, and that the counters do not have yet. In a program
/// without such frames nothing writes it, so reading it costs nothing.
pub(crate) static UNCOUNTED_WRAPS: Mutex<Cell<u8>> = Mutex::new(Cell::new(0));

/// When the present period started, in a unit of which a period has `PERIOD`.
struct Counter<const PERIOD: u32>(Mutex<Cell<u32>>);

impl<const PERIOD: u32> Counter<PERIOD> {
    const fn new() -> Self {
        Self(Mutex::new(Cell::new(0)))
    }
}

/// `asm!` of `$before`, code that adds a period to both counters through r24 alone, and `$after`.
macro_rules! with_advance {
    ($before:literal, $after:literal $(, $($operands:tt)*)?) => {
        core::arch::asm!(
            $before,
            ".macro advance counter, negated",
            "clc",
            ".irp index, 0, 1, 2, 3",
            "lds r24, \\counter + \\index",
            "sbci r24, (\\negated >> (8 * \\index)) & 255",
            "sts \\counter + \\index, r24",
            ".endr",
            ".endm",
            "advance {millis}, {less_millis} \n advance {micros}, {less_micros} \n .purgem advance",
            $after,
            millis = sym MILLIS,
            micros = sym MICROS,
            less_millis = const (MICROS_PER_PERIOD / 1000).wrapping_neg(),
            less_micros = const MICROS_PER_PERIOD.wrapping_neg(),
            $($($operands)*)?
        )
    };
}

#[inline(always)]
fn advance(_: CriticalSection<'_>) {
    // SAFETY: each counter is four bytes in a cell, and interrupts are masked.
    unsafe { with_advance!("", "", out("r24") _, options(nostack)) };
}

/// The time for which it has run. A `&Clock` is a bus's [`Timer`], and a delay.
///
/// [`init`](crate::init) starts one, as `board.clock`. It interrupts every 4 ms (8 ms at 8 MHz), and loses time only if interrupts are masked for longer.
///
/// ```ignore
/// let bus = TwoPins::new(board.D2, board.D3, board.clock);
/// ```
#[derive(Debug)]
pub struct Clock {
    timer: TC0,
}

// SAFETY: a shared clock only reads the timer and the counters, with interrupts masked.
unsafe impl Sync for Clock {}

/// Milliseconds since [`init`](crate::init), as Arduino's `millis()` gives. It wraps after 49 days.
///
/// A handler may call it too.
///
/// ```ignore
/// strip.draw_effect(effects::RAINBOW, avr::millis());
/// ```
#[doc(alias = "GET_MILLIS")]
#[inline]
pub fn millis() -> u32 {
    Clock::shared().millis()
}

impl Clock {
    /// The clock that [`init`](crate::init) starts and never releases.
    #[inline(always)]
    pub(crate) fn shared() -> &'static Self {
        const { assert!(size_of::<Self>() == 0) };
        // SAFETY: the type has no bytes, and a shared clock changes nothing.
        unsafe { core::ptr::NonNull::dangling().as_ref() }
    }

    /// Starts the clock. It may be called anywhere, even inside a critical section.
    ///
    /// A program that calls it has interrupts enabled from the start of `main`, as an Arduino sketch does.
    ///
    /// ```ignore
    /// let clock = Clock::new(board.TC0);
    /// ```
    #[inline(always)]
    pub fn new(timer: TC0) -> Self {
        startup::enable_interrupts();
        Self::configure(timer)
    }

    /// Starts the clock and enables interrupts, so do not call it inside a critical section.
    #[deprecated(note = "it enables interrupts even inside a critical section; use `Clock::new`")]
    #[inline]
    pub fn start(timer: TC0) -> Self {
        let clock = Self::configure(timer);
        // SAFETY: the caller is outside any critical section, as documented. Nothing can check that.
        unsafe { interrupt::enable() };
        clock
    }

    #[inline(always)]
    fn configure(timer: TC0) -> Self {
        timer.ocr0a().write(|w| w.set((TICKS_PER_PERIOD - 1) as u8));
        // Fast PWM up to OCR0A: the one mode with a chosen period that flags its own wrap.
        timer.tccr0a().write(|w| w.wgm0().pwm_fast());
        timer.tccr0b().write(|w| w.wgm02().set_bit().cs0().prescale_256());
        if cfg!(feature = "attiny85") {
            interrupt::free(|_| timer.timsk0().modify(|_, w| w.toie0().set_bit()));
        } else {
            timer.timsk0().write(|w| w.toie0().set_bit());
        }
        Self { timer }
    }

    /// Milliseconds, wrapping after 49 days.
    pub fn millis(&self) -> u32 {
        let (start, ticks) = self.read(&MILLIS);
        // 131 / 8,192 is 16 / 1,000 to within a tick, without a division.
        let within = ((multiply(ticks, 131) + 64) >> 8) as u8 / (512 / MICROS_PER_TICK) as u8;
        start.wrapping_add(within.into())
    }

    /// Microseconds, in steps of 16 (32 at 8 MHz), wrapping after 71 minutes.
    pub fn micros(&self) -> u32 {
        let (start, ticks) = self.read(&MICROS);
        start.wrapping_add(multiply(ticks, MICROS_PER_TICK as u8).into())
    }

    /// Stops the clock and gives Timer0 back as it is after a reset.
    pub fn release(self) -> TC0 {
        if cfg!(feature = "attiny85") {
            interrupt::free(|_| self.timer.timsk0().modify(|_, w| w.toie0().clear_bit()));
        } else {
            self.timer.timsk0().reset();
        }
        self.timer.tccr0b().reset();
        self.timer.tccr0a().reset();
        self.timer.tcnt0().reset();
        self.timer.ocr0a().reset();
        self.timer.tifr0().write(|w| w.tov0().set_bit());
        self.timer
    }

    /// When the present period started by `counter`, and how many ticks of it have passed.
    #[inline(always)]
    fn read<const PERIOD: u32>(&self, counter: &Counter<PERIOD>) -> (u32, u8) {
        interrupt::free(|cs| {
            let uncounted = u32::from(UNCOUNTED_WRAPS.borrow(cs).get()) * PERIOD;
            let start = counter.0.borrow(cs).get().wrapping_add(uncounted);
            let ticks = self.timer.tcnt0().read().bits();
            if self.timer.tifr0().read().tov0().bit_is_set() {
                // The handler has yet to count a wrap, which may have come after `ticks` was read.
                (start.wrapping_add(PERIOD), self.timer.tcnt0().read().bits())
            } else {
                (start, ticks)
            }
        })
    }
}

impl DelayNs for &Clock {
    #[inline]
    fn delay_ns(&mut self, ns: u32) {
        Delay.delay_ns(ns);
    }

    #[inline]
    fn delay_us(&mut self, us: u32) {
        Delay.delay_us(us);
    }

    fn delay_ms(&mut self, ms: u32) {
        Delay.delay_ms(ms);
    }
}

impl Timer for &Clock {
    #[inline]
    fn now_micros(&mut self) -> Option<u32> {
        Some(self.micros())
    }
}

/// Takes the handler's work over, and returns 1 if the clock is running. Whoever then finds the
/// timer's overflow flag set must clear it, and count a wrap. Only a caller that `unmasks` interrupts
/// needs the handler turned off.
#[inline(always)]
pub(crate) fn suspend(_: CriticalSection<'_>, unmasks: bool) -> u8 {
    // SAFETY: with this feature on, the overflow interrupt is the clock's, and `resume` restores it.
    let mask = unsafe { &*TC0::ptr() }.timsk0();
    let running = mask.read().toie0().bit();
    if unmasks {
        mask.modify(|_, w| w.toie0().clear_bit());
    }
    running.into()
}

/// Hands the work back, with the `wraps` that were counted.
#[inline(always)]
pub(crate) fn resume(cs: CriticalSection<'_>, unmasks: bool, running: u8, wraps: u8) {
    for _ in 0..wraps {
        advance(cs);
    }
    if unmasks {
        // SAFETY: as in `suspend`.
        unsafe { &*TC0::ptr() }.timsk0().modify(|r, w| unsafe { w.bits(r.bits() | running) });
    }
}

/// Holds the handler of Timer0's overflow, and is never called.
///
/// The compiler's own handler would save two more registers, on top of the deepest stack.
#[unsafe(export_name = "__glowline_clock_handler")]
#[allow(named_asm_labels)]
unsafe extern "C" fn define_handler() -> ! {
    // SAFETY: the code is entered only through its vector, with interrupts masked, and restores r24 and the flags.
    unsafe {
        with_advance!(
            ".global __vector_{vector} \n __vector_{vector}: push r24 \n in r24, 0x3F \n push r24",
            "pop r24 \n out 0x3F, r24 \n pop r24 \n reti",
            vector = const part::TIMER0_OVERFLOW_VECTOR,
            options(noreturn),
        )
    }
}
