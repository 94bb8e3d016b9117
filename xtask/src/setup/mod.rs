//! Finds the tools, and installs those that are missing. What already works is left alone.

mod apt;
mod cross;
mod node;
mod python;
mod rustup;

use std::env::consts::EXE_SUFFIX;
use std::path::PathBuf;
use std::process::Command;
use std::sync::OnceLock;

use anyhow::{Result, anyhow};

use crate::process::{CommandExt, exists, host_cargo};
use crate::{Board, Platform, Scope, lock, target_dir};

pub use cross::{avr_linker, lld, toolchain};
pub use node::{EMULATORS, PAGE, emulators, npm};

/// Makes sure of every tool that `cargo xtask test` uses in `scope`, but for the [`linters`] and the [`rigless`] runner.
///
/// One failure does not stop the rest, so that a user gets all the commands to run at once.
pub fn everything(scope: Scope) -> Result<()> {
    let mut results = vec![emulators().map(drop)];
    if scope.has_host() {
        results.extend([sigrok(), python::sacn(), node::page_checks()]);
    }
    let boards = Board::all().filter(|&board| scope.has(board));
    results.push(boards.clone().try_for_each(|board| toolchain(board).map(drop)));
    results.extend(boards.clone().any(|board| board.platform() == Platform::Avr).then(avr_linker));
    results.extend(boards.clone().any(|board| board.platform() != Platform::Avr).then(|| lld().map(drop)));
    let errors = results.into_iter().filter_map(Result::err);
    let errors: Vec<_> = errors.map(|error| format!("{error:#}")).collect();
    if errors.is_empty() { Ok(()) } else { Err(anyhow!(errors.join("\n\n"))) }
}

/// Makes sure of rustfmt and clippy.
pub fn linters() -> Result<()> {
    host_component("fmt", "rustfmt").and(host_component("clippy", "clippy"))
}

fn host_component(subcommand: &str, component: &str) -> Result<()> {
    let works = || host_cargo().args([subcommand, "--version"]).read().is_ok();
    require(
        component,
        works,
        || rustup::download(&["component", "add", component]),
        &[&format!("rustup component add {component}")],
    )
}

/// The STM32 emulator's runner, built from `xtask/rigless`.
pub fn rigless() -> Result<&'static PathBuf> {
    static RUNNER: Once<PathBuf> = Once::new();
    RUNNER.get(|| {
        let runner = target_dir("rigless")?.join(format!("release/glowline-rigless{EXE_SUFFIX}"));
        if !runner.exists() {
            eprintln!("Building the STM32 emulator; the first time takes a few minutes");
        }
        rigless_cargo("build")?.read()?;
        Ok(runner)
    })
}

/// A cargo command for that runner. The emulator declares a newer Rust than it needs.
pub fn rigless_cargo(subcommand: &str) -> Result<Command> {
    let mut cargo = host_cargo();
    cargo.args([
        subcommand,
        "--release",
        "--ignore-rust-version",
        "--manifest-path=xtask/rigless/Cargo.toml",
    ]);
    cargo.env("CARGO_TARGET_DIR", target_dir("rigless")?);
    Ok(cargo)
}

fn sigrok() -> Result<()> {
    require(
        "sigrok-cli",
        || exists("sigrok-cli"),
        || apt::install(&["sigrok-cli"]),
        &[
            "sudo apt-get install sigrok-cli    # Debian, Ubuntu",
            "brew install sigrok-cli            # macOS",
        ],
    )
}

/// Installs `tool` unless it works already. If that fails, the error gives the `commands` to run.
fn require(
    tool: &str,
    works: impl Fn() -> bool,
    install: impl FnOnce() -> Result<()>,
    commands: &[&str],
) -> Result<()> {
    let _lock = lock("setup")?;
    if works() {
        return Ok(());
    }
    eprintln!("Installing {tool}");
    let reason = match install() {
        Ok(()) if works() => return Ok(()),
        Ok(()) => "what was installed does not work".to_owned(),
        Err(error) => format!("{error:#}"),
    };
    Err(anyhow!(
        "cannot install {tool}: {reason}\nInstall it yourself, then try again:\n    {}",
        commands.join("\n    ")
    ))
}

/// The outcome of a set-up step. A failure is kept too, or every test would try the download anew.
struct Once<T>(OnceLock<Result<T, String>>);

impl<T> Once<T> {
    const fn new() -> Self {
        Self(OnceLock::new())
    }

    fn get(&self, set_up: impl FnOnce() -> Result<T>) -> Result<&T> {
        let outcome = (self.0).get_or_init(|| set_up().map_err(|error| format!("{error:#}")));
        outcome.as_ref().map_err(|message| anyhow!("{message}"))
    }
}

#[cfg(test)]
mod tests {
    use std::cell::Cell;

    use super::*;

    #[test]
    fn a_tool_that_works_is_left_alone() {
        require("tool", || true, || panic!("installed"), &[]).unwrap();
    }

    #[test]
    fn a_missing_tool_is_installed() {
        let installed = Cell::new(false);
        let install = || {
            installed.set(true);
            Ok(())
        };
        require("tool", || installed.get(), install, &[]).unwrap();
    }

    #[test]
    fn a_tool_that_stays_missing_is_an_error_with_the_commands() {
        for outcome in [Ok(()), Err(anyhow!("offline"))] {
            let error = require("tool", || false, || outcome, &["get tool"]).unwrap_err();
            assert!(error.to_string().ends_with("\n    get tool"), "{error}");
        }
    }
}
