//! Passes facts about the part to the build script of `glowline-stm32`, and writes the tables of `strip!`.

mod defaults;
mod tables;

use std::{env, fs, path::Path};

use stm32_metapac::metadata::{METADATA, Peripheral};

fn is(families: &[&str]) -> bool {
    families.iter().any(|family| METADATA.name.starts_with(&format!("STM32{family}")))
}

fn peripherals(kind: &str) -> impl Iterator<Item = &'static Peripheral> {
    METADATA.peripherals.iter().filter(move |it| it.registers.as_ref().is_some_and(|it| it.kind == kind))
}

/// The H7's SPI6 is served by a DMA controller that cannot reach the main RAM.
fn spis() -> impl Iterator<Item = &'static Peripheral> {
    peripherals("spi").filter(|spi| !(is(&["H7"]) && spi.name == "SPI6"))
}

/// The timers whose DMA controller can reach the ports.
fn port_timers() -> impl Iterator<Item = &'static Peripheral> {
    // These have their ports on the core's own bus, where no DMA can.
    let timers = peripherals("timer").filter(|_| !is(&["C0", "G0", "L0", "U0"]));
    // Where only DMA2 reaches the ports, only these two timers can ask it for a transfer.
    timers.filter(|timer| !is(&["F2", "F4", "F7"]) || ["TIM1", "TIM8"].contains(&timer.name))
}

fn names(peripherals: impl Iterator<Item = &'static Peripheral>) -> String {
    peripherals.map(|it| it.name).collect::<Vec<_>>().join(",")
}

fn main() {
    let spi_version = spis().find_map(|spi| spi.registers.as_ref()).map_or("", |it| it.version);
    println!("cargo::metadata=name={}", METADATA.name);
    println!("cargo::metadata=spi_version={spi_version}");
    println!("cargo::metadata=spis={}", names(spis()));
    println!("cargo::metadata=timers={}", names(peripherals("timer")));
    println!("cargo::metadata=port_timers={}", names(port_timers()));
    println!("cargo::metadata=fifo_dmas={}", names(peripherals("dma").chain(peripherals("gpdma"))));
    println!("cargo::metadata=afio={}", names(peripherals("afio")));
    for (key, list) in ["pwm_pacer", "lane_pacer"].iter().zip(defaults::all()) {
        println!("cargo::metadata={key}={}", list.first().map_or("", |it| it.pacer));
    }
    println!("cargo::rerun-if-changed=build");
    let folder = env::var_os("OUT_DIR").expect("cargo sets it");
    fs::write(Path::new(&folder).join("tables.rs"), tables::all()).expect("the build folder is writable");
}
