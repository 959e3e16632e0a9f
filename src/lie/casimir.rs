//! The lifting equations of Levi's theorem, solved in closed form by Whitehead's homotopy.
//!
//! The defects f form a 2-cocycle of the semisimple quotient with values in a layer V. Let x(i) and x'(i) be bases dual
//! under the Killing form. The Casimir operator C, the sum of x(i) x'(i), is zero on the invariants of V and invertible
//! on their complement. On that complement the correction is d(y) = C^-1 (sum of x'(i) f(y, x(i))). On the invariants
//! the equations say d([x, y]) = f(x, y), and brackets span the quotient. No system has more than dim V unknowns.

use crate::algebra::Algebra;
use crate::algebra::lifting::{Layer, Method, Solver};
use crate::control::{Control, Error, Result};
use crate::field::Field;
use crate::linalg::{Echelon, Matrix, Vector};

pub(crate) struct ByCasimir;

impl Method for ByCasimir {
    fn solver<F: Field>(&self, quotient: &Algebra<F>, control: &Control) -> Result<Solver<F>> {
        let casimir = Casimir::new(quotient, control)?;
        Ok(Box::new(move |layer, control| casimir.solve(layer, control)))
    }
}

/// What the homotopy needs of the quotient, for every layer alike.
struct Casimir<F: Field> {
    dual_basis: Matrix<F>,
    /// Pairs of basis vectors whose brackets form a basis.
    pairs: Vec<(usize, usize)>,
    /// The basis, in terms of those brackets.
    from_brackets: Matrix<F>,
}

fn degenerate() -> Error {
    Error::abandoned("a Casimir operator was degenerate")
}

impl<F: Field> Casimir<F> {
    fn new(quotient: &Algebra<F>, control: &Control) -> Result<Self> {
        let dual_basis = quotient.trace_form(control)?.inverse(control)?.ok_or_else(degenerate)?;
        let mut span = Echelon::new(quotient.field(), quotient.dimension());
        let (mut pairs, mut brackets) = (Vec::new(), Vec::new());
        for (left, right, bracket) in quotient.table().products() {
            if span.is_full() {
                break;
            }
            if span.insert(&bracket, control)? {
                pairs.push((left, right));
                brackets.push(bracket);
            }
        }
        let from_brackets =
            quotient.rows(brackets).express(&quotient.identity_matrix(), control)?.ok_or_else(degenerate)?;
        Ok(Self { dual_basis, pairs, from_brackets })
    }

    fn solve(&self, layer: &Layer<F>, control: &Control) -> Result<Vector<F>> {
        let (field, size, count) = (self.dual_basis.field(), layer.dimension(), self.dual_basis.height());
        let actions = &layer.left_actions;
        // The matrices of the basis side by side, and those of the dual basis one above another.
        let beside = actions.entries().map(|(index, at, value)| (at / size, index * size + at % size, value.clone()));
        let beside = Matrix::from_entries(field, size, count * size, beside);
        let duals =
            Matrix::unflatten(field, count * size, size, &self.dual_basis.multiply(actions, control)?.flatten());
        let casimir = beside.multiply(&duals, control)?;
        let onto_invariants = projection_onto_kernel(&casimir, control)?;
        let inverse = casimir.add(&onto_invariants).inverse(control)?.ok_or_else(degenerate)?;
        let off_invariants = layer.defects.multiply(&duals, control)?.multiply(&inverse, control)?;
        let defect =
            |&(left, right): &(usize, usize)| layer.defects.rows()[left].slice(right * size..(right + 1) * size);
        let of_brackets =
            Matrix::new(field, size, self.pairs.iter().map(defect)).multiply(&onto_invariants, control)?;
        let corrections = off_invariants.add(&self.from_brackets.multiply(&of_brackets, control)?);
        // Two solutions differ by a coboundary y -> y v. The one whose earliest free coordinates are zero is the sparsest,
        // and is free of the dual basis. But it divides by a minor as large as the layer, which in a dense table is long.
        if layer.is_in_dense_table() && size > count {
            return Ok(corrections.flatten());
        }
        Ok(beside.row_space(control)?.reduce(&corrections.flatten()))
    }
}

/// The projection onto the kernel of a square matrix along its image.
fn projection_onto_kernel<F: Field>(matrix: &Matrix<F>, control: &Control) -> Result<Matrix<F>> {
    let (kernel, vanishing_on_image) = (matrix.left_kernel(control)?, matrix.kernel(control)?.basis().transpose());
    let inverse = kernel.basis().multiply(&vanishing_on_image, control)?.inverse(control)?.ok_or_else(degenerate)?;
    vanishing_on_image.multiply(&inverse.multiply(kernel.basis(), control)?, control)
}
