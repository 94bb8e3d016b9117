//! Memory that DMA can send from.

use core::cell::{Cell, UnsafeCell};
use core::fmt;

use critical_section::Mutex;

use crate::part;

/// Bytes that DMA can reach and send in one transfer. [`dma_buffer!`](crate::dma_buffer) makes them.
///
/// They are borrowed for ever, so no transfer can outlive them, even if its driver is leaked.
///
/// ```ignore
/// let buffer = dma_buffer![one_wire_buffer_len::<Ws2812b>(CLOCKS, 2)].unwrap();
/// ```
#[derive(Debug, Default)]
pub struct DmaBuffer(&'static mut [u8]);

/// Why some memory cannot be a [`DmaBuffer`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum BufferError {
    /// It is longer than [`DmaBuffer::MAX_LEN`].
    TooLong {
        /// Its length in bytes.
        len: usize,
    },
    /// It is in RAM that only the core can reach: the H7's TCM, or the CCM of an F3, F4 or G4.
    Unreachable {
        /// Where it starts.
        address: usize,
    },
    /// The [`StaticBuffer`] has been taken before.
    Taken,
}

impl DmaBuffer {
    /// The most items that one DMA transfer can count.
    pub const MAX_LEN: usize = u16::MAX as usize;

    /// Takes memory that the program has placed itself.
    ///
    /// # Errors
    /// If it is too long, or DMA cannot reach it.
    pub fn new(bytes: &'static mut [u8]) -> Result<Self, BufferError> {
        let (address, len) = (bytes.as_ptr().addr(), bytes.len());
        if len > Self::MAX_LEN {
            Err(BufferError::TooLong { len })
        } else if len > 0 && !part::dma_reaches(address) {
            Err(BufferError::Unreachable { address })
        } else {
            Ok(Self(bytes))
        }
    }

    /// Gives the memory back.
    pub fn release(self) -> &'static mut [u8] {
        self.0
    }
}

impl AsRef<[u8]> for DmaBuffer {
    #[inline]
    fn as_ref(&self) -> &[u8] {
        self.0
    }
}

impl AsMut<[u8]> for DmaBuffer {
    #[inline]
    fn as_mut(&mut self) -> &mut [u8] {
        self.0
    }
}

impl fmt::Display for BufferError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::TooLong { len } => {
                write!(f, "DMA cannot send {len} bytes at once; {} or fewer would work", DmaBuffer::MAX_LEN)
            }
            Self::Unreachable { address } => write!(
                f,
                "DMA cannot reach {address:#010x}; the main SRAM would work, which on an H7 is at 0x24000000"
            ),
            Self::Taken => f.write_str("the buffer has been taken before; release it to use it again"),
        }
    }
}

impl core::error::Error for BufferError {}

/// `N` bytes for a `static`, which can be taken once as a [`DmaBuffer`].
#[derive(Debug)]
#[repr(C)]
pub struct StaticBuffer<const N: usize> {
    bytes: UnsafeCell<[u8; N]>,
    taken: Mutex<Cell<bool>>,
}

// SAFETY: only the first `take` reaches the bytes, and a critical section decides which that is.
unsafe impl<const N: usize> Sync for StaticBuffer<N> {}

impl<const N: usize> StaticBuffer<N> {
    /// Zeros, which take no flash.
    pub const fn new() -> Self {
        Self { bytes: UnsafeCell::new([0; N]), taken: Mutex::new(Cell::new(false)) }
    }

    /// # Errors
    /// If it has been taken before, or as for [`DmaBuffer::new`].
    pub fn take(&'static self) -> Result<DmaBuffer, BufferError> {
        if critical_section::with(|cs| self.taken.borrow(cs).replace(true)) {
            return Err(BufferError::Taken);
        }
        // SAFETY: the flag was clear and stays set, so this is the only reference ever made.
        DmaBuffer::new(unsafe { &mut *self.bytes.get() })
    }
}

impl<const N: usize> Default for StaticBuffer<N> {
    fn default() -> Self {
        Self::new()
    }
}

/// A static [`DmaBuffer`] of so many bytes, as a `Result`: `dma_buffer![buffer_len::<Apa102>(144)]`.
///
/// ```ignore
/// let wires = SpiDma::new(port, dma_buffer![buffer_len::<Lpd8806>(2)].unwrap());
/// ```
#[macro_export]
macro_rules! dma_buffer {
    ($len:expr) => {{
        static STORAGE: $crate::StaticBuffer<{ $len }> = $crate::StaticBuffer::new();
        STORAGE.take()
    }};
}

/// The two static buffers of a `Pwm` bus, as a `Result`: `pwm_buffers![PLAN.buffer_len()]`.
///
/// ```ignore
/// let bus = Pwm::new(Refresher::new(shifter, p.TIM3, Irqs), PLAN, pwm_buffers![PLAN.buffer_len()].unwrap());
/// ```
#[macro_export]
macro_rules! pwm_buffers {
    ($len:expr) => {
        $crate::dma_buffer![$len].and_then(|first| Ok([first, $crate::dma_buffer![$len]?]))
    };
}
