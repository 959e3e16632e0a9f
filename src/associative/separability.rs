//! The lifting equations of an associative algebra in closed form, in characteristic 0.
//!
//! Let u(j) be the basis of the semisimple quotient, and v(j) the dual basis under tr(x y). Then the sum of u(j) v(j)
//! is 1, and the sum of a u(j) (x) v(j) equals that of u(j) (x) v(j) a: it is a separability idempotent. Putting
//! z = u(j) in the cocycle identity of the defects f(x, y), and multiplying by v(j), shows that
//!
//! ```text
//! d(x) = f(x, 1) - f(x, 1) 1 - sum of f(x, u(j)) v(j)
//! ```
//!
//! solves the equations. The first two terms serve the part of the layer on which 1 acts as zero on the right.

use super::radical::{form_of, regular_traces};
use crate::algebra::Algebra;
use crate::algebra::lifting::{Layer, Method, Solver};
use crate::control::{Control, Error, Result};
use crate::field::Field;
use crate::linalg::{Matrix, Vector};

pub(super) struct BySeparability;

impl Method for BySeparability {
    fn solver<F: Field>(&self, quotient: &Algebra<F>, control: &Control) -> Result<Solver<F>> {
        let separability = Separability::new(quotient, control)?;
        Ok(Box::new(move |layer, control| separability.solve(layer, control)))
    }
}

struct Separability<F: Field> {
    /// The coordinates of 1, as a column.
    one: Matrix<F>,
    /// Row j is what multiplies f(x, u(j)) on the right, with the opposite sign.
    factors: Matrix<F>,
}

impl<F: Field> Separability<F> {
    fn new(quotient: &Algebra<F>, control: &Control) -> Result<Self> {
        let traces = regular_traces(quotient);
        let dual = form_of(quotient, &traces, control)?.inverse(control)?;
        let dual = dual.ok_or_else(|| Error::abandoned("the trace form of a semisimple algebra was singular"))?;
        let one = quotient.rows([dual.apply(&traces)]);
        Ok(Self { factors: dual.add(&one.transpose().multiply(&one, control)?), one: one.transpose() })
    }

    /// The corrections on a layer, one after another.
    fn solve(&self, layer: &Layer<F>, control: &Control) -> Result<Vector<F>> {
        let (field, size) = (self.one.field(), layer.dimension());
        let identity = Matrix::new(field, size * size, [Matrix::identity(field, size).flatten()]);
        let actions = self.factors.multiply(&layer.right_actions(control)?, control)?;
        let maps = self.one.multiply(&identity, control)?.subtract(&actions);
        let stacked = Matrix::unflatten(field, maps.height() * size, size, &maps.flatten());
        Ok(layer.defects.multiply(&stacked, control)?.flatten())
    }
}
