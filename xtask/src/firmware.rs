//! Cross builds, and what is in their output.

use std::collections::BTreeSet;
use std::collections::btree_map::{BTreeMap, Entry};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::{Mutex, PoisonError};
use std::{fmt, fs};

use anyhow::{Context, Result, bail, ensure};
use clap::ValueEnum;
use object::{Object, ObjectSymbol};

use crate::process::CommandExt;
use crate::{Board, Platform, board, catalogue, lock, root, scope, setup, target_dir};

/// An optimisation level, as in a cargo profile.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, ValueEnum)]
pub enum OptLevel {
    /// None. Such firmware is too large for the Uno.
    #[value(name = "0")]
    O0,
    /// Basic.
    #[value(name = "1")]
    O1,
    /// Some.
    #[value(name = "2")]
    O2,
    /// All.
    #[value(name = "3")]
    O3,
    /// For size.
    S,
    /// For size, at any cost in speed.
    Z,
}

impl OptLevel {
    /// Every level.
    pub const ALL: [Self; 6] = [Self::O0, Self::O1, Self::O2, Self::O3, Self::S, Self::Z];

    /// The keys and TOML values that set this level in a package's profile.
    fn profile(self) -> Vec<(&'static str, String)> {
        // At level 0 proper, LTO keeps the text of panics that cannot happen, and AVR copies all
        // 10 KB of it into RAM. Level 1 drops that text, and `optnone` leaves the code unoptimised.
        const UNOPTIMISED: [&str; 5] = [
            "-Cllvm-args=-force-attribute=noinline",
            "-Cllvm-args=-force-attribute=optnone",
            "-Zinline-mir=no",
            "-Zlocation-detail=none",
            "-Zmir-opt-level=1",
        ];
        match self {
            Self::O0 => vec![("opt-level", "1".to_owned()), ("rustflags", format!("{UNOPTIMISED:?}"))],
            Self::S | Self::Z => vec![("opt-level", format!("'{self}'"))],
            Self::O1 | Self::O2 | Self::O3 => vec![("opt-level", self.to_string())],
        }
    }
}

impl fmt::Display for OptLevel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.to_possible_value().expect("no level is hidden").get_name())
    }
}

/// The names of all firmware for `board`: examples, benchmarks and tests.
pub fn names(board: Board) -> Result<Vec<String>> {
    Ok(catalogue::programs(board)?.into_keys().collect())
}

/// Builds one firmware, once per process, and returns `target/firmware/BOARD/NAME.elf`.
pub fn elf(board: Board, name: &str) -> Result<PathBuf> {
    if !scope::is_firmware_built() {
        return build_once(board, name, None);
    }
    scope::admit(board)?;
    catalogue::find(board, name)?;
    Ok(target_dir(format!("firmware/{board}"))?.join(format!("{name}.elf")))
}

/// Like [`elf`], with Glowline's crates and the firmware itself built at `level`.
///
/// `core` and other dependencies keep their level, because they are slow to rebuild.
pub fn elf_at(board: Board, name: &str, level: OptLevel) -> Result<PathBuf> {
    build_once(board, name, Some(level))
}

/// Builds all firmware for `board` with cargo's progress shown, and returns the files.
pub fn build_all(board: Board) -> Result<Vec<PathBuf>> {
    let _lock = lock(board.platform())?;
    for mut build in cargo_for_all("build", board)? {
        build.run()?;
    }
    names(board)?.iter().map(|name| publish(board, name, None)).collect()
}

/// Builds a program that must not build, from `examples/` in the board's test package, and returns
/// the compiler's complaint.
pub fn rejection(board: Board, name: &str) -> Result<String> {
    complaint(cargo("build", board, &board::package(board, "tests"))?.args(["--example", name]), name)
}

/// Like [`rejection`], for an example that is kept from `board` by a `feature` that it requires.
pub fn rejection_with(board: Board, name: &str, feature: &str) -> Result<String> {
    let mut cargo = cargo("build", board, &board::package(board, "examples"))?;
    complaint(cargo.args(["--bin", name, "--features", feature]), name)
}

fn complaint(build: &mut Command, name: &str) -> Result<String> {
    build.read().err().map(|error| error.to_string()).with_context(|| format!("{name} built, and should not"))
}

/// A function or a static in a firmware.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Symbol {
    /// The demangled name, without its hash.
    pub name: String,
    /// The size in bytes; 0 for a label.
    pub size: u64,
}

