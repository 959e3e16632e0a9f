//! Inner automorphisms, and the element that conjugates one complement of a radical to another (Malcev's theorem).
//!
//! Let N be a nilpotent ideal modulo which the complements agree, with bases s(i) and t(i) that match modulo N. Adding
//! a v from the power N^k to the conjugating element adds [v, s(i)] to the image of s(i), modulo N^(k+1). The
//! differences t(i) - s(i) form a 1-cocycle there, and that is a coboundary, so a linear system gives v.

use super::Algebra;
use crate::control::{Control, Error, Result};
use crate::field::Field;
use crate::linalg::{Matrix, Subquotient, Subspace, Vector};

impl<F: Field> Algebra<F> {
    /// Each row y under exp(ad x); in an associative algebra, (1 - x)^-1 y (1 - x).
    pub(crate) fn conjugate_rows(&self, rows: &Matrix<F>, element: &Vector<F>, control: &Control) -> Result<Matrix<F>> {
        let (left, name) = (self.left_multiplication(element, control)?, || self.show_briefly(element));
        if self.is_lie() {
            if !left.is_nilpotent(control)? {
                return Err(Error::invalid(format!(
                    "ad({}) is not nilpotent, so its exponential is not exact",
                    name()
                )));
            }
            self.require_exponential_automorphism(&left, control)?;
            return left.apply_exponential(rows, control);
        }
        let Some(inverse) = self.identity_matrix().subtract(&left).inverse(control)? else {
            return Err(Error::invalid(format!("1 - ({}) is not invertible", name())));
        };
        let right = self.opposite()?.left_multiplication(element, control)?;
        rows.subtract(&rows.multiply(&right, control)?).multiply(&inverse, control)
    }

    /// In characteristic p the exponential of a nilpotent derivation, where it exists, need not keep products.
    fn require_exponential_automorphism(&self, derivation: &Matrix<F>, control: &Control) -> Result<()> {
        if self.field().characteristic() != 0 {
            super::Homomorphism::new(self, self, derivation.exponential(control)?, control)?;
        }
        Ok(())
    }

    /// An x in `nilpotent` whose [`Self::conjugate_rows`] takes `from` to `to`.
    ///
    /// Both must be subalgebras complementary to `radical`, and agree modulo `nilpotent`, a nilpotent ideal.
    pub(crate) fn conjugator(
        &self,
        radical: &Subspace<F>,
        nilpotent: &Subspace<F>,
        [from, to]: [&Subspace<F>; 2],
        control: &Control,
    ) -> Result<Vector<F>> {
        let failure = || Error::abandoned("two complements were not conjugate");
        let quotient = Subquotient::quotient_by(radical);
        let image = |complement: &Subspace<F>| complement.basis().multiply(quotient.projection(), control);
        let goal = image(to)?.express(&image(from)?, control)?.ok_or_else(failure)?.multiply(to.basis(), control)?;
        let (mut element, mut difference) = (Vector::zero(), goal.subtract(from.basis()));
        let powers = self.lower_central_series_of(nilpotent, control)?;
        let stage = control.stage("conjugating", powers.len());
        for pair in powers.windows(2) {
            stage.advance()?;
            let layer = Subquotient::new(&pair[0], &pair[1]);
            let (basis, cocycle) =
                (layer.representatives().basis(), difference.multiply(layer.projection(), control)?.flatten());
            if !cocycle.is_zero() {
                let coboundaries =
                    self.commutators()?.product_table(basis, from.basis(), layer.projection(), control)?;
                let step =
                    coboundaries.express(&Matrix::new(self.field(), coboundaries.width(), [cocycle]), control)?;
                element = element.add(&basis.apply(&step.ok_or_else(failure)?.rows()[0]), self.field());
                difference = goal.subtract(&self.conjugate_rows(from.basis(), &element, control)?);
            }
        }
        if difference.is_zero() { Ok(element) } else { Err(failure()) }
    }

    /// Why a subspace is not a subalgebra complementary to `radical`, if it is not.
    pub(crate) fn complement_defect(
        &self,
        radical: &Subspace<F>,
        subspace: &Subspace<F>,
        control: &Control,
    ) -> Result<Option<String>> {
        let (needed, found) = (self.dimension() - radical.dimension(), subspace.dimension());
        Ok(if found != needed {
            Some(format!("its dimension is {found}, not {needed}"))
        } else if radical.reduce_rows(subspace.basis(), control)?.rank(control)? < needed {
            Some("it meets the radical".into())
        } else {
            (!self.is_subalgebra(subspace, control)?).then(|| "it is not closed under the product".into())
        })
    }
}
