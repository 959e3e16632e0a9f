//! The Jordan decomposition, without eigenvalues.

use super::Matrix;
use crate::control::{Control, Result};
use crate::field::{Field, Polynomial};

impl<F: Field> Matrix<F> {
    /// The polynomial in this square matrix that is semisimple and differs from it by a nilpotent one.
    ///
    /// It is a root of the square-free part f of the minimal polynomial, found by Newton's iteration (Chevalley). Our
    /// fields are perfect, so f' is invertible there.
    pub fn semisimple_part(&self, control: &Control) -> Result<Self> {
        let field = self.field();
        let parts = self.minimal_polynomial(control)?.squarefree_parts(field, control)?;
        let radical = parts.iter().fold(Polynomial::one(), |product, (part, _)| product.multiply(part, field));
        let mut root = self.clone();
        loop {
            let error = root.substitute_into(&radical, control)?;
            if error.rows().iter().all(|row| row.is_zero()) {
                return Ok(root);
            }
            let slope = root.substitute_into(&radical.derivative(field), control)?;
            root = root.subtract(&slope.solve(&error, control)?.expect("the derivative is invertible"));
        }
    }
}
