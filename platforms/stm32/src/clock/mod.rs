//! Time from any timer, since a Cortex-M0 has no cycle counter (reference manual: "Time-base unit").

#[cfg(feature = "async")]
mod sleep;

use core::{cell::Cell, marker::PhantomData};

use critical_section::Mutex;
use embassy_stm32::interrupt::typelevel::{Binding, Handler, Interrupt};
use embassy_stm32::{Peri, pac::timer::TimCore, rcc};
use embedded_hal::delay::DelayNs;
use glowline_core::Timer;

use crate::part::{self, TimerInstance};

/// How long the timer takes to count through its 16 bits.
const WRAP_MICROS: u64 = 1 << 16;

/// Microseconds since it was started, for rest times and dithering. Copy it freely.
///
/// It runs slow, and so waits too long, if the timer's clock is not a whole number of megahertz.
/// A program with embassy-time can use that instead, through [`Timed`](glowline_core::Timed).
///
/// [`strip!`](crate::strip) starts one, which [`running`](Self::running) gives. To start your own, bind a [`ClockHandler`]:
///
/// ```ignore
/// let clock = Clock::start(board.TIM2, Irqs);
/// ```
#[derive(Clone, Copy)]
pub struct Clock {
    timer: TimCore,
    state: &'static ClockState,
}

/// What a [`Clock`] shares with its handler.
pub(crate) struct ClockState {
    /// The time that a count of zero stands for.
    origin: Mutex<Cell<u64>>,
    #[cfg(feature = "async")]
    sleepers: sleep::Sleepers,
}

impl ClockState {
    pub(crate) const fn new() -> Self {
        Self {
            origin: Mutex::new(Cell::new(0)),
            #[cfg(feature = "async")]
            sleepers: sleep::Sleepers::new(),
        }
    }
}

/// The clock of the first strip that [`strip!`](crate::strip) made.
static FIRST: Mutex<Cell<Option<Clock>>> = Mutex::new(Cell::new(None));

/// Milliseconds since the first [`strip!`](crate::strip), and 0 before it. They wrap after 49 days.
///
/// ```ignore
/// strip.draw_effect(effects::RAINBOW, stm32::millis());
/// ```
pub fn millis() -> u32 {
    Clock::running().map_or(0, Clock::millis)
}

/// The handler that a [`Clock`] needs, for `bind_interrupts!`: `TIM2 => ClockHandler<TIM2>`.
///
/// ```ignore
/// bind_interrupts!(struct Irqs { TIM2 => ClockHandler<TIM2>; });
/// ```
#[derive(Debug)]
pub struct ClockHandler<T>(PhantomData<T>);

impl<T: TimerInstance> Handler<T::UpdateInterrupt> for ClockHandler<T> {
    unsafe fn on_interrupt() {
        Clock::on::<T>().micros();
        #[cfg(feature = "async")]
        T::clock().sleepers.wake_all();
    }
}

impl Clock {
    /// Takes `timer` for good. It interrupts 15 times a second, and at the end of each async wait.
    pub fn start<T: TimerInstance>(
        _timer: Peri<'static, T>,
        _interrupts: impl Binding<T::UpdateInterrupt, ClockHandler<T>>,
    ) -> Self {
        let clock = Self::on::<T>();
        rcc::enable_and_reset::<T>();
        part::start_timer(clock.timer, rcc::frequency::<T>().0.div_ceil(1_000_000), u16::MAX);
        clock.timer.dier().write(|w| w.set_uie(true));
        // SAFETY: the handler is bound, and it shares its state only within critical sections.
        unsafe { T::UpdateInterrupt::enable() };
        clock
    }

    /// The clock behind [`millis()`], once [`strip!`](crate::strip) has started it. Use it for delays.
    ///
    /// ```ignore
    /// let clock = Clock::running().unwrap();
    /// ```
    pub fn running() -> Option<Self> {
        critical_section::with(|cs| FIRST.borrow(cs).get())
    }

    /// Makes this the clock behind [`millis()`], unless there is one.
    pub(crate) fn share(self) {
        critical_section::with(|cs| FIRST.borrow(cs).update(|first| first.or(Some(self))));
    }

    fn on<T: TimerInstance>() -> Self {
        Self { timer: part::timer_registers::<T>(), state: T::clock() }
    }

    /// Microseconds since the start, which wrap after 71 minutes.
    ///
    /// The clock keeps count with interrupts masked, if it is read every 65 ms.
    pub fn micros(self) -> u32 {
        self.uptime_micros() as u32
    }

    fn uptime_micros(self) -> u64 {
        critical_section::with(|cs| {
            let (origin, mut count) = (self.state.origin.borrow(cs), self.timer.cnt().read().cnt());
            if self.timer.sr().read().uif() {
                self.timer.sr().write(|w| w.set_uif(false));
                // The first reading may be from before the wrap.
                count = self.timer.cnt().read().cnt();
                origin.set(origin.get().wrapping_add(WRAP_MICROS));
            }
            origin.get().wrapping_add(count.into())
        })
    }

    /// Milliseconds since the start, which wrap after 49 days.
    pub fn millis(self) -> u32 {
        (self.uptime_micros() / 1_000) as u32
    }

    /// The first count by which `nanos` will have passed, however much of this microsecond has gone.
    fn deadline(self, nanos: u32) -> u64 {
        self.uptime_micros() + u64::from(nanos.div_ceil(1_000)) + 1
    }
}

impl core::fmt::Debug for Clock {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Clock").field("micros", &self.micros()).finish()
    }
}

impl DelayNs for Clock {
    fn delay_ns(&mut self, nanos: u32) {
        let deadline = self.deadline(nanos);
        while self.uptime_micros() < deadline {}
    }
}

impl Timer for Clock {
    fn now_micros(&mut self) -> Option<u32> {
        Some(self.micros())
    }
}
