//! Adapts the crate to the part, since embassy-stm32 keeps its own `cfg`s and register addresses private.

use std::{env, fmt::Write, fs, path::Path};

fn fact(name: &str) -> Option<String> {
    env::var(format!("DEP_GLOWLINE_STM32_PART_{name}")).ok()
}

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let part = fact("NAME").unwrap_or_default();
    let is = |families: &[&str]| families.iter().any(|family| part.starts_with(&format!("STM32{family}")));
    let spi = fact("SPI_VERSION").unwrap_or_default();
    let spi_is = |versions: &[&str]| versions.iter().any(|version| spi.starts_with(version));

    for (cfg, holds) in [
        ("device", !part.is_empty()),
        ("afio", fact("AFIO").is_some_and(|names| !names.is_empty())),
        ("ccm", is(&["F3", "F4", "G4"])),
        ("h7", is(&["H7"])),
        ("cached", is(&["F7", "H7", "N6"])),
        // These have only the controller without a FIFO.
        ("basic_dma", fact("FIFO_DMAS").is_some_and(|names| names.is_empty())),
        // These have the GPDMA, which repeats a transfer only through a linked list.
        ("circular_dma", !is(&["H5", "H7R", "H7S", "N6", "U3", "U5", "WBA"])),
        ("port_dma", fact("PORT_TIMERS").is_some_and(|names| !names.is_empty())),
        ("spi_unbuffered", spi_is(&["v1", "v2"])),
        ("spi_fifo", spi_is(&["v3"])),
        ("spi_counted", spi_is(&["v4", "v5", "v6"])),
    ] {
        println!("cargo::rustc-check-cfg=cfg({cfg})");
        if holds {
            println!("cargo::rustc-cfg={cfg}");
        }
    }

    // The first that fits names the clocks that `init()` sets.
    let trees = [
        ("f427", &["F427", "F429", "F437", "F439"][..]),
        ("f411", &["F411"]),
        ("f103", &["F103"]),
        ("h743", &["H742", "H743", "H750", "H753"]),
        ("reset", &["F2", "F4", "F7", "G0", "G4"]),
        ("unknown", &[""]),
    ];
    println!("cargo::rustc-check-cfg=cfg(tree, values({}))", trees.map(|it| format!("{:?}", it.0)).join(","));
    if let Some((tree, _)) = trees.iter().find(|(_, parts)| is(parts)) {
        println!("cargo::rustc-cfg=tree={tree:?}");
    }

    let mut instances = String::new();
    for (list, declare) in [("SPIS", "spi"), ("TIMERS", "timer")] {
        for name in fact(list).unwrap_or_default().split_terminator(',') {
            writeln!(instances, "{declare}!({name});").expect("a string grows");
        }
    }
    for (key, alias) in [("PWM_PACER", "PwmPacer"), ("LANE_PACER", "LanePacer")] {
        // A part with no SPI that DMA serves has no use for the name, and any timer will do.
        let any = || fact("TIMERS")?.split(',').next().map(str::to_owned);
        if let Some(name) = fact(key).filter(|name| !name.is_empty()).or_else(any) {
            writeln!(instances, "pacer!({alias}, {name});").expect("a string grows");
        }
    }
    let mut port_timers = String::new();
    for name in fact("PORT_TIMERS").unwrap_or_default().split_terminator(',') {
        writeln!(port_timers, "impl ReachesPorts for peripherals::{name} {{}}").expect("a string grows");
    }
    let folder = env::var_os("OUT_DIR").expect("cargo sets it");
    for (file, text) in [("instances.rs", instances), ("port_timers.rs", port_timers)] {
        fs::write(Path::new(&folder).join(file), text).expect("the build folder is writable");
    }
}
