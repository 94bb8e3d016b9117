//! The contract between a strip and the board that moves its bytes.

use crate::{Chip, Error, output::Stage};

/// The hardware that sends frames to chips of type `C`: pins, and perhaps an SPI, DMA or a timer.
///
/// A *frame* is one picture for the whole strip. The chips *latch* it when they start to show it, and some need
/// a [*rest*](crate::Rest) on the wire before the next.
///
/// # For callers
/// Hand the bus to a [`Strip`](crate::Strip), which is its only caller.
///
/// # For implementers
/// Implement it once for a whole family, such as every `C: ClockedChip`, and know no chip by name.
/// Latches and rest times count from the last edge on the wire, not from when a queue emptied.
/// Nothing here may panic.
///
/// ```
/// use glowline::{Bus, Error, Frame, prelude::*};
///
/// /// Keeps the levels that a real bus would send.
/// struct Recorder(Vec<[u8; 3]>);
///
/// impl<C: glowline::Chip> Bus<C> for Recorder {
///     type Error = core::convert::Infallible;
///
///     fn now_micros(&mut self) -> Option<u32> {
///         None
///     }
///
///     fn send(&mut self, frame: &Frame<'_, C>) -> Result<(), Error<Self::Error>> {
///         self.0 = frame.stage.iter(frame.pixels).map(|pixel| pixel.levels()).collect();
///         Ok(())
///     }
/// }
///
/// let mut strip = Strip::<Ws2812b, _, _>::new(Recorder(Vec::new()), [RED]);
/// strip.show().unwrap();
/// assert_eq!(strip.bus().0, [[0, 255, 0]]); // A WS2812B takes green first.
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot drive `{C}` chips",
    label = "this bus does not speak the chip's protocol",
    note = "a clocked chip such as the LPD8806 needs a bus with data and clock lines: a platform's `Spi`, `HalSpi` or `BitBang`",
    note = "a one-wire chip such as the WS2812B needs a `OneWireBus`, or AVR's `OneWire`",
    note = "a switched chip such as the HL1606 needs a software-PWM bus that was planned for it"
)]
pub trait Bus<C: Chip> {
    /// What can go wrong in the hardware.
    type Error;

    /// The most RAM that pixels could take on this board. More is a compile error.
    const SPARE_RAM_BYTES: usize = if cfg!(target_arch = "avr") { 8192 } else { usize::MAX };

    /// Takes on the chip's defaults, such as its clock rate, and idles the wire.
    fn attach(&mut self) {}

    /// A wrapping count of microseconds, if the bus has a clock. Dithering follows it.
    fn now_micros(&mut self) -> Option<u32>;

    /// The level of a channel that is fully on, where the bus and not the chip decides that.
    fn max_level(&self) -> u8 {
        C::MAX_LEVEL
    }

    /// Sends one frame, after whatever remains of the last one's rest time.
    fn send(&mut self, frame: &Frame<'_, C>) -> Result<(), Error<Self::Error>>;
}

/// Everything that a [`Bus`] needs for one `show()`.
#[derive(Debug)]
#[non_exhaustive]
pub struct Frame<'a, C: Chip> {
    /// The chip's own settings.
    pub chip: &'a C,
    /// The pixels as they were drawn, nearest first.
    pub pixels: &'a [C::Pixel],
    /// What turns those pixels into levels.
    pub stage: Stage,
    /// The chips may be part-way through a frame: this is the first one, or the last was cut short.
    pub resync: bool,
    /// What [`Bus::now_micros`] said as this frame was readied, if it was asked.
    pub readied_micros: Option<u32>,
}
