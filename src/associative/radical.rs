//! The Jacobson radical.

use super::{radical_of_matrices, require_associative};
use crate::algebra::Algebra;
use crate::control::{Control, Result};
use crate::field::{Element, Field};
use crate::linalg::{Matrix, Subspace, Vector};
use crate::module::largest_nilpotent_ideal;

/// Up to this dimension an explanation goes by traces, which a reader can check by hand.
const TEXTBOOK_LIMIT: usize = 32;

/// The largest nilpotent ideal of an associative algebra.
pub fn radical<F: Field>(algebra: &Algebra<F>, control: &Control) -> Result<Subspace<F>> {
    require_associative(algebra, "the Jacobson radical")?;
    let compute = || match algebra.field().characteristic() {
        _ if control.is_explaining() && algebra.dimension() <= TEXTBOOK_LIMIT => radical_by_traces(algebra, control),
        prime if prime == 0 || prime > algebra.dimension() as u64 => radical_by_dickson(algebra, control),
        _ => largest_nilpotent_ideal(algebra, control),
    };
    if control.is_explaining() { compute() } else { algebra.remember("radical", compute) }
}

/// [`radical`] by the trace functions of the left multiplications.
///
/// The elements that multiply everything to zero lie in the radical, so it does not matter that these are lost.
pub(crate) fn radical_by_traces<F: Field>(algebra: &Algebra<F>, control: &Control) -> Result<Subspace<F>> {
    super::trace_functions::check_size(algebra.table().weight(), algebra.dimension())?;
    control.heading(|| "Let each element act on A by multiplying on the left.".into());
    let matrices = algebra.flat_multiplications(&algebra.identity_matrix(), control)?;
    radical_of_matrices(algebra.dimension(), &matrices, |ideal| algebra.show_subspace(ideal), control)
}

/// Dickson's criterion: the radical is the kernel of the form tr(x y), in characteristic 0 or above the dimension.
///
/// That kernel is an ideal in which x^2, x^3, ... have trace 0, so by Newton's identities each x is nilpotent.
fn radical_by_dickson<F: Field>(algebra: &Algebra<F>, control: &Control) -> Result<Subspace<F>> {
    let radical = form_of(algebra, &regular_traces(algebra), control)?.kernel(control)?;
    control.heading(|| "By Dickson's criterion the radical consists of the x with tr(x y) = 0 for every y.".into());
    control.detail(|| format!("R = {}", algebra.show_subspace(&radical)));
    Ok(radical)
}

/// For each basis vector, the trace of multiplying by it on the left.
pub(super) fn regular_traces<F: Field>(algebra: &Algebra<F>) -> Vector<F> {
    let one = F::Element::ONE;
    let trace = |left: usize| {
        let diagonal = algebra.table().row(left).filter_map(|product| {
            let place = product.constants.binary_search_by_key(&product.right, |entry| entry.0).ok()?;
            Some((&product.constants[place].1, &one))
        });
        algebra.field().sum_of_products(diagonal)
    };
    Vector::from_dense((0..algebra.dimension()).map(trace))
}

/// The Gram matrix of (x, y) -> `functional` of x y.
pub(super) fn form_of<F: Field>(algebra: &Algebra<F>, functional: &Vector<F>, control: &Control) -> Result<Matrix<F>> {
    let basis = algebra.identity_matrix();
    algebra.product_table(&basis, &basis, &algebra.rows([functional.clone()]).transpose(), control)
}
