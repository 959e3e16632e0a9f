//! Few generators for a subalgebra. Centres, ideals and the axioms need only be tested against those.
//!
//! The subalgebra that some elements generate is the least subspace that holds them and is stable under multiplying
//! by them on the left.

use std::cmp::Reverse;
use std::sync::Arc;

use super::{Algebra, Products};
use crate::control::{Control, Result};
use crate::field::Field;
use crate::linalg::{Matrix, Spinner, Subspace, Vector};

/// Each new generator is applied to all that was found before. Past this many such steps, the rest are taken as they are.
const STEP_BUDGET: usize = 1 << 22;

impl<F: Field> Algebra<F> {
    /// The positions of some basis vectors that generate the algebra.
    pub(crate) fn generator_positions(&self, control: &Control) -> Result<Arc<[usize]>> {
        self.remember("generators", || Ok(self.choose_generators(&self.identity_matrix(), control)?.into()))
    }

    /// Some basis vectors that generate the algebra.
    pub(crate) fn generators(&self, control: &Control) -> Result<Matrix<F>> {
        Ok(self.rows(self.generator_positions(control)?.iter().map(|&position| Vector::unit(position))))
    }

    /// Some vectors of the echelon basis of `subspace` that generate a subalgebra at least as large: if it is closed,
    /// they generate it.
    pub(crate) fn generators_of(&self, subspace: &Subspace<F>, control: &Control) -> Result<Matrix<F>> {
        if subspace.is_whole() {
            return self.generators(control);
        }
        Ok(subspace.basis().select_rows(&self.choose_generators(subspace.basis(), control)?))
    }

    /// Reduction modulo a prime can only shrink what a set generates, so one prime is a proof.
    fn choose_generators(&self, basis: &Matrix<F>, control: &Control) -> Result<Vec<usize>> {
        match self.field().characteristic() {
            0 => self.at_one_place(&[basis], control, |image, inputs| choose_greedily(image, &inputs[0], control)),
            _ => choose_greedily(self, basis, control),
        }
    }
}

/// Takes each row that those before it do not generate, first those with the most products.
fn choose_greedily<F: Field>(algebra: &Algebra<F>, basis: &Matrix<F>, control: &Control) -> Result<Vec<usize>> {
    let stage = control.stage("choosing generators", None);
    let counts: Vec<usize> = (0..algebra.dimension()).map(|row| algebra.table.row(row).len()).collect();
    let mut order: Vec<usize> = (0..basis.height()).collect();
    order.sort_by_cached_key(|&row| Reverse(basis.rows()[row].support().map(|position| counts[position]).max()));
    let (identity, mut spinner) = (algebra.identity_matrix(), Spinner::new(algebra.field(), algebra.dimension()));
    let mut chosen = Vec::new();
    for row in order {
        stage.advance()?;
        if spinner.rank() < basis.height() && !spinner.contains(&basis.rows()[row]) {
            chosen.push(row);
            if chosen.len() * algebra.dimension() < STEP_BUDGET {
                for images in Products::new(algebra, &basis.select_rows(&[row]), &identity, control) {
                    spinner.add_operator(images?);
                }
                spinner.add_vector(&basis.rows()[row], control)?;
                spinner.spin_up_to(basis.height(), control)?;
            }
        }
    }
    Ok(chosen)
}
