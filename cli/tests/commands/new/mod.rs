//! `glowline new`: what it writes and says. xtask's firmware tests build its projects and run them.

mod library;
mod pairs;
mod places;

use std::{fs, path::Path, process::Command};

use crate::support::*;

const STRIP: [&str; 6] = ["--board", "pico", "--chip", "ws2812b", "--leds", "60"];

fn checkout() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

/// The command for a Pico, in `folder`. Its `args` may have spaces.
fn new(folder: &Folder, args: &[&str]) -> Command {
    let mut command = folder.command("new");
    command.args(STRIP).args(args);
    command
}

/// What it printed, or else its complaint.
fn outcome(command: &mut Command) -> Result<String, String> {
    let output = command.output().unwrap();
    assert!(matches!(output.status.code(), Some(0..=2)), "{output:?}");
    let text = |bytes| String::from_utf8(bytes).unwrap();
    if output.status.success() { Ok(text(output.stdout)) } else { Err(text(output.stderr)) }
}

fn read(folder: &Folder, file: &str) -> String {
    fs::read_to_string(folder.path(file)).unwrap()
}

fn toml(folder: &Folder, file: &str) -> toml::Table {
    read(folder, file).parse().unwrap()
}
