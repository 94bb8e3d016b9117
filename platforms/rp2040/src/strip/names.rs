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
///
/// ```ignore
/// struct Lamp {
///     shade: OneWireStrip<Ws2812b, 60>,
///     base: ClockedStrip<Apa102, 30>,
/// }
/// ```
pub type OneWireStrip<C, const N: usize> =
    Strip<C, OneWireBus<Waking<OneWirePio<'static>>, Clock>, &'static mut [<C as Chip>::Pixel; N]>;

/// A [`strip!`](crate::strip) of `N` clocked pixels, such as APA102 (DotStar).
///
/// ```ignore
/// async fn run_dot(mut strip: ClockedStrip<Apa102, PIXELS>) -> ! {
///     loop {
///         strip.fill(BLACK);
///         strip[rp2040::millis() as usize / 16 % PIXELS] = CYAN;
///         strip.show_async().await.unwrap();
///     }
/// }
/// ```
pub type ClockedStrip<C, const N: usize> =
    Strip<C, DmaBus<Waking<ClockedPio<'static>>, Clock>, &'static mut [<C as Chip>::Pixel; N]>;

/// A [`strip!`](crate::strip) of `N` HL1606 or 74HC595 pixels, which software PWM dims.
///
/// ```ignore
/// let mut strip: PwmStrip<Hl1606, 5> =
///     rp2040::strip!(board, Hl1606, 5, data: PIN_13, clock: PIN_14, latch: PIN_15);
/// ```
pub type PwmStrip<C, const N: usize> =
    Strip<C, Pwm<C, Refresher<'static>>, &'static mut [<C as Chip>::Pixel; N]>;

/// A [`strip!`](crate::strip) of several one-wire strips, with `N` pixels in all.
///
/// ```ignore
/// let mut wall: OneWireLanes<Ws2812b, 150> =
///     rp2040::strip!(board, Ws2812b, [60, 60, 30], data: [PIN_3, PIN_4, PIN_5]);
/// ```
pub type OneWireLanes<C, const N: usize> = Strip<
    C,
    ParallelOneWireBus<Waking<ParallelOneWirePio<'static>>, Clock>,
    &'static mut [<C as Chip>::Pixel; N],
>;

/// A [`strip!`](crate::strip) of several clocked strips, with `N` pixels in all.
///
/// ```ignore
/// type Strips = ClockedLanes<Lpd8806, { 8 * EACH }>;
/// ```
pub type ClockedLanes<C, const N: usize> =
    Strip<C, ParallelBus<Waking<ParallelPio<'static>>, Clock>, &'static mut [<C as Chip>::Pixel; N]>;
