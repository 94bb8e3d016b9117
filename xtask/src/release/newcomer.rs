//! New projects, made by the installed command as the docs say.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use serde::Deserialize;

use super::{Origin, additions, build_project, project_emulation};
use crate::process::{CommandExt, host_cargo};
use crate::{Board, Platform, board, catalogue, manual, root, target_dir};

/// The pages that start from `glowline new`. A platform's own is named after it.
const PAGES: [&str; 7] = ["avr", "leonardo", "attiny", "rp2040", "rp2350", "stm32", "esp32"];

pub fn follow_the_docs(origin: &Origin) -> Result<()> {
    preview_on_the_host(origin)?;
    eprintln!("The rainbow example runs");

    let mut install = outside_cargo(&origin.folder)?;
    install.arg("install").args(&origin.install).arg("--root").arg(&origin.folder).read()?;
    eprintln!("The command installs");

    for page in PAGES {
        follow_page(origin, page).with_context(|| format!("following docs/{page}.md"))?;
    }
    Ok(())
}

fn outside_cargo(folder: &Path) -> Result<Command> {
    let mut cargo = host_cargo();
    cargo.current_dir(folder).env("CARGO_TARGET_DIR", target_dir("newcomer")?);
    Ok(cargo)
}

fn glowline(origin: &Origin) -> Command {
    Command::new(origin.folder.join("bin/glowline"))
}

fn preview_on_the_host(origin: &Origin) -> Result<()> {
    let project = origin.folder.join("testing");
    let mut blocks = manual::blocks("docs/testing.md")?.into_iter();
    let manifest = blocks.find(|block| block.file.as_deref() == Some("Cargo.toml"));
    let manifest = manifest.context("docs/testing.md gives no Cargo.toml")?.text;
    fs::create_dir_all(project.join("src"))?;
    fs::write(project.join("Cargo.toml"), manifest.replace(r#"path = "../glowline""#, &origin.dependency))?;
    fs::copy(root().join("examples/rainbow.rs"), project.join("src/main.rs"))?;
    let printed = outside_cargo(&project)?.arg("run").read()?;
    ensure!(printed.lines().count() >= 5, "the rainbow example printed only:\n{printed}");
    Ok(())
}

/// Runs the page's first `glowline new`, and judges the light. On a platform's page, each example is then copied in.
fn follow_page(origin: &Origin, page: &str) -> Result<()> {
    let blocks = manual::blocks(&format!("docs/{page}.md"))?;
    let line =
        blocks.iter().flat_map(|block| block.text.lines()).find(|line| line.starts_with("glowline new "));
    let words: Vec<_> =
        line.context("it has no `glowline new` command")?.split_whitespace().skip(1).collect();
    let after = |word: &str| {
        let value = words.iter().skip_while(|other| **other != word).nth(1);
        value.copied().with_context(|| format!("its command has no {word}"))
    };
    let board = Board::named(after("--board")?).context("its command names no board of the table")?;

    let parent = origin.folder.join(page);
    fs::create_dir_all(&parent)?;
    glowline(origin).args(&words).args(&origin.library).current_dir(&parent).read()?;
    let project = parent.join(after("new")?);
    let elf = build_project(board, &project)?;
    if board.platform() == Platform::Avr {
        check_runner(origin, &project, &elf)?;
    }
    check_light(origin, board, &elf, after("--chip")?, after("--leds")?.parse()?)?;
    eprintln!("The project of docs/{page}.md lights its strip");

    if page == board.platform().to_string() {
        build_examples(board, &project)?;
        eprintln!("Every example builds in it");
    }
    Ok(())
}

/// Makes each example the project's program in turn, as its header says.
fn build_examples(board: Board, project: &Path) -> Result<()> {
    let mut examples = Vec::new();
    for (name, program) in catalogue::programs(board)? {
        if program.package == board::package(board, "examples") && name != "first-light" {
            examples.push((name, fs::read_to_string(program.source)?));
        }
    }
    ensure!(!examples.is_empty(), "the platform has no examples");
    let manifest = fs::read(project.join("Cargo.toml"))?;
    for (name, source) in examples {
        fs::write(project.join("Cargo.toml"), &manifest)?;
        for addition in additions(&source) {
            outside_cargo(project)?.arg("add").args(addition).read()?;
        }
        fs::write(project.join("src/main.rs"), &source)?;
        build_project(board, project).with_context(|| format!("with the example {name}"))?;
    }
    Ok(())
}

/// Has the installed command pass the program, with the runner's arguments from the project's configuration.
fn check_runner(origin: &Origin, project: &Path, elf: &Path) -> Result<()> {
    let config = fs::read_to_string(project.join(".cargo/config.toml"))?;
    let runner = config.lines().find_map(|line| line.strip_prefix("runner = \"glowline ")?.strip_suffix('"'));
    let args = runner.context("the project's runner is not the glowline command")?.split(' ');
    glowline(origin).args(args).arg(elf).arg("--check-only").read().map(drop)
}

/// Has the installed command judge the wire.
fn check_light(origin: &Origin, board: Board, elf: &Path, chip: &str, leds: usize) -> Result<()> {
    #[derive(Deserialize)]
    struct Frame {
        pixels: Vec<[u8; 3]>,
    }
    let emulation = project_emulation(board, elf)?.context("its board has no emulator")?;
    let run = emulation.max_cycles(u64::from(board.hz()) / 25).run()?;

    // The last frame is cut off, which is a fault to the command, so only what it prints counts.
    let decoded = glowline(origin).args(["decode", "--chip", chip, "--json"]).arg(&*run.vcd).output()?;
    let frames = String::from_utf8(decoded.stdout)?;
    let Frame { pixels } = serde_json::from_str(frames.lines().next().context("no frame was sent")?)?;
    let is_right = matches!(pixels[..], [[1..=255, 0, 0], [0, 1..=255, 0], [0, 0, 1..=255], ..])
        && !pixels.contains(&[0; 3]);
    ensure!(is_right && pixels.len() == leds, "the strip shows {pixels:?}");
    Ok(())
}
