//! The part's pins, channels and interrupts as macros, since `strip!` needs their names and not their types.
//!
//! Each macro looks something up, and calls the macro whose path is in parentheses with that and what follows.

use stm32_metapac::metadata::{METADATA, MemoryRegionKind, Peripheral};

use crate::defaults::{self, Defaults, interrupt};
use crate::peripherals;

fn rule(key: &str, found: &str) -> String {
    format!("({key} ($($then:tt)*) $($rest:tt)*) => {{ $($then)*! {{ {found} $($rest)* }} }};\n")
}

/// `message` is the arguments of a `concat!`.
fn refusal(key: &str, message: &str) -> String {
    format!("({key} $($rest:tt)*) => {{ ::core::compile_error!(::core::concat!({message})) }};\n")
}

fn table(name: &str, rules: &str) -> String {
    format!("#[doc(hidden)]\n#[macro_export]\nmacro_rules! {name} {{\n{rules}}}\n")
}

fn found(Defaults { owner, dma, timer, pacer }: &Defaults) -> String {
    format!("@found {} {dma} {timer} {pacer}", owner.name)
}

fn pins(spi: &Peripheral, signal: &str) -> Vec<&'static str> {
    // An H7's `PC3_C` and the like are fields only with a feature of the HAL.
    spi.pins.iter().filter(|it| it.signal == signal && !it.pin.contains('_')).map(|it| it.pin).collect()
}

/// The data and clock pins that work together. An F1 moves an SPI's pins only all at once.
fn pairs(spi: &Peripheral) -> Vec<[&'static str; 2]> {
    let pairs =
        pins(spi, "MOSI").into_iter().flat_map(|data| pins(spi, "SCK").into_iter().map(move |it| [data, it]));
    let is_together = |pair: &[&str; 2]| {
        spi.afio
            .as_ref()
            .is_none_or(|it| it.values.iter().any(|it| pair.iter().all(|pin| it.pins.contains(pin))))
    };
    pairs.filter(is_together).collect()
}

/// From `[data clock] [spi]`, where the last two may be missing.
fn spi(spis: &[Defaults]) -> String {
    let (mut rules, mut data_pins, mut both_pins) = (String::new(), Vec::new(), Vec::new());
    for defaults @ Defaults { owner, .. } in spis {
        let (name, data) = (owner.name, pins(owner, "MOSI"));
        for pins in data.iter().map(|&it| it.to_owned()).chain(pairs(owner).iter().map(|it| it.join(" "))) {
            rules += &rule(&format!("[{pins}] [$({name})?]"), &found(defaults));
        }
        data_pins.push(format!("\n{name}: data {}", data.join(" or ")));
        let choices = match owner.afio {
            Some(_) => {
                pairs(owner).iter().map(|[data, clock]| format!("data {data} with clock {clock}")).collect()
            }
            None => {
                vec![format!("data {}, with clock {}", data.join(" or "), pins(owner, "SCK").join(" or "))]
            }
        };
        both_pins.push(format!("\n{name}: {}", choices.join(", or ")));
    }
    let (part, of_spi) = (METADATA.name, r#"$(" that is called ", stringify!($spi),)?"#);
    let start = format!(r#""the {part} has no SPI", {of_spi} " with data on ", stringify!($data)"#);
    rules += &refusal(
        "[$data:ident] [$($spi:ident)?]",
        &format!(r#"{start}, "; these would work:", {:?}"#, data_pins.concat()),
    );
    rules += &refusal(
        "[$data:ident $clock:ident] [$($spi:ident)?]",
        &format!(
            r#"{start}, " and clock on ", stringify!($clock), "; these would work:", {:?}"#,
            both_pins.concat()
        ),
    );
    table("spi", &rules)
}

/// From `[pacer]`, which may be missing.
fn lanes(pacers: &[Defaults]) -> String {
    let rules: String = pacers.iter().map(|it| rule(&format!("[$({})?]", it.pacer), &found(it))).collect();
    let message = match Vec::from_iter(pacers.iter().map(|it| it.pacer)).join(" or ").as_str() {
        "" => format!(
            "DMA cannot reach the pins of the {}, so it has no lanes; a `strip!` on each SPI would work",
            METADATA.name
        ),
        names => format!("that `pacer` cannot have DMA write to the pins; {names} would work"),
    };
    table("lanes", &(rules + &refusal("", &format!("{message:?}"))))
}

/// From a DMA channel or a timer.
fn interrupts() -> String {
    let names = METADATA.dma_channels.iter().map(|it| it.name).chain(peripherals("timer").map(|it| it.name));
    let rules: String = names.filter_map(|it| Some(rule(it, &format!("@bind {}", interrupt(it)?)))).collect();
    let message =
        format!(r#""the {} has no timer or DMA channel that is called ", stringify!($name)"#, METADATA.name);
    table("interrupt", &(rules + &refusal("$name:ident", &message)))
}

/// The most RAM that lies in one piece.
fn ram_bytes() -> u32 {
    let regions = || METADATA.memory.iter().copied().flatten().filter(|it| it.kind == MemoryRegionKind::Ram);
    let end_from = |mut end: u32| {
        while let Some(next) = regions().find(|it| it.address == end && it.size > 0) {
            end += next.size;
        }
        end
    };
    regions().map(|it| end_from(it.address) - it.address).max().unwrap_or(u32::MAX)
}

/// The source of the crate.
pub fn all() -> String {
    let [spis, pacers] = defaults::all();
    let is_on_apb2 = |it: &&Peripheral| it.rcc.as_ref().is_some_and(|rcc| rcc.bus_clock == "PCLK2");
    let on_apb2: Vec<_> =
        peripherals("spi").chain(peripherals("timer")).filter(is_on_apb2).map(|it| it.name).collect();
    let facts = format!(
        "#[doc(hidden)]\npub const ON_APB2: &[&str] = &{on_apb2:?};\n#[doc(hidden)]\npub const RAM_BYTES: usize = {};\n",
        ram_bytes()
    );
    [spi(&spis), lanes(&pacers), interrupts(), facts].concat()
}
