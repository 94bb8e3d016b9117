//! The RMT's transmitters, and how its memory is shared between them.

use core::fmt;

use esp_hal::{
    Blocking,
    gpio::{OutputPin, OutputSignal},
    peripherals::RMT,
    rmt::{Channel, Rmt, Tx, TxChannelConfig, TxChannelCreator},
    time::Rate,
};

use super::{BLOCKS, feed::Feeder};
use crate::{line::Line, rates::SOURCE_HZ};

pub(super) type Sender = Channel<'static, Blocking, Tx>;

/// One of the RMT's two transmitters, so that a board can drive two one-wire strips from it.
///
/// ```ignore
/// let [first, second] = RmtChannel::pair(board.RMT);
/// let mut door = esp32::strip!(board, Ws2812b, 30, data: GPIO7, rmt: first);
/// let mut shelf = esp32::strip!(board, Sk6812Rgbw, 40, data: GPIO3, rmt: second);
/// ```
///
/// A strip that has the RMT to itself needs none of this, and bears a longer delay of its interrupt.
pub struct RmtChannel {
    pub(super) sender: Sender,
    pub(super) feeder: Feeder,
}

impl RmtChannel {
    /// Splits the RMT in two.
    ///
    /// The hardware gives a quarter of its memory to the first channel, and the rest to the second. With WS2812B
    /// strips, interrupts may then be masked for 15 µs during a frame on the first, and 60 µs on the second.
    pub fn pair(rmt: RMT<'static>) -> [Self; 2] {
        // A channel's memory starts at the block with its own number.
        let (rmt, blocks) = (start(rmt), [1, BLOCKS - 1]);
        let [first, second] = Feeder::pair(blocks);
        [
            Self { sender: sender(rmt.channel0, blocks[0], 1), feeder: first },
            Self { sender: sender(rmt.channel1, blocks[1], 1), feeder: second },
        ]
    }
}

/// The first channel, with all of the memory.
impl From<RMT<'static>> for RmtChannel {
    fn from(rmt: RMT<'static>) -> Self {
        Self { sender: whole(rmt, 1), feeder: Feeder::whole() }
    }
}

impl fmt::Debug for RmtChannel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("RmtChannel").field(&self.feeder.channel()).finish()
    }
}

fn start(rmt: RMT<'static>) -> Rmt<'static, Blocking> {
    Rmt::new(rmt, Rate::from_hz(SOURCE_HZ)).expect("the RMT needs an 80 MHz clock")
}

/// It rests low, and has a tick of `divider` cycles of the source clock.
fn sender(channel: impl TxChannelCreator<'static, Blocking>, blocks: u8, divider: u8) -> Sender {
    let config =
        TxChannelConfig::default().with_clk_divider(divider).with_idle_output(true).with_memsize(blocks);
    channel.configure_tx(&config).expect("the RMT's memory is free")
}

pub(super) fn whole(rmt: RMT<'static>, divider: u8) -> Sender {
    sender(start(rmt).channel0, BLOCKS, divider)
}

/// Routes `sender`, which is the channel with that number, to `pin`.
pub(super) fn connect(sender: Sender, channel: u8, pin: impl OutputPin + 'static) -> (Sender, Line) {
    let signal = if channel == 0 { OutputSignal::RMT_SIG_0 } else { OutputSignal::RMT_SIG_1 };
    let (line, pin) = Line::new(pin, signal);
    (sender.with_pin(pin), line)
}
