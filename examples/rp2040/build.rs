//! Shows the linker the board's `memory.x`.

fn main() {
    let board = if cfg!(feature = "pico2") { "pico2" } else { "pico" };
    println!("cargo::rustc-link-search={}/{board}", env!("CARGO_MANIFEST_DIR"));
    println!("cargo::rerun-if-changed={board}/memory.x");
}
