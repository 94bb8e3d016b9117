//! SPI2 and a DMA channel, through esp-hal's driver.

use core::{fmt, ptr};

use esp_hal::{
    Blocking,
    clock::ll::SpiInstance,
    dma::{CHUNK_SIZE, DmaDescriptor, DmaTxBuf, DmaTxBuffer, Preparation},
    gpio::{NoPin, OutputPin, interconnect::PeripheralOutput},
    peripherals::SPI2,
    spi::{
        Error,
        master::{
            AnySpi, ClockSource, Config, Instance, Spi, SpiDma, SpiDmaTransfer, SpiInterrupt,
            SpiMasterDmaChannel,
        },
    },
    time::Rate,
};

use crate::{
    line::Line,
    rates::{MOST_BYTES, spi_divider},
};

/// The bytes of a port's own buffer.
pub(crate) const SCRATCH_BYTES: usize = 32;

/// SPI2 as a data line and a clock line on any pins, fed by DMA. It runs at 78 kHz to 40 MHz.
///
/// Dropping it lets the bytes on the wire finish.
///
/// ```ignore
/// let port = SpiPort::new(board.SPI2, board.GPIO7, board.GPIO6, board.DMA_CH0);
/// ```
pub struct SpiPort {
    /// It is empty only while it changes.
    state: Option<State>,
    pub(crate) data: Line,
    hz: u32,
}

enum State {
    Idle(SpiDma<'static, Blocking>, &'static mut Source),
    Sending(SpiDmaTransfer<'static, Blocking, &'static mut Source>),
}

/// What DMA reads. esp-hal's own buffer must own its bytes, and start on a word, which a slot of PWM does not.
struct Source {
    descriptors: [DmaDescriptor; MOST_BYTES.div_ceil(CHUNK_SIZE)],
    scratch: DmaTxBuf,
}

// SAFETY: the descriptors are static, and `SpiPort::send` requires that of the bytes that they point to.
unsafe impl DmaTxBuffer for &'static mut Source {
    type View = Self;
    type Final = Self;

    fn prepare(&mut self) -> Preparation {
        // The other fields differ between chips, and are the same for all internal RAM.
        Preparation { start: self.descriptors.as_mut_ptr(), ..self.scratch.prepare() }
    }

    fn into_view(self) -> Self {
        self
    }

    fn from_view(view: Self) -> Self {
        view
    }
}

impl Source {
    /// # Safety
    /// No other reference to the one source may be in use.
    unsafe fn steal() -> &'static mut Self {
        static mut SOURCE: Option<Source> = None;
        let place = &raw mut SOURCE;
        // SAFETY: the caller vouches that nothing else refers to it.
        unsafe { &mut *place }.get_or_insert_with(|| Self {
            descriptors: [DmaDescriptor::EMPTY; _],
            scratch: esp_hal::dma_tx_buffer!(SCRATCH_BYTES).expect("statics are in internal RAM"),
        })
    }

    fn point_at(&mut self, bytes: &[u8]) {
        let mut chunks = bytes.chunks(CHUNK_SIZE);
        for descriptor in self.descriptors.iter_mut() {
            let Some(chunk) = chunks.next() else { break };
            let is_last = chunks.len() == 0;
            descriptor.set_size(chunk.len().next_multiple_of(4));
            descriptor.set_length(chunk.len());
            descriptor.reset_for_tx(is_last);
            descriptor.buffer = chunk.as_ptr().cast_mut();
            descriptor.next = ptr::null_mut();
        }
        let first = self.descriptors.as_mut_ptr();
        for index in 1..bytes.len().min(MOST_BYTES).div_ceil(CHUNK_SIZE) {
            // SAFETY: there is a descriptor for each chunk of `MOST_BYTES`.
            unsafe { (*first.add(index - 1)).next = first.add(index) };
        }
    }
}

