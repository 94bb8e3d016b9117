//! A strip on a board: whether it fits, and the settings that make it light.

use anyhow::{Result, anyhow, ensure};
use glowline::{LedCurrent, prelude::*};
use glowline_boards::{Board, Platform};

use super::pwm::Pwm;
use crate::{
    chips::{self, Chip, Family},
    hardware,
};

/// What a USB port's 500 mA leave once the board has had its share.
pub const USB_MILLIAMPS: u32 = 400;

/// A step of light that is smaller than one part in this many is too dim for a first look.
const FINEST_STEPS: u32 = 48;

pub struct Build {
    pub board: Board,
    pub chip: Chip,
    pub leds: u16,
    /// It is there if the chip needs software PWM.
    pub pwm: Option<Pwm>,
}

/// One signal from the board to the strip.
pub struct Wire {
    /// Its key in `strip!`.
    pub key: &'static str,
    /// The board's pin, by its name in the datasheet.
    pub pin: &'static str,
    /// What strips call it. The TLS3001 has no use for its driver's clock.
    pub pad: Option<&'static str>,
}

impl Build {
    /// The error says what would work.
    pub fn new(board: Board, chip: Chip, leds: u16) -> Result<Self> {
        hardware::check_pair(board, &chip)?;
        Self::fitted(board, chip, leds).map_err(|cause| {
            let lengths: Vec<_> = (1..leds).collect();
            let most = lengths.partition_point(|&leds| Self::fitted(board, chip, leds).is_ok());
            let larger = Board::all().filter(|&other| {
                hardware::check_pair(other, &chip).is_ok() && Self::fitted(other, chip, leds).is_ok()
            });
            let larger = match &*larger.map(Board::name).collect::<Vec<_>>().join(", ") {
                "" => String::new(),
                names => format!(", or one of these boards: {names}"),
            };
            anyhow!(
                "{leds} {} LEDs are too many for {board}: {cause:#}.\nUse up to {most} LEDs{larger}",
                chip.name
            )
        })
    }

    fn fitted(board: Board, chip: Chip, leds: u16) -> Result<Self> {
        let len = usize::from(leds);
        let room = board.part().ram_bytes as usize - other_ram_bytes(board, &chip);
        let bytes = len * size_of::<Rgb>() + hardware::frame_buffer_bytes(board, &chip, len)?;
        ensure!(bytes <= room, "they take {bytes} bytes of RAM, and the rest of the program leaves {room}");
        let pwm = match chip.family {
            Family::Hl1606 => Some(Pwm::plan(board, Hl1606::chain(len), room - bytes)?),
            Family::Hc595 => Some(Pwm::plan(board, chips::hc595_chain(len), room - bytes)?),
            Family::Clocked { .. } | Family::OneWire { .. } => None,
        };
        Ok(Self { board, chip, leds, pwm })
    }

    /// What USB gives, unless that would leave the rainbow too dim to see once the dark LEDs have had theirs.
    pub fn milliamps(&self) -> u32 {
        let LedCurrent { channels: [full, ..], idle, .. } = LedCurrent::TYPICAL;
        let steps = self.pwm.map_or(self.chip.max_level.into(), |pwm| u32::from(pwm.levels - 1));
        // Three steps of light for each pixel: a hue may share them between two colours, and the limit rounds down.
        let (leds, steps) = (u32::from(self.leds), steps.min(FINEST_STEPS));
        let needed = leds * u32::from(idle) + (leds * 3 * u32::from(full)).div_ceil(steps);
        needed.next_multiple_of(100).max(USB_MILLIAMPS)
    }

    pub fn wires(&self) -> Vec<Wire> {
        let pins = self.board.pins();
        let wire = |key, pin, pad| Wire { key, pin, pad: Some(pad) };
        let three = |[data, clock, latch]: [&'static str; 3]| {
            vec![
                wire("data", pins.data, data),
                wire("clock", pins.clock, clock),
                wire("latch", pins.latch, latch),
            ]
        };
        match self.chip.family {
            Family::OneWire { .. } => vec![wire("data", pins.one_wire, "DIN")],
            Family::Clocked { is_gapless: true, .. } => {
                vec![wire("data", pins.data, "SDI"), Wire { key: "clock", pin: pins.clock, pad: None }]
            }
            Family::Clocked { .. } => vec![wire("data", pins.data, "DI"), wire("clock", pins.clock, "CI")],
            Family::Hl1606 => three(["D-I", "CK-I", "L-I"]),
            Family::Hc595 => three(["SER", "SRCLK", "RCLK"]),
        }
    }
}

/// The program's stack and other statics, with a margin. The firmware tests run each board at its longest strip.
fn other_ram_bytes(board: Board, chip: &Chip) -> usize {
    match board.platform() {
        Platform::Avr if !hardware::has_spi(board) => 280,
        Platform::Avr if matches!(chip.family, Family::Hl1606 | Family::Hc595) => 600,
        Platform::Avr if chip.has_white => 450,
        Platform::Avr => 350,
        Platform::Rp2040 | Platform::Stm32 => 4096,
        // Its handlers' code is in RAM too.
        Platform::Esp32 => 32 * 1024,
    }
}
