//! Builds what `glowline new` wrote.

use std::path::{Path, PathBuf};
use std::{fs, process::Command};

use anyhow::{Context, Result};

use crate::process::CommandExt;
use crate::{Board, Emulation, Proof, board, firmware, lock, root, setup};

/// Lints and builds the project in `folder`, which is named after it, and returns its program.
///
/// It shares the target folder of the platform's workspace. AVR firmware must pass the checks of `glowline flash`.
pub fn build_project(board: Board, folder: &Path) -> Result<PathBuf> {
    build_with(board, folder, |_| {})
}

/// The same with the workspace's lock file, so that nothing is fetched and no HAL is built again.
///
/// With the `features` that the platform's examples give Glowline, its crates are not built again either.
pub fn build_project_locked(board: Board, folder: &Path, features: &str) -> Result<PathBuf> {
    fs::copy(root().join(board::workspace(board.platform())).join("Cargo.lock"), folder.join("Cargo.lock"))?;
    build_with(board, folder, |cargo| {
        cargo.args(["--features", features]);
    })
}

fn build_with(board: Board, folder: &Path, adjust: impl FnOnce(&mut Command)) -> Result<PathBuf> {
    let name = folder.file_name().and_then(|name| name.to_str()).context("the project has no name")?;
    let mut cargo = firmware::cross_cargo("build", board, folder)?;
    // The project's own configuration must supply these.
    cargo.env_remove("RUSTFLAGS").env_remove("GLOWLINE_CPU_HZ");
    cargo
        .env("RUSTC_WORKSPACE_WRAPPER", setup::toolchain(board)?.clippy_driver())
        .env("CLIPPY_ARGS", "-Dwarnings");
    adjust(&mut cargo);

    let _lock = lock(board.platform())?;
    cargo.read()?;
    let elf = folder.join("program.elf");
    fs::copy(firmware::linked(board, name)?, &elf)?;
    Ok(elf)
}

/// A run of a project's `elf`, on `board` or on another with its part and clock, if either has an emulator.
pub fn project_emulation(board: Board, elf: &Path) -> Result<Option<Emulation>> {
    let program = fs::read_to_string(elf.with_file_name("src/main.rs"))?;
    let data = if program.contains("clock: ") { board.pins().data } else { board.pins().one_wire };
    let twin = board.part().boards().find(|twin| twin.hz() == board.hz() && twin.proof() >= Proof::Emulated);
    Ok(twin.map(|twin| Emulation::new(twin, &elf.display().to_string()).pin(data, "data")))
}

/// The arguments of each `cargo add` in the comment at the top of an example.
pub fn additions(example: &str) -> Vec<Vec<&str>> {
    let header = example.lines().take_while(|line| line.starts_with("//!"));
    let commands = header.flat_map(|line| line.split("cargo add ").skip(1));
    commands.map(|rest| rest.split('`').next().unwrap_or(rest).split_whitespace().collect()).collect()
}
