//! The fade clock: the RMT playing one period over and over.

use esp_hal::{
    gpio::{Level, OutputPin},
    peripherals::RMT,
    rmt::{CHANNEL_RAM_SIZE, ContinuousTxTransaction, LoopMode, PulseCode},
};
use glowline_core::switched::{FadeClock, PeriodRange};

use super::{
    BLOCKS,
    channel::{Sender, connect, whole},
};
use crate::{line::Line, rates::SOURCE_HZ};

const CODES: usize = BLOCKS as usize * CHANNEL_RAM_SIZE;

/// The longest that a half of a code can be.
const MAX_MICROS: u32 = PulseCode::MAX_LEN as u32;

/// One code is left for the end marker.
const RANGE: PeriodRange = PeriodRange { min_micros: 2, max_micros: 2 * MAX_MICROS * (CODES as u32 - 1) };

/// A square wave on any pin that takes no CPU, for the HL1606's S-I line.
///
/// Dropping it stops the wave, which freezes any fade.
///
/// ```ignore
/// let mut direct = Direct::new(shifter, FadeRmt::new(board.RMT, board.GPIO3), chain);
/// ```
#[derive(Debug)]
pub struct FadeRmt {
    /// The channel is in one of these.
    stopped: Option<Sender>,
    running: Option<ContinuousTxTransaction<'static>>,
    line: Line,
}

impl FadeRmt {
    /// Takes the whole RMT. `pin` stays low until the clock is given a period.
    pub fn new(rmt: RMT<'static>, pin: impl OutputPin + 'static) -> Self {
        let (channel, line) = connect(whole(rmt, (SOURCE_HZ / 1_000_000) as u8), 0, pin);
        Self { stopped: Some(channel), running: None, line }
    }
}

impl FadeClock for FadeRmt {
    fn set_period_micros(&mut self, micros: u32) -> Result<u32, PeriodRange> {
        if !(RANGE.min_micros..=RANGE.max_micros).contains(&micros) {
            return Err(RANGE);
        }
        // The wave is so many equal pieces low, and then as many high.
        let pieces = micros.div_ceil(2 * MAX_MICROS);
        let length = micros.div_ceil(2 * pieces) as u16;
        let mut codes = [PulseCode::end_marker(); CODES];
        for (index, code) in (0..pieces).zip(&mut codes) {
            let level = |piece| Level::from(piece >= pieces);
            *code = PulseCode::new_clamped(level(2 * index), length, level(2 * index + 1), length);
        }

        // The new wave starts at the level of the old, so that the half-period under way is not cut short.
        let is_high = self.line.hold();
        let stopped = self.running.take().map(|wave| wave.stop().unwrap_or_else(|(_, channel)| channel));
        match stopped.or(self.stopped.take()).map(|it| it.transmit_continuously(&codes, LoopMode::Infinite)) {
            Some(Ok(wave)) => self.running = Some(wave),
            Some(Err((_, channel))) => self.stopped = Some(channel),
            None => {}
        }
        self.line.set_inverted(is_high);
        Ok(2 * pieces * u32::from(length))
    }
}
