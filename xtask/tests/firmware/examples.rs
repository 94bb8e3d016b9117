//! The AVR examples do what their first lines say, on ideal boards and on unkind ones.

use glowline_chipsets::Ws2812b;
use glowline_core::color::{BLACK, BLUE, CYAN, GREEN, RED, YELLOW, wheel};
use glowline_core::{Canvas, Dither, LedController, PowerLimit};
use glowline_patterns::{Draw, Player, Step, effects};
use glowline_sim::{Capture, Leds, Line, Wiring, models};
use xtask::{Board, Conditions, Emulation, Platform, Run, firmware};

use crate::{live::distance, pwm_rig::*, support::*};

fn for_millis(millis: u64, board: Board, name: &str, conditions: Conditions) -> Emulation {
    // A test's output is shown only if it fails, and then ends with the board at fault.
    println!("{board}: {conditions:?}");
    Emulation::new(board, name).conditions(conditions).max_cycles(millis * u64::from(board.hz()) / 1_000)
}

/// The ATtiny85 has an example of its own.
fn atmegas() -> impl Iterator<Item = Board> {
    example_boards(Platform::Avr).into_iter().filter(|&board| board != Board::Attiny85)
}

/// The examples that need 16 MHz.
const ONE_WIRE: [&str; 3] = ["demo-reel", "first-light", "ws2812b"];

fn is_slow(board: Board) -> bool {
    board.hz() == 8_000_000
}

/// `name` on every board that has it, in each of its conditions.
fn emulations(name: &str, millis: u64) -> impl Iterator<Item = (Board, Emulation)> {
    let boards = atmegas().filter(move |&board| !is_slow(board) || !ONE_WIRE.contains(&name));
    let cases = boards.flat_map(|board| Conditions::all(board).into_iter().map(move |each| (board, each)));
    cases.map(move |(board, conditions)| (board, for_millis(millis, board, name, conditions)))
}

fn runs(name: &str, millis: u64) -> impl Iterator<Item = Run> {
    emulations(name, millis).map(|(_, emulation)| emulation.run().unwrap())
}

#[test]
fn every_example_is_judged() {
    // The live show has a test of its own. So have the examples that only an Uno runs.
    let judged =
        "adalight any-pins demo-reel first-light hc595 hl1606-fade hl1606-pwm live-show rainbow ws2812b";
    let examples = |board| {
        let names = firmware::names(board).unwrap().into_iter();
        names.filter(|name| !name.starts_with("everyday-")).collect::<Vec<_>>().join(" ")
    };
    assert_eq!(examples(Board::Mega1280), judged);
    for board in atmegas().filter(|&board| is_slow(board)) {
        assert!(examples(board).split(' ').eq(judged.split(' ').filter(|name| !ONE_WIRE.contains(name))));
    }
}

#[test]
fn rainbow_moves_within_its_power_limit() {
    for (name, chip) in [("rainbow", "LPD8806"), ("ws2812b", "WS2812B")] {
        for run in runs(name, 125) {
            let shown = frames(&run, chip, of_len(64));
            for frame in &shown {
                let milliamps: f32 =
                    frame.light.iter().map(|light| 1.0 + 20.0 * (light.r + light.g + light.b)).sum();
                assert!((340.0..=400.0).contains(&milliamps), "{milliamps} mA");
            }
            let (first, last) = (shown[0].colors(), shown[shown.len() - 1].colors());
            assert!(first[0].r > 50 && first[21].g > 30 && first[42].b > 50, "{first:?}");
            assert!(last[0].g > first[0].g, "the hue advances");
        }
    }
}

#[test]
fn first_light_shows_red_green_and_blue_first() {
    for run in runs("first-light", 20) {
        let colors = frames(&run, "WS2812B", of_len(60))[0].colors();
        let lit = |index: usize| <[u8; 3]>::from(colors[index]).map(|value| value > 0);
        assert_eq!([0, 1, 2].map(lit), [[true, false, false], [false, true, false], [false, false, true]]);
        assert!(colors[20].g > 30 && colors[40].b > 30, "{colors:?}");
    }
}

