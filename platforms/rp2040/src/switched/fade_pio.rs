//! The fade clock on a state machine, whose 32-bit registers count further than a PWM slice.

use core::marker::PhantomData;

use embassy_rp::{
    Peri,
    clocks::clk_sys_freq,
    pio::{Common, Config, Instance, PioPin, StateMachine},
};
use glowline_core::switched::{FadeClock, PeriodRange};

use crate::{
    machine::{Machine, Routine},
    part::IS_RP2350,
    pins,
};

/// The machine's rate. A half period then takes as many cycles as the whole takes microseconds.
const MACHINE_HZ: u64 = 2_000_000;

/// The cycles in a half period, beyond the count in Y.
const OVERHEAD: u32 = 2;

/// A square wave on any pin, for HL1606 fades that are too slow for [`FadePwm`](crate::FadePwm).
///
/// It takes no CPU, and its period reaches 71 minutes. Dropping it freezes any fade.
///
/// ```ignore
/// Direct::new(shifter, FadePio::new(&mut common, sm1, board.PIN_16), CHAIN)
/// ```
#[derive(Debug)]
pub struct FadePio<'d> {
    machine: Machine,
    routine: Routine,
    /// The machine and the pin.
    hardware: PhantomData<&'d mut ()>,
}

impl<'d> FadePio<'d> {
    /// The pin stays low until the clock is given a period.
    ///
    /// # Panics
    /// If the PIO block has no room for four more instructions.
    pub fn new<P: Instance, const SM: usize>(
        common: &mut Common<'d, P>,
        mut machine: StateMachine<'d, P, SM>,
        pin: Peri<'d, impl PioPin>,
    ) -> Self {
        let program = pio::pio_asm!(
            ".side_set 1",
            "    mov x, y     side 0",
            "low:",
            "    jmp x-- low  side 0",
            "    mov x, y     side 1",
            "high:",
            "    jmp x-- high side 1",
        );
        let (program, pin) = (common.load_program(&program.program), common.make_pio_pin(pin));
        let mut config = Config::default();
        config.use_program(&program, &[&pin]);
        pins::configure(&mut machine, config, &[&[&pin]]);
        let clock =
            Self { machine: Machine::take(machine), routine: Routine::new(&program), hardware: PhantomData };
        if IS_RP2350 {
            // Only a machine that runs keeps later drivers from changing the pins that its block reaches.
            clock.run(clock.routine.first_only(), 0);
        }
        clock
    }

    fn run(&self, routine: Routine, count: u32) {
        self.machine.reset_to(routine);
        self.machine.set_divider((u64::from(clk_sys_freq()) << 8).div_ceil(MACHINE_HZ).max(1 << 8) as u32);
        self.machine.set_y(count);
        self.machine.resume();
    }
}

impl FadeClock for FadePio<'_> {
    fn set_period_micros(&mut self, micros: u32) -> Result<u32, PeriodRange> {
        let range = PeriodRange { min_micros: OVERHEAD, max_micros: u32::MAX };
        let count = micros.checked_sub(OVERHEAD).ok_or(range)?;
        self.run(self.routine, count);
        Ok(micros)
    }
}

impl Drop for FadePio<'_> {
    fn drop(&mut self) {
        self.machine.pause();
    }
}
