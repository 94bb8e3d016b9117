//! Debian's packages.

use std::io::{self, BufRead, IsTerminal, Write};
use std::path::PathBuf;
use std::process::Command;

use anyhow::{Result, ensure};

use super::Once;
use crate::process::{CommandExt, exists};

pub fn install(packages: &[&str]) -> Result<()> {
    static UPDATED: Once<()> = Once::new();
    ensure!(exists("apt-get"), "this system has no apt-get");
    if !is_root()? && io::stdin().is_terminal() {
        ask(packages, &mut io::stdin().lock(), &mut io::stderr())?;
    }
    eprintln!("Installing Debian packages: {}", packages.join(" "));
    // One dead source fails the update, while the lists that matter may be fine.
    if let Err(error) = UPDATED.get(|| apt_get()?.arg("update").run()) {
        eprintln!("{error}");
    }
    // --no-remove: `rustc-web` conflicts with `rustc`, and that is for the user to give up.
    apt_get()?.args(["install", "--yes", "--no-install-recommends", "--no-remove"]).args(packages).run()
}

/// The folder in which an installed `package` has put `program`.
pub fn bin_dir(package: &str, program: &str) -> Option<PathBuf> {
    let files = Command::new("dpkg").args(["-L", package]).read().ok()?;
    let mut files = files.lines().map(PathBuf::from);
    let mut path = files.find(|file| file.ends_with(format!("bin/{program}")))?;
    path.pop();
    Some(path)
}

/// Fails unless the user agrees to `sudo`, which may ask for no password of its own.
fn ask(packages: &[&str], answers: &mut impl BufRead, screen: &mut impl Write) -> Result<()> {
    write!(screen, "Use sudo to run apt-get update, and install {}? [y/N] ", packages.join(" "))?;
    screen.flush()?;
    let mut answer = String::new();
    answers.read_line(&mut answer)?;
    ensure!(["y", "yes"].contains(&answer.trim().to_lowercase().as_str()), "you declined to use sudo");
    Ok(())
}

fn is_root() -> Result<bool> {
    Ok(Command::new("id").arg("-u").read()?.trim() == "0")
}

fn apt_get() -> Result<Command> {
    let is_root = is_root()?;
    let mut command = Command::new(if is_root { "env" } else { "sudo" });
    if !is_root {
        if !io::stdin().is_terminal() {
            command.arg("--non-interactive");
        }
        command.arg("env");
    }
    command.args(["DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq"]);
    Ok(command)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_yes_allows_sudo() {
        for (answer, is_allowed) in [
            ("y\n", true),
            (" Yes\r\n", true),
            ("\n", false),
            ("n\n", false),
            ("yellow\n", false),
            ("", false),
        ] {
            let mut screen = Vec::new();
            let outcome = ask(&["gcc-avr", "avr-libc"], &mut answer.as_bytes(), &mut screen);
            assert_eq!(outcome.is_ok(), is_allowed, "{answer:?}");
            assert!(String::from_utf8(screen).unwrap().ends_with("install gcc-avr avr-libc? [y/N] "));
        }
    }
}
