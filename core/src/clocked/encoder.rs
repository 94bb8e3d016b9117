//! Turns a frame into bytes, a buffer at a time.

use super::{
    ByteLayout, ClockedChip, Packer, Run, batch,
    by_slot::{self, Lane},
};
use crate::{Frame, Pixel, output::Stage};

/// Under an operating system, every write is a system call and a chance to be descheduled.
///
/// These also have stack to spare. `unix` would take in ESP-IDF, NuttX and others that do not.
pub(crate) const HOSTED: bool = cfg!(any(
    windows,
    target_vendor = "apple",
    target_os = "linux",
    target_os = "android",
    target_os = "freebsd",
    target_os = "netbsd",
    target_os = "openbsd",
    target_os = "dragonfly",
    target_os = "illumos",
    target_os = "solaris",
));

const BLOCK_BYTES: usize = match (HOSTED, usize::BITS) {
    (true, _) => 1536,
    (false, 16) => 24,
    (false, _) => 192,
};

/// Quick enough to encode, even on a slow CPU, that the pause is not taken for a latch.
const BLOCK_BYTES_WITHOUT_STALL: usize = 48;

/// Room for the bytes of one write.
pub(super) struct Block<const N: usize = BLOCK_BYTES>([u8; N]);

impl<const N: usize> Block<N> {
    pub(super) const fn new() -> Self {
        Self([0; N])
    }

    #[inline]
    pub(super) fn for_chip<C: ClockedChip>(&mut self) -> &mut [u8] {
        const { assert!(size_of::<C::Word>() <= N, "a pixel must fit in a block") };
        let len = if C::REST_MICROS > 0 && !HOSTED { N.min(BLOCK_BYTES_WITHOUT_STALL) } else { N };
        &mut self.0[..len]
    }
}

impl<const N: usize> core::fmt::Debug for Block<N> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        write!(f, "Block<{N}>")
    }
}

/// The bytes of one frame, for a bus to take in pieces of any size that holds a pixel.
#[derive(Debug)]
pub struct Encoder<'a, C: ClockedChip> {
    chip: &'a C,
    stage: Stage,
    resync: Run,
    header: Run,
    pixels: &'a [C::Pixel],
    packer: Packer,
    trailer: Run,
}

impl<'a, C: ClockedChip> Encoder<'a, C> {
    /// Starts at the frame's first byte.
    #[inline]
    pub fn new(frame: &Frame<'a, C>) -> Self {
        let len = frame.pixels.len();
        Self {
            chip: frame.chip,
            stage: frame.stage,
            resync: if frame.resync { C::resync(len) } else { Run::NONE },
            header: C::header(len),
            pixels: frame.pixels,
            packer: Packer::default(),
            trailer: C::trailer(len),
        }
    }

    /// The bytes that are left.
    #[inline]
    pub fn remaining(&self) -> usize {
        self.resync.count
            + self.header.count
            + self.packer.bytes_for::<C>(self.pixels.len())
            + self.trailer.count
    }

