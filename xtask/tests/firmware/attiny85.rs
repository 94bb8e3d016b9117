//! The portable crates on an AVR with no multiplier.

use glowline_chipsets::Apa102;
use glowline_core::{Canvas, Dither, LedController, PowerLimit, Strip, color::BLACK};
use glowline_patterns::{Draw, effects};
use glowline_scenario::{for_each_small_part, small};
use glowline_sim::{Leds, models};
use xtask::{Board, Conditions, Emulation, firmware};

use crate::{avr_stage::Report, support::*};

#[test]
fn maths_output_stage_encoders_and_effects_equal_the_hosts() {
    let mut names = vec![];
    macro_rules! check {
        ($($part:literal)*) => {$({
            let (name, expected) = (format!("test-small-{}", $part), Report::default());
            small::report::<$part>(&expected);
            let expected = expected.0.into_inner();
            let run = Emulation::new(Board::Attiny85, &name).max_cycles(50_000_000).run().unwrap();
            let difference = run.report.iter().zip(&expected).position(|(board, host)| board != host);
            assert_eq!((difference, run.report.len()), (None, expected.len()), "{name}");
            assert!(run.halted && expected.iter().filter(|&&byte| byte != 0).count() > 100, "{name}");
            names.push(name);
        })*};
    }
    for_each_small_part!(check);
    names.sort();
    assert_eq!(firmware::names(Board::Attiny85).unwrap(), [names, vec!["tiny-rainbow".into()]].concat());
}

#[test]
fn rainbow_on_two_pins_is_the_hosts_within_its_power_limit() {
    let leds = Leds::new(models::by_name("APA102", of_len(30)).unwrap());
    let mut strip = Strip::<Apa102, _, _>::new(leds.bus(), [BLACK; 30]);
    strip.set_dither(Dither::Off);
    strip.set_power_limit(Some(PowerLimit::milliamps(300)));
    for millis in 0..100 {
        strip.draw_effect(effects::RAINBOW, millis);
        strip.show().unwrap();
    }
    leds.finish();
    let by_millis: Vec<_> = leds.take_frames().into_iter().map(|frame| frame.light).collect();

    for conditions in Conditions::all(Board::Attiny85) {
        let emulation = Emulation::new(Board::Attiny85, "tiny-rainbow").conditions(conditions);
        let shown = frames(&emulation.max_cycles(600_000).run().unwrap(), "APA102", of_len(30));
        assert!(shown.len() > 5 && shown[0].light != shown[5].light);
        // Each frame is drawn for the time at which the one before it ended, by the board's own clock.
        let rate = (1.0 + f64::from(conditions.clock_ppm) / 1e6) / 1_000.0;
        for pair in shown.windows(2) {
            let millis = (pair[0].time.as_micros() as f64 * rate) as usize;
            assert!(
                by_millis[millis - 2..=millis + 1].contains(&pair[1].light),
                "{conditions:?} at {millis} ms"
            );
        }
    }
}
