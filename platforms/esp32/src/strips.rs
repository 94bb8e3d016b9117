//! The strips that [`strip!`](crate::strip) makes: their short names, and what the macro calls.

use core::mem::MaybeUninit;

pub use esp_hal::gpio::NoPin;
use esp_hal::{
    clock::cpu_clock,
    gpio::OutputPin,
    timer::timg::{TimerGroup, TimerGroupInstance},
};
pub use glowline_core::Chip;
use glowline_core::{
    Pixel, Strip,
    clocked::ClockedChip,
    dma::DmaBus,
    one_wire::{OneWireBus, OneWireChip},
    switched::{Pwm, SwitchedChip},
};
use static_cell::StaticCell;

use crate::{
    BufferError, Clock, DmaBuffer, Refresher, RmtChannel, RmtPulses, Shifter, SpiDma, SpiPort, SpiPulses,
    one_wire_bus, strip_checks::Plans,
};

/// What [`strip!`](crate::strip) gives for `N` pixels of a one-wire chip, such as the WS2812B.
///
/// ```ignore
/// struct Lamp {
///     shade: OneWireStrip<Ws2812b, 30>,
///     base: OneWireStrip<Sk6812Rgbw, 40, SpiPulses>,
/// }
/// ```
///
/// The last parameter is for a strip that was given `spi:`.
pub type OneWireStrip<C, const N: usize, P = RmtPulses> = Strip<C, OneWireBus<P, Clock>, Pixels<C, N>>;

/// What [`strip!`](crate::strip) gives for `N` pixels of a clocked chip, such as the APA102.
///
/// ```ignore
/// let mut shelf: ClockedStrip<Apa102, 40> =
///     esp32::strip!(board, Apa102, 40, data: GPIO3, clock: GPIO6);
/// ```
pub type ClockedStrip<C, const N: usize> = Strip<C, DmaBus<SpiDma, Clock>, Pixels<C, N>>;

/// What [`strip!`](crate::strip) gives for `N` pixels of an HL1606 or a 74HC595, which need software PWM.
///
/// ```ignore
/// let mut shelf: PwmStrip<Hl1606, 40> =
///     esp32::strip!(board, Hl1606, 40, data: GPIO3, clock: GPIO6, latch: GPIO10);
/// ```
pub type PwmStrip<C, const N: usize> = Strip<C, Pwm<C, Refresher>, Pixels<C, N>>;

type Pixels<C, const N: usize> = &'static mut [<C as Chip>::Pixel; N];

/// The `static` that holds a strip's pixels.
#[expect(missing_debug_implementations, reason = "only the macro names it")]
pub struct StaticPixels<P, const N: usize>(StaticCell<[MaybeUninit<P>; N]>);

impl<P: Pixel, const N: usize> StaticPixels<P, N> {
    #[expect(clippy::new_without_default, reason = "it is only ever a static")]
    pub const fn new() -> Self {
        Self(StaticCell::new())
    }

    /// They are set one by one, since a whole array would pass through the stack.
    #[expect(clippy::mut_from_ref, reason = "the cell gives them out once")]
    pub fn take(&'static self) -> &'static mut [P; N] {
        let pixels = once(self.0.try_uninit().ok_or(BufferError::Taken)).as_mut_ptr().cast::<P>();
        // SAFETY: the cell gives its `N` places out once, and each is written before they are borrowed.
        unsafe {
            (0..N).for_each(|index| pixels.add(index).write(P::default()));
            &mut *pixels.cast()
        }
    }
}

/// A line of `strip!` uses up its pins, so it runs twice only if the program steals them back.
pub fn once<T>(taken: Result<T, BufferError>) -> T {
    let Ok(memory) = taken else { panic!("each `strip!` can run only once") };
    memory
}

#[inline(always)]
pub fn on_rmt<C: OneWireChip, const N: usize>(
    rmt: impl Into<RmtChannel>,
    data: impl OutputPin + 'static,
    is_inverted: bool,
    buffer: DmaBuffer,
    pixels: Pixels<C, N>,
) -> OneWireStrip<C, N> {
    let bus = OneWireBus::new(RmtPulses::new(rmt, data, buffer), Clock);
    Strip::new(if is_inverted { bus.inverted() } else { bus }, pixels)
}

#[inline(always)]
pub fn on_spi<C: OneWireChip, const N: usize>(
    port: SpiPort,
    is_inverted: bool,
    buffer: DmaBuffer,
    pixels: Pixels<C, N>,
) -> OneWireStrip<C, N, SpiPulses> {
    let bus = one_wire_bus(port, buffer);
    Strip::new(if is_inverted { bus.inverted() } else { bus }, pixels)
}

#[inline(always)]
pub fn clocked<C: ClockedChip, const N: usize>(
    port: SpiPort,
    buffer: DmaBuffer,
    pixels: Pixels<C, N>,
) -> ClockedStrip<C, N> {
    Strip::new(DmaBus::new(SpiDma::new(port, buffer), Clock), pixels)
}

#[inline(always)]
pub fn switched<C: SwitchedChip, const N: usize>(
    port: SpiPort,
    latch: impl OutputPin + 'static,
    timers: impl TimerGroupInstance + 'static,
    plans: &Plans<C>,
    buffers: [DmaBuffer; 2],
    pixels: Pixels<C, N>,
) -> PwmStrip<C, N> {
    let refresher = Refresher::new(Shifter::new(port, [latch.degrade()]), TimerGroup::new(timers).timer0);
    Strip::new(Pwm::new(refresher, plans.at(cpu_clock().as_hz()), buffers), pixels)
}
