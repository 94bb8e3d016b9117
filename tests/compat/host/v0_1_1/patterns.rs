//! Version 0.1.1: layouts, layers, live shows, palettes and exported maps.

use glowline::{
    patterns::{
        Corner, Cylinder, Disc, Gradient, GridLayout, Joined, Layers, Layout, LivePalette, Map, Matrix, Ring,
        Show, Tempo, fine_palette, point_map, toolbox::*,
    },
    prelude::*,
    sim::simulated,
};

mod exported {
    include!("../../cli/exported_spatial_show.rs");
    include!("../../cli/exported_map.rs");
}

const PANEL: Matrix = Matrix::new(8, 8, GridLayout::SerpentineRows).starting_at(Corner::BottomLeft);

fn drawn(layout: impl Layout, mut pattern: impl Pattern, now: u32) -> Vec<Rgb> {
    let (mut strip, _) = simulated::<Ws2801>(layout.leds()).unwrap();
    strip.arranged(layout).unwrap().draw(&mut pattern, now);
    strip.pixels().to_vec()
}

fn is_lit(pixels: &[Rgb]) -> bool {
    pixels.iter().any(|&pixel| pixel != BLACK)
}

#[test]
fn spatial_effects_keep_their_names() {
    use effects::*;
    for effect in [
        FLAMES,
        STREAKS,
        BALLS,
        TIDE,
        LAVA,
        MARBLE,
        KALEIDOSCOPE,
        PUDDLE,
        METABALLS,
        FIREWORKS,
        STARFIELD,
        SPIRAL,
        RADAR,
        SWEEP,
    ] {
        assert!((0..200).any(|step| is_lit(&drawn(PANEL, effect, step * 97))));
    }
    assert!(SPATIAL.len() >= 14);
}

#[test]
fn a_constant_effect_is_drawn_on_any_canvas() {
    let (mut strip, _) = simulated::<Ws2801>(64).unwrap();
    strip.draw_effect(effects::FIRE, 0);
    strip.segment(..8).draw_effect(effects::FIRE, 0);
    strip.grid(8, 8, GridLayout::SerpentineRows).unwrap().draw_effect(effects::FIRE, 0);
    strip.arranged(PANEL).unwrap().draw_effect(effects::RAINBOW, 0);
    assert_eq!(strip.pixels(), drawn(PANEL, effects::RAINBOW, 0));

    let (mut left, mut right) = ([BLACK; 3], [BLACK; 2]);
    Joined([&mut left, &mut right]).draw_effect(effects::RAINBOW, 0);
    let forward = right;
    Joined([&mut left, &mut right]).reversing(1).draw_effect(effects::RAINBOW, 0);
    assert_eq!(right, [forward[1], forward[0]]);
}

#[test]
fn fixtures_of_every_shape_take_a_direction() {
    fn check(layout: impl Layout, leds: usize) {
        use Direction::*;
        for direction in [Up, Down, Left, Right, Depth, Radial, Around] {
            let pixels = drawn(layout, effects::RAINBOW.directed(direction), 0);
            assert!(pixels.len() == leds && is_lit(&pixels));
        }
    }
    const ARROW: Map = point_map!([[0, 1], [1, 0], [Map::GAP, 0], [2, 1]]);
    const DISC: Disc = Disc::new(&[Ring::new(8), Ring::new(1)]);
    check(PANEL.turned(1).flipped_horizontally().flipped_vertically(), 64);
    let wall = PANEL.tiled(2, 2, GridLayout::SerpentineRows, Corner::TopLeft);
    check(wall.with_alternate_panels_turned().with_gaps(1, 1), 256);
    check(PANEL.skipping_at_bends(1), 71);
    check(Ring::new(24).starting_at_degrees(90).anticlockwise(), 24);
    check(DISC, 9);
    check(Cylinder::new(40, 4).with_height(20).starting_at_top(), 40);
    check(ARROW, 4);
    check(exported::TREE, 4);
}

#[test]
fn a_pattern_asks_where_it_is() {
    let left = |_: u32, place: &Place| if place.x() < Place::CENTER { RED } else { BLUE };
    assert_eq!(drawn(Matrix::new(2, 1, GridLayout::SerpentineRows), left, 0), [RED, BLUE]);
    let place = PANEL.place(0).unwrap();
    assert!(place.y() > Place::CENTER && place.z() == Place::CENTER);
    assert!(place.radius() > 0 && place.angle() > 32_768);
    assert_eq!(place.span.size(), [8, 8, 1]);
}

#[test]
fn an_exported_show_plays() {
    assert_eq!(drawn(exported::TREE, Player::new(exported::SPATIAL_SHOW), 0), [RED; 4]);
}

#[test]
fn patterns_are_layered() {
    let ring = Ring::new(2);
    assert_eq!(drawn(ring, RED.plus(BLUE), 0), [MAGENTA; 2]);
    assert_eq!(drawn(ring, RED.mixed_with(BLUE, 255), 0), [BLUE; 2]);
    assert_eq!(drawn(ring, RED.masked_by(WHITE), 0), [RED; 2]);
    let mut fire = effects::FIRE;
    assert_eq!(drawn(ring, fire.lent().dimmed(0), 0), [BLACK; 2]);
}

#[test]
fn a_show_is_controlled_as_it_runs() {
    const STEPS: &[Step] = &[Step::effect(effects::FIRE)];
    let mut show = Show::new(STEPS).then(Step::pattern(BLUE).for_millis(1_000).fading_in_millis(0));
    show.set_held(true);
    show.set_speed(Speed::percent(200));
    show.set_paused(false);
    show.next_step();
    assert_eq!(drawn(Ring::new(1), show.lent(), 0), [BLUE]);
    assert_eq!((show.step_index(), show.step_count(), show.is_paused()), (1, 2, false));
    show.previous_step();
    assert!(show.select(1) && !show.select(2));

    let mut tempo = Tempo::new();
    tempo.set_speed(Speed::percent(200));
    let start = tempo.now(0);
    assert_eq!(tempo.now(100) - start, 200);
}

#[test]
fn palettes_are_fine_or_live() {
    static LIVE: LivePalette = LivePalette::new();
    LIVE.set(&Gradient::try_new(&[(0, RED), (255, BLUE)]).unwrap());
    assert_eq!(LIVE.palette().clamped(255), BLUE);
    LIVE.set(&palettes::EMBER.blended(palettes::OCEAN, 255));
    assert_eq!(LIVE.palette().clamped(255), palettes::OCEAN.clamped(255));
    assert_eq!(fine_palette![0 => 0xFF0000, 100 => 0x00FF00, 255 => 0x0000FF].clamped(100), GREEN);
}

#[test]
fn the_toolbox_has_more() {
    assert_eq!((map_range(5_i16, (0, 10), (-10, 10)), sqrt(81), to_hsv(RED)), (0, 9, (0, 255, 255)));
    assert!((3..=7).contains(&beat_between(1_234, 20, 3_usize, 7)));
    assert_ne!(angle(1, 0), angle(0, 1));
    let mut pixels = [BLACK; 4];
    add_dot(&mut pixels, 0, RED);
    blur(&mut pixels, 64);
    blur2d(&mut pixels, 2, 2, 64, |x, y| usize::from(2 * y + x));
    fade_towards(&mut pixels, BLUE, 128);
    assert!(pixels.iter().all(|pixel| pixel.b > 0));
}
