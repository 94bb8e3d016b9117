//! The USB receiver shows what a computer sends it.

use glowline_core::{Rgb, color::BLACK};
use glowline_sim::Frame;
use xtask::{Board, Conditions, Run};

use super::{cycles, on, picos};
use crate::{played::*, support::*};

const PIXELS: usize = 8 * 32;
const PROTOCOLS: [&str; 3] = ["adalight", "tpm2", "pump"];

/// Runs the receiver for `protocol`, with each of `writes` after a pause of so many milliseconds.
fn receive(board: Board, protocol: &str, writes: &[(u64, &[u8])]) -> Run {
    /// The bus reset, the requests that open the port, and the last frame on the wire.
    const SPARE_MILLIS: u64 = 15;
    const LEAST_BYTES_PER_MILLI: u64 = 200;
    let emulation = on(board, "usb-receiver").conditions(Conditions::unkind(board)[0]);
    let emulation = emulation.button(0, "GP14", protocol == "tpm2").button(0, "GP15", protocol == "pump");
    let (mut emulation, mut millis) = (emulation, SPARE_MILLIS);
    for &(pause, bytes) in writes {
        emulation = emulation.usb(cycles(board, pause), bytes);
        millis += pause + (bytes.len() as u64).div_ceil(LEAST_BYTES_PER_MILLI);
    }
    emulation.max_cycles(cycles(board, millis)).run().unwrap()
}

/// The pictures that the eight strips show, end to end. A framed receiver starts with a dark one.
fn shown(protocol: &str, run: &Run) -> Vec<Vec<Rgb>> {
    let lanes: Vec<Vec<Frame>> =
        (0..8).map(|lane| frames_on_lane(run, "LPD8806", of_len(32), lane)).collect();
    assert!(lanes.iter().all(|frames| frames.len() == lanes[0].len()));
    let whole = |frame: usize| lanes.iter().flat_map(|frames| frames[frame].colors()).collect();
    let mut pictures: Vec<Vec<Rgb>> = (0..lanes[0].len()).map(whole).collect();
    if protocol != "pump" {
        assert_eq!(pictures.remove(0), [BLACK; PIXELS]);
    }
    pictures
}

/// Random pixels that seven bits show exactly.
fn picture(seed: u32) -> Vec<Rgb> {
    let full = |value: u8| if value < 128 { 0 } else { 255 };
    noise(seed, PIXELS).iter().map(|pixel| Rgb::new(full(pixel.r), full(pixel.g), full(pixel.b))).collect()
}

/// A frame, written without the library's help.
fn written(protocol: &str, pixels: &[Rgb]) -> Vec<u8> {
    let payload: Vec<u8> = pixels.iter().copied().flat_map(<[u8; 3]>::from).collect();
    let port_byte = |clock: usize| {
        let bit = |lane: usize| {
            let Rgb { r, g, b } = pixels[32 * lane + clock / 24];
            (0x80 | [g, r, b][clock / 8 % 3] >> 1) >> (7 - clock % 8) & 1
        };
        (0..8).map(|lane| bit(lane) << lane).sum()
    };
    match protocol {
        "adalight" => [&b"Ada\x00\xFF\xAA"[..], &payload].concat(),
        "tpm2" => [&[0xC9, 0xDA, 3, 0][..], &payload, &[0x36]].concat(),
        _ => [0; 8].into_iter().chain((0..32 * 24).map(port_byte)).chain([0; 56]).collect(),
    }
}

#[test]
fn hello_from_the_command_reaches_eight_strips() {
    let (path, pixels) = hello();
    for protocol in PROTOCOLS {
        let bytes = played(&[path, "--protocol", protocol, "--grid", "32x8", "--frames", "2"]);
        for board in picos() {
            let run = receive(board, protocol, &[(0, &bytes)]);
            assert_eq!(shown(protocol, &run), [&pixels[..]; 2], "{protocol} on {board}");
        }
    }
}

#[test]
fn frames_back_to_back_are_all_shown_however_they_are_split() {
    let pictures = [1, 2, 3].map(picture);
    for protocol in PROTOCOLS {
        let wire: Vec<_> = pictures.iter().flat_map(|pixels| written(protocol, pixels)).collect();
        let run =
            receive(Board::Pico, protocol, &[(0, &wire[..3]), (0, &wire[3..1_000]), (2, &wire[1_000..])]);
        assert!(shown(protocol, &run) == pictures, "{protocol}");
        assert_eq!(run.usb_output, if protocol == "adalight" { &b"Ada\n"[..] } else { &[] });
    }
}

#[test]
fn pause_ends_a_frame_that_was_cut() {
    for protocol in PROTOCOLS {
        let (cut, whole) = (written(protocol, &picture(4)), written(protocol, &picture(5)));
        let run = receive(Board::Pico, protocol, &[(0, &cut[..50]), (55, &whole)]);
        assert!(shown(protocol, &run) == [picture(5)], "{protocol}");
    }
}
