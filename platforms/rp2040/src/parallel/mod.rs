//! Two to eight strips at once, on consecutive pins.

mod clocked;
mod one_wire;

pub use clocked::ParallelPio;
use glowline_core::parallel::MAX_LANES;
pub use one_wire::ParallelOneWirePio;

/// A buffer that starts on a word. Any buffer works for parallel output, but such a one is filled sooner.
///
/// ```ignore
/// let buffer = &mut singleton!(: Aligned<BUFFER> = Aligned([0; BUFFER])).unwrap().0;
/// ```
#[derive(Debug)]
#[repr(align(4))]
pub struct Aligned<const LEN: usize>(pub [u8; LEN]);

/// The halves of a buffer are whole words, so that the second is as well aligned as the first.
const WORD: usize = align_of::<Aligned<0>>();

const fn pin_count<const N: usize>() -> u8 {
    const { assert!(2 <= N && N <= MAX_LANES, "parallel output takes from 2 to 8 data pins") };
    N as u8
}
