//! One `show()` by software PWM with each of the everyday settings, on the chip whose place in the table is the input.

#![no_std]
#![no_main]

use esp_hal::timer::timg::TimerGroup;
use glowline::esp32::{Refresher, Shifter, plan, pwm_buffers};
use glowline::{chips::chip_table::place, prelude::*, switched::Pwm};
use glowline_bench_work::{HC595_WORK, HL1606_WORK, SWITCHED_PIXELS, time_everyday_switched};
use glowline_esp32_rig::{Emulator, init, port};
use glowline_scenario::Host;

const HL1606: Plan<Hl1606> = Plan::unwrap(plan(HL1606_WORK.0, HL1606_WORK.1));
const HC595: Plan<Hc595> = Plan::unwrap(plan(HC595_WORK.0, HC595_WORK.1));

#[esp_hal::main]
fn main() -> ! {
    let p = init();
    let refresher =
        Refresher::new(Shifter::new(port!(p), [p.GPIO10.into()]), TimerGroup::new(p.TIMG1).timer0);
    let (buffers, pixels) = (pwm_buffers![HL1606.buffer_len()].unwrap(), [BLACK; SWITCHED_PIXELS]);
    if usize::from(Emulator.byte()) == const { place::<Hl1606>() } {
        time_everyday_switched(&Emulator, &mut Strip::new(Pwm::new(refresher, HL1606, buffers), pixels))
    }
    time_everyday_switched(&Emulator, &mut Strip::new(Pwm::new(refresher, HC595, buffers), pixels))
}
