//! `glowline flash`.

mod touch;

use std::{env, ffi::OsString, fs, io::ErrorKind, path::PathBuf, process::Command, time::Duration};

use anyhow::{Context, Result, bail, ensure};
use glowline_boards::Entry;
use glowline_flash::{Board, Fault, Report};

use crate::{console, names, values};

const DEFAULT_PORT: &str = "/dev/ttyACM0";

/// Check an AVR program's size, stack and code, and then upload it with avrdude
#[derive(clap::Args)]
#[command(after_help = "Examples:
  glowline flash --board uno target/avr-none/release/my-strip.elf
  glowline flash --board nano-old --port /dev/ttyUSB0 my-strip.elf
  glowline flash --check-only my-strip.elf

For `cargo run`, put this in .cargo/config.toml:
  [target.avr-none]
  runner = \"glowline flash --board uno\"")]
pub struct Args {
    /// The program, as cargo built it
    #[arg(value_name = "FILE.elf")]
    elf: PathBuf,
    #[arg(long, value_parser = board, help = board_help())]
    board: Option<Board>,
    /// The board's serial port [default: $PORT, or /dev/ttyACM0]
    #[arg(long)]
    port: Option<String>,
    /// The bootloader's rate [default: $BAUD, or the board's]
    #[arg(long, value_parser = values::baud)]
    baud: Option<u32>,
    /// avrdude's name for the programmer of a part that has no bootloader, such as usbasp
    #[arg(long, value_name = "NAME", overrides_with = "programmer")]
    programmer: Option<String>,
    /// How long to wait for the bootloader of a Leonardo or a Pro Micro to start
    #[arg(long, value_name = "TIME", value_parser = values::millis, default_value = "30s")]
    wait: u32,
    /// Stop after the checks
    #[arg(long)]
    check_only: bool,
    /// Only warn if the worst-case stack does not fit, for a program that never takes that path
    #[arg(long)]
    allow_deep_stack: bool,
}

fn board(name: &str) -> Result<Board> {
    names::board(name, glowline_flash::boards())
}

fn board_help() -> String {
    let names: Vec<_> = glowline_flash::boards().map(Board::name).collect();
    format!("{} [default: the first with the program's part and the baud rate]", names.join(", "))
}

fn variable(name: &str) -> Option<String> {
    env::var(name).ok().filter(|value| !value.is_empty())
}

pub fn run(args: &Args) -> Result<()> {
    let file = args.elf.display();
    let baud = match args.baud {
        None => variable("BAUD").map(|text| values::baud(&text)).transpose().context("cannot use BAUD")?,
        given => given,
    };
    let elf = fs::read(&args.elf).with_context(|| format!("cannot read {file}"))?;
    let report = check(&elf, args.board, baud).with_context(|| format!("cannot check {file}"))?;
    // A closed pipe must not pass for a program that was checked and flashed.
    console::print(&report);

    report.doubts.iter().for_each(console::warn);
    let is_allowed = |fault: &&Fault| args.allow_deep_stack && matches!(fault, Fault::StackOverflow { .. });
    let (allowed, faults): (Vec<_>, Vec<_>) = report.faults.iter().partition(is_allowed);
    allowed.iter().for_each(console::warn);
    let faults: Vec<_> = faults.iter().map(ToString::to_string).collect();
    ensure!(faults.is_empty(), "{file} must not be flashed:\n\n{}", faults.join("\n\n"));
    if args.check_only {
        return Ok(());
    }

    let (board, port) = (report.board, args.port.clone().or_else(|| variable("PORT")));
    let (mut avrdude, advice) = match &args.programmer {
        Some(programmer) => by_programmer(args, board, programmer, port, baud)?,
        None => by_bootloader(args, board, port.unwrap_or_else(|| DEFAULT_PORT.to_owned()), baud)?,
    };
    match avrdude.status() {
        Ok(status) if status.success() => Ok(()),
        Ok(_) => bail!("avrdude could not flash {board}{advice}"),
        Err(error) if error.kind() == ErrorKind::NotFound => {
            bail!("flashing needs avrdude: install it with your package manager")
        }
        Err(error) => Err(error).context("cannot run avrdude"),
    }
}

/// The avrdude command, and what to add if it fails.
type Upload = (Command, String);

fn by_bootloader(args: &Args, board: Board, port: String, baud: Option<u32>) -> Result<Upload> {
    let entry = board.bootloader().map(|bootloader| bootloader.entry);
    let port = match entry {
        Some(Entry::Touch) => touch::start_bootloader(&port, Duration::from_millis(args.wait.into()))?,
        _ => port,
    };
    let avrdude = glowline_flash::flasher(board, &args.elf, &port, baud).with_context(|| {
        format!("{board} has no bootloader; name a programmer, as in `--programmer usbasp`")
    })?;
    if entry == Some(Entry::Button) {
        console::note("Press the button on the board.");
        return Ok((
            avrdude,
            "; it needs version 7 or later, and the right to use the USB device".to_owned(),
        ));
    }
    Ok((avrdude, format!(" on {port}; check --port and --board")))
}

fn by_programmer(
    args: &Args,
    board: Board,
    name: &str,
    port: Option<String>,
    baud: Option<u32>,
) -> Result<Upload> {
    ensure!(
        board.bootloader().is_none(),
        "a programmer would erase the bootloader of {board}; leave out --programmer"
    );
    let mut avrdude = Command::new("avrdude");
    avrdude.args(["-p", board.part().name, "-c", name]);
    // A programmer on USB has neither.
    avrdude.args(port.iter().flat_map(|port| ["-P", port]));
    avrdude.args(baud.iter().flat_map(|baud| ["-b".to_owned(), baud.to_string()]));
    avrdude.arg("-U").arg(OsString::from_iter(["flash:w:".as_ref(), args.elf.as_os_str(), ":e".as_ref()]));
    Ok((avrdude, format!(" through {name}; check the wiring, --programmer and --port")))
}

/// Where no board is named, the rate tells an old bootloader from a new one, which leaves more room.
fn check(elf: &[u8], board: Option<Board>, baud: Option<u32>) -> Result<Report> {
    let report = glowline_flash::check(elf, board)?;
    let listens = |other: &Board| other.bootloader().is_some_and(|bootloader| Some(bootloader.baud) == baud);
    match report.board.part().boards().find(|other| board.is_none() && listens(other)) {
        Some(other) if other != report.board => Ok(glowline_flash::check(elf, Some(other))?),
        _ => Ok(report),
    }
}