impl SpiPort {
    /// For clocked and switched chips, which have a clock line.
    pub fn new(
        spi: SPI2<'static>,
        data: impl OutputPin + 'static,
        clock: impl PeripheralOutput<'static>,
        channel: impl SpiMasterDmaChannel<'static, AnySpi<'static>>,
    ) -> Self {
        // SAFETY: there is one `SPI2`, and the port keeps it for as long as it keeps the source.
        let source = unsafe { Source::steal() };
        let ((data, pin), config) = (Line::new(data, spi.info().sio_outputs[0]), Config::default());
        // This resets the pin, which an earlier port may have left wired straight to the SPI's clock.
        let clock = clock.into();
        let mut spi = Spi::new(spi, config).expect("the default rate is within reach");
        // The data line rests high until the first transfer, which a one-wire chip would take for a bit.
        let _ = spi.write(&[0]);
        let mut spi = spi.with_sck(clock).with_mosi(pin).with_dma(channel);
        // It reaches the CPU only while a handler is bound.
        spi.listen(SpiInterrupt::TransferDone);
        Self { state: Some(State::Idle(spi, source)), data, hz: config.frequency().as_hz() }
    }

    /// For one-wire chips, which need no clock pin.
    pub fn data_only(
        spi: SPI2<'static>,
        data: impl OutputPin + 'static,
        channel: impl SpiMasterDmaChannel<'static, AnySpi<'static>>,
    ) -> Self {
        Self::new(spi, data, NoPin, channel)
    }

    #[inline]
    pub(crate) fn is_busy(&self) -> bool {
        matches!(&self.state, Some(State::Sending(transfer)) if !transfer.is_done())
    }

    /// Waits for the last edge.
    pub(crate) fn flush(&mut self) {
        if let Some(State::Sending(transfer)) = self.state.take_if(|it| matches!(it, State::Sending(_))) {
            let (spi, source) = transfer.wait();
            self.state = Some(State::Idle(spi, source));
        }
    }

    /// Starts sending `bytes`, after any before them.
    ///
    /// # Safety
    /// `bytes` must be static and in internal RAM, and must not be written until the port is flushed.
    pub(crate) unsafe fn send(&mut self, bytes: &[u8]) -> Result<(), Error> {
        self.flush();
        let Some(State::Idle(spi, source)) = self.state.take_if(|_| !bytes.is_empty()) else { return Ok(()) };
        source.point_at(bytes);
        let (state, outcome) = match spi.write_buffer(bytes.len(), source) {
            Ok(transfer) => (State::Sending(transfer), Ok(())),
            Err((error, spi, source)) => (State::Idle(spi, source), Err(error)),
        };
        self.state = Some(state);
        outcome
    }

    /// Starts sending the next [`SCRATCH_BYTES`] of `bytes`, after any before them. Returns how many there were.
    pub(crate) fn send_some(&mut self, bytes: impl Iterator<Item = u8>) -> Result<usize, Error> {
        self.flush();
        let Some(State::Idle(_, source)) = &mut self.state else { return Ok(0) };
        let scratch = source.scratch.as_mut_slice();
        let len = scratch.iter_mut().zip(bytes).map(|(place, byte)| *place = byte).count();
        let filled = ptr::slice_from_raw_parts(scratch.as_ptr(), len);
        // SAFETY: the scratch buffer is static, and is written only here, after a flush.
        unsafe { self.send(&*filled) }.map(|()| len)
    }

    pub(crate) fn hz(&self) -> u32 {
        self.hz
    }

    /// The fastest rate that does not exceed `ceiling_hz`, or else the slowest, rounded down and up.
    pub(crate) fn rate_within(ceiling_hz: u32) -> [u32; 2] {
        let source_hz = SpiInstance::function_clock_source_frequency(ClockSource::default());
        let divider = spi_divider(source_hz, ceiling_hz);
        [source_hz / divider, source_hz.div_ceil(divider)]
    }

    /// Takes that rate, and returns it rounded down.
    pub(crate) fn set_clock_rate(&mut self, ceiling_hz: u32) -> u32 {
        self.flush();
        let [hz, ceiling_hz] = Self::rate_within(ceiling_hz);
        if let Some(State::Idle(spi, _)) = &mut self.state
            && spi.apply_config(&Config::default().with_frequency(Rate::from_hz(ceiling_hz))).is_ok()
        {
            self.hz = hz;
        }
        self.hz
    }
}

impl Drop for SpiPort {
    fn drop(&mut self) {
        self.flush();
    }
}

impl fmt::Debug for SpiPort {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SpiPort").field("data", &self.data).field("hz", &self.hz).finish_non_exhaustive()
    }
}
