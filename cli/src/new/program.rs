//! A new project's `main.rs`.

use glowline::chips::chip_table::ROWS;
use glowline_boards::{Board, Platform};

use super::build::Build;

/// The module of `glowline` that drives `board`.
pub fn module(board: Board) -> String {
    match board.platform() {
        Platform::Rp2040 => board.part().name.to_owned(),
        platform => platform.to_string(),
    }
}

pub fn text(build: &Build) -> String {
    let Build { board, chip, leds, pwm } = build;
    let module = module(*board);
    // In rustfmt's order.
    let mut imports = [&module, "prelude::*"];
    imports.sort_unstable();
    let imports = imports.join(", ");
    let (entry, init) = match board.platform() {
        Platform::Avr => ("#[avr::entry]", "avr::init()"),
        Platform::Rp2040 => ("#[cortex_m_rt::entry]", "embassy_rp::init(Default::default())"),
        Platform::Stm32 => ("#[cortex_m_rt::entry]", "stm32::init()"),
        Platform::Esp32 => (
            "// The bootloader starts only a program that describes itself.\n\
             esp_bootloader_esp_idf::esp_app_desc!();\n\n#[esp_hal::main]",
            "esp_hal::init(Default::default())",
        ),
    };

    let chip_type =
        ROWS.iter().find(|row| row.name == chip.name).expect("chips come from the table").type_name;
    let wires = build.wires();
    let mut keys: String =
        wires.iter().map(|wire| format!(", {}: {}", wire.key, board.pin_in_code(wire.pin))).collect();
    let mut advice = match &wires[..] {
        [_] => "the pin that its data line is on.",
        [_, clock] if clock.pad.is_none() => "its data pin. Leave the clock pin unconnected.",
        _ => "the pins that it is wired to.",
    }
    .to_owned();
    if let Some(pwm) = pwm {
        keys += &format!(", budget: {pwm}");
        advice += "\n    // The budget is the share of the CPU that dims the LEDs. `glowline plan` says what it buys.";
    }

    let colors = ["RED", "GREEN", "BLUE"].iter().take((*leds).into()).enumerate();
    let colors: String =
        colors.map(|(index, color)| format!("        strip[{index}] = {color};\n")).collect();
    let (name, milliamps) = (chip.name, build.milliamps());
    let summary = match leds {
        1 => format!("Lights one {name} LED red."),
        2 => format!("Lights two {name} LEDs red and green."),
        3 => format!("Lights three {name} LEDs red, green and blue."),
        _ => format!("Lights {leds} {name} LEDs: red, green, blue, and then a moving rainbow."),
    };
    format!(
        "\
//! {summary}

#![no_std]
#![no_main]

use glowline::{{{imports}}};
use panic_halt as _;

{entry}
fn main() -> ! {{
    let board = {init};
    // Your strip's chip, its number of LEDs, and {advice}
    let mut strip = {module}::strip!(board, {chip_type}, {leds}{keys});
    // The most current that your supply gives the strip. Brighter frames are dimmed to fit.
    strip.set_power_limit(Some(PowerLimit::milliamps({milliamps})));
    loop {{
        // Try another effect, such as FIRE or TWINKLE.
        strip.draw_effect(effects::RAINBOW, {module}::millis());
        // Set any LED yourself. If these show in another order, call `strip.set_color_order`.
{colors}        strip.show().unwrap();
    }}
}}
"
    )
}
