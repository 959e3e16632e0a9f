//! Sums and duals of modules, and the vectors that the generators kill or reach.

use super::Module;
use crate::control::{Control, Result};
use crate::field::Field;
use crate::linalg::{Matrix, Subspace, Vector};

impl<F: Field> Module<F> {
    pub fn whole(&self) -> Subspace<F> {
        Subspace::whole(&self.field, self.dimension)
    }

    /// The number of non-zero entries in the generators.
    pub fn weight(&self) -> usize {
        self.generators.iter().map(Matrix::weight).sum()
    }

    /// A module on which as many generators act as zero.
    pub fn trivial_like(&self, dimension: usize) -> Self {
        Self::new(&self.field, dimension, vec![Matrix::zero(&self.field, dimension, dimension); self.generators.len()])
    }

    pub fn direct_sum(&self, other: &Self) -> Self {
        let dimension = self.dimension + other.dimension;
        let action = |(first, second): (&Matrix<F>, &Matrix<F>)| {
            let shifted = second.rows().iter().map(|row| Vector::zero().join(self.dimension, row));
            Matrix::new(&self.field, dimension, first.rows().iter().cloned().chain(shifted))
        };
        Self::new(&self.field, dimension, self.generators.iter().zip(&other.generators).map(action).collect())
    }

    /// The dual of a module of a Lie algebra.
    pub fn transpose_negated(&self) -> Self {
        let action = |generator: &Matrix<F>| generator.transpose().scale(&self.field.integer(-1));
        Self::new(&self.field, self.dimension, self.generators.iter().map(action).collect())
    }

    /// The sum of the images of the generators.
    pub fn image(&self, control: &Control) -> Result<Subspace<F>> {
        let rows = self.generators.iter().flat_map(Matrix::rows).filter(|row| !row.is_zero());
        Subspace::span(&self.field, self.dimension, rows.cloned(), control)
    }

    /// The vectors that every generator kills.
    pub fn invariants(&self, control: &Control) -> Result<Subspace<F>> {
        let columns = self.generators.iter().flat_map(|generator| generator.transpose().into_rows());
        Matrix::new(&self.field, self.dimension, columns.filter(|column| !column.is_zero())).kernel(control)
    }
}
