// Made by `glowline export`.

pub const SPATIAL_SHOW: &[glowline::patterns::Step<'static>] = {
    #[allow(unused_imports)]
    use glowline::{color::hex, patterns::*};
    &[
        Step::colors(Sequence::new(&[hex(0xFF0000), hex(0x0040FF), hex(0xFF8000), hex(0x00FF00), hex(0x000000)]).with_beat_millis(500)).for_millis(90000),
        Step::effect(effects::FLAMES.with_palette(palette![0 => 0x000080, 255 => 0x00FFFF]).with_speed(Speed::percent(150))).for_millis(4000).fading_in_millis(1000),
        Step::effect(effects::RAINBOW.with_speed(Speed::percent(50))).directed(Direction::Around).for_millis(4000),
        Step::effect(effects::FIRE).directed(Direction::Up).for_millis(4000),
    ]
};
