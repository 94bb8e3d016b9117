//! Which pin each recorded signal is on.

use std::collections::BTreeMap;
use std::str::FromStr;

use anyhow::{Context, Error, Result, bail, ensure};

use crate::{Board, board_named};

/// A signal in the recording, and the pin that carries it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Connection {
    /// The pin's name in the datasheet, such as `PD6`.
    pub pin: String,
    /// The signal's name in the recording, such as `data`.
    pub signal: String,
}

/// Parses `PD6=data` or `data = PD6`: pins are upper case, and signals lower case.
impl FromStr for Connection {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let is_name = |name: &str, letter: fn(&char) -> bool| {
            name.starts_with(|c| letter(&c))
                && (name.chars()).all(|c| letter(&c) || c.is_ascii_digit() || c == '_')
        };
        if let Some((left, right)) = text.split_once('=') {
            let (left, right) = (left.trim(), right.trim());
            for (pin, signal) in [(left, right), (right, left)] {
                if is_name(pin, char::is_ascii_uppercase) && is_name(signal, char::is_ascii_lowercase) {
                    let (pin, signal) = (pin.to_owned(), signal.to_owned());
                    return Ok(Self { pin, signal });
                }
            }
        }
        bail!("`{}` should be a pin and a signal, such as `PD6=data`", text.trim())
    }
}

/// The connections that a firmware's doc comment declares for `board`. Later ones win.
///
/// A line for one board serves the others with its part. A `strip!` on the board's usual one-wire pin needs none.
///
/// ```text
/// //! Wiring: data = PD6, clock = PD7
/// //! Wiring (mega): data = PH3
/// ```
pub fn declared(source: &str, board: Board) -> Result<Vec<Connection>> {
    let (mut general, mut specific) = (Vec::new(), Vec::new());
    let one_wire = board.pins().one_wire;
    if source.contains(&format!("data: {})", board.pin_in_code(one_wire))) {
        general.push(Connection { pin: one_wire.to_owned(), signal: "data".to_owned() });
    }
    for line in source.lines() {
        let Some((scope, list)) = line.strip_prefix("//! Wiring").and_then(|rest| rest.split_once(':'))
        else {
            continue;
        };
        let scope = scope.trim();
        let connections = match scope.strip_prefix('(').and_then(|s| s.strip_suffix(')')) {
            Some(name) if board_named(name)?.part() == board.part() => &mut specific,
            None if scope.is_empty() => &mut general,
            _ => continue,
        };
        ensure!(!list.trim().is_empty(), "`{line}` names no pin");
        for item in list.replace('`', "").trim_end_matches('.').split(',') {
            connections.push(item.parse().with_context(|| format!("in `{line}`"))?);
        }
    }
    general.append(&mut specific);
    Ok(general)
}

/// Pins by signal: the `connections`, and the board's usual pins that these give no other job.
pub fn resolve(board: Board, connections: impl Iterator<Item = Connection>) -> BTreeMap<String, String> {
    let mut wiring: BTreeMap<_, _> = connections.map(|it| (it.signal, it.pin)).collect();
    let pins = board.pins();
    for (signal, pin) in
        [("clock", pins.clock), ("data", pins.data), ("latch", pins.latch), ("fade", pins.fade)]
    {
        if !wiring.values().any(|taken| taken == pin) {
            wiring.entry(signal.to_owned()).or_insert_with(|| pin.to_owned());
        }
    }
    wiring
}

#[cfg(test)]
mod tests {
    use super::*;

    fn wiring(source: &str, board: Board) -> Vec<String> {
        let connections = declared(source, board).unwrap().into_iter();
        connections.map(|Connection { pin, signal }| format!("{signal}={pin}")).collect()
    }

    #[test]
    fn pin_and_signal_go_in_either_order() {
        let connection: Connection = "PD6=data0".parse().unwrap();
        assert_eq!((&*connection.pin, &*connection.signal), ("PD6", "data0"));
        assert_eq!(connection, " data0 = PD6 ".parse().unwrap());
    }

    #[test]
    fn malformed_connections_are_refused() {
        for text in ["", "PD6", "PD6=", "PD6=PD7", "data=clock", "PD6=my data"] {
            assert!(text.parse::<Connection>().is_err(), "{text}");
        }
    }

    #[test]
    fn a_boards_own_line_wins() {
        let source = "//! Wiring (mega): data = PH3\n//! Wiring: `data = PD6`, clock = PD7.";
        assert_eq!(wiring(source, Board::Uno), ["data=PD6", "clock=PD7"]);
        assert_eq!(wiring(source, Board::Mega), ["data=PD6", "clock=PD7", "data=PH3"]);
    }

    #[test]
    fn the_usual_one_wire_pin_needs_no_line() {
        assert_eq!(wiring("avr::strip!(board, Ws2812b, 60, data: D6);", Board::Mega), ["data=PH3"]);
    }

    #[test]
    fn a_connection_displaces_the_usual_signal_on_its_pin() {
        let wiring = resolve(Board::Uno, ["data=PB5".parse().unwrap()].into_iter());
        let wiring: Vec<_> = wiring.iter().map(|(signal, pin)| format!("{signal}={pin}")).collect();
        assert_eq!(wiring, ["data=PB5", "fade=PB1", "latch=PB2"]);
    }

    #[test]
    fn prose_about_wiring_is_ignored() {
        assert!(wiring("//! Wiring is simple: two wires.", Board::Uno).is_empty());
    }

    #[test]
    fn a_misspelt_board_is_refused() {
        let error = declared("//! Wiring (maga): data = PH3", Board::Uno).unwrap_err();
        assert!(error.to_string().contains("uno, promini, mega"));
    }
}
