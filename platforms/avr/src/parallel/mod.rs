//! Clocked chips in two to eight lanes of one port.

#[macro_use]
mod kernel;
mod pins;
mod pixelwise;
mod port;
mod rows;
mod strides;

use core::convert::Infallible;

use glowline_core::{
    Bus, Error, Frame, Pixel, Rest, Timer,
    clocked::{ClockedBus, ClockedChip, Run},
    parallel::{Lanes, MAX_LANES},
};

pub use pins::LanePins;
pub use port::LanePort;

use crate::{framing::Framing, part};

/// A bus for clocked chips in [`Lanes`] that share a clock. It needs no second buffer.
///
/// It is quickest with a lane of one length on every pin, no gamma, and a ceiling on the clock of at least
/// a third of the CPU's. A chip without a byte per channel takes a much slower loop.
///
/// ```ignore
/// let port = LanePort::new((board.D2, board.D3), board.D8);
/// let bus = Parallel::new(port, board.clock, Lanes::new([20, 10]));
/// ```
#[derive(Debug)]
pub struct Parallel<O, T> {
    port: O,
    timer: T,
    lanes: Lanes,
    rest: Rest,
}

/// Moves each lane's byte to its pin's bit, and clears the others.
#[inline(always)]
fn by_bit<P: LanePins>(lanes: [u8; MAX_LANES]) -> [u8; MAX_LANES] {
    let mut bits = [0; MAX_LANES];
    macro_rules! each {
        ($($lane:literal)*) => {$(
            if let Some(bit) = const { if $lane < P::BITS.len() { Some(P::BITS[$lane]) } else { None } } {
                bits[usize::from(bit) % MAX_LANES] = lanes[$lane];
            }
        )*};
    }
    each!(0 1 2 3 4 5 6 7);
    bits
}

impl<P: LanePins, const PORT: char, const BIT: u8, T: Timer> Parallel<LanePort<P, PORT, BIT>, T> {
    /// A bus at the default rate of whichever chip it is given to. `timer` is usually a `&Clock`.
    pub fn new(port: LanePort<P, PORT, BIT>, timer: T, lanes: Lanes) -> Self {
        Self { port, timer, lanes, rest: Rest::default() }
    }

    /// Gives back the port and the timer.
    pub fn release(self) -> (LanePort<P, PORT, BIT>, T) {
        (self.port, self.timer)
    }

    /// Sends the first `bits` of a byte from each lane.
    #[inline(never)]
    fn write_bytes(&mut self, bytes: &[u8; MAX_LANES], bits: usize) {
        let group = kernel::transpose(by_bit::<P>(*bytes));
        self.port.write(group.get(..bits).unwrap_or(&group));
    }

    #[inline(never)]
    fn write_any_rows<C: ClockedChip>(&mut self, frame: &Frame<'_, C>, rows: usize) {
        let mut words = [bytemuck::Zeroable::zeroed(); MAX_LANES];
        for row in 0..rows {
            encode_row(frame, &self.lanes, row, &mut words);
            for (index, sent) in (0..C::PIXEL_BITS).step_by(8).enumerate() {
                let mut bytes = [0; MAX_LANES];
                for (byte, word) in bytes.iter_mut().zip(&words) {
                    *byte = bytemuck::bytes_of(word).get(index).copied().unwrap_or(0);
                }
                self.write_bytes(&bytes, C::PIXEL_BITS - sent);
            }
        }
    }
}

/// Encodes pixel `row` of each lane, or black where the lane has ended.
#[inline(never)]
fn encode_row<C: ClockedChip>(
    frame: &Frame<'_, C>,
    lanes: &Lanes,
    row: usize,
    words: &mut [C::Word; MAX_LANES],
) {
    for ((stage, pixels), word) in lanes.split(frame).zip(words).take(lanes.count().into()) {
        let pixel = pixels.get(row).copied().unwrap_or_default();
        stage.skip(row).zip(&[pixel], [word], |pixel, word| *word = frame.chip.encode(pixel));
    }
}

impl<P: LanePins, const PORT: char, const BIT: u8, T: Timer> Framing for Parallel<LanePort<P, PORT, BIT>, T> {
    #[inline(always)]
    fn rest_and_timer(&mut self) -> (&mut Rest, &mut impl Timer) {
        (&mut self.rest, &mut self.timer)
    }

    fn write_run(&mut self, run: Run) {
        for _ in 0..run.count {
            self.write_bytes(&[run.byte; MAX_LANES], 8);
        }
    }
}

impl<O: ClockedBus, T> ClockedBus for Parallel<O, T> {
    fn slowest_hz(&self) -> u32 {
        self.port.slowest_hz()
    }

    fn set_clock_rate(&mut self, ceiling_hz: u32) -> u32 {
        self.port.set_clock_rate(ceiling_hz)
    }
}

impl<C: ClockedChip, P: LanePins, const PORT: char, const BIT: u8, T: Timer> Bus<C>
    for Parallel<LanePort<P, PORT, BIT>, T>
{
    type Error = Infallible;

    const SPARE_RAM_BYTES: usize = part::SPARE_RAM_BYTES;

    fn attach(&mut self) {
        self.attach_to::<C>();
    }

    fn now_micros(&mut self) -> Option<u32> {
        self.timer.now_micros()
    }

    fn send(&mut self, frame: &Frame<'_, C>) -> Result<(), Error<Infallible>> {
        let (len, rows) = (frame.pixels.len(), self.lanes.longest());
        self.lanes.check(len, P::BITS.len() as u8).map_err(Error::Lanes)?;
        self.open_frame::<C>(rows, frame.resync);
        match (frame.chip.byte_layout(), C::Pixel::as_rgb(frame.pixels)) {
            (Some(layout), Some(pixels)) => {
                self.port.write_rows(&rows::Rows { layout, stage: &frame.stage, pixels, lanes: &self.lanes });
            }
            _ => self.write_any_rows(frame, rows),
        }
        self.close_frame::<C>(rows);
        Ok(())
    }
}
