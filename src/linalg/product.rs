//! The product of matrices, by whichever route is cheapest.

use super::kernels::{Words, pays_to_pack};
use super::modular::{self, Reducible, ReducibleMatrix, is_heavy};
use super::{Accumulator, Matrix};
use crate::control::{Control, Result};
use crate::field::{Field, Polynomial};

impl<F: Field> Matrix<F> {
    pub fn multiply(&self, other: &Self, control: &Control) -> Result<Self> {
        debug_assert_eq!(self.width(), other.height());
        let field = self.field();
        let work: usize = self.entries().map(|(_, column, _)| other.rows()[column].weight()).sum();
        if let Some(prime) = field.as_prime()
            && pays_to_pack(work, self.height(), self.width(), other.width())
        {
            let product = Words::pack(self.rows(), self.width()).multiply(&Words::from(other), prime, control)?;
            return Ok(Self::new(field, other.width(), product.unpack()));
        }
        // Rebuilding an entry from its residues costs as much as several long products.
        let is_worth_lifting = work > 1000 + 8 * self.height() * other.width();
        if is_worth_lifting
            && is_heavy(field, || self.bits() + other.bits())
            && let Some(product) = self.multiply_modulo_primes(other, control)?
        {
            return Ok(product);
        }
        self.multiply_sparsely(other, control)
    }

    pub(super) fn multiply_sparsely(&self, other: &Self, control: &Control) -> Result<Self> {
        let mut sum = Accumulator::new(self.field(), other.width());
        let rows = self.rows().iter().map(|row| control.check().map(|()| other.apply_with(row, &mut sum)));
        Ok(Self::new(self.field(), other.width(), rows.collect::<Result<Vec<_>>>()?))
    }

    /// An entry of the answer is an identity in one row, one column and itself.
    pub(super) fn multiply_modulo_primes(&self, other: &Self, control: &Control) -> Result<Option<Self>> {
        let transpose = other.transpose();
        let (left, right) = (ReducibleMatrix::new(self), ReducibleMatrix::new(&transpose));
        let input_bits = left.row_height() + right.row_height() + modular::bits_of_count(self.width());
        let proof = |answer: &Reducible| input_bits + answer.entry_height();
        let rows = modular::lift(self.field(), control, proof, |place, control| {
            Ok(left.reduce(place)?.multiply(&right.reduce(place)?.transpose(), control)?.into_rows())
        })?;
        Ok(rows.map(|rows| Self::new(self.field(), other.width(), rows)))
    }

    pub fn commutator(&self, other: &Self, control: &Control) -> Result<Self> {
        Ok(self.multiply(other, control)?.subtract(&other.multiply(self, control)?))
    }

    /// The value of a polynomial at this square matrix.
    pub fn substitute_into(&self, polynomial: &Polynomial<F>, control: &Control) -> Result<Self> {
        let identity = Self::identity(self.field(), self.width());
        let zero = Self::zero(self.field(), self.width(), self.width());
        let mut coefficients = polynomial.coefficients().iter().rev();
        coefficients.try_fold(zero, |value, next| Ok(value.multiply(self, control)?.add_multiple(next, &identity)))
    }
}
