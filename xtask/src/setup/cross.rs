//! The compilers and linkers for firmware.

use std::collections::BTreeSet;
use std::env::consts::EXE_SUFFIX;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::OnceLock;

use anyhow::{Context, Result};
use glowline_boards::AVR_TOOLCHAIN;

use super::{Once, apt, require, rustup};
use crate::process::{CommandExt, exists};
use crate::{Board, Platform, lock};

const DEBIAN_RUST: [&str; 4] = ["rustc-web", "cargo-web", "rust-web-src", "rust-web-clippy"];

/// A Rust toolchain with clippy, and a `core` for devices.
#[derive(Debug)]
pub struct Toolchain {
    bin: PathBuf,
    builds_core: bool,
}

impl Toolchain {
    /// One that has the source of `core`: the pinned nightly, under either name, or else Debian's.
    fn with_source() -> Option<Self> {
        let nightly = rustup::bin_dir("nightly").filter(|bin| is_pinned(bin));
        let candidates = [nightly, rustup::bin_dir(AVR_TOOLCHAIN), apt::bin_dir("rustc-web", "rustc")];
        let mut toolchains = candidates.into_iter().flatten().map(|bin| Self { bin, builds_core: true });
        toolchains.find(|toolchain| toolchain.has(&["src/rust/library/core"]))
    }

    /// The one that runs this program, if it has `core` ready built for the `targets`.
    fn with_targets(targets: &[&str]) -> Option<Self> {
        let bin = sysroot("rustc".as_ref())?.join("bin");
        Some(Self { bin, builds_core: false }).filter(|toolchain| toolchain.has(targets))
    }

    fn has(&self, libraries: &[&str]) -> bool {
        let has_libraries =
            |root: PathBuf| libraries.iter().all(|library| root.join("lib/rustlib").join(library).exists());
        sysroot(&self.tool("rustc")).is_some_and(has_libraries)
            && self.tool("cargo").exists()
            && self.clippy_driver().exists()
    }

    /// Tools go by their full paths, because rustup's proxies come first on `PATH`.
    fn tool(&self, name: &str) -> PathBuf {
        self.bin.join(format!("{name}{EXE_SUFFIX}"))
    }

    /// The compiler with clippy's lints.
    pub fn clippy_driver(&self) -> PathBuf {
        self.tool("clippy-driver")
    }

    /// `cargo SUBCOMMAND` from this toolchain.
    pub fn cargo(&self, subcommand: &str) -> Command {
        let mut cargo = Command::new(self.tool("cargo"));
        cargo
            .arg(subcommand)
            .env("CARGO", self.tool("cargo"))
            .env("RUSTC", self.tool("rustc"))
            .env("RUSTDOC", self.tool("rustdoc"));
        if self.builds_core {
            // Debian's compiler is a stable release.
            cargo.arg("-Zbuild-std=core").env("RUSTC_BOOTSTRAP", "1");
        }
        cargo
    }
}

/// Whether the nightly in `bin` is that of the pinned day, which saves downloading it again.
fn is_pinned(bin: &Path) -> bool {
    let manifest = fs::read_to_string(bin.with_file_name("lib/rustlib/multirust-channel-manifest.toml"));
    let date = format!("date = \"{}\"", AVR_TOOLCHAIN.trim_start_matches("nightly-"));
    manifest.is_ok_and(|manifest| manifest.lines().any(|line| line == date))
}

fn sysroot(rustc: &Path) -> Option<PathBuf> {
    Command::new(rustc).arg("--print=sysroot").read().ok().map(|path| path.trim().into())
}

/// The toolchain that the docs give for `board`, or else one that can stand in for it.
pub fn toolchain(board: Board) -> Result<&'static Toolchain> {
    let prebuilt = if has_prebuilt_core(board) { prebuilt_toolchain() } else { None };
    prebuilt.map_or_else(source_toolchain, Ok)
}

fn has_prebuilt_core(board: Board) -> bool {
    board.platform() != Platform::Avr
}

fn prebuilt_toolchain() -> Option<&'static Toolchain> {
    static TOOLCHAIN: OnceLock<Option<Toolchain>> = OnceLock::new();
    let find_or_install = || {
        let targets: BTreeSet<_> =
            Board::all().filter(|&it| has_prebuilt_core(it)).map(|it| it.part().target).collect();
        let targets = Vec::from_iter(targets);
        let _lock = lock("setup").ok()?;
        Toolchain::with_targets(&targets).or_else(|| {
            if let Err(error) = rustup::download(&[&["target", "add"], &targets[..]].concat()) {
                eprintln!("{error:#}; building `core` from source instead");
            }
            Toolchain::with_targets(&targets)
        })
    };
    TOOLCHAIN.get_or_init(find_or_install).as_ref()
}

/// The pinned nightly if it is complete, or else Debian's Rust.
fn source_toolchain() -> Result<&'static Toolchain> {
    static TOOLCHAIN: Once<Toolchain> = Once::new();
    TOOLCHAIN.get(|| {
        require(
            "a Rust toolchain for cross builds",
            || Toolchain::with_source().is_some(),
            install_rust,
            &[
                &format!("rustup toolchain install {AVR_TOOLCHAIN} --component rust-src,clippy"),
                "# or, on Debian 12:",
                &format!("sudo apt-get install {}", DEBIAN_RUST.join(" ")),
            ],
        )?;
        Toolchain::with_source().context("the Rust toolchain for cross builds has gone")
    })
}

/// avr-gcc and its C library.
pub fn avr_linker() -> Result<()> {
    static LINKER: Once<()> = Once::new();
    LINKER
        .get(|| {
            require(
                "avr-gcc and avr-libc",
                has_linker,
                || apt::install(&["gcc-avr", "avr-libc"]),
                &[
                    "sudo apt-get install gcc-avr avr-libc    # Debian, Ubuntu",
                    "brew install osx-cross/avr/avr-gcc       # macOS",
                ],
            )
        })
        .copied()
}

/// LLVM's linker: the one that comes with rustup's toolchains, or else the system's.
pub fn lld() -> Result<&'static PathBuf> {
    static LINKER: Once<PathBuf> = Once::new();
    let find = || {
        let libraries = Command::new("rustc").arg("--print=target-libdir").read().ok()?;
        let bundled = Path::new(libraries.trim()).with_file_name(format!("bin/rust-lld{EXE_SUFFIX}"));
        if bundled.exists() { Some(bundled) } else { exists("ld.lld").then(|| "ld.lld".into()) }
    };
    LINKER.get(|| {
        require(
            "lld",
            || find().is_some(),
            || apt::install(&["lld"]),
            &["sudo apt-get install lld    # Debian, Ubuntu"],
        )?;
        find().context("the linker has gone")
    })
}

fn has_linker() -> bool {
    // gcc answers with the bare name when it has no such library.
    Command::new("avr-gcc")
        .args(["-mmcu=atmega328p", "-print-file-name=libc.a"])
        .read()
        .is_ok_and(|path| Path::new(path.trim()).is_absolute())
}

fn install_rust() -> Result<()> {
    let args = format!(
        "toolchain install {AVR_TOOLCHAIN} --no-self-update --profile minimal --component rust-src,clippy"
    );
    rustup::download(&args.split(' ').collect::<Vec<_>>()).or_else(|error| {
        eprintln!("{error:#}; trying Debian's Rust instead");
        apt::install(&DEBIAN_RUST)
    })
}
