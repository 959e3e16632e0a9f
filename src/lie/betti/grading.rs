//! Gradings, which cut the complex into small blocks.
//!
//! A grading is read off the table, so it is right in whatever basis. The basis is only chosen to show a fine one.

use rustc_hash::FxHashSet;

use crate::algebra::Algebra;
use crate::control::{Control, ErrorKind, Random, Result};
use crate::field::{Element, Field, PrimeField};
use crate::lie::{Derivations, cartan, roots};
use crate::linalg::{Matrix, Vector};

/// Weights lie in the integers modulo this prime. Two that agree by chance only make a block larger.
pub(super) const MODULUS: u64 = (1 << 61) - 1;

/// Below this dimension the whole complex is small.
const LEAST_REGRADED: usize = 8;

/// A weight for each basis vector, such that brackets add weights: a general solution of those equations.
pub(super) fn weights<F: Field>(algebra: &Algebra<F>, control: &Control) -> Result<Vec<u64>> {
    let (field, size, mut random) = (&PrimeField::new(MODULUS), algebra.dimension(), Random::new(1));
    let mut equations = Vec::new();
    for (left, right, value) in algebra.table().products() {
        let equation = |image: usize| Vector::from_terms(vec![(left, 1), (right, 1), (image, MODULUS - 1)], field);
        equations.extend(value.support().map(equation));
    }
    let solutions = Matrix::new(field, size, equations).kernel(control)?;
    let coefficients = Vector::from_dense((0..solutions.dimension()).map(|_| field.random(0, &mut random)));
    Ok(solutions.basis().apply(&coefficients).to_dense(size))
}

/// For each basis vector, its eigenvalues under those basis vectors whose ad is diagonal.
pub(super) fn inner_weights<F: Field>(algebra: &Algebra<F>) -> Vec<Vector<F>> {
    let (size, table) = (algebra.dimension(), algebra.table());
    let torus: Vec<usize> = (0..size).filter(|&row| table.is_diagonal(row)).collect();
    let eigenvalues =
        |vector: usize| Vector::from_dense(torus.iter().map(|&row| table.product(row, vector).at(vector)));
    (0..size).map(eigenvalues).collect()
}

/// The trace of the ad of a basis vector.
pub(super) fn trace<F: Field>(algebra: &Algebra<F>, position: usize) -> F::Element {
    let field = algebra.field();
    let diagonal = algebra.table().row(position).map(|product| product.to_vector(field).at(product.right));
    diagonal.fold(F::Element::ZERO, |sum, value| field.add(&sum, &value))
}

/// The algebra in its own basis, in one of root vectors, or in one that a general derivation splits: the sparsest.
pub(super) fn regraded<F: Field>(algebra: &Algebra<F>, control: &Control) -> Result<Algebra<F>> {
    let nonzero: Vec<u64> = weights(algebra, control)?.into_iter().filter(|&weight| weight != 0).collect();
    let is_fine = 2 * FxHashSet::from_iter(&nonzero).len() > algebra.dimension();
    let mut best = algebra.clone();
    if algebra.dimension() < LEAST_REGRADED || is_fine {
        return Ok(best);
    }
    for basis in root_basis(algebra, control)?.into_iter().chain([derivation_basis(algebra, control)?]) {
        let other = algebra.change_basis(&basis, control)?;
        if other.table().weight() < best.table().weight() {
            best = other;
        }
    }
    Ok(best)
}

fn root_basis<F: Field>(algebra: &Algebra<F>, control: &Control) -> Result<Option<Matrix<F>>> {
    let roots = match roots(algebra, control) {
        Err(error) if matches!(error.kind(), ErrorKind::Invalid | ErrorKind::Limit) => return Ok(None),
        outcome => outcome?,
    };
    Ok(Some(
        roots.iter().fold(cartan(algebra, control)?.basis().clone(), |basis, root| basis.stack(root.space.basis())),
    ))
}

/// The primary components of a derivation are graded by the mean of their eigenvalues.
fn derivation_basis<F: Field>(algebra: &Algebra<F>, control: &Control) -> Result<Matrix<F>> {
    let (field, size, mut random) = (algebra.field(), algebra.dimension(), Random::new(1));
    let basis = Derivations::of(algebra, control)?.flat_basis();
    let coefficients = Vector::from_dense((0..basis.height()).map(|_| field.random(9, &mut random)));
    let derivation = Matrix::unflatten(field, size, size, &basis.apply(&coefficients));
    let components = derivation.primary_components(&derivation.primary_factors(control)?, control)?;
    Ok(algebra.rows(components.iter().flat_map(|component| component.rows().iter().cloned())))
}
