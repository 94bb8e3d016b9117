//! From the names of signals to the lines of a model.

use super::error::TraceError;
use crate::Line;

/// Says which signal of a recording is the clock, which is the data, and so on.
///
/// By default each line takes the signal that has its [name](Line::name).
///
/// An exact match is preferred, but letter case need not agree. Where scopes share a name, give
/// as much of the path as tells them apart, as in `spi.clock`.
///
/// ```
/// use glowline::sim::{Capture, Line, Wiring};
///
/// let file = "$var wire 1 a D0 $end $var wire 1 b D1 $end $enddefinitions $end";
/// let wiring = Wiring::default().with(Line::Clock, "D0").with(Line::Data, "D1");
/// assert_eq!(Capture::vcd(file.as_bytes())?.signal_for(Line::Data, true, &wiring)?, Some(1));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Wiring {
    names: [Option<String>; Line::ALL.len()],
}

impl Wiring {
    /// Drives `line` from the signal called `name`.
    #[must_use]
    pub fn with(mut self, line: Line, name: impl Into<String>) -> Self {
        self.names[line as usize] = Some(name.into());
        self
    }

    pub(super) fn find(
        &self,
        line: Line,
        required: bool,
        signals: &[String],
        paths: &[(String, usize)],
        scalars: usize,
    ) -> Result<Option<usize>, TraceError> {
        let chosen = self.names[line as usize].as_deref();
        let name = chosen.unwrap_or(line.name());
        let names = || signals.iter().zip(0..).chain(paths.iter().map(|(path, signal)| (path, *signal)));
        let lower = name.to_lowercase();
        let rules: [&dyn Fn(&str) -> bool; 4] = [
            &|known| known == name,
            &|known| ends_path(known, name),
            &|known| ends_path(&known.to_lowercase(), &lower),
            // A vector of one bit.
            &|known| known.strip_suffix("[0]").is_some_and(|base| ends_path(&base.to_lowercase(), &lower)),
        ];
        for (rule, among) in rules.into_iter().zip([signals.len(), signals.len(), signals.len(), scalars]) {
            let mut found: Vec<_> = names()
                .filter(|&(known, signal)| signal < among && rule(known))
                .map(|(_, signal)| signal)
                .collect();
            found.sort_unstable();
            found.dedup();
            match found[..] {
                [] => {}
                // No name could tell these apart.
                [first, ..] if found.iter().all(|&other| signals[other] == signals[first]) => {
                    return Ok(Some(first));
                }
                _ => {
                    let paths = found.iter().map(|&signal| signals[signal].clone()).collect();
                    return Err(TraceError::AmbiguousSignal { name: name.into(), paths });
                }
            }
        }
        if required || chosen.is_some() {
            return Err(TraceError::UnknownSignal { name: name.into(), found: signals.to_vec() });
        }
        Ok(None)
    }
}

fn ends_path(path: &str, name: &str) -> bool {
    path.strip_suffix(name).is_some_and(|scopes| scopes.is_empty() || scopes.ends_with('.'))
}
