//! An SPI with its pins and its DMA channel, checked and then erased.

use core::{fmt, mem, task::Waker};

use embassy_stm32::dma;
use embassy_stm32::interrupt::typelevel::Binding;
use embassy_stm32::spi::{self, MosiPin, SckPin, Spi, TxDma, mode::Master};
use embassy_stm32::{Peri, mode::Blocking, rcc, time::Hertz};

use super::{Feeder, registers::Registers};
use crate::channel::Channel;
use crate::costs::divider_log2;
use crate::part::{self, SpiInstance};

/// An SPI that only sends, in mode 0, with its pins and a DMA channel.
///
/// Dropping it lets the last byte finish, and leaves the pins floating. To use the peripherals for
/// something else afterwards, pass them as `reborrow()`s.
///
/// [`spi_port!`](crate::spi_port) makes one from its pins alone. Otherwise, name the SPI and the channel:
///
/// ```ignore
/// let port = SpiPort::new(p.SPI2, p.PB15, p.PB13, p.DMA1_CH4, Irqs);
/// ```
pub struct SpiPort<'d> {
    pub(crate) feeder: Feeder<'d>,
    /// Holds the pins, and keeps the block's clock on.
    _driver: Spi<'d, Blocking, Master>,
    pub(crate) cpu_hz: u32,
    pub(crate) spi_hz: u32,
    /// CPU cycles in one period of the clock line.
    pub(crate) bit_cycles: u32,
    /// Bytes have been queued since the wire was last known to be still.
    sending: bool,
    /// The logarithm of the divider for frames.
    log2: u8,
    /// The channel repeats a byte, and will until the port is flushed.
    pub(super) repeating: bool,
}

