//! The fade clock: Timer1 toggling OC1A (datasheet: "Clear Timer on Compare Match (CTC) Mode").

use glowline_core::switched::{FadeClock, PeriodRange};

use crate::{FadePin, pac::TC1, rates::CYCLES_PER_MICRO};

const LONGEST_HALF_PERIOD_TICKS: u32 = 1 << 16;
const RANGE: PeriodRange =
    PeriodRange { min_micros: 1, max_micros: LONGEST_HALF_PERIOD_TICKS * 1024 * 2 / CYCLES_PER_MICRO };

/// A square wave on OC1A that takes no CPU, for the HL1606's S-I line.
///
/// ```ignore
/// let fade = FadeTimer::new(board.TC1, avr::pin!(board, OC1A));
/// let mut direct = Direct::new(shifter, fade, chain);
/// ```
#[derive(Debug)]
pub struct FadeTimer {
    timer: TC1,
    pin: FadePin,
}

impl FadeTimer {
    /// The pin stays low until the clock is given a period.
    pub fn new(timer: TC1, mut pin: FadePin) -> Self {
        pin.drive(false);
        Self { timer, pin }
    }

    /// Stops the clock, which freezes any fade, and gives back the timer and the pin.
    pub fn release(self) -> (TC1, FadePin) {
        self.timer.tccr1b().reset();
        self.timer.tccr1a().reset();
        (self.timer, self.pin)
    }
}

impl FadeClock for FadeTimer {
    fn set_period_micros(&mut self, micros: u32) -> Result<u32, PeriodRange> {
        if !(RANGE.min_micros..=RANGE.max_micros).contains(&micros) {
            return Err(RANGE);
        }
        // Clock sources 1 to 5 divide by 1, 8, 64, 256 and 1,024.
        let (mut source, mut prescaler, mut ticks) = (1, 1u16, micros * (CYCLES_PER_MICRO / 2));
        while ticks > LONGEST_HALF_PERIOD_TICKS {
            let more = if source < 3 { 3 } else { 2 };
            (source, prescaler, ticks) = (source + 1, prescaler << more, ((ticks - 1) >> more) + 1);
        }
        self.timer.tccr1b().reset();
        self.timer.tccr1a().write(|w| w.com1a().match_toggle());
        // A count above the new top would run on through a whole wrap.
        self.timer.tcnt1().write(|w| w.set(0));
        self.timer.ocr1a().write(|w| w.set((ticks - 1) as u16));
        self.timer.tccr1b().write(|w| w.wgm1().set(0b01).cs1().set(source));
        Ok(ticks * u32::from(prescaler) / (CYCLES_PER_MICRO / 2))
    }
}
