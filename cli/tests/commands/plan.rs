//! `glowline plan`.

use glowline::prelude::*;
use glowline_avr::Part;

use crate::support::*;

#[test]
fn clocked_strip_gets_its_rate_ram_and_current() {
    let text = Folder::new().ok("plan --chip lpd8806 --board UNO --leds 160 --clock 8MHz");
    // 480 bytes and 5 of latch, at 18 cycles each; and 61 mA a pixel.
    for finding in ["8 MHz", "at most 1833 a second", "480 bytes of 2048", "9.76 A"] {
        assert!(text.contains(finding), "{finding}: {text}");
    }
}

#[test]
fn atmega32u4_plans_as_an_uno_with_more_ram() {
    let plan = |board| Folder::new().ok(&format!("plan --chip hl1606 --board {board} --leds 40 --cpu 10"));
    let findings = |text: String| text.lines().skip(1).collect::<String>();
    for board in ["leonardo", "promicro", "teensy2"] {
        assert_eq!(findings(plan(board)), findings(plan("uno")).replace("of 2048", "of 2560"));
    }
}

#[test]
fn avr_at_8_mhz_has_half_the_clock_and_no_one_wire_chips() {
    let folder = Folder::new();
    for board in ["promini", "promicro-8mhz"] {
        // Half of what an Uno gives.
        let text = folder.ok(&format!("plan --chip lpd8806 --board {board} --leds 160 --clock 8MHz"));
        assert!(text.contains("Clock:       4 MHz") && text.contains("at most 916 a second"), "{text}");
        assert!(
            folder.ok(&format!("plan --chip hl1606 --board {board} --leds 40")).contains("levels at 60 Hz")
        );
        folder.assert_refuses(&format!("plan --chip ws2812b --board {board} --leds 8"), "8 MHz is too slow");
    }
}

#[test]
fn attiny85_gets_its_ram_and_current_but_no_rate() {
    let folder = Folder::new();
    let text = folder.ok("plan --chip apa102 --board attiny85 --leds 30");
    assert!(["90 bytes of 512", "1.83 A", "made in software"].iter().all(|it| text.contains(it)), "{text}");
    folder.assert_refuses("plan --chip hl1606 --board attiny85 --leds 8", "needs software PWM");
    folder.assert_refuses("plan --chip apa102 --board attiny85 --leds 8 --clock 1MHz", "leave out --clock");
}

#[test]
fn software_pwm_comes_from_the_librarys_planner() {
    let chain = Hl1606::chain(40);
    let plan = Plan::new(chain, Part::Atmega328p.spi_costs(&chain), Budget::percent(4)).unwrap();
    let text = Folder::new().ok("plan --chip hl1606 --board uno --leds 40 --cpu 4%");
    assert!(text.contains(&format!("{} levels at {} Hz", plan.levels(), plan.refresh_hz())), "{text}");
}

#[test]
fn every_chip_has_a_plan_on_a_pico() {
    let folder = Folder::new();
    for chip in folder.ok("list chips").lines().filter_map(|line| line.split(' ').next()) {
        assert!(
            folder.ok(&format!("plan --chip {chip} --board pico --leds 8")).contains("Frame rate"),
            "{chip}"
        );
    }
}

#[test]
fn pico2_is_planned_at_its_own_clock_and_ram() {
    let folder = Folder::new();
    let text = folder.ok("plan --chip lpd8806 --board pico2 --leds 1000 --clock 8MHz");
    assert!(text.contains("7.89") && text.contains("of 532480"), "{text}");
    let plan = glowline_rp2040::rp2350::plan(Hl1606::chain(40), Budget::percent(1)).unwrap();
    let text = folder.ok("plan --chip hl1606 --board pico2 --leds 40 --cpu 1%");
    assert!(text.contains(&format!("{} levels at {} Hz", plan.levels(), plan.refresh_hz())), "{text}");
}

#[test]
fn esp32_plans_give_the_rmt_the_spi_and_the_longest_frame() {
    let folder = Folder::new();
    let spi_bytes = glowline_esp32::one_wire_buffer_len::<Ws2812b>(1_000);
    let text = folder.ok("plan --chip ws2812b --board esp32c3 --leds 1000");
    for finding in ["masked for 100 µs", "3000 of buffers", &format!("{spi_bytes} bytes of buffer instead")]
    {
        assert!(text.contains(finding), "{finding}: {text}");
    }
    assert!(folder.ok("plan --chip ws2812b --board esp32c6 --leds 4000").contains("does not fit"));
    folder.assert_refuses("plan --chip apa102 --board esp32c6 --leds 8000", "at most 32736 at once");

    let plan = glowline_esp32::plan(Hl1606::chain(40), Budget::percent(1)).unwrap();
    let text = folder.ok("plan --chip hl1606 --board esp32c6 --leds 40 --cpu 1%");
    assert!(text.contains(&format!("{} levels at {} Hz", plan.levels(), plan.refresh_hz())), "{text}");
}

#[test]
fn build_that_cannot_work_is_refused() {
    let folder = Folder::new();
    folder.assert_refuses("plan --chip ws2812b --board uno --leds 700", "more RAM than the board has");
    folder.assert_refuses("plan --chip apa102 --board stm32h7 --leds 20000", "at most 65535 at once");
    folder.assert_refuses("plan --chip ws2801 --board uno --leds 7 --cpu 5", "has its own PWM");
    folder.assert_refuses("plan --chip tls3001 --board uno --leds 7", "needs DMA");
    folder.assert_refuses("plan --chip hl1606 --board uno --leds 400 --levels 48 --refresh 200", "Hz");
}
