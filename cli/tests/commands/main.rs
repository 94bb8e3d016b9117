//! The `glowline` command, run as its users run it. `decode` has a file of its own.

mod compat;
mod export;
mod flash;
mod general;
mod layouts;
mod limits;
mod map_files;
mod new;
mod pictures;
mod plan;
mod preview;
mod show_files;
mod support;
mod typed;
