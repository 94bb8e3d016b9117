//! Text that can be put together while compiling, where `format_args!` is not available.

const CAPACITY: usize = 160;

#[doc(hidden)]
#[derive(Debug)]
pub struct Message {
    bytes: [u8; CAPACITY],
    len: usize,
}

#[doc(hidden)]
impl Message {
    #[expect(clippy::new_without_default, reason = "it is for constants")]
    pub const fn new() -> Self {
        Self { bytes: [0; CAPACITY], len: 0 }
    }

    /// Appends `template`, with each `#` in it replaced by the next of `numbers`.
    pub const fn push(&mut self, template: &str, mut numbers: &[u32]) {
        let mut text = template.as_bytes();
        while let [byte, later_text @ ..] = text {
            if let (b'#', [number, later_numbers @ ..]) = (*byte, numbers) {
                self.push_number(*number);
                numbers = later_numbers;
            } else {
                self.push_byte(*byte);
            }
            text = later_text;
        }
    }

    pub const fn as_str(&self) -> &str {
        match str::from_utf8(self.bytes.split_at(self.len).0) {
            Ok(text) => text,
            Err(_) => "the message was cut short",
        }
    }

    const fn push_number(&mut self, number: u32) {
        if number >= 10 {
            self.push_number(number / 10);
        }
        self.push_byte(b'0' + (number % 10) as u8);
    }

    const fn push_byte(&mut self, byte: u8) {
        if self.len < CAPACITY {
            self.bytes[self.len] = byte;
            self.len += 1;
        }
    }
}
