//! Splits levels into bit planes.

use super::slots::Weights;

/// One strip's bit planes, for a [`SwitchedChip`](super::SwitchedChip) to turn outputs on in.
///
/// A *plane* holds one bit of the level of every output.
#[derive(Debug)]
pub struct Planes<'a> {
    /// From the first byte of the first plane to the last byte of the last.
    pub(super) buffer: &'a mut [u8],
    /// From one plane to the next.
    pub(super) stride: usize,
    pub(super) bytes: usize,
    pub(super) weights: Weights,
}

impl Planes<'_> {
    /// For each `(level, mask)`, flips the bits of `mask` from dark for `level` levels' worth of the time.
    ///
    /// `byte` counts from the nearest. One beyond the chain is ignored.
    #[inline(always)]
    pub fn turn_on<const N: usize>(&mut self, byte: usize, mut outputs: [(u8, u8); N]) {
        if byte >= self.bytes {
            return;
        }
        for (level, _) in &mut outputs {
            *level = self.weights.code(*level);
        }
        let mut at = self.bytes - 1 - byte;
        while let Some(bits) = self.buffer.get_mut(at) {
            let mut lit = *bits;
            for (code, mask) in &mut outputs {
                if *code & 1 != 0 {
                    lit ^= *mask;
                }
                *code >>= 1;
            }
            *bits = lit;
            at += self.stride;
        }
    }
}
