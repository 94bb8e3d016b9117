//! What `strip!` works out while compiling. A panic here is a compile error.

use glowline_core::{
    parallel::{Lanes, MAX_LANES},
    switched::{Budget, Chain, Message, Plan},
};

/// As in `part.rs`, which a host does not have.
const IS_RP2350: bool = cfg!(target_has_atomic = "32");

/// The RAM, less a little for the stack and the HAL.
const SPARE_RAM_BYTES: u64 = (if IS_RP2350 { 520 } else { 264 } - 4) * 1024;

/// The chain's clock limits a plan long before the CPU does, so a larger share would buy nothing.
pub const DEFAULT_BUDGET: Budget = Budget::percent(1).refresh_hz(60);

/// `buffer_bytes`, if they fit beside `pixels` of `P`.
#[track_caller]
pub const fn within_ram<P>(pixels: usize, buffer_bytes: usize) -> usize {
    let bytes = pixels as u64 * size_of::<P>() as u64 + buffer_bytes as u64;
    if bytes > SPARE_RAM_BYTES {
        let hundreds = SPARE_RAM_BYTES * pixels as u64 / bytes / 100;
        let mut message = Message::new();
        message.push(
            "the strip takes # KB of RAM, and the board has # KB to spare; about #00 pixels would fit",
            &[bytes.div_ceil(1024) as u32, (SPARE_RAM_BYTES / 1024) as u32, hundreds as u32],
        );
        panic!("{}", message.as_str());
    }
    buffer_bytes
}

/// The plan for the system clock that embassy-rp sets.
#[track_caller]
pub const fn plan<C>(chain: Chain<C>, budget: Budget) -> Plan<C> {
    Plan::unwrap(if IS_RP2350 { crate::rp2350::plan(chain, budget) } else { crate::plan(chain, budget) })
}

/// Lanes of `lens` on the pins that `data` names.
#[track_caller]
pub const fn lanes<const COUNT: usize>(lens: [usize; COUNT], data: &[&str]) -> Lanes {
    assert!(
        2 <= data.len() && data.len() <= MAX_LANES,
        "lanes take from 2 to 8 data pins; for one strip, write `60, data: PIN_2` with no brackets"
    );
    assert!(COUNT == data.len(), "give one length for each data pin, as in `[60, 30], data: [PIN_2, PIN_3]`");
    let (mut narrow, mut lane) = ([0; COUNT], 0);
    while lane < COUNT {
        assert!(
            number(data[lane]) == number(data[0]) + lane,
            "the data pins of lanes must be consecutive and in rising order, as in `[PIN_2, PIN_3, PIN_4]`"
        );
        assert!(lens[lane] <= u16::MAX as usize, "a lane holds at most 65,535 pixels");
        narrow[lane] = lens[lane] as u16;
        lane += 1;
    }
    Lanes::new(narrow)
}

/// Checks that one PIO block can drive all of the pins with these names.
#[track_caller]
pub const fn pins(mut names: &[&str]) {
    let (mut has_low, mut has_high) = (false, false);
    while let [name, rest @ ..] = names {
        has_low |= number(name) < 16;
        has_high |= number(name) >= 32;
        names = rest;
    }
    assert!(
        !(has_low && has_high),
        "a strip's pins must all be in PIN_0 to PIN_31, or all in PIN_16 to PIN_47"
    );
}

#[track_caller]
const fn number(name: &str) -> usize {
    match *name.as_bytes() {
        [b'P', b'I', b'N', b'_', units @ b'0'..=b'9'] => (units - b'0') as usize,
        [b'P', b'I', b'N', b'_', tens @ b'0'..=b'9', units @ b'0'..=b'9'] => {
            (10 * (tens - b'0') + (units - b'0')) as usize
        }
        _ => panic!("name a pin as the board does: GP19 is `PIN_19`"),
    }
}