#[test]
fn demo_reel_fades_from_one_effect_to_the_next() {
    use effects::*;
    let steps = [RAINBOW, GLITTER, TWINKLE, SCANNER, BOUNCE, FIRE]
        .map(|effect| Step::effect(effect).for_millis(2_000).fading_in_millis(400));
    let on_host = |millis| {
        let leds = Leds::new(models::by_name("WS2812B", of_len(60)).unwrap());
        let mut strip = glowline_core::Strip::<Ws2812b, _, _>::new(leds.one_wire_bus(), [BLACK; 60]);
        strip.set_power_limit(Some(PowerLimit::milliamps(400)));
        strip.set_dither(Dither::Off);
        strip.draw(&mut Player::new(&steps), millis);
        strip.show().unwrap();
        leds.finish();
        leds.take_frames()[0].colors()
    };
    let run = for_millis(2_500, Board::Uno, "demo-reel", Conditions::unkind(Board::Uno)[0]).run().unwrap();
    let rate = 1.0 + f64::from(Conditions::unkind(Board::Uno)[0].clock_ppm) / 1e6;
    let shown = frames(&run, "WS2812B", of_len(60));
    for board in [Board::Mega, Board::Mega1280, Board::Leonardo] {
        let run = for_millis(60, board, "demo-reel", Conditions::ideal(board)).run().unwrap();
        let first = frames(&run, "WS2812B", of_len(60))[0].colors();
        assert!(distance(&first, &shown[0].colors()) <= 1, "{board}");
    }
    for from in [1_000, 2_200, 2_430] {
        // Each frame is drawn for the time at which the one before it ended.
        let millis = |frame: &glowline_sim::Frame| (frame.time.as_micros() as f64 * rate / 1_000.0) as u32;
        let pair = shown.windows(2).find(|pair| millis(&pair[0]) >= from).unwrap();
        let (drawn, colors) = (millis(&pair[0]), pair[1].colors());
        // Dithering moves a channel by one.
        assert!((drawn - 3..=drawn).any(|time| distance(&on_host(time), &colors) <= 1), "at {drawn} ms");
    }
}

#[test]
fn every_strip_of_one_board_has_its_own_color() {
    let strips = [
        ("WS2812B", 0, 0, vec![RED; 30]),
        ("APA102", 1, 1, vec![GREEN; 20]),
        ("WS2801", 2, 2, vec![BLUE; 10]),
        ("LPD8806", 3, 3, vec![YELLOW; 15]),
        ("LPD8806", 4, 3, vec![CYAN; 10]),
    ];
    for conditions in Conditions::all(Board::Uno) {
        let run = for_millis(15, Board::Uno, "many-strips", conditions).run().unwrap();
        for (chip, data, clock, colors) in &strips {
            let mut model = models::by_name(chip, of_len(colors.len())).unwrap();
            let wiring = Wiring::default().with(Line::Data, format!("data{data}"));
            let wiring = if *clock > 0 { wiring.with(Line::Clock, format!("clock{clock}")) } else { wiring };
            Capture::open(&run.vcd).unwrap().play(&mut *model, &wiring).unwrap();
            let second = &model.take_frames()[1];
            assert_eq!(second.colors(), *colors, "{chip} on data{data}");
            assert!(model.take_violations().iter().all(|violation| violation.time > second.time), "{chip}");
        }
    }
}

#[test]
fn strip_from_parts_lights() {
    let run = for_millis(10, Board::Uno, "from-parts", Conditions::ideal(Board::Uno)).run().unwrap();
    assert_eq!(watch(&run, "WS2812B", of_len(30)).0[1].colors(), [BLUE; 30]);
}

