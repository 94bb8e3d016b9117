//! What version 0.1.1 added.

mod patterns;
mod streaming;
mod strips;
