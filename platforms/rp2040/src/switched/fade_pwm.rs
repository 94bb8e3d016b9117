//! The fade clock on a PWM slice (datasheet: "PWM").

use core::fmt;

use embassy_rp::{
    clocks::clk_sys_freq,
    pwm::{Config, Pwm},
};
use glowline_core::switched::{FadeClock, PeriodRange};

const MAX_DIVIDER: u32 = 255;
const MAX_COUNTS: u32 = 1 << 16;

/// A square wave on a PWM output, for the HL1606's S-I line. It takes no CPU.
///
/// At 125 MHz its period reaches 267 ms, which is a fade of 34 s, and at 150 MHz one of 28 s.
/// [`FadePio`](crate::FadePio) goes further.
///
/// ```ignore
/// let fade_clock = FadePwm::new(Pwm::new_output_a(board.PWM_SLICE0, board.PIN_16, Default::default()));
/// let mut direct = Direct::new(shifter, fade_clock, Hl1606::chain(PIXELS_EACH).with_strips(STRIPS as u8));
/// direct.set_fade_millis(400).unwrap();
/// ```
pub struct FadePwm<'d> {
    pwm: Pwm<'d>,
}

impl<'d> FadePwm<'d> {
    /// Takes a whole slice, from `Pwm::new_output_a` or `_b`. Its pin stays low until it is given a period.
    pub fn new(mut pwm: Pwm<'d>) -> Self {
        pwm.set_config(&Config::default());
        Self { pwm }
    }

    /// Stops the clock, which freezes any fade, and gives back the slice.
    pub fn release(self) -> Pwm<'d> {
        Self::new(self.pwm).pwm
    }
}

impl FadeClock for FadePwm<'_> {
    fn set_period_micros(&mut self, micros: u32) -> Result<u32, PeriodRange> {
        // Counting up and then down doubles the reach.
        let half_hz = u64::from(clk_sys_freq() / 2).max(1);
        let to_micros = |cycles: u32| (u64::from(cycles) * 1_000_000 / half_hz) as u32;
        let range =
            PeriodRange { min_micros: to_micros(2) + 1, max_micros: to_micros(MAX_DIVIDER * MAX_COUNTS) };
        if !(range.min_micros..=range.max_micros).contains(&micros) {
            return Err(range);
        }
        let half_cycles = (u64::from(micros) * half_hz).div_ceil(1_000_000) as u32;
        let divider = half_cycles.div_ceil(MAX_COUNTS);
        let counts = half_cycles.div_ceil(divider);

        let mut config = Config::default();
        config.phase_correct = true;
        config.divider = (divider as u8).into();
        config.top = (counts - 1) as u16;
        (config.compare_a, config.compare_b) = ((counts / 2) as u16, (counts / 2) as u16);
        // Each wave then starts low, so that setting a period makes no step of its own.
        (config.invert_a, config.invert_b) = (true, true);
        // A running slice would take the divider now, and the top only at its next wrap.
        config.enable = false;
        self.pwm.set_config(&config);
        self.pwm.set_counter(0);
        config.enable = true;
        self.pwm.set_config(&config);
        Ok(to_micros(divider * counts))
    }
}

impl fmt::Debug for FadePwm<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("FadePwm").finish_non_exhaustive()
    }
}
