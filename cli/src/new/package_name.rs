//! A name that cargo takes, as near as may be to a folder's.

use unicode_normalization::{UnicodeNormalization, char::is_combining_mark};

/// The files that cargo names after a package must fit in a file name.
const MOST_LETTERS: usize = 64;

/// Rust's keywords and own crates, the folders beside a built program, Windows' devices, and the project's crates.
const TAKEN: &str = "abstract as async await become box break const continue crate do dyn else enum extern false \
    final fn for gen if impl in let loop macro match mod move mut override priv pub ref return self static struct \
    super trait true try type typeof unsafe unsized use virtual where while yield \
    alloc core proc-macro std test build deps examples incremental aux con nul prn \
    cortex-m cortex-m-rt embassy-rp embassy-stm32 esp-bootloader-esp-idf esp-hal glowline panic-halt";

pub fn of(folder: &str) -> String {
    let plain = folder.nfkd().filter(|&letter| !is_combining_mark(letter)).take(MOST_LETTERS);
    let plain = plain.collect::<String>().to_ascii_lowercase();
    let words = plain.split(|letter: char| !letter.is_ascii_alphanumeric() && letter != '_');
    let name = words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join("-");

    let is_port =
        matches!(name.as_bytes(), [b'c', b'o', b'm', b'0'..=b'9'] | [b'l', b'p', b't', b'0'..=b'9']);
    let is_taken = is_port || TAKEN.split(' ').any(|taken| taken == name.replace('_', "-"));
    if !name.contains(|letter: char| letter.is_ascii_alphanumeric()) {
        "my-strip".to_owned()
    } else if is_taken || name.starts_with(|letter: char| letter.is_ascii_digit()) {
        format!("my-{name}")
    } else {
        name
    }
}
