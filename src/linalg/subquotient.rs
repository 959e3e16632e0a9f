//! The quotient of one subspace by a smaller one.

use super::{Matrix, Subspace, Vector};
use crate::field::Field;

/// A layer U/V, with a basis of representatives taken from the echelon basis of U.
#[derive(Clone, Debug)]
pub struct Subquotient<F: Field> {
    representatives: Subspace<F>,
    projection: Matrix<F>,
}

impl<F: Field> Subquotient<F> {
    pub fn new(upper: &Subspace<F>, lower: &Subspace<F>) -> Self {
        let (field, representatives) = (upper.field(), upper.complement_of(lower));
        let mut images = vec![Vector::zero(); upper.width()];
        for (index, &pivot) in representatives.pivots().iter().enumerate() {
            images[pivot] = Vector::unit(index);
        }
        for (row, &pivot) in lower.rows().iter().zip(lower.pivots()) {
            images[pivot] = representatives.coordinates(row).negate(field);
        }
        Self { projection: Matrix::new(field, representatives.dimension(), images), representatives }
    }

    /// The whole space modulo `lower`.
    pub fn quotient_by(lower: &Subspace<F>) -> Self {
        Self::new(&Subspace::whole(lower.field(), lower.width()), lower)
    }

    pub fn dimension(&self) -> usize {
        self.representatives.dimension()
    }

    /// A complement of V in U. Its basis is the basis of the layer.
    pub fn representatives(&self) -> &Subspace<F> {
        &self.representatives
    }

    /// The map from a vector of U to its coordinates in the layer.
    pub fn projection(&self) -> &Matrix<F> {
        &self.projection
    }
}
