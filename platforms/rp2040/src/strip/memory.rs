//! The static pixels and buffer of one `strip!`.

use core::{
    cell::{Cell, UnsafeCell},
    mem::MaybeUninit,
};

use critical_section::Mutex;
use glowline_core::Pixel;

/// `N` pixels, and a buffer of `BYTES` that starts on a word. It is all zeros, so it takes no flash.
#[derive(Debug)]
#[repr(C, align(4))]
pub struct Memory<P, const N: usize, const BYTES: usize> {
    buffer: UnsafeCell<[u8; BYTES]>,
    pixels: UnsafeCell<[MaybeUninit<P>; N]>,
    is_taken: Mutex<Cell<bool>>,
}

// SAFETY: `take` gives the contents to one caller only.
unsafe impl<P: Send, const N: usize, const BYTES: usize> Sync for Memory<P, N, BYTES> {}

impl<P: Pixel, const N: usize, const BYTES: usize> Memory<P, N, BYTES> {
    /// Memory that has not been taken.
    #[expect(clippy::new_without_default, reason = "it is only for statics")]
    pub const fn new() -> Self {
        Self {
            buffer: UnsafeCell::new([0; BYTES]),
            pixels: UnsafeCell::new([MaybeUninit::zeroed(); N]),
            is_taken: Mutex::new(Cell::new(false)),
        }
    }

    /// Black pixels, and the buffer.
    ///
    /// # Panics
    /// The second time.
    #[expect(clippy::mut_from_ref, reason = "it returns only once")]
    #[track_caller]
    pub fn take(&'static self) -> (&'static mut [P; N], &'static mut [u8]) {
        let was_taken = critical_section::with(|cs| self.is_taken.borrow(cs).replace(true));
        assert!(!was_taken, "each `strip!` can run only once; write another for another strip");
        // SAFETY: no other call gets this far.
        let (pixels, buffer) = unsafe { (&mut *self.pixels.get(), &mut *self.buffer.get()) };
        // One at a time, since a whole array might not fit on the stack.
        pixels.fill(MaybeUninit::new(P::default()));
        // SAFETY: every pixel has just been written, and `MaybeUninit<P>` has the layout of `P`.
        (unsafe { &mut *pixels.as_mut_ptr().cast() }, buffer)
    }
}
