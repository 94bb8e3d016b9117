//! Short names for what [`strip!`](crate::strip) returns.

use glowline_core::{
    Chip, Strip,
    dma::DmaBus,
    one_wire::OneWireBus,
    parallel::{ParallelBus, ParallelOneWireBus},
    switched::Pwm,
};

use super::Waking;
use crate::{Clock, ClockedPio, OneWirePio, ParallelOneWirePio, ParallelPio, Refresher};

/// A [`strip!`](crate::strip) of `N` one-wire pixels, such as WS2812B (NeoPixel).
pub type OneWireStrip<C, const N: usize> =
    Strip<C, OneWireBus<Waking<OneWirePio<'static>>, Clock>, &'static mut [<C as Chip>::Pixel; N]>;

/// A [`strip!`](crate::strip) of `N` clocked pixels, such as APA102 (DotStar).
pub type ClockedStrip<C, const N: usize> =
    Strip<C, DmaBus<Waking<ClockedPio<'static>>, Clock>, &'static mut [<C as Chip>::Pixel; N]>;

/// A [`strip!`](crate::strip) of `N` HL1606 or 74HC595 pixels, which software PWM dims.
pub type PwmStrip<C, const N: usize> =
    Strip<C, Pwm<C, Refresher<'static>>, &'static mut [<C as Chip>::Pixel; N]>;

/// A [`strip!`](crate::strip) of several one-wire strips, with `N` pixels in all.
pub type OneWireLanes<C, const N: usize> = Strip<
    C,
    ParallelOneWireBus<Waking<ParallelOneWirePio<'static>>, Clock>,
    &'static mut [<C as Chip>::Pixel; N],
>;

/// A [`strip!`](crate::strip) of several clocked strips, with `N` pixels in all.
pub type ClockedLanes<C, const N: usize> =
    Strip<C, ParallelBus<Waking<ParallelPio<'static>>, Clock>, &'static mut [<C as Chip>::Pixel; N]>;
