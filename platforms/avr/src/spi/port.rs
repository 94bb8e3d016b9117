//! The SPI's registers, as a master that only sends.

use glowline_core::{Frame, clocked::ClockedChip};

use crate::{
    SpiPins,
    pac::SPI,
    rates,
    staging::{self, Wire},
};

const SPCR_ENABLED_MASTER: u8 = 0b0101_0000;

/// The SPI peripheral and its pins.
///
/// It keeps SS as an output, because a low input there would turn the SPI into a slave.
///
/// ```ignore
/// let shifter = Shifter::new(SpiPort::new(board.SPI, pins), latches);
/// ```
#[derive(Debug)]
pub struct SpiPort {
    pub(crate) spi: SPI,
    pins: SpiPins,
    pub(crate) divides_by_two: bool,
}

impl SpiPort {
    /// Drives the pins low. The SPI starts when it is given a clock rate.
    #[inline]
    pub fn new(spi: SPI, mut pins: SpiPins) -> Self {
        pins.select.drive(false);
        pins.clock.drive(false);
        pins.data.drive(false);
        Self { spi, pins, divides_by_two: false }
    }

    /// Turns the SPI off, and gives it back with its pins, which stay low outputs.
    pub fn release(self) -> (SPI, SpiPins) {
        self.spi.spcr().reset();
        self.spi.spsr().reset();
        (self.spi, self.pins)
    }

    pub(crate) fn select_line(&self) -> crate::gpio::Line {
        self.pins.select.line()
    }

    #[inline]
    pub(crate) fn set_rate(&mut self, ceiling_hz: u32) -> u32 {
        let (hz, divider_log2) = rates::spi_rate(ceiling_hz);
        // The rate bits give 4, 16, 64 and 128, and SPI2X halves any of them.
        let doubled = divider_log2 % 2 == 1 && divider_log2 < rates::LARGEST_SPI_DIVIDER_LOG2;
        self.spi.spsr().write(|w| w.spi2x().bit(doubled));
        // SAFETY: any value is valid. This one is master, mode 0, top bit first, with no interrupt.
        self.spi.spcr().write(|w| unsafe { w.bits(SPCR_ENABLED_MASTER | ((divider_log2 - 1) / 2)) });
        self.divides_by_two = divider_log2 == 1;
        hz
    }

    /// Sends `byte` `count` times, which is at least once.
    #[inline(always)]
    pub(crate) fn repeat(&mut self, byte: u8, count: usize) {
        // SAFETY: this owns the SPI. 0x2D and 0x2E are the I/O addresses of SPSR and SPDR on every supported part.
        unsafe {
            core::arch::asm!(
                // Reading the status first makes the write clear the last byte's flag.
                "in {status}, 0x2D",
                "1: out 0x2E, {byte} \n sbiw {count}, 1",
                "2: in {status}, 0x2D \n sbrs {status}, 7 \n rjmp 2b",
                "brne 1b",
                byte = in(reg) byte,
                count = inout(reg_iw) count => _,
                status = out(reg) _,
                options(nostack),
            );
        }
    }

    /// Sends the bytes that `produce` gives to its argument, making each while the last one shifts.
    #[inline(always)]
    pub(crate) fn stream(&mut self, produce: impl FnOnce(&mut Stream<'_>)) {
        let mut stream = Stream { spi: &self.spi, shifting: false };
        produce(&mut stream);
        stream.finish();
    }
}

impl Wire for SpiPort {
    const IS_SPI: bool = true;

    #[inline(always)]
    fn is_paced(&self) -> bool {
        self.divides_by_two
    }

    #[inline(always)]
    fn put(&mut self, byte: u8) {
        // SAFETY: as in `repeat`.
        unsafe {
            core::arch::asm!(
                // A paced byte may have six cycles left to run.
                ".rept 3 \n rjmp .+0 \n .endr",
                "in {status}, 0x2D \n out 0x2E, {byte}",
                "1: in {status}, 0x2D \n sbrs {status}, 7 \n rjmp 1b",
                byte = in(reg) byte,
                status = out(reg) _,
                options(nostack, preserves_flags),
            );
        }
    }

    #[inline(always)]
    fn put_portably<C: ClockedChip>(&mut self, frame: &Frame<'_, C>) {
        self.stream(|stream| staging::encode_portably(frame, |byte| stream.push(byte)));
    }
}

/// Bytes on their way through the SPI.
pub(crate) struct Stream<'a> {
    spi: &'a SPI,
    shifting: bool,
}

impl Stream<'_> {
    #[inline(always)]
    pub(crate) fn push(&mut self, byte: u8) {
        self.finish();
        // Reading the status first makes the write clear the last byte's flag.
        self.spi.spsr().read();
        self.spi.spdr().write(|w| w.set(byte));
        self.shifting = true;
    }

    #[inline(always)]
    fn finish(&mut self) {
        while self.shifting && self.spi.spsr().read().spif().bit_is_clear() {}
    }
}
