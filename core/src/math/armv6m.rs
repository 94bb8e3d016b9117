//! The loops that every frame goes through on a Cortex-M0 or M0+.
//!
//! The compiler keeps values only in the seven low registers that it has free, and these loops need more.
//! The Pico's firmware tests hold them equal to their portable twins.

use core::arch::asm;

#[cfg(not(target_has_atomic = "32"))]
use super::fourth;
use crate::Gamma;

/// The pixels in a turn of [`fill_levels`]. A load reaches 31 bytes past its pointer.
pub(crate) const GROUP: usize = 8;

#[inline(always)]
fn table(gamma: Option<Gamma>) -> *const [u16; 256] {
    gamma.map_or(core::ptr::null(), |gamma| gamma.table().items())
}

/// Puts the level of `channel` of each of `pixels` at `place` in each of `rows`.
///
/// The bytes of `rounding`, from the top, are the first threshold, a flag to add, 0, and the thresholds' step.
#[inline(always)]
pub(crate) fn fill_levels<const N: usize, R: bytemuck::Pod>(
    (pixels, channel): (&[[[u8; N]; GROUP]], usize),
    (rows, place): (&mut [[R; GROUP]], usize),
    gamma: Option<Gamma>,
    gain: u16,
    rounding: u32,
) {
    if pixels.is_empty() || rows.len() < pixels.len() || channel >= N || place >= size_of::<R>() {
        return;
    }
    let first = pixels.as_ptr().cast::<u8>().wrapping_add(channel);
    macro_rules! run {
        ($gain:expr, $($look_up:literal)*) => {
            // SAFETY: it reads a byte of each pixel and a word of the table, and writes a byte of as many rows,
            // which may hold any bytes. It restores r6.
            unsafe {
                asm!(
                    "push {{r6}}",
                    "mov lr, r1",
                    "lsls r1, r5, #24",
                    "mov r12, r1",
                    "lsrs r5, r5, #8",
                    "lsls r5, r5, #8",
                    "2:",
                    ".irp index, 0, 1, 2, 3, 4, 5, 6, 7",
                    "ldrb r1, [r0, #\\index * {pixel}]",
                    $($look_up,)*
                    "muls r1, r3, r1",
                    // The threshold wraps in the top byte, and is added below the flag.
                    "rev16 r6, r5",
                    "add r5, r12",
                    "adds r1, r1, r6",
                    "lsrs r1, r1, #24",
                    "strb r1, [r2, #(\\index % {near}) * {row}]",
                    ".if (\\index + 1) % {near} == 0",
                    "adds r2, #{near} * {row}",
                    ".endif",
                    ".endr",
                    "adds r0, #8 * {pixel}",
                    "cmp r0, lr",
                    "bne 2b",
                    "pop {{r6}}",
                    // LLVM sizes this by its lines, so `.irp` could put a constant out of reach. It counts `.space` too.
                    ".if 0",
                    ".space 96",
                    ".endif",
                    pixel = const N,
                    row = const size_of::<R>(),
                    // The rows that a store reaches from one pointer.
                    near = const match size_of::<R>() { ..=4 => 8, 5..=10 => 4, 11..=31 => 2, _ => 1 },
                    inout("r0") first => _,
                    inout("r1") first.wrapping_add(size_of_val(pixels)) => _,
                    inout("r2") rows.as_mut_ptr().cast::<u8>().wrapping_add(place) => _,
                    in("r3") $gain,
                    in("r4") table(gamma),
                    inout("r5") rounding => _,
                    out("r12") _,
                    out("lr") _,
                )
            }
        };
    }
    match gamma {
        Some(_) => run!(u32::from(gain), "lsls r1, r1, #1" "ldrh r1, [r4, r1]"),
        None => run!(u32::from(gain) << 8,),
    }
}

/// The sums of each channel and of `FOURTH`, after any gamma, and the count of pixels that are not black.
#[cfg(not(target_has_atomic = "32"))]
#[inline(always)]
pub(super) fn sum<const FOURTH: u8, const N: usize>(
    pixels: &[[u8; N]],
    gamma: Option<Gamma>,
) -> ([u32; 4], u8) {
    const { assert!(N == 3 + (FOURTH == fourth::STORED) as usize) };
    if pixels.is_empty() {
        return ([0; 4], 0);
    }
    let (reds, greens, blues, fourths, black): (_, _, _, _, usize);
    macro_rules! add {
        ($sum:literal, $value:literal) => {
            concat!(
                ".if {gamma}\n lsls r2, ",
                $value,
                ", #1\n ldrh r2, [r1, r2]\n add ",
                $sum,
                ", r2\n",
                ".else\n add ",
                $sum,
                ", ",
                $value,
                "\n .endif"
            )
        };
    }
    macro_rules! next_channel {
        ($offset:literal, $sum:literal) => {
            concat!(
                "ldrb r2, [r0, #",
                $offset,
                "]\n orrs r3, r2\n",
                ".if {dimmest}\n cmp r4, r2\n bls 3f\n movs r4, r2\n 3:\n .endif\n",
                add!($sum, "r2")
            )
        };
    }
    macro_rules! run {
        ($gamma:literal) => {
            // SAFETY: it reads only the pixels, of which there is at least one, and words of the table.
            unsafe {
                asm!(
                    "mov lr, r2",
                    "movs r5, #0",
                    ".irp sum, r8, r9, r10, r12",
                    "mov \\sum, r5",
                    ".endr",
                    // r3 gathers the bits of a pixel's values, and r4 is the least of them.
                    "2:",
                    "ldrb r3, [r0]",
                    ".if {dimmest}",
                    "movs r4, r3",
                    ".endif",
                    add!("r8", "r3"),
                    next_channel!(1, "r9"),
                    next_channel!(2, "r10"),
                    ".if {dimmest}",
                    add!("r12", "r4"),
                    ".elseif {pixel} == 4",
                    next_channel!(3, "r12"),
                    ".endif",
                    "subs r3, #1",
                    "lsrs r3, r3, #31",
                    "adds r5, r5, r3",
                    "adds r0, #{pixel}",
                    "cmp r0, lr",
                    "bne 2b",
                    "mov r0, r8",
                    "mov r1, r9",
                    "mov r2, r10",
                    "mov r3, r12",
                    gamma = const $gamma,
                    dimmest = const (FOURTH == fourth::DIMMEST) as u8,
                    pixel = const N,
                    inout("r0") pixels.as_ptr().expose_provenance() as u32 => reds,
                    inout("r1") table(gamma).expose_provenance() as u32 => greens,
                    inout("r2") pixels.as_ptr_range().end.addr() as u32 => blues,
                    out("r3") fourths,
                    out("r4") _,
                    out("r5") black,
                    out("r8") _,
                    out("r9") _,
                    out("r10") _,
                    out("r12") _,
                    out("lr") _,
                    options(pure, readonly, nostack),
                )
            }
        };
    }
    if gamma.is_some() {
        run!(1)
    } else {
        run!(0)
    }
    ([reds, greens, blues, fourths], (pixels.len() - black) as u8)
}
