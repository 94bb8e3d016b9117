//! The example that each chip's page shows, and that runs it against its model.

/// The text of an example for `$chip`, whose family decides the pins and the simulator's function.
macro_rules! example {
    (one_wire $chip:ident) => {
        example!($chip, simulated_one_wire, "data: …")
    };
    (clocked $chip:ident) => {
        example!($chip, simulated, "data: …, clock: …")
    };
    ($chip:ident, $simulated:ident, $pins:literal) => {
        concat!(
            "```\n",
            concat!("use glowline::{prelude::*, sim::", stringify!($simulated), "};\n\n"),
            concat!("// On a board: strip!(board, ", stringify!($chip), ", 60, ", $pins, ")\n"),
            concat!(
                "let (mut strip, leds) = ",
                stringify!($simulated),
                "::<",
                stringify!($chip),
                ">(60).unwrap();\n"
            ),
            "strip[..3].copy_from_slice(&[RED, GREEN, BLUE]);\n",
            "strip.show().unwrap();\n\n",
            "leds.finish();\n",
            "assert_eq!(leds.colors()[..4], [RED, GREEN, BLUE, BLACK]);\n",
            "# assert_eq!(leds.violations(), []);\n",
            "```",
        )
    };
}
