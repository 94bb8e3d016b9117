//! A frame as port bytes.

use super::{Lanes, MAX_LANES, transpose::transpose_all, undimmed};
use crate::{
    Chip, Frame,
    clocked::{
        ByteLayout, ClockedChip, Run,
        by_slot::{self, Lane},
    },
    dma,
    one_wire::{self, OneWireChip},
    output::{Stage, Staged},
};

/// The bytes of buffer that a [`ParallelBus`](super::ParallelBus) needs.
///
/// ```
/// use glowline::{parallel::{Lanes, buffer_len}, prelude::*};
///
/// // Only the longest lane counts.
/// assert_eq!(buffer_len::<Apa102>(&Lanes::new([60, 30])), buffer_len::<Apa102>(&Lanes::new([60; 8])));
/// ```
pub const fn buffer_len<C: ClockedChip>(lanes: &Lanes) -> usize {
    MAX_LANES * dma::buffer_len::<C>(lanes.longest())
}

/// The bytes of buffer that a [`ParallelOneWireBus`](super::ParallelOneWireBus) needs.
///
/// ```
/// use glowline::{parallel::{Lanes, one_wire_buffer_len}, prelude::*};
///
/// // A byte for each bit of the longest lane.
/// assert_eq!(one_wire_buffer_len::<Ws2812b>(&Lanes::new([60, 30])), 60 * 24);
/// ```
pub const fn one_wire_buffer_len<C: OneWireChip>(lanes: &Lanes) -> usize {
    MAX_LANES * one_wire::frame_bytes::<C>(lanes.longest())
}

fn opening<C: ClockedChip>(frame: &Frame<'_, C>, rows: usize) -> [Run; 2] {
    [if frame.resync { C::resync(rows) } else { Run::NONE }, C::header(rows)]
}

/// The bytes of buffer that [`encode`] needs for `frame`.
#[inline]
pub fn frame_len<C: ClockedChip>(frame: &Frame<'_, C>, lanes: &Lanes) -> usize {
    let rows = lanes.longest();
    let [resync, header] = opening(frame, rows);
    MAX_LANES * (resync.count + header.count + rows * size_of::<C::Word>() + C::trailer(rows).count)
}

/// Writes a port byte for each clock of `frame` to `out`, and returns how many there are.
///
/// The bits of lanes that are not used are zero. If `out` is shorter than [`frame_len`], it writes nothing.
#[inline]
pub fn encode<C: ClockedChip>(frame: &Frame<'_, C>, lanes: &Lanes, out: &mut [u8]) -> usize {
    const { assert!(!C::GAPLESS, "this chip has no parallel output") };
    let Some(out) = out.get_mut(..frame_len(frame, lanes)) else { return 0 };
    let (rows, row_len) = (lanes.longest(), MAX_LANES * size_of::<C::Word>());
    let put_run = |out: &mut [u8], start: usize, Run { byte, count }| {
        let places = out.get_mut(start..start + MAX_LANES * count).unwrap_or_default();
        for (clock, place) in places.iter_mut().enumerate() {
            *place = if byte << (clock % 8) >= 0x80 { lanes.mask() } else { 0 };
        }
        start + MAX_LANES * count
    };
    let start = opening(frame, rows).into_iter().fold(0, |start, run| put_run(out, start, run));
    let body = out.get_mut(start..start + rows * row_len).unwrap_or_default();
    encode_levels(frame, lanes, body, frame.chip.byte_layout(), |pixel| frame.chip.encode(pixel));
    if C::PIXEL_BITS != row_len {
        close_up(body, row_len, C::PIXEL_BITS);
    }
    put_run(out, start + rows * C::PIXEL_BITS, C::trailer(rows))
}

/// Fills `out`, which is [`one_wire_buffer_len`] long.
#[inline]
pub(super) fn encode_one_wire<C: OneWireChip>(frame: &Frame<'_, C>, lanes: &Lanes, out: &mut [u8]) {
    let Some((header, out)) = out.split_at_mut_checked(MAX_LANES * C::HEADER_BYTES) else { return };
    if C::HEADER_BYTES > 0 {
        put_header(frame.chip, lanes, header);
    }
    let white = frame.chip.white().mixer(frame.stage.channels());
    let tuned = |stage: &Stage, pixels: &[C::Pixel], out: &mut [u8], lane| {
        one_wire::encode_white_lane::<C, MAX_LANES>(frame.chip, stage, &white, pixels, out, lane)
    };
    if C::HAS_16_BITS {
        encode_rows(frame, lanes, out, tuned, one_wire::wide_bytes);
    } else if C::HAS_SECOND_WHITE {
        let share = frame.chip.second_white_share();
        encode_rows(frame, lanes, out, tuned, |pixel| one_wire::split_white(pixel, &white, share));
    } else if C::HAS_WHITE {
        encode_rows(frame, lanes, out, tuned, |pixel| white.arrange(pixel.mixed(&white)));
    } else {
        encode_levels(frame, lanes, out, Some(ByteLayout::PLAIN), |pixel| pixel.levels());
    }
}

