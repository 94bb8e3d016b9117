//! A clock that never stops, for boards that run their PWM from it.

use super::{ClockedBus, ClockedChip};
use crate::{Bus, Error, Frame};

/// A bus that can clock out zeros by itself.
#[diagnostic::on_unimplemented(message = "`{Self}` cannot keep its clock running between frames")]
pub trait IdleClock {
    /// Lets the last frame end, and then sends zeros at 100 kHz or more until it is stopped.
    fn start_idle_clock(&mut self);

    /// Stops sending zeros, with the clock low. It does nothing if none are being sent.
    fn stop_idle_clock(&mut self);
}

/// Keeps a bus's clock running between frames, from the first `show()` on.
///
/// Some LPD6803 boards have no oscillator of their own, and freeze or flicker without this.
///
/// ```
/// use glowline::{clocked::FreeRunning, prelude::*};
/// # let (_, leds) = glowline::sim::simulated::<Lpd6803>(20).unwrap();
/// # let bus = leds.bus();
///
/// let mut strip = Strip::<Lpd6803, _, _>::new(FreeRunning::new(bus), [RED; 20]);
/// strip.show().unwrap();
/// assert_eq!(leds.colors(), [RED; 20]);
/// ```
#[derive(Debug)]
pub struct FreeRunning<B>(B);

impl<B: IdleClock> FreeRunning<B> {
    /// `bus`, with its clock kept running.
    pub fn new(bus: B) -> Self {
        Self(bus)
    }

    /// Stops the clock, and gives the bus back.
    pub fn release(mut self) -> B {
        self.0.stop_idle_clock();
        self.0
    }
}

impl<B: ClockedBus + IdleClock> ClockedBus for FreeRunning<B> {
    fn slowest_hz(&self) -> u32 {
        self.0.slowest_hz()
    }

    fn set_clock_rate(&mut self, ceiling_hz: u32) -> u32 {
        self.0.stop_idle_clock();
        self.0.set_clock_rate(ceiling_hz)
    }
}

impl<C: ClockedChip, B: Bus<C> + IdleClock> Bus<C> for FreeRunning<B> {
    type Error = B::Error;

    const SPARE_RAM_BYTES: usize = B::SPARE_RAM_BYTES;

    fn attach(&mut self) {
        const { assert!(C::REST_MICROS == 0, "this chip needs its clock to rest between frames") };
        self.0.attach();
    }

    fn now_micros(&mut self) -> Option<u32> {
        self.0.now_micros()
    }

    fn send(&mut self, frame: &Frame<'_, C>) -> Result<(), Error<B::Error>> {
        self.0.stop_idle_clock();
        let sent = self.0.send(frame);
        self.0.start_idle_clock();
        sent
    }
}
