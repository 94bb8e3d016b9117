//! `cargo xtask gallery`: the pictures in the docs, drawn by `glowline preview`.

use std::{fmt::Write, fs, process::Command};

use anyhow::{Context, Result};

use crate::process::{CommandExt, host_cargo};
use crate::root;

const FOLDER: &str = "docs/gallery";
const COLUMNS: usize = 4;
const HEADING: &str = "\
# Gallery

These are the ready-made effects, in their default colours and at their default speed. To draw one, write its name in capitals,
as in `strip.draw_effect(effects::FIRE, now)`. To watch it first, run `glowline web fire`. `cargo xtask gallery` writes this page.
";
const STRIPS: &str = "\
## For strips

Each row of a picture is a strip of 80 pixels at one moment. Time runs from top to bottom, over four seconds.
";
const LAYOUTS: &str = "\
## For matrices and 3-D maps

Each animation shows two seconds on a 16 by 16 matrix. These effects also run on [any other layout](../layouts.md#2-d-and-3-d-effects).
";
/// The command lists the effects for layouts last.
const FIRST_FOR_LAYOUTS: &str = "flames";

fn glowline(args: &str) -> Command {
    let mut cargo = host_cargo();
    cargo.args(["run", "--quiet", "--package", "glowline-cli", "--"]).args(args.split(' '));
    cargo
}

/// Draws each effect to a file of this `kind`, and gives the table that shows them.
fn table(effects: &[&str], shape: &str, kind: &str) -> Result<String> {
    let mut table = format!("{}|\n{}|\n", "| ".repeat(COLUMNS), "|:-:".repeat(COLUMNS));
    for row in effects.chunks(COLUMNS) {
        for effect in row {
            glowline(&format!("preview {effect} {shape} --as-seen --{kind} {FOLDER}/{effect}.{kind}"))
                .run()?;
            write!(table, "| ![{effect}]({effect}.{kind})<br>`{effect}` ")?;
        }
        table += "|\n";
    }
    Ok(table)
}

/// Writes the gallery's page and pictures, and the README's animation.
pub fn draw() -> Result<()> {
    let folder = root().join(FOLDER);
    if folder.exists() {
        fs::remove_dir_all(&folder)?;
    }
    fs::create_dir(&folder)?;

    let effects = glowline("list effects").read()?;
    let effects: Vec<_> = effects.lines().collect();
    let first =
        effects.iter().position(|&name| name == FIRST_FOR_LAYOUTS).context("no 2-D effects are listed")?;
    let strips = table(&effects[..first], "--leds 80 --fps 20 --duration 4s --scale 2", "png")?;
    let layouts = table(&effects[first..], "--grid 16x16 --fps 10 --duration 2s --scale 4", "gif")?;
    fs::write(folder.join("README.md"), format!("{HEADING}\n{STRIPS}\n{strips}\n{LAYOUTS}\n{layouts}"))?;
    let shape = "--chip lpd8806 --leds 60 --fps 20 --scale 12 --as-seen";
    glowline(&format!("preview examples/show.toml {shape} --gif {FOLDER}/show.gif")).run()
}
