//! What version 0.2 added.

mod patterns;
mod streaming;
mod strips;
