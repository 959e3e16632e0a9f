//! The Betti numbers: the dimensions of the cohomology with coefficients in the ground field.
//!
//! Theorems shrink the problem first. The Poincaré polynomial of a direct sum is the product of those of the summands
//! (Künneth). In characteristic 0 that of a semisimple algebra is the product of 1 + t^(2 e + 1) over its exponents e.
//! And every ad x acts as zero on cohomology, so only the part of the complex on which it is nilpotent matters.

mod complex;
mod grading;

use super::cartan::on_echelon_basis;
use super::{cartan_type, decompose, is_semisimple};
use crate::algebra::Algebra;
use crate::control::{Control, Error, Result};
use crate::field::{Element, Field, GroundField, Polynomial};
use crate::linalg::{Subspace, Vector};

const DIMENSION_LIMIT: usize = 2000;

static COUNTS: GroundField = GroundField::RATIONALS;

/// The Betti numbers of a Lie algebra, from degree 0 to its dimension, as the integer entries of a vector over Q.
pub fn betti<F: Field>(algebra: &Algebra<F>, control: &Control) -> Result<Vector> {
    super::require_lie(algebra, "Lie algebra cohomology")?;
    if algebra.dimension() > DIMENSION_LIMIT {
        let size = algebra.dimension();
        return Err(Error::limit(format!("dimension {size} is past the limit of {DIMENSION_LIMIT} for Betti numbers")));
    }
    Ok(Vector::from_dense(poincare_polynomial(algebra, &control.unexplained())?.coefficients().iter().cloned()))
}

fn poincare_polynomial<F: Field>(algebra: &Algebra<F>, control: &Control) -> Result<Polynomial> {
    decompose(algebra, control)?.iter().try_fold(Polynomial::one(), |product, ideal| {
        let factor = of_summand(&on_echelon_basis(algebra, ideal, control)?, control)?;
        Ok(factor.multiply(&product, &COUNTS))
    })
}

fn of_summand<F: Field>(algebra: &Algebra<F>, control: &Control) -> Result<Polynomial> {
    if algebra.dimension() == 1 {
        return Ok(sphere(1));
    }
    if algebra.field().characteristic() == 0 {
        if is_semisimple(algebra, control)? {
            let exponents = cartan_type(algebra, control)?.0.into_iter().flat_map(|factor| factor.exponents());
            return Ok(exponents.fold(Polynomial::one(), |product, e| sphere(2 * e + 1).multiply(&product, &COUNTS)));
        }
        if let Some(core) = contraction(algebra, control)? {
            return poincare_polynomial(&on_echelon_basis(algebra, &core, control)?, control);
        }
    }
    Ok(Polynomial::from_integers(&complex::homology(algebra, control)?, &COUNTS))
}

fn sphere(dimension: usize) -> Polynomial {
    Polynomial::from_integers(&[vec![1], vec![0; dimension - 1], vec![1]].concat(), &COUNTS)
}

/// A smaller algebra with the same cohomology, as a parabolic algebra has in its reductive part.
///
/// If the eigenvalues of ad x are rational and none is negative, a sum of them is zero only if each is, so the null
/// component of x serves. The x tried is the one that the Killing form pairs with the trace of ad.
fn contraction<F: Field>(algebra: &Algebra<F>, control: &Control) -> Result<Option<Subspace<F>>> {
    let (field, table) = (algebra.field(), algebra.table());
    let traces = algebra.rows([Vector::from_dense((0..table.dimension()).map(|row| grading::trace(algebra, row)))]);
    let solution = if traces.is_zero() { None } else { algebra.trace_form(control)?.express(&traces, control)? };
    let Some(element) = solution else { return Ok(None) };
    let adjoint = algebra.left_multiplication(&element.rows()[0], control)?;
    let is_fit = |factor: &Polynomial<F>| {
        let eigenvalue = field.negate(&factor.coefficient(0));
        factor.degree() == 1 && eigenvalue.to_scalar().as_rational().is_some_and(|value| !value.is_negative())
    };
    if !adjoint.primary_factors(control)?.iter().all(is_fit) {
        return Ok(None);
    }
    Ok(Some(adjoint.null_component(control)?).filter(|core| !core.is_whole()))
}