    /// Encodes as much as fits in `buffer`, and returns that part. It is empty when the frame is done.
    #[inline]
    pub fn fill<'b>(&mut self, buffer: &'b mut [u8]) -> &'b [u8] {
        let capacity = buffer.len();
        let mut free = take_run(&mut self.resync, buffer);
        free = take_run(&mut self.header, free);
        free = if C::PIXEL_BITS % 8 == 0 { self.take_pixels(free) } else { self.take_packed(free) };
        if self.packer.bytes_for::<C>(self.pixels.len()) == 0 {
            free = take_run(&mut self.trailer, free);
        }
        let filled = capacity - free.len();
        buffer.get(..filled).unwrap_or_default()
    }

    /// Encodes the whole frame through `block`, handing it to `write` each time that it fills.
    #[inline]
    pub(super) fn write_through<E, const N: usize>(
        mut self,
        block: &mut Block<N>,
        mut write: impl FnMut(&[u8]) -> Result<(), E>,
    ) -> Result<(), E> {
        while self.remaining() > 0 {
            write(self.fill(block.for_chip::<C>()))?;
        }
        Ok(())
    }

    #[inline]
    fn take_pixels<'b>(&mut self, free: &'b mut [u8]) -> &'b mut [u8] {
        let count = self.pixels.len().min(free.len() / size_of::<C::Word>());
        let (pixels, later) = self.pixels.split_at(count);
        let Some((bytes, free)) = free.split_at_mut_checked(count * size_of::<C::Word>()) else {
            return &mut [];
        };
        const { assert!(align_of::<C::Word>() == 1, "a chip's `Word` must be an array of bytes") };
        let words: &mut [C::Word] = bytemuck::try_cast_slice_mut(bytes).unwrap_or_default();
        let tuned = |layout| encode_tuned(&self.stage, layout, pixels, words);
        let done = by_slot::addable(self.chip.byte_layout(), C::MAX_LEVEL).map_or(0, tuned);
        if let (Some(pixels @ [_, ..]), Some(words)) = (pixels.get(done..), words.get_mut(done..)) {
            self.stage.skip(done).zip(pixels, words, |pixel, word| *word = self.chip.encode(pixel));
        }
        self.stage = self.stage.skip(count);
        self.pixels = later;
        free
    }

    fn take_packed<'b>(&mut self, free: &'b mut [u8]) -> &'b mut [u8] {
        let fits_all = self.packer.bytes_for::<C>(self.pixels.len()) <= free.len();
        let count = if fits_all {
            self.pixels.len()
        } else {
            self.pixels.len().min(free.len() / size_of::<C::Word>())
        };
        let (pixels, later) = self.pixels.split_at(count);
        let free = if Packer::puts::<C>() { self.put_words(pixels, free) } else { free };
        let mut places = free.iter_mut();
        let mut put = |byte| places.next().map_or((), |place| *place = byte);
        if !Packer::puts::<C>() {
            self.stage.zip(pixels, core::iter::repeat(()), |pixel, ()| {
                self.packer.push::<C>(&self.chip.encode(pixel), &mut put)
            });
        }
        if fits_all {
            self.packer.finish().into_iter().for_each(put);
        }
        (self.stage, self.pixels) = (self.stage.skip(count), later);
        places.into_slice()
    }

    /// Packs `pixels`, which fit, a word at a time.
    #[inline(always)]
    fn put_words<'b>(&mut self, pixels: &[C::Pixel], free: &'b mut [u8]) -> &'b mut [u8] {
        let (mut packer, mut at) = (self.packer, 0);
        self.stage.zip(
            pixels,
            core::iter::repeat(()),
            #[inline(always)]
            |pixel, ()| {
                let word = self.chip.encode(pixel);
                at += free.get_mut(at..at + size_of_val(&word)).map_or(0, |it| packer.put::<C>(&word, it));
            },
        );
        self.packer = packer;
        free.get_mut(at..).unwrap_or_default()
    }
}

/// Encodes what it can of `pixels` with a loop that suits the processor, and returns how many that was.
#[inline(always)]
fn encode_tuned<P: Pixel, W: bytemuck::Pod>(
    stage: &Stage,
    layout: ByteLayout,
    pixels: &[P],
    words: &mut [W],
) -> usize {
    let (Some(pixels), out) = (P::as_rgb(pixels), bytemuck::must_cast_slice_mut(words)) else { return 0 };
    let len = pixels.len();
    match size_of::<W>() {
        3 if batch::WORTHWHILE => batch::encode::<3>(stage, layout, pixels, out),
        4 if batch::WORTHWHILE => batch::encode::<4>(stage, layout, pixels, out),
        3 if by_slot::WORTHWHILE && Lane::<3, 1>::new(out, 0, len).encode(stage, layout, pixels) => len,
        4 if by_slot::WORTHWHILE && Lane::<4, 1>::new(out, 0, len).encode(stage, layout, pixels) => len,
        _ => 0,
    }
}

/// Encodes `pixels` as three levels each, and nothing else.
#[inline]
pub(crate) fn encode_plain<P: Pixel>(stage: &Stage, pixels: &[P], words: &mut [[u8; 3]]) {
    let done =
        if by_slot::LOSES_ON_PLAIN { 0 } else { encode_tuned(stage, ByteLayout::PLAIN, pixels, words) };
    if let (Some(pixels @ [_, ..]), Some(words)) = (pixels.get(done..), words.get_mut(done..)) {
        stage.skip(done).zip(pixels, words, |pixel, word| *word = pixel.levels());
    }
}

/// Moves as much of `run` as fits to the start of `free`, and returns the rest of `free`.
#[inline]
fn take_run<'b>(run: &mut Run, free: &'b mut [u8]) -> &'b mut [u8] {
    if run.count == 0 {
        return free;
    }
    let (taken, free) = free.split_at_mut(run.count.min(free.len()));
    taken.fill(run.byte);
    run.count -= taken.len();
    free
}
