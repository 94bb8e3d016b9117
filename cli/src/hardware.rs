//! What each board's drivers can do with a chip. `plan` and `new` both go by this.

use anyhow::{Context, Result, bail, ensure};
use glowline::{
    prelude::*,
    switched::{Chain, Costs},
};
use glowline_avr::Part;
use glowline_boards::{Board, Platform};
use glowline_stm32::Clocks;

use crate::chips::{Chip, Family};

/// The only clock at which an AVR makes a one-wire chip's pulses.
const AVR_ONE_WIRE_HZ: u32 = 16_000_000;

/// The ATtiny85 has no SPI, and makes a strip's clock in software.
pub fn has_spi(board: Board) -> bool {
    board != Board::Attiny85
}

fn stm32_clocks(board: Board) -> Clocks {
    Clocks { cpu_hz: board.hz(), spi_hz: board.spi_hz(), timer_hz: board.spi_hz() }
}

/// What software PWM costs on a board that [has an SPI](has_spi).
pub fn costs<C>(board: Board, chain: &Chain<C>) -> Costs {
    match board.platform() {
        Platform::Avr if board.part().name == "atmega2560" => {
            Part::Atmega2560.spi_costs_at(board.hz(), chain)
        }
        Platform::Avr => Part::Atmega328p.spi_costs_at(board.hz(), chain),
        Platform::Rp2040 => glowline_rp2040::costs(board.hz(), chain),
        Platform::Stm32 => glowline_stm32::costs(stm32_clocks(board), chain),
        Platform::Esp32 => glowline_esp32::costs(board.hz(), chain),
    }
}

/// The fastest rate within `ceiling_hz`, or else the slowest. Every chip goes through the same divider.
pub fn clock_hz(board: Board, ceiling_hz: u32) -> u32 {
    costs(board, &Hc595::<Rgb>::chain(1).overclocked(ceiling_hz)).clock_hz
}

/// Why `board` cannot drive `chip` at any length.
fn obstacle(board: Board, chip: &Chip) -> Option<&'static str> {
    let is_avr = board.platform() == Platform::Avr;
    match chip.family {
        Family::Clocked { is_gapless: true, .. } if is_avr => Some("needs DMA, which AVR lacks"),
        Family::OneWire { .. } if is_avr && board.hz() != AVR_ONE_WIRE_HZ => {
            Some("is a one-wire chip, and an AVR at 8 MHz is too slow for its pulses")
        }
        Family::OneWire { timing, frame_bytes }
            if board.platform() == Platform::Stm32
                && stm32_clocks(board).one_wire_bytes(&timing, frame_bytes(1)).is_none() =>
        {
            Some("has pulses that no divider of this board's SPI makes")
        }
        Family::Hl1606 | Family::Hc595 if !has_spi(board) => {
            Some("needs software PWM, which takes an SPI and a 16-bit timer")
        }
        _ => None,
    }
}

/// Fails unless `board` can drive `chip`, and then says what would work.
pub fn check_pair(board: Board, chip: &Chip) -> Result<()> {
    let Some(reason) = obstacle(board, chip) else { return Ok(()) };
    let others: Vec<_> =
        Board::all().filter(|&other| obstacle(other, chip).is_none()).map(Board::name).collect();
    bail!(
        "{board} cannot drive the {}: it {reason}.\n\
         This board drives chips with a clock line, such as the APA102 (DotStar) and the WS2801.\n\
         These boards drive the {0}: {}",
        chip.name,
        others.join(", ")
    )
}

/// The bytes of buffer that a frame of `len` pixels takes beside them. Software PWM has none, but its plan's.
pub fn frame_buffer_bytes(board: Board, chip: &Chip, len: usize) -> Result<usize> {
    let bytes = match (board.platform(), chip.family) {
        (Platform::Avr, _) | (_, Family::Hl1606 | Family::Hc595) => 0,
        (_, Family::Clocked { buffer_bytes, .. }) => buffer_bytes(len),
        (Platform::Stm32, Family::OneWire { timing, frame_bytes }) => stm32_clocks(board)
            .one_wire_bytes(&timing, frame_bytes(len))
            .context("no divider of this board's SPI makes the chip's pulses")?,
        (_, Family::OneWire { frame_bytes, .. }) => frame_bytes(len),
    };
    let (maker, most) = match board.platform() {
        Platform::Esp32 => ("ESP32", glowline_esp32::MOST_BYTES),
        Platform::Stm32 => ("STM32", u16::MAX.into()),
        Platform::Avr | Platform::Rp2040 => return Ok(bytes),
    };
    ensure!(bytes <= most, "the frame takes {bytes} bytes, and an {maker} sends at most {most} at once");
    Ok(bytes)
}
