//! `cargo xtask`: the project's own commands.

use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::Result;
use clap::{Args, Parser};
use xtask::{
    Board, Connection, Emulation, OptLevel, Proof, Scope, api, bench, checks, firmware, gallery, release,
};

/// Builds, emulates, measures and tests Glowline. Each command installs the tools that it lacks.
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Run every check: formatting, lints, docs, host tests, and firmware in the emulators
    Test {
        /// Run only the checks that need no cross compiler
        #[arg(long)]
        host: bool,
        /// Lint, build and emulate only this board's firmware
        #[arg(long, value_name = "NAME", value_parser = xtask::board_named, conflicts_with = "host")]
        board: Option<Board>,
    },
    /// Check that the public API still has all that was released, and that it has examples
    Api {
        /// Record today's API as that of a new release instead
        #[arg(long, value_name = "VERSION")]
        record: Option<String>,
        /// Check only the host's crates, which is quicker
        #[arg(long, conflicts_with = "record")]
        host: bool,
    },
    /// Build all firmware to target/firmware/BOARD/NAME.elf
    Firmware {
        /// Build for this board only
        #[arg(value_parser = xtask::board_named)]
        board: Option<Board>,
    },
    /// Run one firmware in an emulator, and record the wire
    Emulate(Emulate),
    /// Measure the firmware benchmarks in the emulators
    Bench {
        /// Write the everyday results to benches/ceilings.txt instead, for the tests to hold
        #[arg(long)]
        record: bool,
    },
    /// Draw the pictures in the README and the gallery again
    Gallery,
    /// Try the last commit as a new user would, outside the checkout, and build each feature alone
    Release,
}

#[derive(Args)]
struct Emulate {
    /// The board to emulate
    #[arg(value_parser = xtask::board_named)]
    board: Board,
    /// An example, a benchmark, a test firmware, or the path of your own ELF file
    name: String,
    /// Record the wire to this file
    #[arg(long, value_name = "FILE")]
    vcd: Option<PathBuf>,
    /// Record a pin as a signal, such as PD6=data [default: what the firmware declares]
    #[arg(long, value_name = "PIN=SIGNAL")]
    pin: Vec<Connection>,
    /// Cut off a firmware that has not ended after so many cycles
    #[arg(long, value_name = "N")]
    cycles: Option<u64>,
    /// Bytes for a test firmware to read, such as 1,160
    #[arg(long, value_name = "BYTES", value_delimiter = ',')]
    input: Vec<u8>,
    /// Build Glowline and the firmware at this optimisation level
    #[arg(long, value_name = "LEVEL")]
    opt_level: Option<OptLevel>,
}

fn main() -> ExitCode {
    if let Some(code) = api::stand_in_for_rustdoc() {
        return code;
    }
    let result = match Task::parse() {
        Task::Test { host: true, .. } => checks::run(Scope::Host),
        Task::Test { board, .. } => checks::run(board.map_or(Scope::Everything, Scope::Board)),
        Task::Api { record: Some(version), .. } => api::record(&version),
        Task::Api { host: true, .. } => api::check(None),
        Task::Api { .. } => [None].into_iter().chain(api::BOARDS.map(Some)).try_for_each(api::check),
        Task::Firmware { board } => build(board),
        Task::Emulate(args) => emulate(args),
        Task::Bench { record: true } => bench::sweep::record_ceilings().map(|results| print!("{results}")),
        Task::Bench { .. } => bench::all().map(|results| print!("{results}")),
        Task::Gallery => gallery::draw(),
        Task::Release => release::rehearse(),
    };
    match result {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}

fn build(only: Option<Board>) -> Result<()> {
    for board in xtask::boards(Proof::Compiled).filter(|&board| only.is_none_or(|only| only == board)) {
        for elf in firmware::build_all(board)? {
            println!("{}", elf.strip_prefix(xtask::root())?.display());
        }
    }
    Ok(())
}

fn emulate(args: Emulate) -> Result<()> {
    let mut emulation = Emulation::new(args.board, &args.name).input(args.input);
    if let Some(cycles) = args.cycles {
        emulation = emulation.max_cycles(cycles);
    }
    for Connection { pin, signal } in &args.pin {
        emulation = emulation.pin(pin, signal);
    }
    if let Some(level) = args.opt_level {
        emulation = emulation.opt_level(level);
    }
    if let Some(path) = &args.vcd {
        emulation = emulation.vcd(path);
    }
    print!("{}", emulation.run()?);
    if let Some(path) = &args.vcd {
        println!("Wire: {}", path.display());
    }
    Ok(())
}
