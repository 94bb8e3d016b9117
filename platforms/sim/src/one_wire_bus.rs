//! The simulator as a board for one-wire chips.

use std::time::Duration;

use glowline_core::dma::{BlockingSpi, Dma};
use glowline_core::one_wire::{OneWireBus, OneWireChip, Pulses, Timing, TimingError};
use glowline_core::{Bus, Chip, Error, Frame, Strip};

use crate::bus::{INITIAL_HZ, leds_for};
use crate::{Leds, Line, ModelConfig, SimError, SimSpi, SimTimer, Time, UnknownChip};

/// Four bytes for each pixel of the longest strip, and for the padding of its last chip.
const BUFFER_LEN: usize = 4 * (ModelConfig::MAX_INFERRED_LEN + u8::MAX as usize);

/// A strip of one-wire `C` chips on the simulated bus, with its pixels on the heap.
///
/// ```
/// use glowline::{prelude::*, sim::{SimOneWireStrip, simulated_one_wire}};
///
/// let strip: SimOneWireStrip<Ws2812b> = simulated_one_wire(60).unwrap().0;
/// assert_eq!(strip.len(), 60);
/// ```
pub type SimOneWireStrip<C> = Strip<C, SimOneWireBus, Vec<<C as Chip>::Pixel>>;

/// A dark strip of `len` pixels of a one-wire chip, such as the WS2812B, and the simulated LEDs that it drives.
///
/// These chips show a frame only once the wire has been quiet for a moment, so call [`Leds::settle`] before
/// you look.
///
/// ```
/// use glowline::{prelude::*, sim::simulated_one_wire};
///
/// let (mut strip, leds) = simulated_one_wire::<Ws2812b>(60)?;
/// strip.draw_effect(effects::RAINBOW, 0);
/// strip.show()?;
/// leds.settle();
/// assert_eq!(leds.colors()[0], RED);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// If there is no model called `C::NAME`. For a chip of your own, give a
/// [`OneWire`](crate::models::OneWire) model to [`Leds::new`] and use [`Leds::one_wire_bus`].
pub fn simulated_one_wire<C: OneWireChip>(len: usize) -> Result<(SimOneWireStrip<C>, Leds), UnknownChip> {
    let leds = leds_for::<C>(len)?;
    Ok((Strip::new(leds.one_wire_bus(), vec![C::Pixel::default(); len]), leds))
}

/// A bus that sends a one-wire chip's typical pulses, from [`Leds::one_wire_bus`].
///
/// It takes frames of up to [`ModelConfig::MAX_INFERRED_LEN`] pixels. `show()` returns after the last
/// bit, and the light changes once the reset has passed: see [`Leds::settle`].
///
/// ```
/// use glowline::{prelude::*, sim::simulated_one_wire};
/// use std::time::Duration;
///
/// // An interrupt holds the data up for 20 µs after the first pixel.
/// let (mut strip, leds) = simulated_one_wire::<Ws2812b>(2)?;
/// strip.bus().stall_after(3, Duration::from_micros(20));
/// strip.show()?;
/// leds.finish();
/// assert_ne!(leds.violations(), []);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct SimOneWireBus {
    port: SimSpi,
    driver: OneWireBus<Shaper, SimTimer>,
}

impl SimOneWireBus {
    pub(crate) fn new(leds: Leds) -> Self {
        let (port, timer) = (leds.spi(INITIAL_HZ), leds.timer());
        let sender = BlockingSpi::new(port.clone(), INITIAL_HZ, vec![0; BUFFER_LEN]);
        Self {
            driver: OneWireBus::new(Shaper { leds, port: port.clone(), sender, inverted: false }, timer),
            port,
        }
    }

    /// As [`OneWireBus::inverted`], for a strip [behind an inverter](crate::behind_inverter).
    #[must_use]
    pub fn inverted(self) -> Self {
        Self { driver: self.driver.inverted(), ..self }
    }

    /// Sends `bytes` more of the chip's bytes, then fails one frame, dropping the rest of it.
    pub fn fail_after(&self, bytes: usize) {
        self.port.fail_after(bytes);
    }

    /// Sends `bytes` more of the chip's bytes, then pauses once with the line at rest.
    pub fn stall_after(&self, bytes: usize, pause: Duration) {
        self.port.stall_after(bytes, pause);
    }
}

impl<C: OneWireChip> Bus<C> for SimOneWireBus {
    type Error = SimError;

    fn attach(&mut self) {
        Bus::<C>::attach(&mut self.driver);
    }

    fn now_micros(&mut self) -> Option<u32> {
        Bus::<C>::now_micros(&mut self.driver)
    }

    fn send(&mut self, frame: &Frame<'_, C>) -> Result<(), Error<SimError>> {
        self.driver.send(frame)
    }
}

/// Hardware that shapes pulses. It is an SPI port underneath, for the faults that one can be given.
#[derive(Debug)]
struct Shaper {
    leds: Leds,
    port: SimSpi,
    sender: BlockingSpi<SimSpi, Vec<u8>>,
    inverted: bool,
}

impl Dma for Shaper {
    type Error = SimError;

    const BLOCKS: bool = true;

    fn buffer(&mut self) -> &mut [u8] {
        self.sender.buffer()
    }

    fn start(&mut self, len: usize) -> Result<(), SimError> {
        self.sender.start(len)
    }

    fn is_busy(&mut self) -> Result<bool, SimError> {
        self.sender.is_busy()
    }
}

impl Pulses for Shaper {
    fn set_timing(&mut self, timing: &'static Timing) -> Result<u32, TimingError> {
        let nanos = [timing.zero, timing.one].map(|bit| bit.map(|window| u32::from(window.typical)));
        self.port
            .shape_pulses(nanos.map(|bit| bit.map(|nanos| Time::from_nanos(nanos.into()))), self.inverted);
        self.leds.drive(Line::Data, self.inverted, Time::ZERO);
        let [zero, one] = nanos.map(|[high, low]| high + low);
        Ok(1_000_000_000 / zero.max(one).max(1))
    }

    fn set_inverted(&mut self, inverted: bool) -> bool {
        self.inverted = inverted;
        true
    }

    fn lower(&mut self) -> Result<(), SimError> {
        self.leds.drive(Line::Data, self.inverted, Time::ZERO);
        Ok(())
    }
}
