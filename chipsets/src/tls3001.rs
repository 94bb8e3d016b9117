//! TLS3001: twelve bits per channel, Manchester-coded on one wire.
//!
//! An SPI's data line makes the waveform, one SPI bit for each half of the chip's.

use core::iter;

use glowline_core::{
    Chip, ColorOrder, Rgb,
    clocked::{ClockLimits, ClockedChip, Run},
    output::Staged,
};

/// Each packet is fifteen ones and four bits that say what it is.
const RESET: u32 = 0x7FFF << 4 | 0b0100;
const SYNC: u32 = 0x7FFF << 4 | 0b0001;
const FRAME: u32 = 0x7FFF << 4 | 0b0010;
const PACKET_BITS: u32 = 19;
const SYNC_ZEROS: u32 = 11;

/// The gaps are counted in bytes at the fastest clock, 1 MHz: 125 µs, 1 ms, and 28.34 µs a pixel.
const BYTES_BETWEEN_PACKETS: usize = 16;
const BYTES_AFTER_RESET: usize = 130;
const BYTES_AFTER_SYNC_PER_PIXEL: usize = 4;

const CHANNEL_BITS: u32 = 13;

/// TLS3001: twelve bits per channel. Connect it to the data line of a `DmaBus`.
///
/// The protocol is known from two hobby drivers and a forum's quotation of the datasheet. The clock rate
/// is that of the half bits.
///
#[doc = example!(clocked Tls3001)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Tls3001;

/// CYT3005: probably a [`Tls3001`] by another name.
///
/// The one driver found for it sends the same packets, at 1 MHz and to lights wired RBG. Against that,
/// one source credits it with 512 levels and not 4,096.
///
#[doc = example!(clocked Cyt3005)]
pub type Cyt3005 = Tls3001;

impl Chip for Tls3001 {
    type Pixel = Rgb;
    const NAME: &'static str = "TLS3001";
    const ORDER: ColorOrder = ColorOrder::Rgb;
    const TAKES_WIDE_LEVELS: bool = true;
}

impl ClockedChip for Tls3001 {
    type Word = [u8; 10];
    const PIXEL_BITS: usize = 2 * 3 * CHANNEL_BITS as usize;
    const CLOCK: ClockLimits = ClockLimits::new(500_000, 1_000_000).at_least(250_000);
    const GAPLESS: bool = true;
    const MOST_FRAMING_BYTES: (usize, usize) = (BYTES_AFTER_RESET + 64, 4 * BYTES_AFTER_SYNC_PER_PIXEL);
    const REST_MICROS: u16 = 160;

    fn preamble(pixels: usize, resync: bool) -> impl Iterator<Item = u8> {
        let gap = |bytes| iter::repeat_n(0, bytes);
        let wake = packet(RESET, PACKET_BITS)
            .chain(gap(BYTES_AFTER_RESET))
            .chain(packet(SYNC << SYNC_ZEROS, PACKET_BITS + SYNC_ZEROS))
            .chain(gap(BYTES_BETWEEN_PACKETS + BYTES_AFTER_SYNC_PER_PIXEL * pixels));
        // The first gap lowers a line that idled high, and outlasts a frame that was cut short.
        gap(BYTES_BETWEEN_PACKETS)
            .chain(resync.then_some(wake).into_iter().flatten())
            .chain(packet(FRAME, PACKET_BITS))
    }

    /// Leaves the line low, where a last zero bit would leave it high.
    fn trailer(_pixels: usize) -> Run {
        Run::zeros(1)
    }

    #[inline(always)]
    fn encode(&self, pixel: Staged<'_, Rgb>) -> [u8; 10] {
        let [first, second, third] = pixel.wide_levels();
        let (first, second, third) = (channel(first), channel(second), channel(third));
        let [a, b, c, d] = (first << 6 | second >> 20).to_be_bytes();
        let [e, f, g, h] = (second << 12 | third >> 14).to_be_bytes();
        let [_, _, i, j] = (third << 2).to_be_bytes();
        [a, b, c, d, e, f, g, h, i, j]
    }
}

/// The 26 half bits of a zero and the top twelve bits of `level`.
#[inline(always)]
fn channel(level: u16) -> u32 {
    static SIX_BITS: [u16; 64] = {
        let (mut table, mut bits) = ([0; 64], 0);
        while bits < table.len() {
            table[bits] = manchester(bits as u32, 6) as u16;
            bits += 1;
        }
        table
    };
    let halves = |bits: u16| u32::from(SIX_BITS[usize::from(bits % 64)]);
    0b01 << 24 | halves(level >> 10) << 12 | halves(level >> 4)
}

/// The low `count` of `bits`, with each 1 as high then low, and each 0 as low then high.
const fn manchester(bits: u32, mut count: u32) -> u64 {
    let mut halves = 0;
    while count > 0 {
        count -= 1;
        halves = halves << 2 | if bits >> count & 1 == 1 { 0b10 } else { 0b01 };
    }
    halves
}

/// A packet that ends on a byte, after as much idle line as that takes.
fn packet(bits: u32, count: u32) -> impl Iterator<Item = u8> {
    manchester(bits, count).to_be_bytes().into_iter().skip(8 - count.div_ceil(4) as usize)
}
