//! The way to the test, and an executor that sleeps.

use core::{
    pin::pin,
    sync::atomic::{AtomicBool, Ordering::Relaxed},
    task::{Context, Poll, RawWaker, RawWakerVTable, Waker},
};

use cortex_m::{asm, interrupt};
use embassy_rp::pac::WATCHDOG;
use embedded_hal::delay::DelayNs;
use glowline::rp2040::Clock;
use glowline_scenario::Host;

/// The watchdog's scratch registers: 0 marks, 1 reports, and 2 gives input.
pub struct Emulator;

impl Host for Emulator {
    fn byte(&self) -> u8 {
        WATCHDOG.scratch2().read() as u8
    }

    fn report(&self, bytes: &[u8]) {
        for &byte in bytes {
            WATCHDOG.scratch1().write_value(byte.into());
        }
    }

    fn mark(&self, id: u8) {
        WATCHDOG.scratch0().write_value(id.into());
    }

    fn idle_micros(&self, micros: u32) {
        Clock.delay_us(micros);
    }

    fn masked<T>(&self, work: impl FnOnce() -> T) -> T {
        interrupt::free(|_| work())
    }
}

/// Set by [`waker`].
pub static WOKEN: AtomicBool = AtomicBool::new(false);

/// A waker for an executor that sleeps.
pub fn waker() -> Waker {
    static TABLE: RawWakerVTable =
        RawWakerVTable::new(|data| RawWaker::new(data, &TABLE), wake, wake, |_| {});
    fn wake(_: *const ()) {
        WOKEN.store(true, Relaxed);
    }
    // SAFETY: no function of the table reads the pointer.
    unsafe { Waker::new(core::ptr::null(), &TABLE) }
}

/// Runs `task`, and sleeps in window 1 until it is woken.
pub fn sleep_on<T>(task: impl Future<Output = T>) -> T {
    let (mut task, waker) = (pin!(task), waker());
    loop {
        if let Poll::Ready(output) = task.as_mut().poll(&mut Context::from_waker(&waker)) {
            return output;
        }
        while !interrupt::free(|_| take_wake() || sleep()) {}
    }
}

/// Until an interrupt is pending, which need not be the one that wakes the task.
fn sleep() -> bool {
    Emulator.mark(1);
    asm::wfi();
    Emulator.mark(0);
    false
}

fn take_wake() -> bool {
    let was_woken = WOKEN.load(Relaxed);
    WOKEN.store(false, Relaxed);
    was_woken
}
