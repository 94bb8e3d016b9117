//! The simulator as a board: a bus to give to a `Strip`.

use embedded_hal::spi::SpiBus;
use glowline_core::clocked::{ClockedBus, ClockedChip, HalSpi, IdleClock};
use glowline_core::{Bus, Chip, Error, Frame, Strip};

use crate::{Leds, ModelConfig, SimError, SimSpi, SimTimer, Time, UnknownChip, models};

/// The rate until a strip attaches and brings its chip's own.
pub(crate) const INITIAL_HZ: u32 = 1_000_000;

/// The slowest that [`IdleClock`] allows, which gives the models the fewest edges to take.
const IDLE_HALF_PERIOD: Time = Time::from_micros(5);

/// A strip of `C` chips on the simulated bus, with its pixels on the heap.
///
/// ```
/// use glowline::{prelude::*, sim::{SimStrip, simulated}};
///
/// let strip: SimStrip<Apa102> = simulated(60).unwrap().0;
/// assert_eq!(strip.len(), 60);
/// ```
pub type SimStrip<C> = Strip<C, SimBus, Vec<<C as Chip>::Pixel>>;

/// A dark strip of `len` pixels of a clocked chip, such as the APA102, and the simulated LEDs that it drives.
///
/// For the WS2812B and other chips with no clock wire, use [`simulated_one_wire`](crate::simulated_one_wire).
///
/// ```
/// use glowline::{prelude::*, sim::simulated};
///
/// let (mut strip, leds) = simulated::<Apa102>(60)?;
/// strip.fill(BLUE);
/// assert_eq!(leds.colors(), [BLACK; 60]);
/// strip.show()?;
/// assert_eq!(leds.colors(), [BLUE; 60]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// If there is no model called `C::NAME`.
pub fn simulated<C: Chip>(len: usize) -> Result<(SimStrip<C>, Leds), UnknownChip>
where
    SimBus: Bus<C>,
{
    let leds = leds_for::<C>(len)?;
    Ok((Strip::new(leds.bus(), vec![C::Pixel::default(); len]), leds))
}

pub(crate) fn leds_for<C: Chip>(len: usize) -> Result<Leds, UnknownChip> {
    models::by_name(C::NAME, ModelConfig::default().with_len(len)).map(Leds::new)
}

/// A bus to simulated LEDs, from [`Leds::bus`].
///
/// It starts at the chip's default clock rate, and `Strip::set_clock_rate` can give it any other.
///
/// ```
/// use glowline::{prelude::*, sim::simulated};
///
/// // How does the program cope with an SPI that fails after ten bytes?
/// let (mut strip, _) = simulated::<Apa102>(60)?;
/// strip.bus().spi().fail_after(10);
/// assert!(strip.show().is_err());
/// assert!(strip.show().is_ok());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct SimBus {
    leds: Leds,
    spi: SimSpi,
    timer: SimTimer,
    driver: HalSpi<SimSpi, SimTimer>,
}

impl SimBus {
    pub(crate) fn new(leds: Leds) -> Self {
        let (spi, timer) = (leds.spi(INITIAL_HZ), leds.timer());
        Self { driver: HalSpi::new(spi.clone(), INITIAL_HZ, timer.clone()), leds, spi, timer }
    }

    /// The port under the bus, to inject faults into.
    pub fn spi(&self) -> &SimSpi {
        &self.spi
    }
}

impl ClockedBus for SimBus {
    fn slowest_hz(&self) -> u32 {
        1
    }

    fn set_clock_rate(&mut self, ceiling_hz: u32) -> u32 {
        let hz = ceiling_hz.max(self.slowest_hz());
        self.spi.set_rate(hz);
        // A `HalSpi` has one rate for life. The new one waits a whole rest, which is always safe.
        self.driver = HalSpi::new(self.spi.clone(), hz, self.timer.clone());
        hz
    }
}

/// Zeros go out at 100 kHz as virtual time passes.
impl IdleClock for SimBus {
    fn start_idle_clock(&mut self) {
        // The simulated port's `flush` cannot fail.
        let _ = self.spi.flush();
        self.leds.bench().start_idle_clock(IDLE_HALF_PERIOD);
    }

    fn stop_idle_clock(&mut self) {
        self.leds.bench().stop_idle_clock();
    }
}

impl<C: ClockedChip> Bus<C> for SimBus {
    type Error = SimError;

    fn attach(&mut self) {
        self.set_clock_rate(C::CLOCK.default_hz);
    }

    fn now_micros(&mut self) -> Option<u32> {
        Bus::<C>::now_micros(&mut self.driver)
    }

    fn send(&mut self, frame: &Frame<'_, C>) -> Result<(), Error<SimError>> {
        self.driver.send(frame)
    }
}
