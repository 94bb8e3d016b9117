//! Every board with every chip.

use std::{collections::BTreeSet, iter};

use glowline::chips::chip_table::ROWS;
use glowline_boards::{AVR_TOOLCHAIN, Board, Platform};

use super::*;

fn make(folder: &Folder, place: &str, board: &str, chip: &str, leds: u32) -> Result<String, String> {
    outcome(&mut folder.command(&format!("new {place} --board {board} --chip {chip} --leds {leds}")))
}

/// The number that follows `words`.
fn number_after(words: &str, text: &str) -> u32 {
    let rest = text.split_once(words).unwrap_or_else(|| panic!("no {words:?} in {text}")).1;
    rest.split(|letter: char| !letter.is_ascii_digit()).next().unwrap().parse().unwrap()
}

#[test]
fn every_pair_gets_a_short_tidy_program_and_its_wiring_or_else_a_reason() {
    let (folder, mut programs) = (Folder::new(), Vec::new());
    let families = folder.ok("list chips");
    for (board, row) in Board::all().flat_map(|board| ROWS.iter().map(move |row| (board, row))) {
        let family = families.lines().find(|line| line.split(' ').next() == Some(row.name)).unwrap();
        let (is_avr, pins) = (board.platform() == Platform::Avr, board.pins());
        let (pairs, wires) = if family.contains("Manchester") {
            (!is_avr, vec![("data", pins.data), ("clock", pins.clock)])
        } else if family.contains("one wire") {
            (!is_avr || board.hz() == 16_000_000, vec![("data", pins.one_wire)])
        } else if family.contains("latch") {
            (
                board != Board::Attiny85,
                vec![("data", pins.data), ("clock", pins.clock), ("latch", pins.latch)],
            )
        } else {
            (true, vec![("data", pins.data), ("clock", pins.clock)])
        };

        let place = format!("{board}-{}", row.type_name);
        let made = make(&folder, &place, board.name(), row.name, 60);
        assert_eq!((made.is_ok(), folder.path(&place).exists()), (pairs, pairs), "{place}: {made:?}");
        let Ok(printed) = made else {
            assert!(
                made.as_ref().is_err_and(|error| error.contains("APA102") && error.contains("pico")),
                "{made:?}"
            );
            continue;
        };
        let program = read(&folder, &format!("{place}/src/main.rs"));
        let keys: String =
            wires.iter().map(|(key, pin)| format!(", {key}: {}", board.pin_in_code(pin))).collect();
        assert!(program.contains(&format!("::strip!(board, {}, 60{keys}", row.type_name)), "{program}");
        assert!(wires.iter().all(|(_, pin)| printed.contains(board.pin_on_board(pin))), "{printed}");
        assert_eq!(printed.contains("level shifter"), !board.is_5_volt(), "{printed}");

        let lines: Vec<_> = program.lines().map(str::trim).filter(|line| !line.is_empty()).collect();
        assert!(lines.iter().filter(|line| !line.starts_with("//")).count() <= 18, "{program}");
        for changed in ["strip!", "set_power_limit", "effects::RAINBOW", "= RED"] {
            let line = lines.iter().position(|line| line.contains(changed)).unwrap();
            assert!(lines[line - 1].starts_with("// "), "{changed} has no comment: {program}");
        }
        programs.push(program);
    }

    let programs = BTreeSet::from_iter(programs).into_iter().enumerate().map(|(index, program)| {
        fs::write(folder.path(&format!("{index}.rs")), program).unwrap();
        folder.path(&format!("{index}.rs"))
    });
    let rustfmt =
        Command::new("rustfmt").args(["--check", "--edition=2024"]).args(programs).output().unwrap();
    assert!(rustfmt.status.success(), "{}", String::from_utf8_lossy(&rustfmt.stdout));
}

