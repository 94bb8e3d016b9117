//! The strips on an SPI that `strip!` makes.

use embassy_stm32::{Peri, interrupt::typelevel::Binding};
use glowline_core::one_wire::{Expanded, OneWireBus, OneWireChip};
use glowline_core::switched::{Plan, Pwm, SwitchedChip};
use glowline_core::{Chip, Strip, clocked::ClockedChip, dma::DmaBus};

use crate::{
    Clock, ClockHandler, DmaBuffer, Refresher, SpiDma, SpiPort, TimerInstance, one_wire_bus, part::PwmPacer,
};

pub(super) type Pixels<C, const N: usize> = &'static mut [<C as Chip>::Pixel; N];

/// What [`strip!`](crate::strip) makes for `N` one-wire pixels, as a struct's field or a task's argument.
///
/// ```ignore
/// shelf: OneWireStrip<Ws2812b, 3>,
/// ```
pub type OneWireStrip<C, const N: usize> =
    Strip<C, OneWireBus<Expanded<SpiDma<'static>>, Clock>, Pixels<C, N>>;

/// What [`strip!`](crate::strip) makes for `N` clocked pixels.
///
/// ```ignore
/// let mut clocked: ClockedStrip<Lpd8806, 2> = stm32::strip!(board, Lpd8806, 2, data: PB15, clock: PB13);
/// ```
pub type ClockedStrip<C, const N: usize> = Strip<C, DmaBus<SpiDma<'static>, Clock>, Pixels<C, N>>;

/// What [`strip!`](crate::strip) makes for `N` pixels with software PWM. `T` is its `pacer`, if it names one.
///
/// ```ignore
/// sign: PwmStrip<Hl1606, 4>,
/// ```
pub type PwmStrip<C, const N: usize, T = PwmPacer> = Strip<C, Pwm<C, Refresher<T, 1>>, Pixels<C, N>>;

/// Starts a strip's clock. The first is also the one behind `millis()`.
pub fn start_clock<T: TimerInstance>(
    timer: Peri<'static, T>,
    interrupts: impl Binding<T::UpdateInterrupt, ClockHandler<T>>,
) -> Clock {
    let clock = Clock::start(timer, interrupts);
    clock.share();
    clock
}

/// Joins the parts of a one-wire strip.
#[inline(always)]
pub fn one_wire<C: OneWireChip, const N: usize>(
    port: SpiPort<'static>,
    clock: Clock,
    is_inverted: bool,
    (pixels, buffer): (Pixels<C, N>, DmaBuffer),
) -> OneWireStrip<C, N> {
    let bus = one_wire_bus(port, buffer, clock);
    Strip::new(if is_inverted { bus.inverted() } else { bus }, pixels)
}

/// Joins the parts of a clocked strip.
#[inline(always)]
pub fn clocked<C: ClockedChip, const N: usize>(
    port: SpiPort<'static>,
    clock: Clock,
    (pixels, buffer): (Pixels<C, N>, DmaBuffer),
) -> ClockedStrip<C, N> {
    Strip::new(DmaBus::new(SpiDma::new(port, buffer), clock), pixels)
}

/// Joins the parts of a strip with software PWM.
#[inline(always)]
pub fn pwm<C: SwitchedChip, const N: usize, T: TimerInstance>(
    refresher: Refresher<T, 1>,
    plan: Plan<C>,
    (pixels, first): (Pixels<C, N>, DmaBuffer),
    second: DmaBuffer,
) -> PwmStrip<C, N, T> {
    Strip::new(Pwm::new(refresher, plan, [first, second]), pixels)
}
