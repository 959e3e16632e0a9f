//! Modules, given by the matrices of some generators: submodules, quotients and composition factors.
//!
//! A generator takes a row `v` to `v * matrix`. Submodules depend only on the associative algebra that the matrices
//! generate, so the same code serves Lie algebras, associative algebras and groups.

mod composition;
mod elements;
mod endomorphisms;
mod homomorphisms;
mod least_factors;
mod meataxe;
mod nilpotent_ideal;
mod operations;
mod standard_form;
#[cfg(test)]
mod tests;

use crate::algebra::Algebra;
use crate::control::{Control, Error, Result};
use crate::field::{Field, GroundField};
use crate::linalg::{Echelon, Matrix, Subquotient, Subspace};
pub use nilpotent_ideal::largest_nilpotent_ideal;

/// The most rows in all the matrices of a regular module.
const ROW_LIMIT: usize = 20_000_000;

/// The row vectors of some length, with square matrices that act on them.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Module<F: Field = GroundField> {
    field: F,
    dimension: usize,
    generators: Vec<Matrix<F>>,
}

impl<F: Field> Module<F> {
    pub fn new(field: &F, dimension: usize, generators: Vec<Matrix<F>>) -> Self {
        debug_assert!(generators.iter().all(|matrix| matrix.is_square() && matrix.height() == dimension));
        Self { field: field.clone(), dimension, generators }
    }

    /// An algebra under v -> v g, for its generators g. The submodules are the right ideals: of a Lie algebra, the ideals.
    pub fn regular(algebra: &Algebra<F>, control: &Control) -> Result<Self> {
        let (size, table) = (algebra.dimension(), algebra.table());
        let action = |&generator: &usize| {
            control.check()?;
            Ok(algebra.rows((0..size).map(|row| table.product(row, generator))))
        };
        let positions = algebra.generator_positions(control)?;
        if positions.len() * size > ROW_LIMIT {
            return Err(Error::limit(format!(
                "{} generators in dimension {size} are past the limit of {ROW_LIMIT} matrix rows",
                positions.len()
            )));
        }
        let generators = positions.iter().map(action).collect::<Result<_>>()?;
        Ok(Self::new(algebra.field(), size, generators))
    }

    pub fn field(&self) -> &F {
        &self.field
    }

    pub fn dimension(&self) -> usize {
        self.dimension
    }

    pub fn generators(&self) -> &[Matrix<F>] {
        &self.generators
    }

    /// The transposed action. Its submodules are the annihilators of those of this module.
    pub fn transpose(&self) -> Self {
        Self::new(&self.field, self.dimension, self.generators.iter().map(Matrix::transpose).collect())
    }

    /// The least submodule that holds the rows of `vectors`. Like [`Echelon`], it works in the field itself.
    pub fn spin(&self, vectors: &Matrix<F>, control: &Control) -> Result<Subspace<F>> {
        let stage = control.stage("spinning", None);
        let mut span = Echelon::new(&self.field, self.dimension);
        span.extend(vectors.rows(), control)?;
        let mut done = 0;
        while done < span.rank() && !span.is_full() {
            stage.advance()?;
            let newest = Matrix::new(&self.field, self.dimension, span.rows()[done..].iter().cloned());
            done = span.rank();
            for generator in &self.generators {
                if !span.is_full() {
                    span.extend(newest.multiply(generator, control)?.rows(), control)?;
                }
            }
        }
        Ok(span.into_subspace())
    }

    /// The action on a stable subspace, in its echelon basis.
    pub fn submodule(&self, subspace: &Subspace<F>, control: &Control) -> Result<Self> {
        let action =
            |generator: &Matrix<F>| subspace.basis().multiply(&generator.select_columns(subspace.pivots()), control);
        self.with_actions(subspace.dimension(), action)
    }

    /// The action modulo a stable subspace, on the basis vectors at its [`Subspace::free_columns`].
    pub fn quotient(&self, subspace: &Subspace<F>, control: &Control) -> Result<Self> {
        let layer = Subquotient::quotient_by(subspace);
        let kept = layer.representatives().pivots();
        self.with_actions(kept.len(), |generator| generator.select_rows(kept).multiply(layer.projection(), control))
    }

    fn with_actions(&self, dimension: usize, action: impl Fn(&Matrix<F>) -> Result<Matrix<F>>) -> Result<Self> {
        Ok(Self::new(&self.field, dimension, self.generators.iter().map(action).collect::<Result<_>>()?))
    }
}
