//! The algorithms for Lie algebras, one to a file.

mod ado;
mod casimir;
mod envelope;
mod enveloping;
mod levi;
mod levi_family;
pub(crate) mod named;
mod nilradical;
pub(crate) mod pauli;
mod radical;
#[cfg(test)]
mod radical_tests;
mod semidirect;
#[cfg(test)]
pub(crate) mod tests;

pub(crate) use ado::{AdoMethod, ado, is_faithful};
pub(crate) use envelope::nilradical_by_envelope;
pub(crate) use enveloping::enveloping_quotient;
pub use levi::{LeviMethod, levi};
pub(crate) use levi_family::{conjugator, levi_family};
pub use nilradical::{is_nilpotent, nilradical};
pub(crate) use radical::radical_by_nilradicals;
pub use radical::{is_semisimple, radical};
pub(crate) use semidirect::semidirect;

use crate::algebra::Algebra;
use crate::control::{Error, Result};
use crate::field::Field;

/// Refuses an associative algebra. `what` names the thing asked for.
pub(crate) fn require_lie<F: Field>(algebra: &Algebra<F>, what: &str) -> Result<()> {
    if algebra.is_lie() {
        return Ok(());
    }
    Err(Error::invalid(format!("{what} needs a Lie algebra, and this one is associative")))
}
