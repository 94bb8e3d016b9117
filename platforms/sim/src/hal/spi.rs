//! An SPI port that drives a strip's clock and data lines.

use std::collections::VecDeque;
use std::sync::{Arc, Mutex};
use std::time::Duration;
use std::{iter, mem};

use embedded_hal::spi::{ErrorType, SpiBus};

use super::idle::Resting;
use super::{Countdown, MosiIdle, SimError};
use crate::bench::Bench;
use crate::leds::lock;
use crate::time::PS_PER_SECOND;
use crate::{Leds, Line, Time};

/// A strict [`SpiBus`] in mode 0, most significant bit first, from [`Leds::spi`].
///
/// Bytes follow one another with no gap. Reading is an error, since a strip sends nothing back.
/// Clones are the same port, so a test can keep one to inject faults and to read the log.
///
/// ```
/// use glowline::{clocked::HalSpi, prelude::*, sim::{Leds, ModelConfig, models}};
///
/// let leds = Leds::new(models::by_name("APA102", ModelConfig::default().with_len(2))?);
/// let bus = HalSpi::new(leds.spi(4_000_000), 4_000_000, leds.timer());
/// Strip::<Apa102, _, _>::new(bus, [RED, BLUE]).show()?;
/// assert_eq!(leds.colors(), [RED, BLUE]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct SimSpi {
    leds: Leds,
    port: Arc<Mutex<Port>>,
}

#[derive(Debug, Default)]
struct Port {
    hz: u32,
    fifo: VecDeque<u8>,
    fifo_depth: usize,
    write_sizes: VecDeque<usize>,
    failure: Countdown,
    stall: Countdown,
    stall_time: Time,
    /// The high and low times of a zero and of a one, if bits leave as pulses with no clock.
    pulses: Option<[[Time; 2]; 2]>,
    inverts_pulses: bool,
    resting: Resting,
    /// How long before its time a transfer's first bit is on the line.
    head_start: Time,
    in_transfer: bool,
}

/// The least time for which a line that moves after a transfer stays there.
const TURNAROUND: Time = Time::from_micros(10);

impl SimSpi {
    /// How many of the latest writes are logged, so that an endless loop does not use up memory.
    pub const WRITES_KEPT: usize = 65_536;

    pub(crate) fn new(leds: Leds, hz: u32) -> Self {
        Self { leds, port: Arc::new(Mutex::new(Port { hz, ..Port::default() })) }
    }

    /// Keeps the last `depth` bytes off the wire until later bytes or `flush` push them out.
    ///
    /// Real hardware would send them by itself. Holding them exposes a driver that forgets to
    /// flush, however long it waits.
    #[must_use]
    pub fn with_fifo(self, depth: usize) -> Self {
        lock(&self.port).fifo_depth = depth;
        self
    }

    /// Leaves MOSI as `idle` says, from this call on and whenever the port runs out of bytes.
    #[must_use]
    pub fn with_idle(self, idle: MosiIdle) -> Self {
        let mut port = lock(&self.port);
        port.resting.idle = idle;
        port.rest(&mut self.leds.bench());
        drop(port);
        self
    }

    /// Puts each transfer's first bit on MOSI `early` before its time, as many controllers do.
    #[must_use]
    pub fn with_early_first_bit(self, early: Duration) -> Self {
        lock(&self.port).head_start = early.into();
        self
    }

    /// Accepts `bytes` more bytes, then fails one write, dropping the rest of that write.
    pub fn fail_after(&self, bytes: usize) {
        lock(&self.port).failure = Countdown(Some(bytes));
    }

    /// Puts `bytes` more bytes on the wire, then pauses once with the clock low.
    pub fn stall_after(&self, bytes: usize, pause: Duration) {
        let mut port = lock(&self.port);
        port.stall = Countdown(Some(bytes));
        port.stall_time = pause.into();
    }

    /// The length of each call to `write`, oldest first, up to the latest
    /// [`WRITES_KEPT`](Self::WRITES_KEPT).
    pub fn write_sizes(&self) -> Vec<usize> {
        lock(&self.port).write_sizes.iter().copied().collect()
    }

