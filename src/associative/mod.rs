//! The algorithms for associative algebras, with or without a one, one to a file.

mod blocks;
mod group_algebra;
mod idempotents;
mod matrix_units;
mod one;
mod radical;
mod separability;
mod summands;
#[cfg(test)]
pub(crate) mod tests;
mod trace_functions;
mod wedderburn;

pub(crate) use blocks::{central_idempotents, decompose};
pub(crate) use group_algebra::{Permutation, group_algebra};
pub(crate) use one::{one, regular_representation};
pub use radical::radical;
pub(crate) use radical::radical_by_traces;
pub(crate) use trace_functions::radical_of_matrices;
pub(crate) use wedderburn::conjugator;
pub use wedderburn::{WedderburnMethod, wedderburn};

use crate::algebra::Algebra;
use crate::control::{Error, Result};
use crate::field::Field;

/// Refuses a Lie algebra. `what` names the thing asked for.
pub(crate) fn require_associative<F: Field>(algebra: &Algebra<F>, what: &str) -> Result<()> {
    if algebra.is_lie() {
        return Err(Error::invalid(format!("{what} needs an associative algebra, and this is a Lie algebra")));
    }
    Ok(())
}
