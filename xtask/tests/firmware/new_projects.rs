//! What `glowline new` writes builds with its own settings, passes clippy, and lights its strip.

use std::{
    fs,
    panic::catch_unwind,
    path::{Path, PathBuf},
    process::Command,
    sync::OnceLock,
};

use glowline_chipsets::chip_table::ROWS;
use glowline_sim::Light;
use xtask::{
    Board::{self, *},
    Platform, Scope, release,
};

use crate::support::*;

mod examples;

/// Stands for the longest strip that the command accepts.
const MOST: usize = u16::MAX as usize;

/// Every board, and on each platform every family of chip, the shortest strips and the longest.
const CASES: &[(Board, &str, usize)] = &[
    (Uno, "WS2812B", MOST),
    (Nano, "SK6812-RGBW", 2),
    (NanoOld, "HL1606", MOST),
    (Promini, "74HC595", MOST),
    (Mega, "WS2812B", MOST),
    (Mega1280, "74HC595", 1),
    (Leonardo, "LPD6803", MOST),
    (Promicro, "WS2811", 1),
    (Promicro8mhz, "HL1606", 40),
    (Teensy2, "WS2801", 2),
    (Attiny85, "APA102", MOST),
    (Pico, "APA102", MOST),
    (Pico, "HL1606", MOST),
    (Pico2, "WS2812B", 1),
    (Pico2, "TLS3001", 2),
    (Stm32f427, "WS2812B", MOST),
    (Blackpill, "HL1606", 2),
    (Stm32h7, "TLS3001", 1),
    (Stm32h7, "LPD8806", 60),
    (Bluepill, "WS2812B", MOST),
    (Stm32g0, "74HC595", MOST),
    (Esp32c3, "HD108", MOST),
    (Esp32c3, "TLS3001", 2),
    (Esp32c6, "WS2812B", 1),
    (Esp32c6, "HL1606", MOST),
];

/// What the command printed, on both streams.
fn glowline(args: &str, folder: &Path) -> String {
    static COMMAND: OnceLock<PathBuf> = OnceLock::new();
    let command = COMMAND.get_or_init(|| xtask::checks::command().unwrap());
    let output = Command::new(command).args(args.split(' ')).current_dir(folder).output().unwrap();
    String::from_utf8([output.stdout, output.stderr].concat()).unwrap()
}

fn number_after(words: &str, text: &str) -> Option<f64> {
    text.split_once(words)?.1.split([' ', ')', '\n']).next()?.parse().ok()
}

/// The project's folder and its length, unless the board cannot drive the chip. Each `user` has its own.
fn generate(user: &str, board: Board, chip: &str, leds: usize) -> Option<(PathBuf, usize)> {
    let parent = Path::new(env!("CARGO_TARGET_TMPDIR"));
    let name = format!("{user}-{board}-{chip}-{leds}").to_lowercase();
    let _ = fs::remove_dir_all(parent.join(&name));
    let new = |leds| glowline(&format!("new {name} --board {board} --chip {chip} --leds {leds}"), parent);
    let (mut printed, mut len) = (new(leds), leds);
    if let (MOST, Some(most)) = (leds, number_after("Use up to ", &printed)) {
        (printed, len) = (new(most as usize), most as usize);
    }
    assert!(printed.starts_with("Made") || printed.contains("cannot drive"), "{printed}");
    printed.starts_with("Made").then(|| (parent.join(name), len))
}

/// Time for the first frame to be drawn and shown.
fn first_frame_cycles(board: Board, chip: &str, len: usize, is_pwm: bool) -> u64 {
    let plan = glowline(&format!("plan --board {board} --chip {chip} --leds {len}"), xtask::root());
    let millis =
        if is_pwm { 40.0 } else { 10.0 + 1.1 * number_after("a second, with ", &plan).unwrap_or(0.0) };
    let cycles_a_pixel = match board.platform() {
        _ if board == Attiny85 => 8_000,
        Platform::Avr if is_pwm => 1_500,
        Platform::Avr => 700,
        _ => 250,
    };
    (millis * f64::from(board.hz()) / 1e3) as u64 + cycles_a_pixel * len as u64
}

