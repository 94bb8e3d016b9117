//! The fade clock: a timer toggling one of its outputs (reference manual: "Output compare mode").

use core::fmt;

use embassy_stm32::Peri;
use embassy_stm32::gpio::{AfType, Flex, OutputType, Speed};
use embassy_stm32::timer::low_level::{OutputCompareMode, Timer};
use embassy_stm32::timer::{Channel, GeneralInstance4Channel, TimerChannel, TimerPin};
use glowline_core::switched::{FadeClock, PeriodRange};

use crate::part;

/// What the prescaler and the counter can each divide by.
const MAX_COUNT: u64 = 1 << 16;
const MICROS_PER_SECOND: u64 = 1_000_000;

/// A square wave on a timer's output that takes no CPU, for the HL1606's S-I line.
///
/// Dropping it stops the wave, which freezes any fade.
///
/// ```ignore
/// let mut direct = Direct::new(shifter, FadeTimer::new(timer, p.PA6), Hl1606::chain(2));
/// direct.set_fade_millis(320).unwrap();
/// let mut strip = Strip::<Hl1606, _, _>::new(Fader::new(direct, [0; 2]), [BLACK; 2]);
/// ```
pub struct FadeTimer<'d, T: GeneralInstance4Channel> {
    timer: Timer<'d, T>,
    channel: Channel,
    _pin: Flex<'d>,
}

impl<'d, T: GeneralInstance4Channel> FadeTimer<'d, T> {
    /// `pin` is any of the timer's channels. It stays low until the clock is given a period.
    pub fn new<C: TimerChannel, #[cfg(afio)] A>(
        timer: Peri<'d, T>,
        #[cfg(afio)] pin: Peri<'d, impl TimerPin<T, C, A>>,
        #[cfg(not(afio))] pin: Peri<'d, impl TimerPin<T, C>>,
    ) -> Self {
        let (timer, channel) = (Timer::new(timer), C::CHANNEL);
        timer.set_output_compare_mode(channel, OutputCompareMode::Toggle);
        timer.enable_channel(channel, true);
        timer.enable_outputs();

        #[cfg(afio)]
        critical_section::with(|_| pin.afio_remap());
        #[cfg(not(afio))]
        let function = pin.af_num();
        let mut pin = Flex::new(pin);
        pin.set_as_af_unchecked(
            #[cfg(not(afio))]
            function,
            AfType::output(OutputType::PushPull, Speed::Low),
        );
        Self { timer, channel, _pin: pin }
    }
}

impl<T: GeneralInstance4Channel> FadeClock for FadeTimer<'_, T> {
    fn set_period_micros(&mut self, micros: u32) -> Result<u32, PeriodRange> {
        let hz = u64::from(self.timer.get_clock_frequency().0);
        let period_of =
            |half_cycles: u64| (2 * half_cycles * MICROS_PER_SECOND / hz).try_into().unwrap_or(u32::MAX);
        // A counter that would count to one does not run.
        let range =
            PeriodRange { min_micros: period_of(2) + 1, max_micros: period_of(MAX_COUNT * MAX_COUNT) };
        if !(range.min_micros..=range.max_micros).contains(&micros) {
            return Err(range);
        }
        let half_cycles = (u64::from(micros) * hz).div_ceil(2 * MICROS_PER_SECOND);
        let prescaler = half_cycles.div_ceil(MAX_COUNT);
        let ticks = half_cycles.div_ceil(prescaler);
        let top = (ticks - 1) as u16;
        // Counting from zero to a toggle at the top, the half-period that is under way cannot be cut short.
        self.timer.stop();
        self.timer.set_compare_value(self.channel, top.into());
        part::start_timer(self.timer.regs_core(), prescaler as u32, top);
        Ok(period_of(prescaler * ticks))
    }
}

impl<T: GeneralInstance4Channel> fmt::Debug for FadeTimer<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("FadeTimer").field("channel", &self.channel.index()).finish_non_exhaustive()
    }
}
