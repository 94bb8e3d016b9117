//! The data pins of a parallel bus.

use crate::{Pin, part::port_address};

/// A tuple of two to eight pins of one port, lane 0 first.
///
/// ```ignore
/// let port = LanePort::new((board.D2, board.D3), board.D8);
/// ```
#[diagnostic::on_unimplemented(
    message = "lanes need two to eight data pins of one port, which `{Self}` is not",
    note = "a pin's port is the letter in its type; on an Uno the ports are D0 to D7, D8 to D13, and A0 to A5"
)]
pub trait LanePins: sealed::Sealed {}

pub(super) mod sealed {
    pub trait Sealed {
        /// The data address of the port's PIN register.
        const PORT: usize;
        /// Each lane's bit of the port.
        const BITS: &[u8];
        const MASK: u8;

        fn drive_low(&mut self);
    }
}

macro_rules! tuples {
    ($(($($bit:ident $index:tt),*))*) => {$(
        impl<const PORT: char, $(const $bit: u8),*> LanePins for ($(Pin<PORT, $bit>,)*) {}

        impl<const PORT: char, $(const $bit: u8),*> sealed::Sealed for ($(Pin<PORT, $bit>,)*) {
            const PORT: usize = port_address(PORT);
            const BITS: &[u8] = &[$($bit),*];
            const MASK: u8 = $(1 << $bit)|*;

            fn drive_low(&mut self) {
                $(self.$index.drive(false);)*
            }
        }
    )*};
}

tuples! {
    (A 0, B 1)
    (A 0, B 1, C 2)
    (A 0, B 1, C 2, D 3)
    (A 0, B 1, C 2, D 3, E 4)
    (A 0, B 1, C 2, D 3, E 4, F 5)
    (A 0, B 1, C 2, D 3, E 4, F 5, G 6)
    (A 0, B 1, C 2, D 3, E 4, F 5, G 6, H 7)
}
