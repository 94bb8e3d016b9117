//! Chance that is the same on every board.

/// Random numbers that are good enough for lights, but not for secrets.
///
/// The same seed gives the same numbers on every board. For others at each start, take it from an unconnected
/// analogue pin.
///
/// ```
/// # use glowline::{prelude::*, sim::simulated};
/// # let (mut strip, _) = simulated::<Apa102>(60).unwrap();
/// use glowline::patterns::toolbox::{Random, hue};
///
/// // Confetti: a random pixel in a random colour.
/// let mut random = Random::new(1);
/// let index = usize::from(random.below(60));
/// strip[index] = hue(random.next_u8());
/// assert_ne!(strip[index], BLACK);
/// ```
#[doc(alias = "random16_set_seed")]
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Random(u32);

impl Random {
    /// Any seed will do, and neighbouring ones give unrelated numbers.
    pub const fn new(seed: u32) -> Self {
        Self(seed)
    }

    /// A number from 0 to 65,535.
    #[doc(alias = "random16")]
    pub const fn next_u16(&mut self) -> u16 {
        // A counter that steps by the golden ratio, scrambled.
        self.0 = self.0.wrapping_add(0x9E37_79B9);
        let mixed = (self.0 ^ (self.0 >> 16)).wrapping_mul(0x85EB_CA6B);
        ((mixed ^ (mixed >> 16)).wrapping_mul(0xC2B2_AE35) >> 16) as u16
    }

    /// A number from 0 to 255.
    #[doc(alias = "random8")]
    pub const fn next_u8(&mut self) -> u8 {
        (self.next_u16() >> 8) as u8
    }

    /// A number from 0 up to but not including `limit`. A limit of 0 gives 0.
    ///
    /// ```
    /// let mut random = glowline::patterns::toolbox::Random::new(1);
    /// assert!((0..100).all(|_| random.below(6) < 6));
    /// ```
    #[doc(alias("random8", "random16"))]
    pub const fn below(&mut self, limit: u16) -> u16 {
        ((self.next_u16() as u32 * limit as u32) >> 16) as u16
    }
}
