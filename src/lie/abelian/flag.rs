//! A chain of ideals that does not depend on the basis.

use crate::algebra::Algebra;
use crate::control::{Control, Result};
use crate::linalg::Subspace;

/// Up to this dimension the centralizers of the ideals refine the chain too.
const CENTRALIZER_LIMIT: usize = 24;

/// Ideals from the whole algebra down to its centre, refined by the usual series.
///
/// They guide the choice of a basis and of elements. No conclusion rests on which ideals they are.
pub(super) fn characteristic_flag(algebra: &Algebra, control: &Control) -> Result<Vec<Subspace>> {
    algebra.remember("characteristic flag", || {
        let mut ideals = algebra.lower_central_series(control)?;
        if ideals.last().is_some_and(|last| !last.is_zero()) {
            let degenerate = algebra.trace_form(control)?.kernel(control)?;
            ideals = algebra.lower_central_series_of(&degenerate, control)?;
            ideals.extend(algebra.lower_central_series_of(&algebra.derived(control)?, control)?);
        }
        if algebra.dimension() <= CENTRALIZER_LIMIT {
            ideals.extend(algebra.upper_central_series(control)?);
            for ideal in ideals.clone() {
                ideals.push(algebra.centralizer(ideal.basis(), control)?);
            }
        }
        let mut flag = vec![algebra.whole(), algebra.center(control)?];
        flag.dedup();
        ideals.iter().try_fold(flag, |flag, ideal| refine(&flag, ideal, control))
    })
}

/// Cuts each layer of a flag where `ideal` meets it.
fn refine(flag: &[Subspace], ideal: &Subspace, control: &Control) -> Result<Vec<Subspace>> {
    let mut finer = vec![flag[0].clone()];
    for (upper, lower) in flag.iter().zip(&flag[1..]) {
        if upper.dimension() > lower.dimension() + 1 && !ideal.includes(upper, control)? {
            finer.push(ideal.intersection(upper, control)?.sum(lower, control)?);
        }
        finer.push(lower.clone());
    }
    finer.dedup_by_key(|term| term.dimension());
    Ok(finer)
}
