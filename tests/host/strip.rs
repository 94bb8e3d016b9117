//! Choices made at run time: chip, length and colour order.

use glowline::{BufferTooShort, prelude::*, sim::SimError};

use crate::support::*;

#[test]
fn chip_can_be_chosen_at_run_time() {
    let (lpd8806, apa102) = (leds::<Lpd8806>(2), leds::<Apa102>(2));
    let mut borrowed = [BLACK; 2];
    let strips: [&mut dyn LedController<BusError = SimError>; 2] = [
        &mut Strip::<Lpd8806, _, _>::new(lpd8806.bus(), [BLACK; 2]),
        &mut Strip::<Apa102, _, _>::new(apa102.bus(), &mut borrowed[..]),
    ];
    for strip in strips {
        strip.fill(YELLOW);
        strip.show().unwrap();
    }
    assert_eq!([lpd8806.colors(), apa102.colors()], [[YELLOW; 2]; 2]);
}

#[test]
fn length_beyond_the_storage_is_refused_and_the_old_one_kept() {
    let mut strip = Strip::<Ws2801, _, _>::new(leds::<Ws2801>(8).bus(), [BLACK; 8]);
    strip.set_len(5).unwrap();
    let error = strip.set_len(9).unwrap_err();
    assert_eq!(error, BufferTooShort { len: 8, needed: 9 });
    assert_eq!(error.to_string(), "the buffer holds 8 items; 9 would work");
    assert_eq!(strip.len(), 5);
}

#[test]
fn order_names_the_colors_as_they_go_down_the_wire() {
    let expected = [[1, 2, 3], [1, 3, 2], [2, 1, 3], [2, 3, 1], [3, 1, 2], [3, 2, 1]];
    for (name, wire) in ["RGB", "rbg", "GRB", "Gbr", " BRG", "BGR"].into_iter().zip(expected) {
        let leds = leds::<Ws2801>(1);
        let mut strip = Strip::<Ws2801, _, _>::new(leds.bus(), [Rgb::new(1, 2, 3)]);
        strip.set_color_order(name.parse().unwrap());
        assert_eq!(light(&mut strip, &leds)[0].to_rgb(), Rgb::from(wire), "{name}");
    }
    assert!("RGBW".parse::<ColorOrder>().unwrap_err().to_string().contains("GRB"));
}

#[test]
fn wheel_has_no_jump_and_a_steady_current() {
    for hue in 0..=255u8 {
        let [this, next] = [hue, hue.wrapping_add(1)].map(|hue| <[u8; 3]>::from(color::wheel(hue)));
        assert_eq!(this.map(u16::from).iter().sum::<u16>(), 255);
        assert!((0..3).all(|channel| this[channel].abs_diff(next[channel]) <= 3), "hue {hue}");
    }
    assert_eq!(color::wheel(0), RED);
}

#[test]
fn pixels_are_indexed_as_a_slice_is() {
    let leds = leds::<Apa102>(4);
    let mut strip = Strip::<Apa102, _, _>::new(leds.bus(), [BLACK; 6]);
    strip.set_len(4).unwrap();
    strip[0] = RED;
    strip[2..].fill(BLUE);
    strip[3].g = 255;
    strip.show().unwrap();
    assert_eq!(leds.colors(), [RED, BLACK, BLUE, CYAN]);
    assert_eq!((strip[0], strip[..].len()), (RED, 4));
}

#[test]
fn a_constant_effect_draws_as_a_variable_does() {
    let mut strips = [0, 1].map(|_| Strip::<Apa102, _, _>::new(leds::<Apa102>(20).bus(), [BLACK; 20]));
    for &(name, effect) in effects::ALL {
        let mut variable = effect;
        for now in [0, 17, 4_000] {
            strips[0].draw(&mut variable, now);
            strips[1].draw_effect(effect, now);
            assert_eq!(strips[0][..], strips[1][..], "{name} at {now}");
        }
    }
}
