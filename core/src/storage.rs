//! Where a strip keeps its pixels.

/// Memory for pixels of type `P`: an array, a borrowed array or slice, or (with `alloc`) a `Vec`.
///
/// On AVR, take the array from `static_pixels!`. Moving one leaves a second copy on the stack.
///
/// ```
/// use glowline::prelude::*;
/// # let (_, leds) = glowline::sim::simulated::<Apa102>(30).unwrap();
/// # let bus = leds.bus();
///
/// let mut pixels = [BLACK; 100];
/// let strip = Strip::<Apa102, _, _>::new(bus, &mut pixels[..30]);
/// assert_eq!(strip.len(), 30);
/// ```
#[diagnostic::on_unimplemented(
    note = "pass an array of the chip's pixel type, or `&mut` to an array or slice of them"
)]
pub trait Storage<P>: AsRef<[P]> + AsMut<[P]> {
    /// The RAM that giving this to a strip takes, as far as the type tells.
    const RAM_BYTES: usize = 0;
}

impl<P, const N: usize> Storage<P> for [P; N] {
    const RAM_BYTES: usize = size_of::<Self>().saturating_mul(if cfg!(target_arch = "avr") { 2 } else { 1 });
}

impl<P, const N: usize> Storage<P> for &mut [P; N] {
    const RAM_BYTES: usize = size_of::<[P; N]>();
}

impl<P> Storage<P> for &mut [P] {}

#[cfg(feature = "alloc")]
impl<P> Storage<P> for alloc::vec::Vec<P> {}