#[test]
fn usual_pins_are_the_ones_that_tutorials_use() {
    let folder = Folder::new();
    for (board, key, printed) in [("uno", "data: D6)", "to D6\n"), ("pico", "data: PIN_19)", "to GP19 ")] {
        assert!(make(&folder, board, board, "ws2812b", 60).unwrap().contains(printed));
        assert!(read(&folder, &format!("{board}/src/main.rs")).contains(key));
    }
}

#[test]
fn every_name_of_a_board_or_a_chip_works_in_any_case() {
    let folder = Folder::new();
    for (board, name) in Board::all().flat_map(|board| board.names().iter().map(move |name| (board, name))) {
        assert!(make(&folder, name, &name.to_uppercase(), "dotstar", 9).unwrap().contains(board.title()));
    }
    for row in ROWS {
        let names = iter::once(&row.name).chain(row.aliases).chain([&row.type_name]);
        for (index, name) in names.enumerate() {
            let printed = make(&folder, &format!("{}-{index}", row.name), "pico", &name.to_lowercase(), 9);
            assert!(printed.unwrap().contains(&format!(": 9 {} LEDs", row.name)), "{name}");
        }
    }
}

#[test]
fn every_board_gets_its_target_toolchain_and_a_runner_that_is_no_script() {
    let folder = Folder::new();
    for board in Board::all() {
        let printed = make(&folder, board.name(), board.name(), "apa102", 9).unwrap();
        let (config, target) = (toml(&folder, &format!("{board}/.cargo/config.toml")), board.part().target);
        assert_eq!(config["build"]["target"].as_str(), Some(target));
        // Cargo reads a dot in a target's name as a table within a table.
        let runner =
            target.split('.').fold(&config["target"], |table, key| &table[key])["runner"].as_str().unwrap();
        let toolchain = &toml(&folder, &format!("{board}/rust-toolchain.toml"))["toolchain"];
        if board.platform() == Platform::Avr {
            assert_eq!(toolchain["channel"].as_str(), Some(AVR_TOOLCHAIN));
            assert!(
                runner.starts_with(&format!("glowline flash --board {board}")) && printed.contains("avrdude")
            );
            // It gets as far as the program, so its options are right.
            folder.assert_refuses(
                &format!("{} absent.elf", &runner["glowline ".len()..]),
                "cannot read absent.elf",
            );
        } else {
            assert_eq!((toolchain.get("channel"), toolchain["targets"][0].as_str()), (None, Some(target)));
            assert!(printed.contains(runner.split(' ').next().unwrap()), "{runner}: {printed}");
        }
    }
}

#[test]
fn strip_that_is_too_long_is_refused_with_the_longest_that_fits() {
    let folder = Folder::new();
    folder.assert_refuses("new lamp --board uno --chip ws2812b --leds 0", "from 1 to 65535");
    for (board, chip, cause) in [
        ("uno", "ws2812b", "bytes of RAM"),
        ("attiny85", "apa102", "bytes of RAM"),
        ("bluepill", "ws2801", "bytes of RAM"),
        ("pico", "sk6812w", "bytes of RAM"),
        ("stm32h7", "ws2812b", "at most 65535 at once"),
        ("esp32c3", "apa102", "at most 32736 at once"),
        ("mega", "hl1606", "software PWM"),
        ("pico2", "hl1606", "software PWM cannot refresh"),
    ] {
        let most = number_after("Use up to ", &make(&folder, "none", board, chip, 65_535).unwrap_err());
        let error = make(&folder, "none", board, chip, most + 1).unwrap_err();
        assert!(error.contains(cause) && !folder.path("none").exists(), "{error}");
        assert_eq!(number_after("Use up to ", &error), most);

        let printed = make(&folder, board, board, chip, most).unwrap();
        let milliamps = number_after("milliamps(", &read(&folder, &format!("{board}/src/main.rs")));
        assert!(milliamps >= 2 * most, "each LED idles at 1 mA, and {most} get {milliamps} mA");
        assert_eq!(printed.contains("too much for USB"), milliamps > 400, "{printed}");
    }
    folder.assert_refuses(
        "new none --board uno --chip ws2812b --leds 1000",
        "these boards: mega, mega1280, pico",
    );
}
