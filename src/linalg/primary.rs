//! The primary decomposition of a space under a square matrix.

use super::{Matrix, Subspace};
use crate::control::{Control, Result};
use crate::field::{Field, Polynomial};

impl<F: Field> Matrix<F> {
    /// The vectors that some power of this matrix takes to zero.
    pub fn null_component(&self, control: &Control) -> Result<Subspace<F>> {
        let mut component = self.left_kernel(control)?;
        loop {
            let larger = component.preimage(self, control)?;
            if larger.dimension() == component.dimension() {
                return Ok(component);
            }
            component = larger;
        }
    }

    /// The irreducible factors of the minimal polynomial, by rising degree.
    pub fn primary_factors(&self, control: &Control) -> Result<Vec<Polynomial<F>>> {
        let factors = self.minimal_polynomial(control)?.factors(self.field(), control)?;
        Ok(factors.into_iter().map(|(factor, _)| factor).collect())
    }

    /// For each of all the [`Self::primary_factors`], the vectors that a power of it takes to zero.
    pub fn primary_components(&self, factors: &[Polynomial<F>], control: &Control) -> Result<Vec<Subspace<F>>> {
        if factors.len() == 1 {
            return Ok(vec![Subspace::whole(self.field(), self.width())]);
        }
        factors.iter().map(|factor| self.substitute_into(factor, control)?.null_component(control)).collect()
    }
}
