//! Memory that DMA and interrupt handlers can send from.

use core::fmt;

use static_cell::ConstStaticCell;

use crate::rates::MOST_BYTES;

/// Bytes in internal RAM that one transfer can send. [`dma_buffer!`](crate::dma_buffer) makes them.
///
/// They are borrowed for ever, so no transfer can outlive them, even if its driver is leaked.
///
/// ```ignore
/// let buffer = dma_buffer![buffer_len::<Ws2812b>(PIXELS)].unwrap();
/// ```
#[derive(Debug, Default)]
pub struct DmaBuffer(&'static mut [u8]);

impl AsRef<[u8]> for DmaBuffer {
    #[inline(always)]
    fn as_ref(&self) -> &[u8] {
        self.0
    }
}

impl AsMut<[u8]> for DmaBuffer {
    #[inline(always)]
    fn as_mut(&mut self) -> &mut [u8] {
        self.0
    }
}

/// Why [`dma_buffer!`](crate::dma_buffer) or [`pwm_buffers!`](crate::pwm_buffers) gave no buffer.
///
/// ```ignore
/// let errors = [esp32::dma_buffer![4].err(), esp32::pwm_buffers![4].err()];
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum BufferError {
    /// That line of the program has run before, and it has only one buffer to give.
    Taken,
}

impl fmt::Display for BufferError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the buffer has been taken before; keep the strip that has it, and use that again")
    }
}

impl core::error::Error for BufferError {}

/// The first ESP32's DMA reads whole words.
#[repr(align(4))]
struct Aligned<const N: usize>([u8; N]);

/// The `static` that [`dma_buffer!`](crate::dma_buffer) declares.
#[doc(hidden)]
pub struct StaticBuffer<const N: usize>(ConstStaticCell<Aligned<N>>);

impl<const N: usize> StaticBuffer<N> {
    #[expect(clippy::new_without_default, reason = "it is only ever a static")]
    pub const fn new() -> Self {
        assert!(N <= MOST_BYTES, "the ESP32 sends at most 32,736 bytes at once; fewer pixels would work");
        Self(ConstStaticCell::new(Aligned([0; N])))
    }

    pub fn take(&'static self) -> Result<DmaBuffer, BufferError> {
        Ok(DmaBuffer(&mut self.0.try_take().ok_or(BufferError::Taken)?.0))
    }
}

impl<const N: usize> fmt::Debug for StaticBuffer<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "StaticBuffer<{N}>")
    }
}

/// A static [`DmaBuffer`] of so many bytes, as a `Result`. More than 32,736 bytes is a compile error.
///
/// ```ignore
/// let buffer = dma_buffer![buffer_len::<Ws2812b>(PIXELS)].unwrap();
/// ```
///
/// # Errors
/// [`BufferError::Taken`], if the same line runs twice.
#[macro_export]
macro_rules! dma_buffer {
    ($len:expr) => {{
        static __GLOWLINE_BUFFER: $crate::StaticBuffer<{ $len }> = $crate::StaticBuffer::new();
        __GLOWLINE_BUFFER.take()
    }};
}

/// The two static buffers of a [`Pwm`](glowline_core::switched::Pwm) bus, as a `Result`.
///
/// ```ignore
/// let bus = Pwm::new(refresher, HL1606, pwm_buffers![HL1606.buffer_len()].unwrap());
/// ```
///
/// # Errors
/// [`BufferError::Taken`], if the same line runs twice.
#[macro_export]
macro_rules! pwm_buffers {
    ($len:expr) => {
        $crate::dma_buffer![$len].and_then(|first| Ok([first, $crate::dma_buffer![$len]?]))
    };
}