/// A platform's first board is built as a user's is. The others save time by sharing the examples' build of Glowline.
fn shared_features(board: Board) -> &'static str {
    match board.platform() {
        _ if [Pico, Stm32f427, Esp32c3].contains(&board) => "",
        Platform::Avr => "",
        Platform::Rp2040 | Platform::Stm32 => "glowline/async,glowline/defmt",
        Platform::Esp32 => "glowline/async",
    }
}

fn assert_lights(board: Board, chip: &str, (project, len): (PathBuf, usize)) {
    println!("{}: {len} LEDs", project.display());
    let elf = release::build_project_locked(board, &project, shared_features(board)).unwrap();
    let Some(emulation) = release::project_emulation(board, &elf).unwrap() else { return };
    let program = fs::read_to_string(project.join("src/main.rs")).unwrap();
    let is_pwm = program.contains("latch: ");
    let run = emulation.max_cycles(first_frame_cycles(board, chip, len, is_pwm)).run().unwrap();
    println!("{} of {} bytes of RAM, {} of flash", run.ram(), board.part().ram_bytes, run.flash);
    assert!(run.ram() < board.part().ram_bytes, "{run}");

    let (mut frames, violations) = watch(&run, chip, of_len(len));
    frames.retain(|frame| frame.light.iter().any(|light| *light != Light::DARK));
    assert!(!frames.is_empty(), "nothing was lit: {run}");
    // Software PWM shows a frame as many. The last may have been cut off.
    let shown = &frames[..if is_pwm { frames.len() - 1 } else { 1 }];
    assert!(
        violations.iter().all(|violation| violation.time > shown[shown.len() - 1].time),
        "{violations:?}"
    );
    let lit = |pixel: usize| {
        let channels = shown.iter().map(|frame| frame.light[pixel]).map(|it| [it.r, it.g, it.b, it.w]);
        channels
            .fold([false; 4], |lit, light| [0, 1, 2, 3].map(|channel| lit[channel] || light[channel] > 0.0))
    };
    for pixel in 0..len {
        let is_right = match pixel {
            0..3 => lit(pixel) == [0, 1, 2, 3].map(|channel| channel == pixel),
            _ => lit(pixel).contains(&true),
        };
        assert!(is_right, "pixel {pixel} has {:?} lit", lit(pixel));
    }
    let milliamps: f32 = shown[0].light.iter().map(|it| 1.0 + 20.0 * (it.r + it.g + it.b + it.w)).sum();
    assert!(
        is_pwm || f64::from(milliamps) <= number_after("milliamps(", &program).unwrap(),
        "{milliamps} mA"
    );
}

/// Tries them all, so that one failure hides no other.
fn assert_all_light(user: &str, cases: impl Iterator<Item = (Board, &'static str, usize)>) {
    let fails = |&(board, chip, leds): &_| {
        catch_unwind(|| assert_lights(board, chip, generate(user, board, chip, leds).unwrap())).is_err()
    };
    assert_eq!(cases.filter(|case| Scope::of_this_test().has(case.0)).filter(fails).collect::<Vec<_>>(), []);
}

fn cases_of(platform: Platform) -> impl Iterator<Item = (Board, &'static str, usize)> {
    CASES.iter().copied().filter(move |case| case.0.platform() == platform)
}

#[test]
fn every_board_has_a_case() {
    assert!(Board::all().all(|board| CASES.iter().any(|case| case.0 == board)));
}

#[test]
fn avr_projects_light() {
    assert_all_light("new", cases_of(Platform::Avr));
}

#[test]
fn pico_projects_light() {
    assert_all_light("new", cases_of(Platform::Rp2040));
}

#[test]
fn stm32_projects_light() {
    assert_all_light("new", cases_of(Platform::Stm32));
}

#[test]
fn esp32_projects_light() {
    assert_all_light("new", cases_of(Platform::Esp32));
}

/// Chips differ in their stack and their code, which matters where memory is this small.
#[test]
#[ignore = "it takes minutes; run it after a change to AVR's drivers or to the RAM that `glowline new` sets aside"]
fn every_chip_lights_at_its_longest_on_the_smallest_boards() {
    let clocked = ROWS.iter().filter(|row| generate("pairs", Attiny85, row.name, 1).is_some());
    assert_all_light("longest", clocked.map(|row| (Attiny85, row.name, MOST)));
    assert_all_light(
        "longest",
        ROWS.iter().filter(|row| row.name != "TLS3001").map(|row| (Uno, row.name, MOST)),
    );
}
