//! Red, green and blue on the first three pixels, to check the colour order, and a rainbow on the rest.

#![no_std]
#![no_main]

use glowline::{prelude::*, rp2040};
use panic_halt as _;

#[cortex_m_rt::entry]
fn main() -> ! {
    let board = embassy_rp::init(Default::default());
    // Your chip, the number of pixels, and the data pin.
    let mut strip = rp2040::strip!(board, Ws2812b, 60, data: PIN_19);
    // What your supply can give. A USB port gives 500 mA, and the board needs some of that.
    strip.set_power_limit(Some(PowerLimit::milliamps(400)));
    loop {
        // Try another effect, such as FIRE or TWINKLE.
        strip.draw_effect(effects::RAINBOW, rp2040::millis());
        // If these show in another order, call `strip.set_color_order`.
        strip[0] = RED;
        strip[1] = GREEN;
        strip[2] = BLUE;
        strip.show().unwrap();
    }
}