impl<'d> SpiPort<'d> {
    /// Pins or a channel that do not belong to `spi` do not compile.
    ///
    /// `interrupts` binds embassy-stm32's handler for the channel, as for that crate's own drivers.
    pub fn new<T: SpiInstance, D: TxDma<T>, #[cfg(afio)] A>(
        spi: Peri<'d, T>,
        #[cfg(afio)] data: Peri<'d, impl MosiPin<T, A>>,
        #[cfg(not(afio))] data: Peri<'d, impl MosiPin<T>>,
        #[cfg(afio)] clock: Peri<'d, impl SckPin<T, A>>,
        #[cfg(not(afio))] clock: Peri<'d, impl SckPin<T>>,
        channel: Peri<'d, D>,
        interrupts: impl Binding<D::Interrupt, dma::InterruptHandler<D>> + 'd,
    ) -> Self {
        Self::with_driver(spi, channel, interrupts, |spi, config| {
            Spi::new_blocking_txonly(spi, clock, data, config)
        })
    }

    /// A port that leaves its clock pin free, for chips with a single wire.
    pub fn data_only<T: SpiInstance, D: TxDma<T>, #[cfg(afio)] A>(
        spi: Peri<'d, T>,
        #[cfg(afio)] data: Peri<'d, impl MosiPin<T, A>>,
        #[cfg(not(afio))] data: Peri<'d, impl MosiPin<T>>,
        channel: Peri<'d, D>,
        interrupts: impl Binding<D::Interrupt, dma::InterruptHandler<D>> + 'd,
    ) -> Self {
        Self::with_driver(spi, channel, interrupts, |spi, config| {
            Spi::new_blocking_txonly_nosck(spi, data, config)
        })
    }

    fn with_driver<T: SpiInstance, D: TxDma<T>>(
        spi: Peri<'d, T>,
        channel: Peri<'d, D>,
        interrupts: impl Binding<D::Interrupt, dma::InterruptHandler<D>> + 'd,
        driver: impl FnOnce(Peri<'d, T>, spi::Config) -> Spi<'d, Blocking, Master>,
    ) -> Self {
        let (cpu_hz, spi_hz) = (part::cpu_hz(&spi), rcc::frequency::<T>().0);
        let mut config = spi::Config::default();
        // The HAL panics on a rate above the block's clock. It also rounds up, so its divider is replaced.
        config.frequency = Hertz(1);
        let _driver = driver(spi, config);
        channel.remap();
        #[allow(clippy::let_unit_value, reason = "on some parts a channel has only one request")]
        let request = channel.request();
        let feeder =
            Feeder { channel: Channel::new(channel, request, interrupts), spi: Registers(T::REGISTERS) };
        let mut port = Self {
            feeder,
            _driver,
            cpu_hz,
            spi_hz,
            bit_cycles: 0,
            sending: false,
            log2: 0,
            repeating: false,
        };
        port.set_clock_rate(0);
        port
    }

    pub(crate) fn slowest_hz(&self) -> u32 {
        self.spi_hz.div_ceil(1 << divider_log2(self.spi_hz, 0))
    }

    /// Takes the fastest rate that does not exceed `ceiling_hz`, or else the slowest, and returns it.
    pub(crate) fn set_clock_rate(&mut self, ceiling_hz: u32) -> u32 {
        self.flush();
        self.log2 = divider_log2(self.spi_hz, ceiling_hz);
        self.set_divider(self.log2)
    }

    fn set_divider(&mut self, log2: u8) -> u32 {
        self.feeder.spi.set_divider(log2);
        let hz = self.spi_hz.div_ceil(1 << log2);
        self.bit_cycles = self.cpu_hz.div_ceil(hz.max(1));
        hz
    }

    /// Whether the last edge has yet to leave the pin.
    pub(crate) fn is_busy(&mut self) -> bool {
        if self.sending && self.feeder.is_busy() {
            return true;
        }
        // The oldest block clears its busy flag when the last bit is sampled, before the clock falls.
        if mem::take(&mut self.sending) && cfg!(spi_unbuffered) {
            part::spin(self.bit_cycles);
        }
        false
    }

    /// Has the channel's interrupt wake `waker`, if one is still to come.
    pub(super) fn wake_when_sent(&mut self, waker: &Waker) -> bool {
        !self.repeating && self.feeder.channel.wake_when_sent(waker)
    }

    /// Ends any repeating, and waits for the last edge.
    pub(crate) fn flush(&mut self) {
        if self.repeating {
            self.stop_repeating();
        }
        while self.is_busy() {}
    }

    #[cold]
    fn stop_repeating(&mut self) {
        self.feeder.channel.stop();
        (self.repeating, self.sending) = (false, true);
        while self.is_busy() {}
        self.set_divider(self.log2);
    }

    /// Sends `byte` over and over at `least_hz` or more, after whatever is on the wire.
    ///
    /// # Safety
    /// As for [`send`](Self::send).
    #[cfg(circular_dma)]
    pub(super) unsafe fn repeat(&mut self, byte: &u8, least_hz: u32) {
        self.flush();
        // The rates are an octave apart, so the fastest under twice the least is fast enough.
        self.set_divider(self.log2.min(divider_log2(self.spi_hz, 2 * least_hz)));
        self.repeating = true;
        // SAFETY: the caller's promise is the one that the feeder asks for.
        unsafe { self.feeder.repeat(byte) };
    }

    /// Queues a byte without DMA, which must be idle.
    pub(crate) fn write(&mut self, byte: u8) {
        self.sending = true;
        self.feeder.spi.write(byte);
    }

    /// Starts sending `bytes` by DMA, after whatever is on the wire.
    ///
    /// # Safety
    /// `bytes` must be part of a `DmaBuffer`, which must not be written until the port is flushed.
    pub(crate) unsafe fn send(&mut self, bytes: &[u8]) {
        self.flush();
        self.sending = true;
        // SAFETY: the caller's promise is the one that the feeder asks for.
        unsafe { self.feeder.start(bytes) };
    }
}

impl Drop for SpiPort<'_> {
    fn drop(&mut self) {
        self.flush();
    }
}

impl fmt::Debug for SpiPort<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SpiPort").field("spi_hz", &self.spi_hz).finish_non_exhaustive()
    }
}