#[test]
fn adalight_greets_and_shows_a_frame() {
    let frame = [&b"Ada\0\x01\x54"[..], &[255, 0, 0, 0, 0, 255]].concat();
    for (board, emulation) in emulations("adalight", 30) {
        let baud = if is_slow(board) { 38_400 } else { 115_200 };
        let run = emulation.uart(&frame, baud).run().unwrap();
        let (shown, violations) = watch(&run, "LPD8806", of_len(256));
        assert_eq!((violations, &run.uart_output[..], run.uart_overruns), (vec![], &b"Ada\n"[..], 0));
        assert_eq!(shown[1].colors()[..3], [RED, BLUE, BLACK]);
    }
}

#[test]
fn dot_runs_along_a_strip_on_ordinary_pins() {
    for run in runs("any-pins", 150) {
        let mut dots = Vec::new();
        for colors in frames(&run, "WS2801", of_len(25)).iter().map(|frame| frame.colors()) {
            assert_eq!(colors.iter().filter(|&&color| color == BLACK).count(), 24);
            dots.extend(colors.iter().position(|&color| color == CYAN));
        }
        dots.dedup();
        assert_eq!(dots, [0, 1, 2, 3]);
    }
}

#[test]
fn hl1606_rainbow_has_levels() {
    for (board, emulation) in emulations("hl1606-pwm", 45) {
        // Half a level. The slower CPU buys a few levels less.
        let tolerance = if is_slow(board) { 3.5 } else { 3.0 };
        let duties = duties(&latched(&emulation.run().unwrap(), "HL1606", of_len(40), "latch")[..=6]);
        for (index, pixel) in duties.chunks(3).enumerate() {
            let hue = <[u8; 3]>::from(wheel(6 * index as u8));
            let is_near = |(duty, value): (&f64, u8)| (duty * 255.0 - f64::from(value)).abs() < tolerance;
            assert!(pixel.iter().zip(hue).all(is_near), "{pixel:?} for {hue:?}");
        }
    }
}

#[test]
fn hc595_rainbow_skips_unused_outputs() {
    for run in runs("hc595", 30) {
        let duties = duties(&latched(&run, "74HC595", of_len(11).with_active_low(true), "latch")[..=8]);
        let pixel = |index: u8| <[u8; 3]>::from(wheel(32 * index));
        let outputs = (0..4)
            .flat_map(|register| [&pixel(2 * register)[..], &pixel(2 * register + 1), &[0, 0]].concat());
        assert_duties(&duties, outputs, 256);
    }
}

#[test]
fn four_strips_start_on_their_own_colors() {
    for run in runs("hl1606-fade", 40) {
        for (strip, color) in [RED, YELLOW, GREEN, CYAN].into_iter().enumerate() {
            let mut model = models::by_name("HL1606", of_len(20)).unwrap();
            let wiring = Wiring::default().with(Line::Latch, format!("latch{strip}"));
            Capture::open(&run.vcd).unwrap().play(&mut *model, &wiring).unwrap();
            assert_eq!((model.take_frames()[0].colors(), model.take_violations()), (vec![color; 20], vec![]));
        }
    }
}

/// A whole fade is slow to emulate, so each board shows one, in an unkind state.
#[test]
fn four_strips_cross_fade_with_the_cpu_idle() {
    for board in atmegas() {
        let run = for_millis(969, board, "hl1606-fade", Conditions::unkind(board)[0]).run().unwrap();
        for (strip, colors) in [RED, YELLOW, GREEN, CYAN, BLUE].windows(2).enumerate() {
            let shown = latched(&run, "HL1606", of_len(20), &format!("latch{strip}"));
            assert_eq!(
                [shown[0].colors(), shown[shown.len() - 1].colors()],
                [[colors[0]; 20], [colors[1]; 20]]
            );
            assert!((60..70).contains(&shown.len()), "{} steps", shown.len());
        }
        assert!(run.isr_cycles < run.cycles / 500, "only the millisecond clock interrupts");
    }
}
