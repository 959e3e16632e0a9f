//! The images v, v M, v M^2, ... of one vector, kept so that any polynomial in M is applied to v by one combination.

use super::{Accumulator, Matrix, Vector};
use crate::control::{Control, Result};
use crate::field::{Element, Field, Polynomial};

pub struct Krylov<F: Field> {
    /// The monic f of least degree with v f(M) = 0.
    pub order: Polynomial<F>,
    /// The images below that degree, which are independent.
    pub images: Matrix<F>,
}

impl<F: Field> Krylov<F> {
    /// The images are eliminated in growing batches, so that this takes the fast routes of an echelon form.
    pub fn new(matrix: &Matrix<F>, vector: &Vector<F>, control: &Control) -> Result<Self> {
        let (field, size) = (matrix.field(), matrix.height());
        let (mut images, mut sum) = (vec![vector.clone()], Accumulator::new(field, size));
        loop {
            for _ in images.len()..(images.len() * 7 / 4 + 4).min(size + 1) {
                control.check()?;
                images.push(matrix.apply_with(&images[images.len() - 1], &mut sum));
            }
            let relations = Matrix::new(field, size, images.clone()).transpose().row_space(control)?;
            let degree = relations.dimension();
            if degree < images.len() {
                let lower = relations.rows().iter().map(|row| field.negate(&row.at(degree)));
                images.truncate(degree);
                let order = Polynomial::new(lower.chain([F::Element::ONE]).collect());
                return Ok(Self { order, images: Matrix::new(field, size, images) });
            }
        }
    }

    /// The vector v f(M).
    pub fn apply(&self, polynomial: &Polynomial<F>) -> Vector<F> {
        let remainder = polynomial.remainder(&self.order, self.images.field());
        self.images.apply(&Vector::from_dense(remainder.coefficients().iter().cloned()))
    }
}
