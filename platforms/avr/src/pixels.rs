//! Pixel arrays outside the stack.

use core::{
    any::TypeId,
    cell::{Cell, UnsafeCell},
    mem::MaybeUninit,
};

use avr_device::interrupt::{self, Mutex};
use bytemuck::Zeroable;
use glowline_core::{Pixel, Rgb};

/// Black pixels in static memory, as in `static_pixels![Rgb; 160]`: `Some(&mut array)` the first time
/// that the line runs, then `None`.
///
/// Prefer it to an array on the stack. The linker then counts it against the RAM, and the stack
/// frame stays small, which gives shorter code and avoids a fault in the compiler.
///
/// ```ignore
/// let mut strip = Strip::<Apa102, _, _>::new(bus, static_pixels![Rgb; PIXELS].unwrap());
/// ```
#[macro_export]
macro_rules! static_pixels {
    [$pixel:ty; $len:expr] => {{
        static TAKE_ONCE: $crate::TakeOnce<[$pixel; $len]> = $crate::TakeOnce::zeroed();
        TAKE_ONCE.take()
    }};
}

/// The two buffers of a `Pwm` bus, of `len` bytes each, in static memory: `Some` the first time that
/// the line runs, then `None`.
///
/// ```ignore
/// let bus = Pwm::new(refresher, PLAN, pwm_buffers![PLAN.buffer_len()].unwrap());
/// ```
#[macro_export]
macro_rules! pwm_buffers {
    [$len:expr] => {
        $crate::static_pixels![[u8; $len]; 2].map(|[first, second]| [first.as_mut_slice(), second.as_mut_slice()])
    };
}

/// A static that hands out its contents once.
#[doc(hidden)]
#[derive(Debug)]
pub struct TakeOnce<T> {
    taken: Mutex<Cell<bool>>,
    contents: UnsafeCell<T>,
}

// SAFETY: only one caller ever reaches the contents, as if they had been sent to it.
unsafe impl<T: Send> Sync for TakeOnce<T> {}

impl<T: Zeroable> TakeOnce<T> {
    pub const fn zeroed() -> Self {
        Self { taken: Mutex::new(Cell::new(false)), contents: UnsafeCell::new(bytemuck::zeroed()) }
    }

    #[inline]
    #[allow(clippy::mut_from_ref)]
    pub fn take(&'static self) -> Option<&'static mut T> {
        let first = interrupt::free(|cs| !self.taken.borrow(cs).replace(true));
        // SAFETY: only the first call makes a reference.
        first.then(|| unsafe { &mut *self.contents.get() })
    }
}

impl<P: Pixel + 'static, const N: usize> TakeOnce<[MaybeUninit<P>; N]> {
    /// As `take`, for any type of pixel, even one whose black is not all zeros.
    #[inline(always)]
    #[allow(clippy::mut_from_ref)]
    pub fn take_black(&'static self) -> Option<&'static mut [P; N]> {
        let pixels = self.take()?;
        if TypeId::of::<P>() != TypeId::of::<Rgb>() {
            pixels.fill(MaybeUninit::new(P::default()));
        }
        // SAFETY: every pixel has been written, or is an `Rgb` with the zeros that it started with.
        Some(unsafe { &mut *pixels.as_mut_ptr().cast() })
    }
}
