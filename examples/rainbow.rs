//! A rainbow on a simulated LPD8806 strip, drawn in the terminal. Ctrl-C ends it.

use std::{error::Error, thread, time::Duration};

use glowline::{
    prelude::*,
    sim::{TerminalView, simulated},
};

const FRAME: Duration = Duration::from_millis(20);
const FRAMES_WHEN_PIPED: u32 = 5;

fn main() -> Result<(), Box<dyn Error>> {
    let (mut strip, leds) = simulated::<Lpd8806>(64)?;
    let mut view = TerminalView::stdout();
    let frames = if view.is_interactive() { u32::MAX } else { FRAMES_WHEN_PIPED };

    for frame in 0..frames {
        strip.draw_effect(effects::RAINBOW, frame.wrapping_mul(FRAME.as_millis() as u32));
        strip.show()?;

        view.draw(&leds.colors())?;
        if !view.is_open() {
            break;
        }
        leds.wait(FRAME);
        thread::sleep(FRAME);
    }
    Ok(())
}
