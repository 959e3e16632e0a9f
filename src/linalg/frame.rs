//! Coordinates with respect to a chosen basis of a subspace.

use super::{Matrix, Subspace};
use crate::control::{Control, Result};
use crate::field::{Field, GroundField};

/// Independent vectors, prepared so that any number of others can be expressed in them.
#[derive(Clone, Debug)]
pub struct Frame<F: Field = GroundField> {
    span: Subspace<F>,
    /// The echelon basis of the span, in the chosen one.
    transition: Matrix<F>,
}

impl<F: Field> Frame<F> {
    /// The frame of the rows of `basis`, unless they are dependent.
    pub fn new(basis: &Matrix<F>, control: &Control) -> Result<Option<Self>> {
        let span = basis.row_space(control)?;
        if span.dimension() < basis.height() {
            return Ok(None);
        }
        Ok(basis.select_columns(span.pivots()).inverse(control)?.map(|transition| Self { span, transition }))
    }

    pub fn span(&self) -> &Subspace<F> {
        &self.span
    }

    /// The coordinates of each row, which must lie in the span.
    pub fn coordinates_of_rows(&self, matrix: &Matrix<F>, control: &Control) -> Result<Matrix<F>> {
        matrix.select_columns(self.span.pivots()).multiply(&self.transition, control)
    }
}
