//! Fast integer maths for your own animations: colours, waves, blurs, noise and random numbers.
//!
//! These are the counterparts of FastLED's colour and `lib8tion` functions. Search for a FastLED name, such
//! as `beatsin8`, to find Glowline's.
//!
//! ```
//! # use glowline::{prelude::*, sim::simulated};
//! # let (mut strip, _) = simulated::<Apa102>(60).unwrap();
//! # let now = 0;
//! use glowline::patterns::toolbox::{beat_between, dim_all, hue};
//!
//! // A dot that swings to and fro 13 times a minute, and leaves a tail.
//! dim_all(strip.pixels_mut(), 235);
//! strip[beat_between(now, 13, 0, 59)] = hue((now / 20) as u8);
//! # assert_eq!(strip[30], RED);
//! ```
//!
//! An amount or a fraction is a `u8`, where 255 is all of it. An angle wraps round: a whole turn is 256 as a
//! `u8`, and 65,536 as a `u16`.
//!
//! | For | Use |
//! |---|---|
//! | One colour | [`hue`], [`hsv`], [`to_hsv`], [`dim`], [`blend`], [`add`] |
//! | All the pixels | [`fill_rainbow`], [`dim_all`], [`blend_all`], [`fade_towards`], [`blur`], [`blur2d`], [`add_dot`] |
//! | Waves | [`beat`], [`beat_between`], [`sine`], [`sine16`], [`triangle`] |
//! | Easing | [`ease_in`], [`ease_out`], [`ease_in_out`] |
//! | Numbers | [`scale8`], [`scale16`], [`blend8`], [`map_range`], [`sqrt`], [`angle`] |
//! | Noise and chance | [`noise1`], [`noise2`], [`noise3`], [`hash`], [`Random`] |

mod color;
mod geometry;
mod noise;
mod paint;
mod random;
mod range;
mod to_hsv;
mod wave;

pub(crate) use color::HUES;
pub use color::{add, blend, blend_all, dim, dim_all, fill_rainbow, hsv, hue};
pub use geometry::{angle, sqrt};
#[doc(inline)]
pub use glowline_core::math::{scale8, scale16};
pub(crate) use noise::eased_noise2;
pub use noise::{hash, noise1, noise2, noise3};
pub use paint::{add_dot, blur, blur2d, fade_towards};
pub use random::Random;
pub use range::{Integer, beat_between, map_range};
pub use to_hsv::to_hsv;
pub(crate) use wave::{EASED, SINE};
pub use wave::{beat, blend8, ease_in, ease_in_out, ease_out, sine, sine16, triangle};
