//! One-wire chips on the RMT.

use core::{fmt, future::poll_fn, mem, task::Poll, task::Waker};

use esp_hal::gpio::OutputPin;
use glowline_core::{
    dma::Dma,
    one_wire::{Pulses, Timing, TimingError},
};

use super::{
    channel::{RmtChannel, Sender, connect},
    feed::Feeder,
};
use crate::{
    DmaBuffer,
    line::Line,
    rates::{SOURCE_HZ, rmt_pulses},
};

/// Sends frames to one-wire chips on any pin, for a [`OneWireBus`](glowline_core::one_wire::OneWireBus).
///
/// An interrupt of the highest priority turns the frame's bytes into pulses as they go. It can be held up for 80
/// of the chip's bits, which is 100 µs for a WS2812B. If it is much later, the frame ends early, and `show()`
/// gives [`LateRefill`]. So `show()` waits for the end of its frame, unless it is [in the background](Self::in_background).
///
/// Dropping it lets the frame on the wire finish, and leaves the line at rest.
///
/// ```ignore
/// let buffer = dma_buffer![buffer_len::<Ws2812b>(PIXELS)].unwrap();
/// let pulses = RmtPulses::new(board.RMT, board.GPIO7, buffer).in_background();
/// ```
#[doc(alias = "NeoPixel", alias = "SmartLedsAdapter", alias = "RmtSmartLeds")]
#[derive(Debug)]
pub struct RmtPulses<const IN_BACKGROUND: bool = false>(Wire);

/// A frame ended early, because the RMT's interrupt was held up for too long.
///
/// The pixels that it reached are right, and the others keep their colours. The next frame is sent whole.
///
/// ```ignore
/// // A frame that ended early is simply sent again.
/// while strip.show_async().await.is_err() {}
/// ```
#[derive(Clone, Copy, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct LateRefill;

#[derive(Debug)]
struct Wire {
    sender: Sender,
    feeder: Feeder,
    line: Line,
    /// The handler has it instead, from the start of a frame until the next is encoded.
    buffer: DmaBuffer,
}

impl RmtPulses {
    /// Takes the whole RMT, whose memory is what lets the interrupt be late, or else one [`RmtChannel`].
    ///
    /// `buffer` needs [`buffer_len`](glowline_core::one_wire::buffer_len) bytes, which is 3 for an RGB pixel.
    pub fn new(rmt: impl Into<RmtChannel>, data: impl OutputPin + 'static, buffer: DmaBuffer) -> Self {
        let RmtChannel { sender, feeder } = rmt.into();
        let (sender, line) = connect(sender, feeder.channel(), data);
        feeder.listen(true);
        Self(Wire { sender, feeder, line, buffer })
    }

    /// Has `show()` return as soon as its frame has started, so that the next is drawn meanwhile.
    ///
    /// A [`LateRefill`] then comes from the bus's `is_busy()`, or else from the next `show()`, which sends nothing.
    #[must_use]
    pub fn in_background(self) -> RmtPulses<true> {
        RmtPulses(self.0)
    }
}

impl Wire {
    fn buffer(&mut self) -> &mut DmaBuffer {
        if let Some(buffer) = self.feeder.take_buffer() {
            self.buffer = buffer;
        }
        &mut self.buffer
    }

    fn start(&mut self, len: usize) -> Result<(), LateRefill> {
        let buffer = mem::take(self.buffer());
        self.feeder.start(&mut self.sender, buffer, len).then_some(()).ok_or(LateRefill)
    }
}

impl Drop for Wire {
    fn drop(&mut self) {
        self.feeder.finish();
        self.feeder.listen(false);
    }
}

impl<const IN_BACKGROUND: bool> Dma for RmtPulses<IN_BACKGROUND> {
    type Error = LateRefill;

    const BLOCKS: bool = !IN_BACKGROUND;

    fn buffer(&mut self) -> &mut [u8] {
        self.0.buffer().as_mut()
    }

    fn start(&mut self, len: usize) -> Result<(), LateRefill> {
        self.0.start(len)?;
        while Self::BLOCKS && self.is_busy()? {}
        Ok(())
    }

    async fn start_async(&mut self, len: usize) -> Result<(), LateRefill> {
        self.0.start(len)?;
        if Self::BLOCKS {
            poll_fn(|cx| if self.wake_when_sent(cx.waker()) { Poll::Pending } else { Poll::Ready(()) }).await;
            self.is_busy()?;
        }
        Ok(())
    }

    #[inline]
    fn is_busy(&mut self) -> Result<bool, LateRefill> {
        self.0.feeder.is_sending().ok_or(LateRefill)
    }

    fn wake_when_sent(&mut self, waker: &Waker) -> bool {
        self.0.feeder.wake_at_end(waker)
    }
}

impl<const IN_BACKGROUND: bool> Pulses for RmtPulses<IN_BACKGROUND> {
    fn set_timing(&mut self, timing: &'static Timing) -> Result<u32, TimingError> {
        let (step, cells) = rmt_pulses(timing)?;
        let bit_ticks = u32::from(step) * u32::from(cells.period);
        self.0.feeder.finish();
        self.0.feeder.set_pulses(step, cells, bit_ticks * 1_000 / (SOURCE_HZ / 1_000_000));
        Ok(SOURCE_HZ / bit_ticks.max(1))
    }

    fn set_inverted(&mut self, inverted: bool) -> bool {
        self.0.feeder.finish();
        self.0.line.set_inverted(inverted);
        true
    }
}

/// A strip's error shows this form, so it too says what would work.
impl fmt::Debug for LateRefill {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "LateRefill({self})")
    }
}

impl fmt::Display for LateRefill {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(
            "the RMT's interrupt was held up, and a frame ended early; the SPI would work (`spi: SPI2` in `strip!`)",
        )
    }
}

impl core::error::Error for LateRefill {}
