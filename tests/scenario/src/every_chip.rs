//! Shows frames on each chip of the table that the test names, one after another on the same bus.

use glowline::{
    Bus, Chip, Timer,
    chips::{chip_table::place, for_each_chip},
    clocked::ClockedBus,
    dma::{Dma, DmaBus},
    one_wire::{OneWireBus, Pulses},
    parallel::{LaneDma, ParallelOneWireBus},
    prelude::*,
};

use crate::{Host, clocked::play};

/// The window that opens each chip's turn.
const TURN: u8 = 2;

/// Reads a length, settings and frames, and shows them on `C` chips.
#[inline(never)]
fn take_turn<C: Chip<Pixel = Rgb>, B: Bus<C>>(host: &impl Host, bus: B, pixels: &mut [Rgb]) -> B {
    host.mark(TURN);
    let mut strip = Strip::<C, _, _>::new(bus, &mut pixels[..host.word().into()]);
    play(host, &mut strip);
    // A frame that went by DMA is still on the wire.
    host.idle_micros(host.long());
    strip.release().0
}

/// Reads how many turns there are, and before each, the place of a chip that is in one of the families.
macro_rules! take_turns {
    ($host:ident, $bus:ident, $pixels:ident: $($family:ident)*) => {{
        for _ in 0..$host.byte() {
            let wanted = usize::from($host.byte());
            macro_rules! turn_if_wanted {
                ($name:ident, $chip:ty) => {
                    if wanted == const { place::<$chip>() } {
                        $bus = take_turn::<$chip, _>($host, $bus, $pixels);
                    }
                };
            }
            $(for_each_chip!($family, turn_if_wanted);)*
        }
        $host.halt()
    }};
}

/// Plays the turns of one-wire chips.
pub fn one_wire(host: &impl Host, mut bus: OneWireBus<impl Pulses, impl Timer>, pixels: &mut [Rgb]) -> ! {
    take_turns!(host, bus, pixels: one_wire)
}

/// Plays the turns of one-wire chips in lanes.
pub fn one_wire_lanes(
    host: &impl Host,
    mut bus: ParallelOneWireBus<impl LaneDma + Pulses, impl Timer>,
    pixels: &mut [Rgb],
) -> ! {
    take_turns!(host, bus, pixels: one_wire)
}

/// Plays the turns of clocked chips, each at its default rate.
pub fn clocked(
    host: &impl Host,
    mut bus: DmaBus<impl Dma + ClockedBus, impl Timer>,
    pixels: &mut [Rgb],
) -> ! {
    take_turns!(host, bus, pixels: clocked gapless)
}
