//! The firmware of `tests/compat`.

use glowline_core::color::{BLUE, RED};
use glowline_sim::Time;
use xtask::{Board, Emulation};

use crate::support::*;

const BOARDS: [Board; 3] = [Board::Uno, Board::Pico, Board::Stm32f427];

fn for_millis(millis: u64, board: Board, name: &str) -> Emulation {
    Emulation::new(board, name).max_cycles(millis * u64::from(board.hz()) / 1_000)
}

#[test]
fn released_programs_light_every_kind_of_strip() {
    let strips = [
        (Board::Uno, "LPD8806", "PB3", Some("PB5")),
        (Board::Uno, "WS2812B", "PC0", None),
        (Board::Uno, "LPD8806", "PD2", Some("PB0")),
        (Board::Pico, "LPD8806", "GP19", Some("GP18")),
        (Board::Pico, "WS2812B", "GP20", None),
        (Board::Pico, "LPD8806", "GP2", Some("GP4")),
        (Board::Pico, "WS2812B", "GP6", None),
        (Board::Stm32f427, "LPD8806", "PB15", Some("PB13")),
        (Board::Stm32f427, "WS2812B", "PA7", None),
        (Board::Stm32f427, "LPD8806", "PE2", Some("PE7")),
    ];
    for (board, chip, data, clock) in strips {
        let millis = if board == Board::Uno { 60 } else { 15 };
        let emulation = for_millis(millis, board, "compat-strips").pin(data, "data");
        let run = clock.iter().fold(emulation, |emulation, pin| emulation.pin(pin, "clock")).run().unwrap();
        assert_eq!(frames(&run, chip, of_len(2))[0].colors(), [RED, BLUE], "{chip} on {data} of {board}");
    }
}

#[test]
fn released_programs_refresh_and_then_fade() {
    for board in BOARDS {
        let shown = frames(&for_millis(60, board, "compat-switched").run().unwrap(), "HL1606", of_len(2));
        let refreshed = shown.iter().filter(|frame| frame.time < Time::from_millis(10));
        assert!(refreshed.filter(|frame| frame.colors() == [RED; 2]).count() >= 3, "{board}");
        let last = shown[shown.len() - 1].colors()[0];
        assert!(last.r == 0 && last.b > 0, "{board}: {last:?}");
    }
}
