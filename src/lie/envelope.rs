//! The nilradical through the associative envelope of ad L, over every field (Ciobanu, section 4).
//!
//! By a theorem of Jacobson, x lies in the nilradical exactly if ad x lies in the radical of the associative algebra
//! that ad L generates. That algebra may have dimension n^2, so this is the slow route.

use crate::algebra::{Algebra, Kind, closed_span};
use crate::associative::radical_of_matrices;
use crate::control::{Control, Error, Result};
use crate::field::Field;
use crate::linalg::Subspace;

/// The envelope of a larger algebra may have over 16 million matrix entries.
const DIMENSION_LIMIT: usize = 64;

pub(crate) fn nilradical_by_envelope<F: Field>(algebra: &Algebra<F>, control: &Control) -> Result<Subspace<F>> {
    super::require_lie(algebra, "the nilradical")?;
    let size = algebra.dimension();
    if size > DIMENSION_LIMIT {
        return Err(Error::limit(format!(
            "dimension {size} is past the limit of {DIMENSION_LIMIT} for the method \"envelope\": \"auto\" has none"
        )));
    }
    let adjoints = algebra.flat_multiplications(&algebra.identity_matrix(), control)?;
    let envelope = closed_span(Kind::Associative, size, &adjoints, &control.unexplained())?;
    control
        .heading(|| "Let E be the associative algebra that the matrices ad x generate, and find its radical.".into());
    control.detail(|| format!("E has dimension {}.", envelope.dimension()));
    let show = |ideal: &Subspace<F>| format!("an ideal of dimension {}", ideal.dimension());
    let radical = radical_of_matrices(size, envelope.basis(), show, control)?;
    let nilradical = radical.preimage(&adjoints.select_columns(envelope.pivots()), control)?;
    control
        .heading(|| "By Jacobson's theorem the nilradical N consists of the x with ad x in the radical of E.".into());
    control.detail(|| format!("N = {}", algebra.show_subspace(&nilradical)));
    Ok(nilradical)
}
