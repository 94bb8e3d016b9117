//! Adds defmt's linker script here, so that the flags of every other crate are those of a new project.

fn main() {
    println!("cargo::rustc-link-arg=-Tdefmt.x");
    println!("cargo::rerun-if-changed=build.rs");
}
