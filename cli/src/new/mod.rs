//! `glowline new`.

mod build;
mod folder;
mod guide;
mod library;
mod package_name;
mod program;
mod pwm;
mod settings;

use std::{ffi::OsString, path::PathBuf};

use anyhow::Result;
use glowline_boards::Board;

use crate::{
    chips::{self, Chip},
    console, names, values,
};
use build::Build;
use library::Library;

/// Start a project that lights your strip from your board
#[derive(clap::Args)]
#[command(after_help = "Examples:
  glowline new lamp --board pico --chip ws2812b --leds 60
  glowline new hat --board nano --chip neopixel --leds 24
  glowline new sign --board esp32c3 --chip dotstar --leds 144 --library ../glowline")]
pub struct Args {
    /// A new or empty folder, which gives the project its name
    folder: PathBuf,
    #[arg(long, value_parser = names::any_board, help = names::boards_help())]
    board: Board,
    /// The LED chip, such as ws2812b (NeoPixel) or apa102 (DotStar); see `glowline list chips`
    #[arg(long, value_parser = chips::find)]
    chip: Chip,
    /// The strip's length
    #[arg(long, value_name = "N", value_parser = values::pixels)]
    leds: u16,
    /// Where Glowline is [default: the copy that you are in, or else the one that this command came from]
    #[arg(long, value_name = "PATH_OR_GIT_URL")]
    library: Option<OsString>,
}

pub fn run(args: &Args) -> Result<()> {
    let build = Build::new(args.board, args.chip, args.leds)?;
    let library = args.library.as_deref().map_or_else(Library::find, Library::at)?;
    let folder = folder::vacant(&args.folder)?;

    let name = package_name::of(&folder.file_name().unwrap_or_default().to_string_lossy());
    let mut files = settings::files(&name, build.board, &library);
    files.push(("src/main.rs", program::text(&build)));
    folder::fill(&folder, &files)?;
    console::print(guide::text(&build, &name, &args.folder));
    Ok(())
}
