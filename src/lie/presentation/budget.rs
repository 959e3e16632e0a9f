//! How far an enumeration may go. No algorithm can tell whether a presented algebra is finite-dimensional.

use crate::algebra::DIMENSION_LIMIT;
use crate::control::Error;

/// The most basis elements, unless a limit is given.
pub const DEFAULT_LIMIT: usize = 5000;

/// The most steps of arithmetic, unless a limit is given. This stops slow growth, and growth with long fractions.
const DEFAULT_STEPS: u64 = 150_000_000;

#[derive(Clone, Copy, Debug)]
pub(super) struct Budget {
    pub dimension: usize,
    /// A step is about one multiplication of short numbers.
    pub steps: u64,
    /// The same, once the algebra has been shown to be finite-dimensional.
    pub steps_if_finite: u64,
}

impl Budget {
    pub fn new(limit: Option<usize>) -> Self {
        let dimension = limit.unwrap_or(DEFAULT_LIMIT).min(DIMENSION_LIMIT);
        Self { dimension, steps: if limit.is_some() { u64::MAX } else { DEFAULT_STEPS }, steps_if_finite: u64::MAX }
    }

    /// For an enumeration that is only worth so much, whatever comes of it.
    pub fn trial(dimension: usize, steps: u64) -> Self {
        Self { dimension, steps, steps_if_finite: steps }
    }
}

/// The error for reaching `limit`, where `ends[d]` basis elements have degree at most `d`.
pub(super) fn exhausted(subject: &str, limit: &str, ends: &[usize]) -> Error {
    const SHOWN: usize = 10;
    let mut sizes: Vec<String> = ends.windows(2).map(|pair| (pair[1] - pair[0]).to_string()).collect();
    let (degree, total) = (sizes.len(), ends.last().unwrap_or(&0));
    if degree > 2 * SHOWN {
        sizes.splice(SHOWN..degree - SHOWN, ["...".to_string()]);
    }
    let growth = format!("it grew by {} to {total} basis elements in degree {degree}", sizes.join(", "));
    Error::limit(format!("{subject} within {limit}: {growth}"))
}
