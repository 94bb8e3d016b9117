//! Why a capture could not be read or played.

use std::{fmt, io};

/// Why a capture could not be read or played.
///
/// ```
/// use glowline::sim::{Capture, TraceError};
///
/// let file = std::io::Cursor::new("not a recording");
/// assert!(matches!(Capture::read(file), Err(TraceError::Format(_))));
/// ```
#[derive(Debug)]
#[non_exhaustive]
pub enum TraceError {
    /// Reading failed, or a callback did.
    Io(io::Error),
    /// The file is not a capture that can be understood. Holds the reason.
    Format(String),
    /// No signal has the name that a line is wired to.
    UnknownSignal {
        /// The name that was looked for.
        name: String,
        /// The one-bit signals that there are.
        found: Vec<String>,
    },
    /// Several signals have the name that a line is wired to.
    AmbiguousSignal {
        /// The name that was looked for.
        name: String,
        /// The full name of each.
        paths: Vec<String>,
    },
}

impl TraceError {
    pub(super) fn format(reason: impl ToString) -> Self {
        Self::Format(reason.to_string())
    }

    pub(super) fn too_long() -> Self {
        Self::format("it runs past 213 days")
    }
}

impl From<io::Error> for TraceError {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::InvalidData | io::ErrorKind::UnexpectedEof => Self::format(error),
            _ => Self::Io(error),
        }
    }
}

impl fmt::Display for TraceError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Io(error) => error.fmt(f),
            Self::Format(reason) => write!(f, "not a readable capture: {reason}"),
            Self::UnknownSignal { name, found } if found.is_empty() => {
                write!(f, "no signal called {name:?}; the capture has no one-bit signals")
            }
            Self::UnknownSignal { name, found } => {
                write!(f, "no signal called {name:?}; the capture has {}", list(found))
            }
            Self::AmbiguousSignal { name, paths } => {
                write!(f, "several signals are called {name:?}; choose from {}", list(paths))
            }
        }
    }
}

/// A simulator's dump may have thousands of signals.
fn list(names: &[String]) -> String {
    const MOST: usize = 64;
    match names.split_at_checked(MOST) {
        Some((first, rest @ [_, ..])) => format!("{} and {} more", first.join(", "), rest.len()),
        _ => names.join(", "),
    }
}

impl std::error::Error for TraceError {}
