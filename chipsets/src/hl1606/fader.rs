//! Eight colours, with cross-fades that the chips make by themselves.

use glowline_core::{
    BufferTooShort, Bus, ColorOrder, Error, Frame,
    switched::{FadeClock, ShiftBus},
};

use super::{Command, Direct, DirectError, Drive, Hl1606};

/// The low three bits of a pixel's memory are the outputs that it was last sent to. These are its next.
const NEXT_SHIFT: u8 = 4;

/// A bus that shows the nearest of the HL1606's eight colours, and cross-fades between frames.
///
/// `show()` starts a fade on each pixel whose colour has changed, and returns. It takes no CPU after
/// that. The first frame appears at once, and a pixel that changes in mid-fade jumps to that fade's end.
///
/// ```
/// # use glowline::{chips::hl1606::*, prelude::*, sim::{Leds, ModelConfig, models}};
/// # let leds = Leds::new(models::by_name("HL1606", ModelConfig::default().with_len(2)).unwrap());
/// # let direct = Direct::new(leds.shifter(), leds.fade_clock(), Hl1606::chain(2));
/// let mut strip = Strip::new(Fader::new(direct, [0; 2]), [RED; 2]);
/// strip.show().unwrap();
/// strip.fill(BLUE);
/// strip.show().unwrap(); // Starts a fade of one second.
///
/// leds.wait(std::time::Duration::from_millis(1_100));
/// assert_eq!(leds.colors(), [BLUE; 2]);
/// ```
#[derive(Debug)]
pub struct Fader<B, F, M> {
    direct: Direct<B, F>,
    memory: M,
}

impl<B: ShiftBus, F: FadeClock, M: AsMut<[u8]>> Fader<B, F, M> {
    /// `memory` needs a byte for each pixel.
    pub fn new(direct: Direct<B, F>, memory: M) -> Self {
        Self { direct, memory }
    }

    /// The driver underneath, to change the fade time.
    pub fn direct_mut(&mut self) -> &mut Direct<B, F> {
        &mut self.direct
    }

    /// Gives back the driver and the memory.
    pub fn release(self) -> (Direct<B, F>, M) {
        (self.direct, self.memory)
    }
}

impl<B: ShiftBus, F: FadeClock, M: AsMut<[u8]>> Bus<Hl1606> for Fader<B, F, M> {
    type Error = DirectError<B::Error>;

    fn now_micros(&mut self) -> Option<u32> {
        None
    }

    fn max_level(&self) -> u8 {
        1
    }

    fn send(&mut self, frame: &Frame<'_, Hl1606>) -> Result<(), Error<Self::Error>> {
        let (len, needed) = (self.memory.as_mut().len(), frame.pixels.len());
        let memory = self.memory.as_mut().get_mut(..needed).ok_or(BufferTooShort { len, needed })?;
        frame.stage.zip(frame.pixels, &mut *memory, |pixel, state| {
            let [first, second, third] = pixel.levels();
            *state = *state >> NEXT_SHIFT | (first | second << 1 | third << 2) << NEXT_SHIFT;
        });

        let part = needed.div_ceil(usize::from(self.direct.chain().strips().max(1)));
        for (strip, states) in memory.chunks(part.max(1)).enumerate() {
            let commands = states.iter().map(|&state| transition(state, frame.resync));
            // The stage has put the levels in wire order already.
            self.direct.send_wired(strip, commands, ColorOrder::Rgb).map_err(Error::Bus)?;
        }
        Ok(())
    }
}

/// The command that takes a pixel from its last colour to its next, or straight there if `unknown`.
fn transition(state: u8, unknown: bool) -> Command {
    let next = state >> NEXT_SHIFT;
    let last = if unknown { next } else { state & 0b111 };
    if last == next && !unknown {
        return Command::UNCHANGED;
    }
    let drive = |output: u8| match (last & output != 0, next & output != 0) {
        (false, false) => Drive::Off,
        (true, true) => Drive::On,
        (false, true) => Drive::FadeUp,
        (true, false) => Drive::FadeDown,
    };
    Command::new(drive(0b001), drive(0b010), drive(0b100))
}