/// The symbols of an ELF file. Whatever was inlined everywhere has none.
pub fn symbols(elf: impl AsRef<Path>) -> Result<Vec<Symbol>> {
    let elf = elf.as_ref();
    let bytes = fs::read(elf).with_context(|| format!("cannot read {}", elf.display()))?;
    let file =
        object::File::parse(&*bytes).with_context(|| format!("{} is not an ELF file", elf.display()))?;
    file.symbols()
        .filter(|symbol| symbol.section_index().is_some() && symbol.name() != Ok(""))
        .map(|symbol| {
            Ok(Symbol {
                name: format!("{:#}", rustc_demangle::demangle(symbol.name()?)),
                size: symbol.size(),
            })
        })
        .collect()
}

/// A cargo command for the package in `dir`, aimed at `board`'s processor.
pub(crate) fn cross_cargo(subcommand: &str, board: Board, dir: impl AsRef<Path>) -> Result<Command> {
    scope::admit(board)?;
    let mut cargo = setup::toolchain(board)?.cargo(subcommand);
    cargo
        .current_dir(root().join(dir))
        .args(["--release", "--target", board.part().target])
        .env("CARGO_TARGET_DIR", build_dir(board)?)
        // It changes no code, and nothing here reads it.
        .env("CARGO_PROFILE_RELEASE_DEBUG", "false")
        // Whatever clippy has compiled, such as a HAL and its macros, is compiled again if this changes.
        .envs([crate::checks::DRIVER_DENIES_WARNINGS])
        .env_remove("CARGO_ENCODED_RUSTFLAGS");
    if board.platform() == Platform::Avr {
        let cpu = board.part().name;
        setup::avr_linker()?;
        cargo.env("RUSTFLAGS", format!("-C target-cpu={cpu}")).env_remove("GLOWLINE_CPU_HZ");
        if board.hz() != Board::Uno.hz() {
            // A profile of its own keeps this build of the platform crate from displacing the Uno's.
            cargo
                .arg("--config=profile.release.package.glowline-avr.debug=1")
                .env("GLOWLINE_CPU_HZ", board.hz().to_string());
        }
    } else {
        let triple = board.part().target.to_uppercase().replace(['-', '.'], "_");
        cargo.env_remove("RUSTFLAGS").env(format!("CARGO_TARGET_{triple}_LINKER"), setup::lld()?);
    }
    Ok(cargo)
}

/// A cargo command for one package of `board`'s workspace, with the board's feature on.
pub(crate) fn cargo(subcommand: &str, board: Board, package: &str) -> Result<Command> {
    let mut cargo = cross_cargo(subcommand, board, board::workspace(board.platform()))?;
    cargo.args(["--package", package, "--no-default-features", "--features", board.name()]);
    Ok(cargo)
}

/// Cargo commands for all of `board`'s programs. Each package has its own, so that it gets only its own features.
pub(crate) fn cargo_for_all(subcommand: &str, board: Board) -> Result<Vec<Command>> {
    let command = |(package, programs): (String, BTreeSet<String>)| {
        let mut cargo = cargo(subcommand, board, &package)?;
        cargo.args(programs.iter().map(|name| format!("--bin={name}")));
        Ok(cargo)
    };
    catalogue::by_package(board)?.into_iter().map(command).collect()
}

/// `cargo doc` for `packages` on `board`, the folder that it writes to, and the flags that rustdoc needs.
///
/// It runs with the examples' features, with which the HAL has been checked already.
pub(crate) fn rustdoc(board: Board, packages: &[String]) -> Result<(Command, PathBuf, String)> {
    // Cargo takes features only for a member of the workspace.
    let mut doc = cargo("doc", board, &board::package(board, "examples"))?;
    doc.args(["--no-deps", "--lib"]);
    // The Pico's released API has `Format`, which no example needs.
    doc.args((board == Board::Pico).then_some("--features=glowline/defmt"));
    doc.args(packages.iter().map(|package| format!("--package={package}")));
    let flags = match board.platform() {
        Platform::Avr => format!("-C target-cpu={}", board.part().name),
        _ => String::new(),
    };
    Ok((doc, build_dir(board)?.join(board.part().target).join("doc"), flags))
}

/// Shared by a platform's boards, so that `core` and the register crate are built once.
fn build_dir(board: Board) -> Result<PathBuf> {
    target_dir(format!("cross/{}", board.platform()))
}

