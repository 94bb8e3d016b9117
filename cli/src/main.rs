//! The `glowline` command.

mod arguments;
mod canvas;
mod chips;
mod console;
mod ddp;
mod decode;
mod export;
mod files;
mod flash;
mod font;
mod hardware;
mod interrupt;
mod light;
mod list;
mod map_file;
mod names;
mod new;
mod output;
mod picture;
mod plan;
mod play;
mod preview;
mod screen;
mod serve;
mod shape;
mod show_file;
mod source;
mod text;
mod values;
mod view;
mod web;

use std::{
    io::{self, Write},
    process::ExitCode,
};

use clap::{CommandFactory, Parser};

const EXAMPLES: &str = "\
Examples:
  glowline new lamp --board pico --chip ws2812b --leds 60
  glowline list effects
  glowline preview fire --chip hl1606 --leds 40
  glowline preview fire --grid 16x16 --direction up
  glowline web --grid 16x16
  glowline play fire --serial /dev/ttyACM0 --protocol adalight --leds 60
  glowline serve --grid 16x16 --terminal
  glowline plan --chip hl1606 --board uno --leds 40 --cpu 15
  glowline export show.toml --output src/show.rs
  glowline flash --board uno my-strip.elf
  glowline decode capture.sr --chip ws2801 --data D0 --clock D1";

/// Start a project, see a show before soldering, plan a build, flash an AVR, drive a strip, and read a logic-analyser capture
#[derive(Parser)]
#[command(name = "glowline", version, after_help = EXAMPLES)]
enum Command {
    New(new::Args),
    List(list::Args),
    Preview(preview::Args),
    Web(web::Args),
    Play(play::Args),
    Serve(serve::Args),
    Plan(plan::Args),
    Export(export::Args),
    Flash(flash::Args),
    Decode(decode::Args),
    /// Print a completion script for a shell
    #[command(
        after_help = "Examples:\n  glowline completions bash > ~/.local/share/bash-completion/completions/glowline"
    )]
    Completions {
        #[arg(ignore_case = true)]
        shell: clap_complete::Shell,
    },
}

fn completions(shell: clap_complete::Shell) -> anyhow::Result<()> {
    // The generator panics if it cannot write, as into a closed pipe.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Command::command(), "glowline", &mut script);
    Ok(io::stdout().write_all(&script)?)
}

fn main() -> ExitCode {
    console::finish(match arguments::parse() {
        Command::New(args) => new::run(&args),
        Command::List(args) => list::run(&args),
        Command::Preview(args) => preview::run(&args),
        Command::Web(args) => web::run(args),
        Command::Play(args) => play::run(&args),
        Command::Serve(args) => serve::run(&args),
        Command::Plan(args) => plan::run(&args),
        Command::Export(args) => export::run(&args),
        Command::Flash(args) => flash::run(&args),
        Command::Decode(args) => decode::run(&args),
        Command::Completions { shell } => completions(shell),
    })
}
