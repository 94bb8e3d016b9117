//! Shows the linker the examples' `memory.x` for the board, and defmt's table to the one program that logs.

fn main() {
    let examples = concat!(env!("CARGO_MANIFEST_DIR"), "/../../examples/rp2040");
    let board = if cfg!(feature = "pico2") { "pico2" } else { "pico" };
    println!("cargo::rustc-link-search={examples}/{board}");
    println!("cargo::rerun-if-changed={examples}/{board}/memory.x");
    if env!("CARGO_PKG_NAME").ends_with("tests") {
        println!("cargo::rustc-link-arg-bin=test-defmt=-Tdefmt.x");
    }
}
