//! `cargo xtask test`: every check that the project has.

use std::env::{self, consts::EXE_SUFFIX};
use std::path::PathBuf;
use std::process::Command;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;
use std::time::Instant;

use anyhow::{Context, Result};

use crate::process::{self, CommandExt, host_cargo};
use crate::{
    Board, Platform, Proof, Scope, api, board, boards, firmware, manifests, root, setup, target_dir,
};

type Step = (&'static str, fn() -> Result<()>);

const HOST: &[Step] = &[
    ("clippy, host", clippy_host),
    ("rustdoc, host", rustdoc_host),
    ("the released API, host", || api::check(None)),
    ("host and doc tests", host_tests),
    ("host benchmarks, once each", host_benches),
    ("JavaScript", javascript),
    ("the page, in Chromium", page),
];

/// Every test command names the same packages and features, so that all share one build. The features
/// turn on the tests that need a tool.
const TEST: &str = "test --workspace --no-fail-fast --features=glowline-sim/sigrok,glowline-cli/python-sacn";
const DENY_WARNINGS: [&str; 3] = ["--", "-D", "warnings"];

/// Runs every check in `scope`. After one has failed, no other starts.
pub fn run(scope: Scope) -> Result<()> {
    let (start, progress) = (Instant::now(), &Progress::default());
    let is_emulated = |board: &Board| scope.has(*board) && board.proof() >= Proof::Emulated;
    api::stand_in()?;
    setup::linters()?;
    // A HAL or an emulator is mostly one long crate, which alone would leave a core idle.
    thread::scope(|threads| {
        let mut lanes = Vec::new();
        // It needs no other tool, so it keeps the cores busy while those are downloaded.
        if Board::all().filter(is_emulated).any(|board| board.platform() == Platform::Stm32) {
            lanes.push(threads.spawn(|| progress.run("the STM32 emulator", stm32_emulator)));
        }
        progress.run("tools", || setup::everything(scope))?;
        progress.run("rustfmt", rustfmt)?;
        lanes.extend(
            board::platforms().into_iter().map(|it| threads.spawn(move || platform(it, scope, progress))),
        );
        let host = progress.run_all(if scope.has_host() { HOST } else { &[] });
        lanes.into_iter().map(|lane| lane.join().expect("no step panics")).fold(host, Result::and)
    })?;
    if Board::all().any(|board| is_emulated(&board)) {
        progress.run("emulator tests", || emulator_tests(scope))?;
    }
    eprintln!("\nEvery step passed, in {:.0} s", start.elapsed().as_secs_f64());
    Ok(())
}

#[derive(Default)]
struct Progress {
    has_failed: AtomicBool,
}

impl Progress {
    fn run(&self, name: &str, step: impl FnOnce() -> Result<()>) -> Result<()> {
        if self.has_failed.load(Ordering::Relaxed) {
            return Ok(());
        }
        eprintln!("\n==> {name}");
        let start = Instant::now();
        let outcome = step().inspect_err(|_| {
            // Steps run side by side, and only the first error is returned.
            eprintln!("==> {name}: FAILED");
            self.has_failed.store(true, Ordering::Relaxed);
        });
        outcome.with_context(|| format!("the step \"{name}\" failed"))?;
        eprintln!("==> {name}: passed in {:.1} s", start.elapsed().as_secs_f64());
        Ok(())
    }

    fn run_all(&self, steps: &[Step]) -> Result<()> {
        steps.iter().try_for_each(|(name, step)| self.run(name, step))
    }
}

/// Lints and builds for every board of a platform that is in `scope`.
fn platform(platform: Platform, scope: Scope, progress: &Progress) -> Result<()> {
    process::go_quiet();
    let mut boards = boards(Proof::Compiled).filter(|board| board.platform() == platform);
    for board in boards.clone().filter(|&board| scope.has(board)) {
        progress.run(&format!("clippy, {board}"), || clippy_firmware(board))?;
        progress.run(&format!("firmware, {board}"), || firmware::build_all(board).map(drop))?;
        if api::BOARDS.contains(&board) {
            progress.run(&format!("the released API, {board}"), || api::check(Some(board)))?;
        }
    }
    let first = boards.next().filter(|&board| scope.has(board));
    first.map_or(Ok(()), |board| progress.run(&format!("rustdoc, {platform}"), || rustdoc_platform(board)))
}

fn cargo(args: &str) -> Command {
    let mut cargo = host_cargo();
    cargo.args(args.split(' '));
    cargo
}

fn rustfmt() -> Result<()> {
    cargo("fmt --all --check").run()?;
    for workspace in board::platforms().into_iter().map(board::workspace).chain(["xtask/rigless".into()]) {
        let members = manifests::packages(&workspace, "--no-deps")?.into_iter();
        let members = members.map(|member| format!("--package={}", member.name));
        cargo("fmt --check").current_dir(root().join(workspace)).args(members).run()?;
    }
    Ok(())
}

fn clippy_host() -> Result<()> {
    // Alone, the facade gets none of the features that tests and the simulator turn on.
    cargo("clippy --package glowline --no-default-features").args(DENY_WARNINGS).run()?;
    cargo("clippy --workspace --all-targets --all-features").args(DENY_WARNINGS).run()
}

/// What `cargo clippy -- -D warnings` tells its driver.
pub(crate) const DRIVER_DENIES_WARNINGS: (&str, &str) = ("CLIPPY_ARGS", "-Dwarnings");

/// Linted by a second build, since `cargo clippy` would go through all of its dependencies again.
fn stm32_emulator() -> Result<()> {
    process::go_quiet();
    let mut lint = setup::rigless_cargo("build")?;
    lint.env("RUSTC_WORKSPACE_WRAPPER", "clippy-driver").envs([DRIVER_DENIES_WARNINGS]).run()?;
    setup::rigless().map(drop)
}

/// `cargo clippy` lints only a workspace's members. As the wrapper of every crate, its driver also lints
/// Glowline's own for each processor and part, and leaves those from the registry alone.
fn clippy_firmware(board: Board) -> Result<()> {
    let driver = setup::toolchain(board)?.clippy_driver();
    let lint = |cargo: &mut Command| cargo.env("RUSTC_WRAPPER", &driver).run();
    firmware::cargo_for_all("check", board)?.iter_mut().try_for_each(lint)
}

fn rustdoc_host() -> Result<()> {
    cargo("doc --workspace --no-deps --all-features").env("RUSTDOCFLAGS", "-D warnings").run()
}

fn rustdoc_platform(board: Board) -> Result<()> {
    let (mut doc, _, flags) = firmware::rustdoc(board, &[format!("glowline-{}", board.platform())])?;
    doc.env("RUSTDOCFLAGS", format!("-D warnings {flags}")).run()
}

/// The `glowline` command, from the same build as the tests.
pub fn command() -> Result<PathBuf> {
    cargo(TEST).args(["--no-run", "--test=commands"]).env("CARGO_TARGET_DIR", target_dir("")?).read()?;
    Ok(target_dir("debug")?.join(format!("glowline{EXE_SUFFIX}")))
}

fn host_tests() -> Result<()> {
    cargo(TEST).run()?;
    if env::var_os("GLOWLINE_CAPTURES").is_some() {
        cargo(TEST).args(["--test=sim", "--test=decode", "--", "--ignored"]).run()?;
    }
    Ok(())
}

fn host_benches() -> Result<()> {
    // Under `cargo test`, criterion runs each benchmark once and measures nothing.
    cargo(TEST).args(["--bench", "*"]).run()
}

const NPM_SCRIPTS: [&str; 3] = ["lint", "typecheck", "test"];

fn javascript() -> Result<()> {
    NPM_SCRIPTS.iter().try_for_each(|script| setup::npm(setup::EMULATORS).args(["run", script]).run())
}

fn page() -> Result<()> {
    let glowline = command()?;
    NPM_SCRIPTS
        .iter()
        .try_for_each(|script| setup::npm(setup::PAGE).args(["run", script]).env("GLOWLINE", &glowline).run())
}

fn emulator_tests(scope: Scope) -> Result<()> {
    // One more than the cores, since a test may wait for another's build.
    let threads = thread::available_parallelism().map_or(2, |cores| cores.get() + 1);
    let mut tests = cargo(TEST);
    tests.args(["--features=xtask/emulators", "--test=firmware", "--", &format!("--test-threads={threads}")]);
    scope.run_tests(&mut tests)
}