    pub(crate) fn shape_pulses(&self, pulses: [[Time; 2]; 2], inverted: bool) {
        let mut port = lock(&self.port);
        (port.pulses, port.inverts_pulses) = (Some(pulses), inverted);
    }

    pub(crate) fn set_rate(&self, hz: u32) {
        lock(&self.port).hz = hz;
    }
}

impl Port {
    /// Sends from the FIFO until no more than `keep` bytes are left.
    fn drain(&mut self, keep: usize, bench: &mut Bench) {
        let half_period = half_period(self.hz);
        for byte in self.fifo.drain(..self.fifo.len().saturating_sub(keep)) {
            if self.stall.strikes() {
                bench.wait(self.stall_time);
            }
            if !mem::replace(&mut self.in_transfer, true) && self.head_start > Time::ZERO {
                bench.drive(Line::Data, byte >= 0x80, self.head_start);
            }
            self.resting.note(byte);
            let drive = |(line, high, hold)| bench.drive(line, high, hold);
            match self.pulses {
                Some(pulses) => pulse_levels(byte, pulses, self.inverts_pulses).for_each(drive),
                None => byte_levels(byte, half_period).for_each(drive),
            }
        }
        if self.fifo.is_empty() && mem::take(&mut self.in_transfer) {
            self.rest(bench);
        }
        bench.wait(Time::ZERO);
    }

    fn rest(&self, bench: &mut Bench) {
        if let Some(high) = self.resting.level() {
            bench.drive(Line::Data, high, TURNAROUND);
        }
    }
}

/// Rounded up, because a clock rate is a ceiling.
pub(crate) const fn half_period(hz: u32) -> Time {
    match hz {
        0 => Time::MAX,
        _ => Time::from_picos(PS_PER_SECOND.div_ceil(2 * hz as u64)),
    }
}

/// One byte in mode 0: each level in turn, and how long to hold it before the next.
pub(crate) fn byte_levels(byte: u8, half_period: Time) -> impl Iterator<Item = (Line, bool, Time)> {
    let idle = (Line::Clock, false, Time::ZERO);
    let bit = move |bit: u8| {
        [(Line::Data, byte >> bit & 1 == 1, half_period), (Line::Clock, true, half_period), idle]
    };
    iter::once(idle).chain((0..8).rev().flat_map(bit))
}

/// Like [`byte_levels`], as one-wire pulses.
fn pulse_levels(
    byte: u8,
    pulses: [[Time; 2]; 2],
    inverted: bool,
) -> impl Iterator<Item = (Line, bool, Time)> {
    (0..8).rev().flat_map(move |bit| {
        let [high, low] = pulses[usize::from(byte >> bit & 1)];
        [(Line::Data, !inverted, high), (Line::Data, inverted, low)]
    })
}

impl ErrorType for SimSpi {
    type Error = SimError;
}

impl SpiBus for SimSpi {
    fn write(&mut self, words: &[u8]) -> Result<(), SimError> {
        let port = &mut *lock(&self.port);
        if port.hz == 0 {
            return Err(SimError::NoClock);
        }
        if port.write_sizes.len() == Self::WRITES_KEPT {
            port.write_sizes.pop_front();
        }
        port.write_sizes.push_back(words.len());

        let failed_at = words.iter().position(|_| port.failure.strikes());
        port.fifo.extend(&words[..failed_at.unwrap_or(words.len())]);
        port.drain(port.fifo_depth, &mut self.leds.bench());
        failed_at.map_or(Ok(()), |_| Err(SimError::Injected))
    }

    fn flush(&mut self) -> Result<(), SimError> {
        lock(&self.port).drain(0, &mut self.leds.bench());
        Ok(())
    }

    fn read(&mut self, _words: &mut [u8]) -> Result<(), SimError> {
        Err(SimError::WriteOnly)
    }

    fn transfer(&mut self, _read: &mut [u8], _write: &[u8]) -> Result<(), SimError> {
        Err(SimError::WriteOnly)
    }

    fn transfer_in_place(&mut self, _words: &mut [u8]) -> Result<(), SimError> {
        Err(SimError::WriteOnly)
    }
}
