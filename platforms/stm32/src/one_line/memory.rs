//! The static behind one `strip!`.

use core::{cell::UnsafeCell, mem::MaybeUninit};

use glowline_core::Pixel;

use crate::{BufferError, DmaBuffer, StaticBuffer};

/// `N` pixels and `BYTES` of buffer, which take no flash.
///
/// The buffer starts `LEAD` bytes into a word. A one-wire frame starts at its second byte, and is copied
/// faster if that is aligned.
#[derive(Debug)]
#[repr(C, align(4))]
pub struct Memory<P, const N: usize, const BYTES: usize, const LEAD: usize> {
    lead: [u8; LEAD],
    buffer: StaticBuffer<BYTES>,
    pixels: UnsafeCell<MaybeUninit<[P; N]>>,
}

// SAFETY: only the one `take` that gets the buffer reaches the pixels.
unsafe impl<P: Send, const N: usize, const BYTES: usize, const LEAD: usize> Sync
    for Memory<P, N, BYTES, LEAD>
{
}

impl<P: Pixel, const N: usize, const BYTES: usize, const LEAD: usize> Memory<P, N, BYTES, LEAD> {
    /// Nothing is written until it is taken.
    #[expect(clippy::new_without_default, reason = "only a static is of use")]
    pub const fn new() -> Self {
        Self { lead: [0; LEAD], buffer: StaticBuffer::new(), pixels: UnsafeCell::new(MaybeUninit::uninit()) }
    }

    /// Dark pixels, and the buffer.
    #[inline(always)]
    #[expect(clippy::mut_from_ref, reason = "it succeeds only once")]
    pub fn take(&'static self) -> (&'static mut [P; N], DmaBuffer) {
        let buffer = match self.buffer.take() {
            Ok(buffer) => buffer,
            Err(BufferError::Taken) => panic!("this `strip!` has run before; keep the strip that it made"),
            Err(_) => {
                panic!("DMA cannot reach the statics; link RAM to the main SRAM, at 0x24000000 on an H7")
            }
        };
        let first = self.pixels.get().cast::<P>();
        // SAFETY: the buffer can be taken only once, so this is the only reference ever made. Each pixel is written
        // before it is, in place, since a whole array might not fit on the stack.
        unsafe {
            (0..N).for_each(|index| first.add(index).write(P::default()));
            (&mut *first.cast(), buffer)
        }
    }
}
