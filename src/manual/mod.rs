//! The manual: wiring, boards, chips, effects, the `glowline` command and troubleshooting.
//!
//! These are the pages of the repository's `docs` folder. The module holds no code.
//!
//! | For | Read |
//! |---|---|
//! | A first strip | [Overview](readme), [wiring and power](wiring), [chips], [troubleshooting], [trying a real strip](real_strip) |
//! | Your board | [Arduino Uno and Mega](avr), [Leonardo](leonardo), [ATtiny85](attiny), [Pico](rp2040), [Pico 2](rp2350), [ESP32](esp32), [STM32](stm32) |
//! | Drawing | [Effects and shows](patterns), [the gallery](gallery), [matrices and other layouts](layouts) |
//! | Light | [Brightness, colour and power](output), [software PWM](software_pwm) |
//! | A computer | [The command](cli), [its browser page](web), [streaming], [logic analyser captures](captures) |
//! | More | [Coming from FastLED](migrating), [testing], [performance], [architecture] |

/// Makes a module of each page, which also makes doc tests of its code.
///
/// Rustdoc copies no files, so the page's SVG drawings travel inside it. `links.js` shows them, and mends the
/// links, which are written for the repository.
macro_rules! pages {
    ($($module:ident: $file:literal $([$($drawing:literal),*])?;)*) => {
        $(
            #[doc = concat!(
                include_str!(concat!("../../", $file)),
                $($(
                    "\n\n<script type='text/plain' data-drawing='", $drawing, "'>\n",
                    include_str!(concat!("../../docs/", $drawing)),
                    "</script>",
                )*)?
                "\n\n<script type='module' data-page='", $file, "'>\n",
                include_str!("links.js"),
                "</script>",
            )]
            pub mod $module {}
        )*
    };
}

// A module is named after its file, or after the folder of a README, since `links.js` finds it so.
pages! {
    readme: "README.md";
    architecture: "docs/architecture.md";
    attiny: "docs/attiny.md";
    avr: "docs/avr.md";
    captures: "docs/captures.md";
    chips: "docs/chips.md";
    cli: "docs/cli.md";
    esp32: "docs/esp32.md";
    gallery: "docs/gallery/README.md";
    layouts: "docs/layouts.md";
    leonardo: "docs/leonardo.md";
    migrating: "docs/migrating.md";
    output: "docs/output.md";
    patterns: "docs/patterns.md";
    performance: "docs/performance.md";
    real_strip: "docs/real-strip.md";
    rp2040: "docs/rp2040.md";
    rp2350: "docs/rp2350.md";
    software_pwm: "docs/software-pwm.md";
    stm32: "docs/stm32.md";
    streaming: "docs/streaming.md";
    testing: "docs/testing.md";
    troubleshooting: "docs/troubleshooting.md";
    web: "docs/web.md";
    wiring: "docs/wiring.md" ["wiring/one-wire.svg", "wiring/level-shifter.svg", "wiring/clocked.svg", "wiring/power-injection.svg"];
}
