//! Names as people type them: in any case, with or without dashes, and sometimes misspelt.

use anyhow::{Result, bail};
use glowline_boards::Board;

/// Below this likeness, a suggestion would be a guess.
const LEAST_LIKENESS: f64 = 0.7;

/// What may come before a board's name.
const MAKERS: [&str; 5] = ["arduino", "raspberrypi", "rpi", "sparkfun", "weact"];

fn plain(name: &str) -> String {
    let letters =
        name.chars().filter(|&letter| !matches!(letter, '-' | '_' | '–') && !letter.is_whitespace());
    letters.flat_map(char::to_lowercase).collect::<String>().replace("colour", "color")
}

/// Whether `typed` could be a slip for `name`. Other digits make another part, however alike the two look.
fn has_digits_of(typed: &str, name: &str) -> bool {
    let digits = |text: &str| {
        let mut digits: Vec<_> = text.bytes().filter(u8::is_ascii_digit).collect();
        digits.sort_unstable();
        digits
    };
    digits(typed).is_empty() || digits(name).is_empty() || digits(typed) == digits(name)
}

/// The item called `wanted`. The error says what `kind` of thing was looked for, and suggests a name.
pub fn find<'a, T>(kind: &str, wanted: &str, items: impl IntoIterator<Item = (&'a str, T)>) -> Result<T> {
    let (sought, mut names) = (plain(wanted), Vec::new());
    for (name, item) in items {
        if plain(name) == sought {
            return Ok(item);
        }
        if !names.contains(&name) {
            names.push(name);
        }
    }
    let likeness = |name: &str| strsim::jaro_winkler(&plain(name), &sought);
    // Reversed, so that the first listed wins a tie.
    let candidates = names.iter().rev().filter(|name| has_digits_of(wanted, name));
    match candidates.max_by(|a, b| likeness(a).total_cmp(&likeness(b))) {
        Some(nearest) if likeness(nearest) >= LEAST_LIKENESS => {
            bail!("there is no {kind} called {wanted:?}; did you mean {nearest:?}?")
        }
        _ => bail!("there is no {kind} called {wanted:?}; choose from {}", names.join(", ")),
    }
}

/// The usual name for `typed`, if it is among the other words for one. Errors do not list those.
pub fn usual<'a>(typed: &'a str, other_words: &[(&'a str, &[&str])]) -> &'a str {
    let found = other_words.iter().find(|(_, words)| words.iter().any(|word| plain(word) == plain(typed)));
    found.map_or(typed, |(name, _)| name)
}

/// The one of `boards` that has this name or alias, with or without its maker's.
pub fn board(name: &str, boards: impl Iterator<Item = Board>) -> Result<Board> {
    let (boards, whole): (Vec<_>, _) = (boards.collect(), plain(name));
    let name = MAKERS
        .iter()
        .find_map(|maker| whole.strip_prefix(maker))
        .filter(|rest| !rest.is_empty())
        .unwrap_or(name);
    let named = |board: Board| board.names().iter().map(move |&name| (name, board));
    if let Ok(known) = find("board", name, Board::all().flat_map(named))
        && !boards.contains(&known)
    {
        let names: Vec<_> = boards.iter().map(|board| board.name()).collect();
        bail!("this command does not cover the board {known}; choose from {}", names.join(", "));
    }
    find("board", name, boards.into_iter().flat_map(named))
}

/// Any board of the table, for an option's `value_parser`.
pub fn any_board(name: &str) -> Result<Board> {
    board(name, Board::all())
}

/// The help of that option.
pub fn boards_help() -> String {
    Board::all().map(Board::name).collect::<Vec<_>>().join(", ")
}
