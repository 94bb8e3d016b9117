//! The macro that declares a one-wire chip.

use crate::White;

/// Declares a one-wire chip by its name, its colour order and its timing.
///
/// ```
/// use glowline::{ColorOrder, one_wire::Timing, one_wire_chip};
///
/// one_wire_chip! {
///     /// A chip of my own.
///     pub struct Mine("MINE", ColorOrder::Grb) = Timing::symmetric([300, 900], [900, 300], 150, 200);
/// }
/// ```
///
/// If one chip drives several pixels, their number follows the colour order. Options follow the timing.
/// At most one of the first three may be given, and it must come first.
///
/// | Option | Meaning |
/// |---|---|
/// | `white_slot: 3` | There is a white LED, whose byte follows this many colours. `Mine<Rgbw>` stores it |
/// | `two_whites_slot: 3` | The same with two white LEDs, and a field `second_white_share` to balance them |
/// | `bits: 16` | Each colour has 16 bits. `Mine<Rgb16>` stores them all |
/// | `inverted: true` | The line idles high, and the pulses are low |
/// | `header: [0xFF, 0x00]` | These bytes go before the first pixel |
/// | `max_level: 254` | The level of a channel that is fully on |
///
/// ```
/// use glowline::{ColorOrder, one_wire::{Timing, frame_bytes}, one_wire_chip};
///
/// const TIMING: Timing = Timing::symmetric([300, 900], [900, 300], 150, 200);
///
/// one_wire_chip! {
///     /// White comes first, after two bytes of header, on a line that idles high.
///     pub struct Mine("MINE", ColorOrder::Rgb) = TIMING, white_slot: 0, inverted: true, header: [0xFF, 0x00];
/// }
/// assert_eq!(frame_bytes::<Mine>(10), 2 + 10 * 4);
/// ```
///
/// For a header that follows a setting, implement [`OneWireChip`](crate::one_wire::OneWireChip) by hand.
#[macro_export]
macro_rules! one_wire_chip {
    (
        $(#[$attribute:meta])* $visibility:vis struct $chip:ident($($facts:tt)*)
        = $timing:expr, white_slot: $slot:expr $(, $option:ident: $value:expr)*;
    ) => {
        $crate::one_wire_chip!(@white [$(#[$attribute])* $visibility] $chip $slot, []);
        $crate::one_wire_chip!(@impl $chip [P] P, ($($facts)*) $timing, has_white: true $(, $option: $value)*);
    };
    (
        $(#[$attribute:meta])* $visibility:vis struct $chip:ident($($facts:tt)*)
        = $timing:expr, two_whites_slot: $slot:expr $(, $option:ident: $value:expr)*;
    ) => {
        $crate::one_wire_chip!(@white [$(#[$attribute])* $visibility] $chip $slot, [second_white_share]);
        $crate::one_wire_chip!(
            @impl $chip [P] P, ($($facts)*) $timing, has_white: true, has_second_white: true $(, $option: $value)*
        );
    };
    (
        $(#[$attribute:meta])* $visibility:vis struct $chip:ident($($facts:tt)*)
        = $timing:expr, bits: 16 $(, $option:ident: $value:expr)*;
    ) => {
        $(#[$attribute])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
        $visibility struct $chip<P = $crate::Rgb>(::core::marker::PhantomData<P>);

        $crate::one_wire_chip!(@impl $chip [P] P, ($($facts)*) $timing, has_16_bits: true $(, $option: $value)*);
    };
    (
        $(#[$attribute:meta])* $visibility:vis struct $chip:ident($($facts:tt)*)
        = $timing:expr $(, $option:ident: $value:expr)*;
    ) => {
        $(#[$attribute])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
        $visibility struct $chip;

        $crate::one_wire_chip!(@impl $chip [] $crate::Rgb, ($($facts)*) $timing $(, $option: $value)*);
    };

    (@white [$($opening:tt)*] $chip:ident $slot:expr, [$($share:ident)?]) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        $($opening)* struct $chip<P = $crate::Rgb> {
            $(
                /// The second white LED's share of the white light, from 0 for none to 255 for all. It starts at
                /// half. Set it through `Strip::chip_mut`.
                pub $share: u8,
            )?
            white: $crate::White,
            pixel: ::core::marker::PhantomData<P>,
        }

        impl<P> ::core::default::Default for $chip<P> {
            #[inline]
            fn default() -> Self {
                const { ::core::assert!(::core::matches!($slot, 0..=3), "white's slot is from 0 to 3") };
                let white = $crate::one_wire::white_in_slot($slot);
                Self { $($share: 127,)? white, pixel: ::core::marker::PhantomData }
            }
        }

        impl<P: $crate::Pixel> $crate::WhiteChip for $chip<P> {
            fn white_mut(&mut self) -> &mut $crate::White {
                &mut self.white
            }
        }
    };
    (
        @impl $chip:ident [$($generic:ident)?] $pixel:ty, ($name:expr, $order:expr $(, $pixels:expr)?)
        $timing:expr $(, $option:ident: $value:expr)*
    ) => {
        impl$(<$generic: $crate::Pixel>)? $crate::Chip for $chip$(<$generic>)? {
            type Pixel = $pixel;
            const NAME: &'static str = $name;
            const ORDER: $crate::ColorOrder = $order;
            $($crate::one_wire_chip!(@chip $option $value);)*
        }

        impl$(<$generic: $crate::Pixel>)? $crate::one_wire::OneWireChip for $chip$(<$generic>)? {
            const TIMING: $crate::one_wire::Timing = $timing;
            $(const PIXELS_PER_CHIP: usize = $pixels;)?
            $($crate::one_wire_chip!(@wire $option $value);)*
        }
    };

    (@chip has_white $value:expr) => {
        const HAS_WHITE: bool = $value;

        #[inline]
        fn white(&self) -> $crate::White {
            self.white
        }
    };
    (@chip has_16_bits $value:expr) => { const TAKES_WIDE_LEVELS: bool = $value; };
    (@chip max_level $value:expr) => { const MAX_LEVEL: u8 = $value; };
    (@chip $other:ident $value:expr) => {};

    (@wire has_white $value:expr) => {};
    (@wire max_level $value:expr) => {};
    (@wire inverted $value:expr) => { const INVERTED: bool = $value; };
    (@wire has_16_bits $value:expr) => { const HAS_16_BITS: bool = $value; };
    (@wire has_second_white $value:expr) => {
        const HAS_SECOND_WHITE: bool = $value;

        #[inline]
        fn second_white_share(&self) -> u8 {
            self.second_white_share
        }
    };
    (@wire header $value:expr) => {
        const HEADER_BYTES: usize = <[u8]>::len(&$value);

        #[inline]
        fn write_header(&self, out: &mut [u8]) {
            out.iter_mut().zip($value).for_each(|(place, byte)| *place = byte);
        }
    };
    (@wire $other:ident $value:expr) => {
        ::core::compile_error!(::core::concat!(
            "`", ::core::stringify!($other), "` is not an option here: first may come `white_slot`, ",
            "`two_whites_slot` or `bits: 16`, and then `inverted`, `header` and `max_level`"
        ));
    };
}

/// A pure white that follows `slot` colours.
#[inline]
pub fn white_in_slot(slot: u8) -> White {
    let mut white = White::LAST;
    white.set_slot(slot);
    white
}