fn build_once(board: Board, name: &str, level: Option<OptLevel>) -> Result<PathBuf> {
    type Key = (Board, String, Option<OptLevel>);
    static BUILT: Mutex<BTreeMap<Key, PathBuf>> = Mutex::new(BTreeMap::new());
    let built = || BUILT.lock().unwrap_or_else(PoisonError::into_inner);
    let key = (board, name.to_owned(), level);
    if let Some(elf) = built().get(&key) {
        return Ok(elf.clone());
    }

    // Every level is linked to the same path, so cargo's own lock would end too soon.
    let _lock = lock(board.platform())?;
    if let Some(elf) = built().get(&key) {
        return Ok(elf.clone());
    }
    let elf = build(board, name, level)?;
    built().insert(key, elf.clone());
    Ok(elf)
}

fn build(board: Board, name: &str, level: Option<OptLevel>) -> Result<PathBuf> {
    let mut cargo = cargo("build", board, &catalogue::find(board, name)?.package)?;
    cargo.args(["--bin", name]);
    if let Some(level) = level {
        cargo.arg("-Zprofile-rustflags").env("RUSTC_BOOTSTRAP", "1");
        for package in catalogue::local_packages(board)? {
            for (key, value) in level.profile() {
                cargo.arg(format!("--config=profile.release.package.{package}.{key}={value}"));
            }
        }
    }
    if !build_dir(board)?.join(board.part().target).exists() {
        eprintln!("Building for {board}; the first time takes a few minutes");
    }
    cargo.read()?;
    publish(board, name, level)
}

/// Makes the checks of `glowline flash` on an AVR firmware.
pub fn inspect(board: Board, elf: &Path) -> Result<glowline_flash::Report> {
    let bytes = fs::read(elf).with_context(|| format!("cannot read {}", elf.display()))?;
    glowline_flash::check(&bytes, Some(board)).with_context(|| format!("cannot check {}", elf.display()))
}

/// Fails if a run of an AVR firmware took more stack than its worst case. So every run tests that analysis.
pub(crate) fn confirm_stack(board: Board, elf: &Path, peak: u32) -> Result<()> {
    static WORST: Mutex<BTreeMap<PathBuf, u32>> = Mutex::new(BTreeMap::new());
    let Platform::Avr = board.platform() else { return Ok(()) };
    let worst = match WORST.lock().unwrap_or_else(PoisonError::into_inner).entry(elf.to_owned()) {
        Entry::Occupied(known) => *known.get(),
        Entry::Vacant(vacant) => *vacant.insert(inspect(board, elf)?.stack),
    };
    ensure!(peak <= worst, "{} took {peak} bytes of stack, and its worst case is {worst}", elf.display());
    Ok(())
}

/// Builds an AVR program that must not be flashed, from `examples/` in the board's test package.
pub fn unchecked(board: Board, name: &str) -> Result<PathBuf> {
    let _lock = lock(board.platform())?;
    cargo("build", board, &board::package(board, "tests"))?.args(["--example", name]).read()?;
    let built = build_dir(board)?.join(format!("{}/release/examples/{name}.elf", board.part().target));
    let elf = target_dir(format!("firmware/{board}/unchecked"))?.join(format!("{name}.elf"));
    fs::copy(&built, &elf).with_context(|| format!("cannot copy {}", built.display()))?;
    Ok(elf)
}

/// Where cargo last linked `name`. AVR firmware must pass [the checks](inspect).
pub(crate) fn linked(board: Board, name: &str) -> Result<PathBuf> {
    let mut built = build_dir(board)?.join(format!("{}/release/{name}", board.part().target));
    if let Platform::Avr = board.platform() {
        // Only this target gives its programs a suffix.
        built.set_extension("elf");
        if let Some(fault) = inspect(board, &built)?.faults.first() {
            bail!("{name} must not be flashed to {board}: {fault}");
        }
    }
    Ok(built)
}

/// Copies what cargo last linked to `target/firmware`.
fn publish(board: Board, name: &str, level: Option<OptLevel>) -> Result<PathBuf> {
    let built = linked(board, name)?;
    let dir = match level {
        None => format!("firmware/{board}"),
        Some(level) => format!("firmware/{board}/opt-{level}"),
    };
    let elf = target_dir(dir)?.join(format!("{name}.elf"));
    // Renamed into place, because an emulator may be reading the previous copy.
    let partial = elf.with_extension("partial");
    fs::copy(&built, &partial).with_context(|| format!("cannot copy {}", built.display()))?;
    fs::rename(&partial, &elf)?;
    Ok(elf)
}
