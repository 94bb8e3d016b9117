//! The interrupt handlers of software PWM.
//!
//! Timer1 runs freely, and each tick moves its compare value on, so jitter does not add up. The tick's
//! interrupt stays masked from its latch until the next plane is shifted, which rules out both
//! re-entry and a latch in mid-shift. All other interrupts are enabled for nearly all of that time.
//!
//! Another handler may therefore stop or restart the refresh on top of a tick, which then runs on to its
//! end. So the tick is sound in any state: it stores only through the table of latches, whose entries are
//! always port registers, and it reaches the scanner only with interrupts masked.
//!
//! They are assembly so that their cost, which the planner relies on, is the same from any compiler.

use core::{arch::asm, cell::UnsafeCell, mem::offset_of, ptr};

use glowline_core::switched::{Mailbox, Scanner};

use crate::{costs::Waits, gpio::Line, part};

pub(super) const MAX_STRIPS: usize = 8;

pub(super) type Buffer = &'static mut [u8];

pub(super) static MAILBOX: Mailbox<Buffer> = Mailbox::new();

/// Defines the handlers that software PWM needs, and a value called `$name` to give to a `Refresher`.
///
/// They take Timer1's compare A interrupt and the SPI's.
///
/// ```ignore
/// avr::pwm_interrupts!(Interrupts);
/// ```
#[macro_export]
macro_rules! pwm_interrupts {
    ($name:ident) => {
        #[derive(Clone, Copy, Debug)]
        struct $name;

        // SAFETY: the handlers follow.
        unsafe impl $crate::PwmInterrupts for $name {}

        const _: () = {
            #[unsafe(no_mangle)]
            unsafe extern "C" fn glowline_pwm_handlers() {
                // SAFETY: nothing calls this function.
                unsafe { $crate::handlers::define() }
            }
        };
    };
}

/// How the handler shifts a plane. Each is a bit, for the assembly to test.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Route {
    PolledSpi = 0,
    PacedSpi = 1,
    Usart = 2,
}

/// Set beside the route when the latch needs waits around it.
pub(super) const HAS_WAITS: u8 = 4;

/// Set beside the route when the book-keeping is done between the first bytes.
pub(super) const OVERLAPS: u8 = 8;

/// The last latch is no pin, for the first tick, which only shifts.
const LATCH_COUNT: usize = MAX_STRIPS + 1;

/// The latch pins, with a row for each of [`Line::to_bytes`], so that a strip's number needs no scaling.
#[repr(transparent)]
pub(super) struct Latches([[u8; LATCH_COUNT]; 3]);

impl Latches {
    const NONE: Self = {
        let [low, high, mask] = Line::NONE.to_bytes();
        Self([[low; LATCH_COUNT], [high; LATCH_COUNT], [mask; LATCH_COUNT]])
    };

    #[inline(always)]
    pub(super) fn fill(&mut self, line_of: impl Fn(usize) -> Line) {
        let [lows, highs, masks] = &mut self.0;
        for strip in 0..MAX_STRIPS {
            [lows[strip], highs[strip], masks[strip]] = line_of(strip).to_bytes();
        }
    }
}

#[repr(C)]
pub(super) struct State {
    /// The next byte for the SPI's handler.
    cursor: *const u8,
    /// The next slot's header, which is also the end of the bytes being shifted.
    next: *const u8,
    /// SPCR without the SPI's interrupt.
    quiet_control: u8,
    /// The end of the period's slots.
    end: *const u8,
    /// The bytes in each slot.
    bytes: usize,
    pub(super) route: u8,
    pub(super) waits: Waits,
    /// A handler that starts later than this after its tick is late.
    pub(super) late_ticks: u16,
    /// A slot longer than this has time to shift a byte per interrupt.
    pub(super) hurried_ticks: u16,
    /// The index in [`LATCHES`], and the ticks, of the slot that has been shifted.
    latch: u8,
    ticks: u16,
    scanner: Option<Scanner<Buffer>>,
    /// The handlers have been started, and may not have finished. Both are then masked only during a tick.
    pub(super) is_live: bool,
}

impl State {
    /// Readies the first tick to start on `scanner`'s first slot, and latch it `ticks` later.
    pub(super) fn load(&mut self, scanner: Scanner<Buffer>, ticks: u16) {
        // `next` stays, because a tick that was interrupted may yet shift up to it.
        (self.end, self.bytes) = (ptr::null(), scanner.slot_bytes());
        (self.latch, self.ticks) = (MAX_STRIPS as u8, ticks);
        (self.scanner, self.is_live) = (Some(scanner), true);
    }

    /// Takes the scanner, and leaves no slot for a tick to start on.
    pub(super) fn unload(&mut self) -> Option<Scanner<Buffer>> {
        self.end = ptr::null();
        self.scanner.take()
    }
}

/// What belongs to the handlers while they run, and otherwise to the holder of Timer1.
#[repr(transparent)]
pub(super) struct Shared<T>(pub(super) UnsafeCell<T>);

// SAFETY: it has one owner at a time, as above.
unsafe impl<T> Sync for Shared<T> {}

// SAFETY: zeros are valid for every field, or this would not compile. They keep it out of flash.
pub(super) static STATE: Shared<State> = unsafe { core::mem::zeroed() };

pub(super) static LATCHES: Shared<Latches> = Shared(UnsafeCell::new(Latches::NONE));

/// Starts a period, with a new frame if there is one, and returns its first slot, or null once stopped.
extern "C" fn next_period() -> *const u8 {
    // SAFETY: only the tick calls this, with interrupts masked.
    let state = unsafe { &mut *STATE.0.get() };
    let Some(scanner) = &mut state.scanner else {
        state.is_live = false;
        return ptr::null();
    };
    let slots = scanner.next_period(&MAILBOX).as_ptr_range();
    state.end = slots.end;
    slots.start
}

/// Holds the handlers' code. Naked functions would be plainer, but lose the CPU's features under LTO.
///
/// # Safety
/// Refer to it once, from a function that is never called.
#[inline(always)]
#[allow(named_asm_labels)]
pub unsafe fn define() -> ! {
    // SAFETY: the code is entered only through its vectors, and each handler restores what it changes.
    unsafe {
        asm!(
            include_str!("handlers.s"),
            tick_vector = const part::TIMER1_COMPARE_VECTOR,
            byte_vector = const part::SPI_VECTOR,
            state = sym STATE,
            next_period = sym next_period,
            cursor = const offset_of!(State, cursor),
            next = const offset_of!(State, next),
            quiet_control = const offset_of!(State, quiet_control),
            end = const offset_of!(State, end),
            bytes = const offset_of!(State, bytes),
            route = const offset_of!(State, route),
            before = const offset_of!(State, waits.before),
            pulse = const offset_of!(State, waits.pulse),
            after = const offset_of!(State, waits.after),
            late = const offset_of!(State, late_ticks),
            hurried = const offset_of!(State, hurried_ticks),
            latches = sym LATCHES,
            latch_count = const LATCH_COUNT,
            latch_masks = const 2 * LATCH_COUNT,
            max_strips = const MAX_STRIPS,
            latch = const offset_of!(State, latch),
            ticks = const offset_of!(State, ticks),
            paced_bit = const (Route::PacedSpi as u8).ilog2(),
            usart_bit = const (Route::Usart as u8).ilog2(),
            overlaps_bit = const OVERLAPS.ilog2(),
            waits_bit = const HAS_WAITS.ilog2(),
            options(noreturn),
        )
    }
}
