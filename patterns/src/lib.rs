//! Animations for LED strips: ready-made effects, palettes, shows, matrices, and the tools to write your own.
//!
//! An animation is a [`Pattern`]: something that gives a colour for any pixel at any time. Each time round
//! your loop, draw one with the time in milliseconds, and then show the strip.
//!
//! ```
//! use glowline::prelude::*;
//! # let (mut strip, _) = glowline::sim::simulated::<Apa102>(60).unwrap();
//! # let millis = || 1_000;
//!
//! // A ready-made effect...
//! strip.draw_effect(effects::RAINBOW, millis());
//! strip.show().unwrap();
//!
//! // ...or a pattern of your own. The place says which pixel is being drawn.
//! let mut dot = |now: u32, place: &Place| {
//!     if u32::from(place.index) == now / 100 % 60 { RED } else { BLACK }
//! };
//! strip.draw(&mut dot, millis());
//! strip.show().unwrap();
//! # assert_eq!(strip[10], RED);
//! ```
//!
//! A pattern never waits, so one loop can also read buttons and run other strips. Its speed does not depend
//! on the frame rate, and every board computes the same pixels. The time is a `u32`, which wraps round
//! after 49.7 days, and the stock patterns do not jump when it does.
//!
//! | To | See |
//! |---|---|
//! | Play a ready-made effect | [`effects`], and [`Effect`] for other colours and speeds |
//! | Choose colours | [`palettes`], or [`palette!`] for your own |
//! | Draw on a strip, a part of one, or several | [`Draw`], [`Joined`] |
//! | Run an effect backwards, or from the middle | [`Direction`] |
//! | Play one effect after another | [`Player`], or [`Show`] to add a button or a knob |
//! | Put one effect over another | [`Layers`], [`Trails`] |
//! | Step through colours, or play a picture | [`Sequence`], [`Image`] |
//! | Draw on a matrix, a ring or a tree | [`Matrix`], [`Ring`], [`Disc`], [`Cylinder`], [`Map`] |
//! | Write your own animation | [`Pattern`], and the [`toolbox`] of hues, waves and noise |
//! | Keep several boards in step | [`sync`] |
//!
//! # Names that you rarely write
//!
//! [`Arranged`], [`Directed`], [`PatternStep`], [`Reversing`] and the structs in [`layers`] are only what
//! methods return. [`Place`], [`Span`] and [`Scene`] matter once you write a pattern of your own.

#![no_std]
#![forbid(unsafe_code)]

mod course;
mod curve;
mod direction;
mod draw;
mod effect;
pub mod effects;
mod generative;
mod grid;
mod image;
pub mod layers;
mod layout;
mod live_palette;
mod looping;
mod palette;
pub mod palettes;
mod pattern;
mod place;
mod sequence;
mod show;
mod space;
mod span;
mod stops;
pub mod sync;
mod tempo;
pub mod toolbox;
mod trails;
mod unbegun;

pub use direction::{Directed, Direction};
pub use draw::{Draw, Joined, Segment};
pub use effect::{Effect, Scene, Speed};
pub use generative::Generative;
pub use grid::{Grid, GridError, GridLayout};
pub use image::Image;
#[doc(inline)]
pub use layers::Layers;
pub use layout::{Arranged, Corner, Cylinder, Disc, Layout, LayoutError, Map, Matrix, Reversing, Ring};
pub use live_palette::LivePalette;
pub use palette::{Gradient, Palette};
pub use pattern::Pattern;
pub use place::Place;
pub use sequence::Sequence;
pub use show::{PatternStep, PatternSteps, Player, Show, Step};
pub use span::Span;
pub use stops::{Bands, LostBand};
pub use tempo::Tempo;
pub use trails::Trails;

#[doc(hidden)]
pub use glowline_core as __core;
