//! What to do with a new project: the wiring, what to install, and the commands.

use std::{env, path::Path};

use glowline_boards::{AVR_TOOLCHAIN, Board, Entry, Platform};

use super::build::{Build, USB_MILLIAMPS};
use crate::chips::Family;

pub fn text(build: &Build, name: &str, folder: &Path) -> String {
    let Build { board, chip, leds, .. } = build;
    let (noun, light) = match leds {
        1 => ("LED", "The LED shows red."),
        2 => ("LEDs", "The LEDs show red and green."),
        _ => ("LEDs", "The first three LEDs show red, green and blue."),
    };
    let sections = [
        format!("Made the project {name}: {leds} {} {noun}, {}.", chip.name, board.title()),
        section("1. Wire the end of the strip that its arrows point away from:", wiring(build)),
        section("2. Install these, if you have not yet:", tools(*board)),
        section(&format!("3. {}, and run:", connection(*board)), commands(*board, folder)),
        format!("{light} The program is src/main.rs."),
    ];
    sections.join("\n\n")
}

fn section(heading: &str, lines: Vec<String>) -> String {
    format!("{heading}\n     {}", lines.join("\n     "))
}

fn wiring(build: &Build) -> Vec<String> {
    let row = |pad: &str, place: &str| format!("{pad:<14} to {place}");
    let mut lines: Vec<_> = (build.wires().iter())
        .map(|wire| {
            let pin = build.board.pin_on_board(wire.pin);
            match wire.pad {
                Some(pad) => row(&format!("{pad} ({})", wire.key), pin),
                None => format!("Leave {pin} unconnected."),
            }
        })
        .collect();
    lines.push(row("GND", "the board's GND, and the power supply's"));
    lines.push(row("+", "the power supply, at the voltage printed on the strip"));
    if let Family::Hc595 = build.chip.family {
        lines.push("Tie each register's OE low, and its SRCLR high.".to_owned());
    }
    if !build.board.is_5_volt() {
        lines.push(
            "The board's pins give 3.3 V, so a 5 V strip needs a level shifter, such as a 74AHCT125."
                .to_owned(),
        );
    }
    lines.push(match build.milliamps() {
        USB_MILLIAMPS => {
            format!("The program keeps the strip within {USB_MILLIAMPS} mA, which a USB port can give.")
        }
        more => format!(
            "The program lets the strip draw {more} mA. That is too much for USB: give it its own supply."
        ),
    });
    lines
}

fn tools(board: Board) -> Vec<String> {
    let is_linux = env::consts::OS == "linux";
    let mut lines = Vec::new();
    let mut add = |line: &str| lines.push(line.to_owned());
    match board.platform() {
        Platform::Avr => {
            add(match env::consts::OS {
                "linux" => {
                    "sudo apt-get install gcc-avr avr-libc avrdude    (or your system's packages of them)"
                }
                "macos" => "brew install osx-cross/avr/avr-gcc avrdude",
                _ => "avr-gcc, avr-libc and avrdude, with their programs on your PATH",
            });
            add(&format!("rustup toolchain install {AVR_TOOLCHAIN} --component rust-src"));
            if !is_on_path() {
                add(
                    "cargo install --path cli    (in Glowline's folder, since `glowline` is not on your PATH)",
                );
            }
        }
        Platform::Rp2040 if board == Board::Pico => {
            if is_linux {
                add("sudo apt-get install libudev-dev pkg-config    (or your system's packages of them)");
            }
            add("cargo install elf2uf2-rs --version \"^2.2\" --locked");
        }
        Platform::Rp2040 => add("picotool, from https://github.com/raspberrypi/picotool"),
        Platform::Stm32 => add("probe-rs, from https://probe.rs"),
        Platform::Esp32 => add("cargo install espflash --locked"),
    }
    lines
}

/// An AVR project's runner is this command.
fn is_on_path() -> bool {
    let program = format!("glowline{}", env::consts::EXE_SUFFIX);
    env::split_paths(&env::var_os("PATH").unwrap_or_default()).any(|folder| folder.join(&program).is_file())
}

fn connection(board: Board) -> &'static str {
    match board.platform() {
        Platform::Avr if board.bootloader().is_none() => "Connect the part to a USBasp programmer",
        Platform::Avr | Platform::Esp32 => "Plug the board in",
        Platform::Rp2040 => "Hold BOOTSEL while you plug the board in",
        Platform::Stm32 => "Connect the board to a debug probe, such as an ST-Link",
    }
}

fn commands(board: Board, folder: &Path) -> Vec<String> {
    let mut lines = Vec::new();
    if folder.canonicalize().ok() != Path::new(".").canonicalize().ok() {
        let folder = folder.to_string_lossy();
        let folder = if folder.starts_with('-') { format!("./{folder}").into() } else { folder };
        let quoted = shlex::try_quote(&folder).ok().filter(|_| !cfg!(windows));
        lines.push(format!("cd {}", quoted.unwrap_or_else(|| format!("\"{folder}\"").into())));
    }
    lines.push("cargo run --release".to_owned());
    let entry = board.bootloader().map(|bootloader| bootloader.entry);
    if matches!(entry, Some(Entry::Reset | Entry::Touch)) {
        let port = match env::consts::OS {
            "windows" => "COM3",
            "macos" => "/dev/cu.usbmodem1101",
            _ if entry == Some(Entry::Touch) => "/dev/ttyACM1",
            _ => "/dev/ttyUSB0",
        };
        lines.push(format!("If its port is not /dev/ttyACM0, name it: cargo run --release -- --port {port}"));
    }
    if matches!(entry, Some(Entry::Touch | Entry::Button)) {
        lines.push("Reset the board if the command asks you to.".to_owned());
    }
    lines
}
