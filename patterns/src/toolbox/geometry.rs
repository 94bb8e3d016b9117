//! Distances and bearings, with no division and no table.

/// The square root of `value`, rounded down. It is quickest below 65,536.
///
/// ```
/// # use glowline::patterns::toolbox::sqrt;
/// let (x, y) = (30, 40);
/// assert_eq!(sqrt(x * x + y * y), 50);
/// ```
#[doc(alias = "sqrt16")]
pub const fn sqrt(value: u32) -> u16 {
    /// Finds eight more bits of the root, by taking each one's share of the square out of `rest`.
    macro_rules! eight_bits {
        ($rest:expr, $root:expr) => {{
            let (mut rest, mut root, mut bit) = ($rest, $root, 1 << 14);
            while bit != 0 {
                let share = root | bit;
                root >>= 1;
                if rest >= share {
                    (rest, root) = (rest - share, root | bit);
                }
                bit >>= 2;
            }
            (rest, root)
        }};
    }
    // The first eight need only 16-bit arithmetic, which takes an AVR half as long.
    let (high, low) = ((value >> 16) as u16, value as u16);
    let (rest, root) = eight_bits!(if high == 0 { low } else { high }, 0u16);
    if high == 0 { root } else { eight_bits!((rest as u32) << 16 | low as u32, (root as u32) << 16).1 as u16 }
}

/// The angle of the point (`x`, `y`) in 65,536ths of a turn, from the x axis towards the y axis.
///
/// It is exact on the axes and diagonals, within a quarter of a degree elsewhere, and 0 at the origin.
///
/// ```
/// # use glowline::patterns::toolbox::angle;
/// assert_eq!([angle(5, 0), angle(5, 5), angle(0, 5), angle(0, -5)], [0, 8_192, 16_384, 49_152]);
/// ```
#[doc(alias = "atan2")]
pub const fn angle(x: i16, y: i16) -> u16 {
    let (across, along) = (y.unsigned_abs(), x.unsigned_abs());
    let is_steep = across > along;
    let eighth = if is_steep { arctangent(along, across) } else { arctangent(across, along) };
    let quarter = if is_steep { 0x4000 - eighth } else { eighth };
    let half = if x < 0 { 0x8000 - quarter } else { quarter };
    if y < 0 { half.wrapping_neg() } else { half }
}

/// The angle of a slope of up to 1, whose `run` is at most 32,768.
const fn arctangent(mut rise: u16, run: u16) -> u16 {
    if rise == run {
        return if run == 0 { 0 } else { 0x2000 };
    }
    // Long division to nine bits. The leading 1 counts them.
    let mut slope = 1u16;
    while slope < 512 {
        (rise, slope) = (rise << 1, slope << 1);
        if rise >= run {
            (rise, slope) = (rise - run, slope | 1);
        }
    }
    // A straight line from 0 to an eighth of a turn, and a lopsided bulge above it.
    let coarse = (slope >> 1) as u8;
    let bulge = (coarse as u16 * coarse.wrapping_neg() as u16) >> 6;
    ((slope - 512) << 4) + ((bulge * (161 + ((coarse as u16 * 43) >> 8))) >> 6)
}
