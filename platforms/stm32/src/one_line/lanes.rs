//! The lanes that `strip!` makes. Their types have room for eight pins, and so need not count them.

use embassy_stm32::{Peri, dma::InterruptHandler, gpio::AnyPin, interrupt::typelevel::Binding, timer::UpDma};
use glowline_core::parallel::{Lanes, MAX_LANES, ParallelBus, ParallelOneWireBus};
use glowline_core::{Strip, clocked::ClockedChip, one_wire::OneWireChip};

use super::{
    names::Pixels,
    sizes::{fitting, refuse},
};
use crate::parallel::CYCLES_PER_WRITE;
use crate::{
    Clock, Clocks, DmaBuffer, LanePins, OneWirePortDma, PortDma, PortTimer, part::LanePacer, ticks::Ticks,
};
use crate::{parallel_buffer_len, parallel_one_wire_buffer_len};

/// What [`strip!`](crate::strip) makes for one-wire lanes of `N` pixels in all. `T` is its `pacer`, if it names one.
///
/// ```ignore
/// stairs: OneWireLanes<Sk6812Rgbw, 5>,
/// ```
#[doc(alias = "OctoWS2811")]
pub type OneWireLanes<C, const N: usize, T = LanePacer> =
    Strip<C, ParallelOneWireBus<OneWirePortDma<'static, T, MAX_LANES>, Clock>, Pixels<C, N>>;

/// What [`strip!`](crate::strip) makes for clocked lanes of `N` pixels in all. `T` is its `pacer`, if it names one.
///
/// ```ignore
/// wall: ClockedLanes<Lpd8806, 8, TIM8>,
/// ```
pub type ClockedLanes<C, const N: usize, T = LanePacer> =
    Strip<C, ParallelBus<PortDma<'static, T, MAX_LANES>, Clock>, Pixels<C, N>>;

/// The lanes of `lens` pixels on the pins with these names.
pub const fn lanes<const PINS: usize>(lens: &[usize], data: [&str; PINS], clock: Option<&str>) -> Lanes {
    const fn port(pin: &str) -> u8 {
        if let [_, port, ..] = pin.as_bytes() { *port } else { 0 }
    }
    if lens.len() != PINS {
        refuse("# lengths do not suit # data pins; give one length for each pin", [lens.len(), PINS]);
    }
    let first = port(if let Some(clock) = clock { clock } else { data[0] });
    let (mut short_lens, mut lane) = ([0; PINS], 0);
    while lane < PINS {
        assert!(
            port(data[lane]) == first,
            "the lanes, and their clock if they have one, must share a port; PB0, PB1 and PB7 would work"
        );
        // Far shorter lanes are refused for their buffer.
        short_lens[lane] = if lens[lane] > u16::MAX as usize { u16::MAX } else { lens[lane] as u16 };
        lane += 1;
    }
    Lanes::new(short_lens)
}

const fn lanes_fitting<P>(lanes: &Lanes, buffer: usize) -> usize {
    fitting(lanes.longest(), buffer, buffer + lanes.total() * size_of::<P>())
}

/// The buffer of one-wire lanes.
pub const fn one_wire_lane_bytes<C: OneWireChip>(clocks: Clocks, lanes: &Lanes) -> usize {
    let least = clocks.timer_hz.div_ceil(clocks.cpu_hz / CYCLES_PER_WRITE);
    if Ticks::fewest(clocks.timer_hz, &C::TIMING, least).is_none() {
        refuse(
            "lanes cannot make this chip's pulses with the core at # MHz; a strip on an SPI would work, or a faster \
             clock tree and a `clocks:` key",
            [clocks.cpu_hz as usize / 1_000_000],
        );
    }
    lanes_fitting::<C::Pixel>(lanes, parallel_one_wire_buffer_len::<C>(clocks.timer_hz, lanes))
}

/// The buffer of clocked lanes.
pub const fn clocked_lane_bytes<C: ClockedChip>(lanes: &Lanes) -> usize {
    lanes_fitting::<C::Pixel>(lanes, parallel_buffer_len::<C>(lanes))
}

/// Joins the parts of one-wire lanes.
#[inline(always)]
pub fn one_wire_lanes<C: OneWireChip, const N: usize, const PINS: usize, T: PortTimer, D: UpDma<T>>(
    (data, lanes): ([Peri<'static, AnyPin>; PINS], Lanes),
    (pacer, dma, binding): (
        Peri<'static, T>,
        Peri<'static, D>,
        impl Binding<D::Interrupt, InterruptHandler<D>> + 'static,
    ),
    clock: Clock,
    is_inverted: bool,
    (pixels, buffer): (Pixels<C, N>, DmaBuffer),
) -> OneWireLanes<C, N, T> {
    let Ok(port) = OneWirePortDma::from_fewer(data, pacer, dma, binding, buffer) else { mixed_ports() };
    let bus = ParallelOneWireBus::new(port, clock, lanes);
    Strip::new(if is_inverted { bus.inverted() } else { bus }, pixels)
}

/// Joins the parts of clocked lanes.
#[inline(always)]
pub fn clocked_lanes<C: ClockedChip, const N: usize, const PINS: usize, T: PortTimer, D: UpDma<T>>(
    (data, lanes): ([Peri<'static, AnyPin>; PINS], Lanes),
    clock_pin: Peri<'static, AnyPin>,
    (pacer, dma, binding): (
        Peri<'static, T>,
        Peri<'static, D>,
        impl Binding<D::Interrupt, InterruptHandler<D>> + 'static,
    ),
    clock: Clock,
    (pixels, buffer): (Pixels<C, N>, DmaBuffer),
) -> ClockedLanes<C, N, T> {
    let Ok(pins) = LanePins::from_fewer(data, clock_pin) else { mixed_ports() };
    Strip::new(ParallelBus::new(PortDma::new(pins, pacer, dma, binding, buffer), clock, lanes), pixels)
}

/// [`lanes`] has checked the names, so only a `board` whose fields belie them gets here.
fn mixed_ports() -> ! {
    panic!("the lanes must share a port")
}
