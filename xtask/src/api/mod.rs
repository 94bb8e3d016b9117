//! Holds the public API, on the host and on each platform's own target, to what was released.

mod examples;
mod listing;

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};
use std::sync::OnceLock;
use std::{env, fs};

use anyhow::{Context, Result, ensure};

use crate::process::{CommandExt, host_cargo};
use crate::{Board, firmware, manifests, root, target_dir};

/// A folder for each release, with a file for each crate and target.
const RELEASES: &str = "tests/compat/api";
/// Released lines that now read otherwise, though every program that used them still compiles.
const WIDENED: &str = "xtask/widened-api.txt";
/// Names the real rustdoc, for this program to stand in for.
const RUSTDOC: &str = "GLOWLINE_REAL_RUSTDOC";

/// The boards whose platform crates differ in what they offer.
pub const BOARDS: [Board; 6] =
    [Board::Uno, Board::Mega, Board::Leonardo, Board::Pico, Board::Stm32f427, Board::Esp32c3];
/// These are published only because another crate needs them, and promise no API.
const INTERNAL: [&str; 4] = ["glowline-boards", "glowline-cli", "glowline-flash", "glowline-stm32-part"];

/// Lines by the name of their file.
type Api = BTreeMap<String, BTreeSet<String>>;

/// Fails if anything that a release offered on `board`, or else on the host, has gone or changed.
/// On the host, it also fails if an item that users meet has no example.
pub fn check(board: Option<Board>) -> Result<()> {
    let widened = fs::read_to_string(root().join(WIDENED))?;
    let crates = document(board)?;
    let (present, mut lost) = (list(&crates)?, Vec::new());
    for release in root().join(RELEASES).read_dir()? {
        for file in release?.path().read_dir()? {
            let file = file?;
            let name = file.file_name().to_string_lossy().into_owned();
            if name.ends_with(&suffix(board)) {
                let (released, none) = (fs::read_to_string(file.path())?, BTreeSet::new());
                let lines = missing(&released, present.get(&name).unwrap_or(&none), &widened);
                lost.extend(lines.map(|line| format!("{name}: {line}")));
            }
        }
    }
    let listings = write(&present, &target_dir("api")?)?;
    ensure!(
        lost.is_empty(),
        "a released program may need these, which have gone or changed:\n  {}\nToday's lines are in {}. Put the \
         old ones back. If every such program still compiles, say why in {WIDENED}.",
        lost.join("\n  "),
        listings.display()
    );
    if board.is_none() { examples::check(crates.values()) } else { Ok(()) }
}

/// Records today's API as that of the release `version`.
pub fn record(version: &str) -> Result<()> {
    let folder = root().join(RELEASES).join(version);
    ensure!(!folder.exists(), "{} exists, and a release's API is never rewritten", folder.display());
    let present = |board| list(&document(board)?);
    let apis = [None].into_iter().chain(BOARDS.map(Some)).map(present).collect::<Result<Vec<_>>>()?;
    fs::create_dir_all(&folder)?;
    apis.iter().try_for_each(|api| write(api, &folder).map(drop))
}

/// A copy of this program. Call it before any build of the workspace, which may replace the original.
pub fn stand_in() -> Result<&'static PathBuf> {
    static COPY: OnceLock<PathBuf> = OnceLock::new();
    if let Some(copy) = COPY.get() {
        return Ok(copy);
    }
    let copy = target_dir("api")?.join(format!("rustdoc{}", env::consts::EXE_SUFFIX));
    fs::copy(env::current_exe()?, &copy).context("cannot copy xtask to stand in for rustdoc")?;
    Ok(COPY.get_or_init(|| copy))
}

