//! Joins pixels that do not end on a byte.

use super::ClockedChip;

/// Turns words into bytes with no gap between them. For implementers of [`Bus`](crate::Bus).
#[derive(Clone, Copy, Debug, Default)]
pub struct Packer {
    /// The bits that await a byte, at the top.
    bits: u8,
    count: u8,
}

impl Packer {
    /// Gives `emit` each byte that `word` completes: no more than the word has.
    #[inline(always)]
    pub fn push<C: ClockedChip>(&mut self, word: &C::Word, mut emit: impl FnMut(u8)) {
        let mut left = C::PIXEL_BITS;
        for &byte in bytemuck::bytes_of(word) {
            if C::PIXEL_BITS % 8 == 0 {
                emit(byte);
                continue;
            }
            let taken = left.min(8) as u8;
            let [high, low] = (u16::from_be_bytes([byte, 0]) >> self.count).to_be_bytes();
            (self.bits, self.count, left) = (self.bits | high, self.count + taken, left.saturating_sub(8));
            if self.count >= 8 {
                emit(core::mem::replace(&mut self.bits, low));
                self.count -= 8;
            }
        }
    }

    /// Whether [`put`](Self::put) serves `C`, and is quicker here than [`push`](Self::push).
    pub(super) const fn puts<C: ClockedChip>() -> bool {
        usize::BITS >= 32 && C::PIXEL_BITS >= 8 && size_of::<C::Word>() <= 12
    }

    /// Writes `word` to `place`, which is as long, and returns how many of those bytes are complete.
    #[inline(always)]
    pub(super) fn put<C: ClockedChip>(&mut self, word: &C::Word, place: &mut [u8]) -> usize {
        let (word, count) = (bytemuck::bytes_of(word), u32::from(self.count));
        let (mut carry, mut last) = (u32::from(self.bits) << 24, 0_u64);
        // Four bytes at a time, unrolled by hand, because optimising for size would not.
        macro_rules! shift {
            ($($at:literal)*) => {$(
                if let Some(rest @ [_, ..]) = word.get($at..) {
                    let (mut four, len) = ([0; 4], rest.len().min(4));
                    four[..len].copy_from_slice(&rest[..len]);
                    let bits = u32::from_be_bytes(four);
                    let shifted = core::mem::replace(&mut carry, bits << 1 << (31 - count)) | bits >> count;
                    shift!(shifted, $at: 0 1 2 3);
                    last = last << 32 | u64::from(bits);
                }
            )*};
            ($shifted:ident, $at:literal: $($index:literal)*) => {$(
                if let Some(place) = place.get_mut($at + $index) {
                    *place = ($shifted >> (24 - 8 * $index)) as u8;
                }
            )*};
        }
        shift!(0 4 8);
        let (last, total) = (last >> (C::PIXEL_BITS.wrapping_neg() % 32), count as usize + C::PIXEL_BITS);
        (self.bits, self.count) = (((last as u32) << 8 >> (total % 8)) as u8, (total % 8) as u8);
        total / 8
    }

    /// The word of 25 bits that is a one and then `bytes`.
    #[doc(hidden)]
    #[inline(always)]
    pub fn after_start_bit([first, second, third]: [u8; 3]) -> [u8; 4] {
        #[cfg(not(target_arch = "avr"))]
        return ((1 << 31) + (u32::from(first) << 23) + (u32::from(second) << 15) + (u32::from(third) << 7))
            .to_be_bytes();
        // The compiler takes ten times as long.
        #[cfg(target_arch = "avr")]
        #[allow(unsafe_code)]
        {
            let mut word = [first, second, third, 0];
            // SAFETY: it touches only its operands.
            unsafe {
                core::arch::asm!(
                    "sec \n ror {} \n ror {} \n ror {} \n ror {}",
                    inout(reg) word[0], inout(reg) word[1], inout(reg) word[2], inout(reg) word[3],
                    options(pure, nomem, nostack),
                );
            }
            word
        }
    }

    /// The last byte, padded with zeros, if any bits are left over.
    #[inline(always)]
    pub fn finish(&mut self) -> Option<u8> {
        let Self { bits, count } = core::mem::take(self);
        (count > 0).then_some(bits)
    }

    /// The bytes that `pixels` more pixels make, with what is left over.
    #[inline(always)]
    pub(super) fn bytes_for<C: ClockedChip>(&self, pixels: usize) -> usize {
        match C::PIXEL_BITS % 8 {
            0 => pixels * (C::PIXEL_BITS / 8),
            spare => pixels * (C::PIXEL_BITS / 8) + (pixels * spare + usize::from(self.count)).div_ceil(8),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Chip, ColorOrder, Rgb, clocked::ClockLimits, output::Staged};

    #[derive(Clone, Copy, Debug, Default)]
    struct Odd<const BYTES: usize, const SPARE: usize>;

    impl<const BYTES: usize, const SPARE: usize> Chip for Odd<BYTES, SPARE> {
        type Pixel = Rgb;
        const NAME: &'static str = "odd";
        const ORDER: ColorOrder = ColorOrder::Rgb;
    }

    impl<const BYTES: usize, const SPARE: usize> ClockedChip for Odd<BYTES, SPARE> {
        type Word = [u8; BYTES];
        const PIXEL_BITS: usize = 8 * BYTES - SPARE;
        const CLOCK: ClockLimits = ClockLimits::new(1, 1);

        fn encode(&self, _pixel: Staged<'_, Rgb>) -> Self::Word {
            unreachable!("the test makes the words")
        }
    }

    fn assert_put_is_push<const BYTES: usize, const SPARE: usize>() {
        assert!(Packer::puts::<Odd<BYTES, SPARE>>());
        let (mut pusher, mut putter, mut noise) = (Packer::default(), Packer::default(), 1_u32);
        for _ in 0..64 {
            let mut word = [0; BYTES].map(|_| {
                noise = noise.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
                (noise >> 24) as u8
            });
            word[BYTES - 1] &= 0xFF << SPARE;
            let mut place = [0x5A; BYTES];
            let complete = putter.put::<Odd<BYTES, SPARE>>(&word, &mut place);
            let mut put = place[..complete].iter();
            pusher.push::<Odd<BYTES, SPARE>>(&word, |byte| {
                assert_eq!(put.next(), Some(&byte), "{BYTES}, {SPARE}")
            });
            assert_eq!(
                (put.len(), putter.bits, putter.count),
                (0, pusher.bits, pusher.count),
                "{BYTES}, {SPARE}"
            );
        }
    }

    #[test]
    fn a_word_at_a_time_is_the_same_as_a_byte_at_a_time() {
        macro_rules! each {
            ($($bytes:literal)*) => { $(each!($bytes: 1 2 3 4 5 6 7);)* };
            ($bytes:literal: $($spare:literal)*) => { $(assert_put_is_push::<$bytes, $spare>();)* };
        }
        each!(2 3 4 5 6 7 8 9 10 11 12);
    }
}
