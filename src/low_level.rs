//! The parts under `strip!`, for adding a chip or a board, or for putting a strip together by hand.
//!
//! Most programs need nothing from here. Each name also works straight from the crate's root, as the
//! examples write it: `glowline::clocked::HalSpi` is `glowline::low_level::clocked::HalSpi`.
//!
//! `show()` passes each pixel through the [output stage](output), which applies brightness and the other
//! settings. The [`Chip`]'s encoder turns the result into bytes, and a [`Bus`] puts those on the wire.
//!
//! | To | Start from |
//! |---|---|
//! | Add a one-wire chip | [`one_wire_chip!`] |
//! | Add a chip with a clock line | [`clocked::ClockedChip`] |
//! | Add a board | [`dma::Dma`] if it has DMA, and otherwise [`Bus`] |
//! | Drive a clocked chip from any two pins | [`clocked::BitBang`] |
//! | Write a function for RGB, RGBW and 16-bit pixels alike | [`Pixel`] |
//!
//! # A strip on any embedded-hal SPI
//!
//! [`spi_strip!`](crate::spi_strip) does this in one line. By hand, start from one of these:
//!
//! | The SPI | Clocked chips, such as the APA102 | One-wire chips, such as the WS2812B |
//! |---|---|---|
//! | Blocking | [`clocked::HalSpi`] | [`dma::BlockingSpi`] |
//! | Async | [`clocked::HalSpi`] | `dma::AsyncSpi` |
//! | Shared with an SD card or a radio | [`dma::SharedSpi`] or `dma::AsyncSharedSpi`, in a [`dma::DmaBus`] | The same two |
//!
//! For one-wire chips, wrap it as `OneWireBus::new(Expanded::new(spi), timer)`, from [`one_wire`]. Add
//! [`inverted()`](one_wire::OneWireBus::inverted) if a transistor shifts the level of the data line.

#[cfg(feature = "async")]
pub use glowline_core::{AsyncBus, AsyncTimer};
pub use glowline_core::{
    BufferTooShort, Bus, Channel, Chip, ClockRateError, Frame, LimitBelowIdle, Output, Pixel, Rest, Storage,
    Timed, Timer, UnknownOrder, UnknownRgbwOrder, Untimed, White, WhiteChip, clocked, dma, flash,
    flash_table, one_wire, one_wire_chip, output, parallel, switched,
};
