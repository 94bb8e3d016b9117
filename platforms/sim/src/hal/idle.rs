//! What an SPI's data line does between transfers.

use std::collections::VecDeque;

/// Where a [`SimSpi`](super::SimSpi) leaves MOSI after a transfer. Only chips without a clock can tell.
///
/// ```
/// use embedded_hal::spi::SpiBus;
/// use glowline::sim::{Leds, ModelConfig, MosiIdle, models};
///
/// let leds = Leds::new(models::by_name("WS2812B", ModelConfig::default().with_len(1))?);
/// let mut spi = leds.spi(3_200_000).with_idle(MosiIdle::TopBit { bytes_back: 0 });
/// // A white pixel, after which the line never rests low, so the chip never shows it.
/// spi.write(&[0b1110_1110; 12])?;
/// leds.settle();
/// assert_eq!(leds.take_frames(), []);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum MosiIdle {
    /// At the last bit that was sent.
    #[default]
    LastBit,
    /// At the top bit of a byte that was sent, as on an STM32. Bytes before the very first count as `0xFF`.
    TopBit {
        /// How long before the last byte: 0 with no FIFO, and up to the FIFO's depth with one.
        bytes_back: u8,
    },
    /// High, as on a SAMD21.
    High,
    /// Low, whatever was sent last.
    Low,
}

/// The bytes that a port remembers, and the level at which they leave its line.
#[derive(Debug, Default)]
pub(super) struct Resting {
    pub idle: MosiIdle,
    /// The latest first.
    sent: VecDeque<u8>,
}

impl Resting {
    pub fn note(&mut self, byte: u8) {
        if let MosiIdle::TopBit { bytes_back } = self.idle {
            self.sent.truncate(bytes_back.into());
            self.sent.push_front(byte);
        }
    }

    /// Where the line goes after a transfer, unless it stays as it is.
    pub fn level(&self) -> Option<bool> {
        match self.idle {
            MosiIdle::LastBit => None,
            MosiIdle::TopBit { bytes_back } => {
                Some(self.sent.get(bytes_back.into()).is_none_or(|&byte| byte >= 0x80))
            }
            MosiIdle::High => Some(true),
            MosiIdle::Low => Some(false),
        }
    }
}