/// If cargo started this program in rustdoc's place, runs rustdoc with its JSON output unlocked.
///
/// Giving `RUSTC_BOOTSTRAP` to cargo itself would rebuild every crate whose build script reads it.
pub fn stand_in_for_rustdoc() -> Option<ExitCode> {
    let mut rustdoc = Command::new(env::var_os(RUSTDOC)?);
    let status = rustdoc.args(env::args_os().skip(1)).env("RUSTC_BOOTSTRAP", "1").status();
    Some(if status.is_ok_and(|status| status.success()) { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

/// The lines of `released` that are not `present`, as they are or as `widened` rewords them.
fn missing<'a>(
    released: &'a str,
    present: &BTreeSet<String>,
    widened: &str,
) -> impl Iterator<Item = &'a str> {
    let reworded = move |old: &str| {
        let pairs = widened.lines().zip(widened.lines().skip(1));
        let mut new = pairs.filter(|(line, _)| line.strip_prefix("- ") == Some(old)).map(|(_, next)| next);
        new.any(|next| next.strip_prefix("+ ").is_some_and(|line| present.contains(line)))
    };
    released.lines().filter(move |&line| !present.contains(line) && !reworded(line))
}

fn suffix(board: Option<Board>) -> String {
    format!(".{}.txt", board.map_or("host", Board::name))
}

/// Runs rustdoc, and returns each crate's JSON file by the name of its listing.
fn document(board: Option<Board>) -> Result<BTreeMap<String, PathBuf>> {
    let (mut doc, packages, folder, flags) = match board {
        None => {
            let published = manifests::published()?.into_iter().map(|package| package.name);
            let libraries = published.filter(|name| !INTERNAL.contains(&&**name));
            let mut doc = host_cargo();
            doc.args(["doc", "--workspace", "--no-deps", "--all-features", "--lib"]);
            doc.env("CARGO_TARGET_DIR", target_dir("")?);
            (doc, libraries.collect(), target_dir("doc")?, String::new())
        }
        Some(board) => {
            let packages = vec!["glowline".to_owned(), format!("glowline-{}", board.platform())];
            let (doc, folder, flags) = firmware::rustdoc(board, &packages)?;
            (doc, packages, folder, flags)
        }
    };
    let real = doc.get_envs().find(|(key, _)| *key == "RUSTDOC").and_then(|(_, path)| path);
    let real = real.unwrap_or("rustdoc".as_ref()).to_owned();
    doc.env(RUSTDOC, real).env("RUSTDOC", stand_in()?);
    doc.env("RUSTDOCFLAGS", format!("{flags} -Zunstable-options --output-format=json")).read()?;

    let json = |package: &str| folder.join(package.replace('-', "_")).with_extension("json");
    Ok(packages.iter().map(|package| (package.clone() + &suffix(board), json(package))).collect())
}

fn list(crates: &BTreeMap<String, PathBuf>) -> Result<Api> {
    let lines =
        |json: &Path| listing::of(json).with_context(|| format!("cannot list the API in {}", json.display()));
    crates.iter().map(|(name, json)| Ok((name.clone(), lines(json)?))).collect()
}

fn write(api: &Api, folder: &Path) -> Result<PathBuf> {
    for (name, lines) in api {
        fs::write(folder.join(name), lines.iter().flat_map(|line| [line, "\n"]).collect::<String>())?;
    }
    Ok(folder.to_owned())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn lost(present: &[&str], widened: &str) -> Vec<&'static str> {
        let present = present.iter().map(|&line| line.to_owned()).collect();
        missing("fn a(u8)\nfn b()", &present, widened).collect()
    }

    #[test]
    fn additions_pass_and_changes_do_not() {
        assert_eq!(lost(&["fn a(u8)", "fn b()", "fn c()"], ""), [""; 0]);
        assert_eq!(lost(&["fn a(u16)", "fn b()"], ""), ["fn a(u8)"]);
    }

    #[test]
    fn a_widened_line_must_be_there_as_it_is_reworded() {
        let widened = "# Why.\n- fn b()\n+ const fn b()\n";
        assert_eq!(lost(&["fn a(u8)", "const fn b()"], widened), [""; 0]);
        assert_eq!(lost(&["fn a(u8)"], widened), ["fn b()"]);
    }
}
