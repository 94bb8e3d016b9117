//! Clocked chips on the SPI peripheral (datasheet: "SPI – Serial Peripheral Interface").

mod field;
mod idle;
mod kernel;
mod port;

use core::convert::Infallible;

use glowline_core::{
    Bus, Error, Frame, Pixel, Rest, Timer,
    clocked::{ClockedBus, ClockedChip, Run},
};

pub use idle::{IdleClockInterrupt, IdlingSpi, define_idle_clock_handler};
pub use port::SpiPort;

use crate::{CPU_HZ, SpiPins, framing::Framing, pac::SPI, part, rates::LARGEST_SPI_DIVIDER_LOG2, staging};

const SLOWEST_HZ: u32 = CPU_HZ >> LARGEST_SPI_DIVIDER_LOG2;

/// The SPI peripheral as a bus for clocked chips.
///
/// Each byte is computed while the one before it shifts, so a frame needs no second buffer.
/// Interrupts stay on, and only lengthen the gap between two bytes.
///
/// ```ignore
/// let pins = SpiPins::new(board.D11, board.D13, board.D10);
/// let bus = Spi::new(board.SPI, pins, board.clock);
/// let mut strip = Strip::<Apa102, _, _>::new(bus, static_pixels![Rgb; PIXELS].unwrap());
/// ```
#[derive(Debug)]
pub struct Spi<T> {
    port: SpiPort,
    timer: T,
    rest: Rest,
}

impl<T: Timer> Spi<T> {
    /// A bus at the default rate of whichever chip it is given to. `timer` is usually a `&Clock`.
    ///
    /// It keeps SS as an output, because a low input there would turn the SPI into a slave.
    #[inline]
    pub fn new(spi: SPI, pins: SpiPins, timer: T) -> Self {
        Self { port: SpiPort::new(spi, pins), timer, rest: Rest::default() }
    }

    /// Turns the SPI off, and gives back all that [`new`](Self::new) took. The pins stay low outputs.
    pub fn release(self) -> (SPI, SpiPins, T) {
        let (spi, pins) = self.port.release();
        (spi, pins, self.timer)
    }

    #[inline(always)]
    fn write_pixels<C: ClockedChip>(&mut self, frame: &Frame<'_, C>) {
        if let (Some(layout), Some(pixels)) = (frame.chip.byte_layout(), C::Pixel::as_rgb(frame.pixels)) {
            return kernel::write(&mut self.port.spi, self.port.divides_by_two, layout, &frame.stage, pixels);
        }
        if let (true, Some(pixels)) = (C::SENDS_FIELD_AND_LEVELS, C::Pixel::as_rgb(frame.pixels)) {
            return field::write(&mut self.port.spi, self.port.divides_by_two, &frame.stage, pixels);
        }
        // Reading the status now makes the first write clear the last byte's flag.
        self.port.spi.spsr().read();
        staging::write_pixels(frame, &mut self.port);
    }
}

impl<T: Timer> Framing for Spi<T> {
    #[inline(always)]
    fn rest_and_timer(&mut self) -> (&mut Rest, &mut impl Timer) {
        (&mut self.rest, &mut self.timer)
    }

    #[inline(always)]
    fn write_run(&mut self, run: Run) {
        if run.count > 0 {
            self.port.repeat(run.byte, run.count);
        }
    }
}

impl<T> ClockedBus for Spi<T> {
    #[inline]
    fn slowest_hz(&self) -> u32 {
        SLOWEST_HZ
    }

    #[inline]
    fn set_clock_rate(&mut self, ceiling_hz: u32) -> u32 {
        self.port.set_rate(ceiling_hz)
    }
}

impl<C: ClockedChip, T: Timer> Bus<C> for Spi<T> {
    type Error = Infallible;

    const SPARE_RAM_BYTES: usize = part::SPARE_RAM_BYTES;

    #[inline]
    fn attach(&mut self) {
        const {
            assert!(
                C::CLOCK.max_hz >= SLOWEST_HZ,
                "the SPI cannot run slowly enough for this chip; `BitBang` would work"
            );
        }
        self.attach_to::<C>();
    }

    #[inline]
    fn now_micros(&mut self) -> Option<u32> {
        self.timer.now_micros()
    }

    #[inline]
    fn send(&mut self, frame: &Frame<'_, C>) -> Result<(), Error<Infallible>> {
        let len = frame.pixels.len();
        self.open_frame::<C>(len, frame.resync);
        self.write_pixels(frame);
        self.close_frame::<C>(len);
        Ok(())
    }
}