/// Fills `out` with a port byte for each bit of the header, which every lane sends.
fn put_header<C: OneWireChip>(chip: &C, lanes: &Lanes, out: &mut [u8]) {
    chip.write_header(out.get_mut(..C::HEADER_BYTES).unwrap_or_default());
    // From the end, so that each byte is read before it is written over.
    for bit in (0..out.len()).rev() {
        out[bit] = if out[bit / 8] << (bit % 8) >= 0x80 { lanes.mask() } else { 0 };
    }
}

/// As [`encode_rows`], by the quickest way that suits a chip with this `layout`.
#[inline(always)]
fn encode_levels<C: Chip, W: bytemuck::Pod>(
    frame: &Frame<'_, C>,
    lanes: &Lanes,
    out: &mut [u8],
    layout: Option<ByteLayout>,
    word: impl Fn(Staged<'_, C::Pixel>) -> W,
) {
    let layout = by_slot::addable(layout, C::MAX_LEVEL);
    if let Some(ByteLayout { prefix: None, flag }) = layout
        && undimmed::interleave(frame, lanes, flag, out)
    {
        return transpose_all(out);
    }
    let tuned = |stage: &Stage, pixels: &[C::Pixel], out: &mut [u8], lane| match (layout, size_of::<W>()) {
        (Some(layout), 3) => Lane::<3, MAX_LANES>::new(out, lane, pixels.len()).encode(stage, layout, pixels),
        (Some(layout), 4) => Lane::<4, MAX_LANES>::new(out, lane, pixels.len()).encode(stage, layout, pixels),
        _ => false,
    };
    encode_rows(frame, lanes, out, tuned, word);
}

/// Interleaves the lanes' words a byte at a time, and then transposes them where they lie.
///
/// `tuned` fills a lane and returns true, or else leaves each of its pixels to `word`.
#[inline(always)]
fn encode_rows<C: Chip, W: bytemuck::Pod>(
    frame: &Frame<'_, C>,
    lanes: &Lanes,
    out: &mut [u8],
    tuned: impl Fn(&Stage, &[C::Pixel], &mut [u8], usize) -> bool,
    word: impl Fn(Staged<'_, C::Pixel>) -> W,
) {
    let mut black = W::zeroed();
    frame.stage.zip(&[C::Pixel::default()], [()], |pixel, ()| black = word(pixel));
    for (lane, (stage, pixels)) in lanes.split(frame).enumerate() {
        let put = |word: W, row: &mut [[u8; MAX_LANES]]| {
            row.iter_mut()
                .zip(bytemuck::bytes_of(&word))
                .for_each(|(group, &byte)| group[lane % MAX_LANES] = byte);
        };
        let filled = pixels.len() * MAX_LANES * size_of::<W>();
        let Some((filled, spare)) = out.split_at_mut_checked(filled) else { return };
        if !filled.is_empty() && !tuned(&stage, pixels, filled, lane) {
            let rows = filled.as_chunks_mut().0.chunks_exact_mut(size_of::<W>());
            stage.zip(pixels, rows, |pixel, row| put(word(pixel), row));
        }
        if !spare.is_empty() {
            let padding = if lane < lanes.count().into() { black } else { W::zeroed() };
            spare.as_chunks_mut().0.chunks_exact_mut(size_of::<W>()).for_each(|row| put(padding, row));
        }
    }
    transpose_all(out);
}

/// Keeps the first `kept` bytes of each row, for a chip whose pixel is not whole bytes.
fn close_up(rows: &mut [u8], row_len: usize, kept: usize) {
    let sources = (0..rows.len()).filter(|index| index % row_len < kept);
    let rows = core::cell::Cell::from_mut(rows).as_slice_of_cells();
    rows.iter()
        .zip(sources.filter_map(|index| rows.get(index)))
        .for_each(|(place, byte)| place.set(byte.get()));
}
