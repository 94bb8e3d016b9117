//! The buffers of `strip!`, and the compile errors for those that cannot be had.

use glowline_core::one_wire::{OneWireChip, frame_bytes};
use glowline_core::switched::{Budget, Chain, Message, Plan, SwitchedChip};
use glowline_core::{clocked::ClockedChip, dma};
use glowline_stm32_part::RAM_BYTES;

use crate::{Clocks, DmaBuffer};

/// Software PWM's, unless the strip has its own.
pub const BUDGET: Budget = Budget::percent(10);

/// The least RAM that is left for the stack and the HAL.
const STACK_BYTES: usize = 1_024;

/// Stops the build with `template`, in which each `#` stands for the next of `numbers`.
pub(super) const fn refuse<const N: usize>(template: &str, numbers: [usize; N]) -> ! {
    let (mut message, mut words, mut index) = (Message::new(), [0; N], 0);
    while index < N {
        (words[index], index) = (numbers[index] as u32, index + 1);
    }
    message.push(template, &words);
    panic!("{}", message.as_str())
}

/// `buffer`, if DMA can send it and the part has the `ram` that a strip or a longest lane of `pixels` takes.
pub(super) const fn fitting(pixels: usize, buffer: usize, ram: usize) -> usize {
    const fn share(pixels: usize, have: usize, need: usize) -> usize {
        (pixels as u64 * have as u64 / (need as u64 + 1)) as usize
    }
    let spare_ram = RAM_BYTES.saturating_sub(STACK_BYTES);
    let (for_dma, for_ram) = (share(pixels, DmaBuffer::MAX_LEN, buffer), share(pixels, spare_ram, ram));
    if ram > spare_ram && for_ram <= for_dma {
        refuse(
            "a length of # takes # bytes of RAM, and the part can spare #; a length of about # would work",
            [pixels, ram, spare_ram, for_ram],
        );
    }
    if buffer > DmaBuffer::MAX_LEN {
        refuse(
            "a length of # takes a buffer of # bytes, and DMA can send #; a length of about # would work",
            [pixels, buffer, DmaBuffer::MAX_LEN, for_dma],
        );
    }
    buffer
}

/// The buffer of a one-wire strip.
pub const fn one_wire_bytes<C: OneWireChip>(clocks: Clocks, pixels: usize) -> usize {
    let Some(buffer) = clocks.one_wire_bytes(&C::TIMING, frame_bytes::<C>(pixels)) else {
        refuse(
            "an SPI that runs from # MHz cannot make this chip's pulses; another clock tree and a `clocks:` key would work",
            [clocks.spi_hz as usize / 1_000_000],
        )
    };
    fitting(pixels, buffer, buffer + pixels * size_of::<C::Pixel>())
}

/// The buffer of a clocked strip.
pub const fn clocked_bytes<C: ClockedChip>(pixels: usize) -> usize {
    let buffer = dma::buffer_len::<C>(pixels);
    fitting(pixels, buffer, buffer + pixels * size_of::<C::Pixel>())
}

/// The software PWM of a strip.
pub const fn pwm_plan<C: SwitchedChip>(
    clocks: Clocks,
    pixels: usize,
    chain: Chain<C>,
    budget: Budget,
) -> Plan<C> {
    let plan = Plan::unwrap(crate::plan(clocks, chain, budget));
    fitting(pixels, plan.buffer_len(), 2 * plan.buffer_len() + pixels * size_of::<C::Pixel>());
    plan
}
