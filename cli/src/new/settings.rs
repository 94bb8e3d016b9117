//! A new project's files, other than its program.

use glowline_boards::{AVR_TOOLCHAIN, Board, Platform};

use super::{library::Library, program};

/// Each file's path in the project, and its text.
pub fn files(name: &str, board: Board, library: &Library) -> Vec<(&'static str, String)> {
    let mut files = vec![
        ("Cargo.toml", manifest(name, board, library)),
        (".cargo/config.toml", config(board, library)),
        ("rust-toolchain.toml", toolchain(board)),
        (".gitignore", "/target\n".to_owned()),
    ];
    if board.platform() == Platform::Rp2040 {
        files.push(("memory.x", pico_memory(board)));
    }
    files
}

fn manifest(name: &str, board: Board, library: &Library) -> String {
    let part = board.part().name;
    let feature = if board.platform() == Platform::Stm32 { &program::module(board) } else { part };
    let hal = match board.platform() {
        Platform::Avr => String::new(),
        Platform::Rp2040 => {
            // The Pico 2 has the RP2350A.
            let part = if board == Board::Pico2 { "rp235xa" } else { part };
            format!(
                r#"cortex-m-rt = "0.7"
embassy-rp = {{ version = "0.10", features = ["critical-section-impl", "{part}"] }}
"#
            )
        }
        Platform::Stm32 => format!(
            r#"cortex-m = {{ version = "0.7.7", features = ["critical-section-single-core"] }}
cortex-m-rt = "0.7.5"
embassy-stm32 = {{ version = "0.6", features = ["memory-x", "{part}"] }}
"#
        ),
        Platform::Esp32 => format!(
            r#"esp-bootloader-esp-idf = {{ version = "0.6", features = ["{part}"] }}
# RMT and DMA are `unstable`, which a minor release may change.
esp-hal = {{ version = "~1.2.2", features = ["unstable"] }}
"#
        ),
    };
    format!(
        r#"[package]
name = "{name}"
edition = "2024"
publish = false

# Tests cannot run on the board. This keeps editors from trying to build them.
[[bin]]
name = "{name}"
path = "src/main.rs"
test = false
bench = false

[dependencies]
{hal}glowline = {{ {}, features = ["{feature}"] }}
panic-halt = "1.0"

# Keep these: they drop the parts of Glowline that you do not use.
[profile.release]
codegen-units = 1
lto = true
opt-level = "s"
panic = "abort"

# The project stands alone, even inside another one's folder.
[workspace]
"#,
        library.keys()
    )
}

fn config(board: Board, library: &Library) -> String {
    let (part, target) = (board.part(), board.part().target);
    let probe = part.probe_chip.map(|chip| format!("probe-rs run --chip {chip}")).unwrap_or_default();
    let (flags, runner) = match board.platform() {
        Platform::Avr => {
            let programmer = if board.bootloader().is_some() { "" } else { " --programmer usbasp" };
            (
                format!(r#""-C", "target-cpu={}""#, part.name),
                format!("glowline flash --board {board}{programmer}"),
            )
        }
        Platform::Rp2040 if board == Board::Pico => (
            r#""-Clink-arg=--nmagic", "-Clink-arg=-Tlink.x", "-Clink-arg=-Tlink-rp.x""#.to_owned(),
            "elf2uf2-rs --deploy".to_owned(),
        ),
        Platform::Rp2040 => (
            r#""-Clink-arg=--nmagic", "-Clink-arg=-Tlink.x""#.to_owned(),
            "picotool load -u -v -x -t elf".to_owned(),
        ),
        Platform::Stm32 => {
            (r#""-C", "link-arg=--nmagic", "-C", "link-arg=-Tlink.x""#.to_owned(), probe.clone())
        }
        Platform::Esp32 => (r#""-Clink-arg=-Tlinkall.x""#.to_owned(), "espflash flash --monitor".to_owned()),
    };
    let mut text = format!(
        r#"[build]
target = "{target}"

[target.{target}]
rustflags = [{flags}]
# What `cargo run --release` flashes the board with.
runner = "{runner}"
"#
    );
    if board.platform() == Platform::Rp2040 {
        text += &format!("# With a debug probe:\n# runner = \"{probe}\"\n");
    }
    if board.platform() == Platform::Avr {
        text += "\n[unstable]\nbuild-std = [\"core\"]\n";
        if board.hz() != Board::Uno.hz() {
            text += &format!("\n# The board's clock.\n[env]\nGLOWLINE_CPU_HZ = \"{}\"\n", board.hz());
        }
    }
    if library.is_by_ssh() {
        text += "\n# git knows your SSH keys and settings, which cargo alone may not.\n[net]\ngit-fetch-with-cli = true\n";
    }
    text
}

fn toolchain(board: Board) -> String {
    match board.platform() {
        Platform::Avr => format!(
            "# AVR needs a nightly Rust. `glowline flash` knows the faults of this one, and checks for them.\n\
             [toolchain]\nchannel = \"{AVR_TOOLCHAIN}\"\ncomponents = [\"rust-src\"]\n"
        ),
        _ => format!(
            "# rustup adds the board's target to your usual Rust.\n[toolchain]\ntargets = [\"{}\"]\n",
            board.part().target
        ),
    }
}

fn pico_memory(board: Board) -> String {
    let part = board.part();
    let (flash_kb, ram) = (
        part.flash_bytes / 1024,
        format!("RAM   : ORIGIN = {:#x}, LENGTH = {}K", part.ram_start, part.ram_bytes / 1024),
    );
    if board == Board::Pico {
        return format!(
            "\
/* The board's memory. Its flash starts with the second-stage boot loader. */
MEMORY {{
    BOOT2 : ORIGIN = 0x10000000, LENGTH = 0x100
    FLASH : ORIGIN = 0x10000100, LENGTH = {flash_kb}K - 0x100
    {ram}
}}
"
        );
    }
    format!(
        "\
/* The board's memory. The boot ROM looks for the start block in the first 4 KB of flash. */
MEMORY {{
    FLASH : ORIGIN = 0x10000000, LENGTH = {flash_kb}K
    {ram}
}}

SECTIONS {{
    .start_block : {{ KEEP(*(.start_block)) }} > FLASH
}} INSERT AFTER .vector_table;

_stext = ALIGN(ADDR(.start_block) + SIZEOF(.start_block), 8);
"
    )
}
