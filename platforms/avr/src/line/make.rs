//! What `strip!` expands to. The bounds and the assertions here word its compile errors.

use core::mem::MaybeUninit;

use glowline_core::{Bus, Chip, Strip, clocked::ClockedChip, switched::Message};

use super::names::Built;
use crate::{TakeOnce, part::SPARE_RAM_BYTES};

#[cfg(not(all(target_arch = "avr", feature = "attiny85")))]
pub use atmega::*;

pub type Pixels<C, const N: usize> = TakeOnce<[MaybeUninit<<C as Chip>::Pixel>; N]>;

#[inline(always)]
pub fn clocked<C: ClockedChip, B: Bus<C>, const N: usize>(
    bus: B,
    pixels: &'static mut [C::Pixel; N],
) -> Built<C, B, N> {
    const {
        assert!(
            !C::GAPLESS,
            "an AVR cannot drive this chip, whose data must never pause; a Pico, an STM32 or an ESP32 would work"
        );
        assert_fits::<C>(N, 0);
    }
    Strip::new(bus, pixels)
}

const fn assert_fits<C: Chip>(pixels: usize, buffer_bytes: usize) {
    /// What the figure in the message leaves for the stack, which `glowline flash` checks exactly.
    const STACK_BYTES: usize = SPARE_RAM_BYTES / 8;
    let needed = pixels as u32 * size_of::<C::Pixel>() as u32 + buffer_bytes as u32;
    if needed > SPARE_RAM_BYTES as u32 {
        let most = (SPARE_RAM_BYTES - STACK_BYTES) as u32 * pixels as u32 / needed;
        let mut message = Message::new();
        message.push(
            "# pixels need # bytes, which is too much for this board's RAM; about # would fit",
            &[pixels as u32, needed, most],
        );
        panic!("{}", message.as_str());
    }
}

#[cfg(not(all(target_arch = "avr", feature = "attiny85")))]
mod atmega {
    use glowline_core::{
        Strip,
        one_wire::OneWireChip,
        switched::{Budget, Chain, Pwm, SwitchedChip},
    };
    pub use glowline_core::{
        parallel::Lanes,
        switched::{Plan, chain_len},
    };

    use super::assert_fits;
    use crate::{Clock, OneWire, OneWireStrip, OutputPin, Pin, PwmInterrupts, PwmStrip, Refresher, SpiPort};

    pub const DEFAULT_BUDGET: Budget = Budget::percent(10).refresh_hz(60);

    #[inline(always)]
    pub fn one_wire<C: OneWireChip, const PORT: char, const BIT: u8, const N: usize>(
        bus: OneWire<PORT, BIT, &'static Clock>,
        pixels: &'static mut [C::Pixel; N],
    ) -> OneWireStrip<C, N, Pin<PORT, BIT>> {
        const { assert_fits::<C>(N, 0) };
        Strip::new(bus, pixels)
    }

    #[inline(always)]
    pub fn pwm<C: SwitchedChip, const N: usize, const LATCHES: usize, const BYTES: usize>(
        refresher: Refresher<SpiPort, LATCHES>,
        plan: Plan<C>,
        [first, second]: &'static mut [[u8; BYTES]; 2],
        pixels: &'static mut [C::Pixel; N],
    ) -> PwmStrip<C, N, LATCHES> {
        const { assert_fits::<C>(N, 2 * BYTES) };
        Strip::new(Pwm::new(refresher, plan, [first, second]), pixels)
    }

    /// As `pwm_interrupts!`, but any number of lines may ask. Being generic keeps the handlers out of other programs.
    #[inline(always)]
    pub fn interrupts<T>() -> impl PwmInterrupts {
        struct Defined;

        // SAFETY: the handlers follow.
        unsafe impl PwmInterrupts for Defined {}

        #[inline(never)]
        #[allow(clippy::extra_unused_type_parameters)]
        unsafe extern "C" fn holder<T>() {
            // SAFETY: nothing calls this function, and `strip!` gives it only one `T`.
            unsafe { crate::handlers::define() }
        }

        // SAFETY: it is only a comment, which makes the compiler emit the function.
        unsafe { core::arch::asm!("/* {} */", sym holder::<T>, options(nomem, nostack, preserves_flags)) };
        Defined
    }

    pub const fn plan<C>(chain: Chain<C>, strips: usize, budget: Budget) -> Plan<C> {
        Plan::unwrap(crate::plan(chain.with_strips(strips as u8), budget))
    }

    #[inline(always)]
    pub fn select(port: &SpiPort) -> OutputPin {
        OutputPin(port.select_line())
    }

    /// The one length of strips that share data and clock.
    pub const fn each<const COUNT: usize>(lens: [usize; COUNT], latches: usize) -> usize {
        let mut strip = 0;
        while strip < COUNT && lens[strip] == lens[0] {
            strip += 1;
        }
        assert!(
            strip == latches && COUNT == latches,
            "give the same length for each latch pin, as in `[10; 2]` with `latch: [A0, A1]`; a strip may be shorter than that"
        );
        lens[0]
    }

    pub const fn lens<const COUNT: usize, const PINS: usize>(lens: [usize; COUNT]) -> [u16; PINS] {
        assert!(COUNT == PINS, "give one length for each data pin, as in `[60, 30], data: [D2, D3]`");
        let (mut narrow, mut lane) = ([0; PINS], 0);
        while lane < COUNT {
            narrow[lane] = lens[lane] as u16;
            lane += 1;
        }
        narrow
    }
}
