//! What [`strip!`](crate::strip) works out while compiling. Each refusal says what would work.

pub use glowline_core::switched::chain_len;
use glowline_core::{
    clocked::ClockedChip,
    dma,
    one_wire::{OneWireChip, frame_bytes},
    switched::{Budget, Chain, Message, Plan},
};

use crate::{MAX_CPU_HZ, MOST_BYTES, costs, one_wire_buffer_len, one_wire_bytes};

/// Enough for 256 levels on any chain that can be shifted in time for them.
pub const DEFAULT_BUDGET: Budget = Budget::percent(5).refresh_hz(60);

/// What esp-hal runs the CPU at unless it is told otherwise.
const DEFAULT_CPU_HZ: u32 = MAX_CPU_HZ / 2;

/// The flash chip's select, clock and two data lines, which every board needs.
const FLASH_PINS: &[&str] = match (cfg!(feature = "esp32c3"), cfg!(feature = "esp32c6")) {
    (true, false) => &["GPIO14", "GPIO15", "GPIO16", "GPIO17"],
    (false, true) => &["GPIO24", "GPIO25", "GPIO29", "GPIO30"],
    _ => &[],
};

pub const fn check_pin(name: &str) {
    let mut pins = FLASH_PINS;
    while let [pin, others @ ..] = pins {
        if pin.eq_ignore_ascii_case(name) {
            let mut message = Message::new();
            message.push(pin, &[]);
            message.push(
                " belongs to the flash chip that holds the program; GPIO7 or another free pin would work",
                &[],
            );
            panic!("{}", message.as_str());
        }
        pins = others;
    }
}

/// The bytes of buffer that `$bytes` gives for `$pixels`, if one transfer can send them.
macro_rules! within_a_transfer {
    ($bytes:expr, $pixels:ident, $advice:literal) => {{
        let (mut fit, mut step) = (0, MOST_BYTES.next_power_of_two());
        if $pixels > MOST_BYTES || $bytes($pixels) > MOST_BYTES {
            while step > 0 {
                fit += if $bytes(fit + step) <= MOST_BYTES { step } else { 0 };
                step /= 2;
            }
            let mut message = Message::new();
            message.push(
                "the ESP32 sends at most 32,736 bytes at once; # of these pixels would work",
                &[fit as u32],
            );
            message.push($advice, &[]);
            panic!("{}", message.as_str());
        }
        $bytes($pixels)
    }};
}

pub const fn rmt_bytes<C: OneWireChip>(pixels: usize) -> usize {
    within_a_transfer!(frame_bytes::<C>, pixels, "")
}

pub const fn spi_bytes<C: OneWireChip>(pixels: usize) -> usize {
    assert!(
        one_wire_bytes(&C::TIMING, 0).is_some(),
        "no rate of the SPI makes this chip's pulses; leave out `spi:` to try the RMT, which has finer steps"
    );
    within_a_transfer!(one_wire_buffer_len::<C>, pixels, ", or more on the RMT, without `spi:`")
}

pub const fn clocked_bytes<C: ClockedChip>(pixels: usize) -> usize {
    within_a_transfer!(dma::buffer_len::<C>, pixels, "")
}

/// Stands in for the `chain` function of a chip that has none, or the compiler would complain of `Iterator::chain`.
pub trait NoChain: Sized {
    fn chain(_len: usize) -> Chain<Self>;
}

impl<C> NoChain for C {
    fn chain(_len: usize) -> Chain<Self> {
        panic!("a chip for software PWM needs a `const fn chain`")
    }
}

/// Software PWM for both of the CPU's clocks, since a program picks its clock only as it runs.
#[derive(Debug)]
pub struct Plans<C> {
    fast: Plan<C>,
    slow: Plan<C>,
}

impl<C> Plans<C> {
    /// A budget that only the faster clock can meet leaves `show()` to refuse the slower.
    pub const fn new(chain: Chain<C>, budget: Budget) -> Self {
        let fast = Plan::unwrap(crate::plan(chain, budget));
        match Plan::new(chain, costs(DEFAULT_CPU_HZ, &chain), budget) {
            Ok(slow) => Self { fast, slow },
            Err(_) => Self { fast, slow: fast },
        }
    }

    pub const fn buffer_len(&self) -> usize {
        let (fast, slow) = (self.fast.buffer_len(), self.slow.buffer_len());
        if fast > slow { fast } else { slow }
    }

    pub const fn at(&self, cpu_hz: u32) -> Plan<C> {
        if cpu_hz == DEFAULT_CPU_HZ { self.slow } else { self.fast }
    }
}
