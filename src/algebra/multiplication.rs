//! The matrices of multiplying by one element, for algorithms that need many of them.

use super::Algebra;
use crate::control::{Control, Result};
use crate::field::{Element, Field};
use crate::linalg::{Accumulator, Matrix, Vector, modular};

impl<F: Field> Algebra<F> {
    /// The matrix of y -> x y.
    pub(crate) fn left_action(&self, element: &Vector<F>, control: &Control) -> Result<Matrix<F>> {
        match self.needs_most_of_the_table(element) {
            true => self.opposite()?.read_right_action(element, control),
            false => self.left_multiplication(element, control),
        }
    }

    /// The matrix of y -> y x.
    pub(crate) fn right_action(&self, element: &Vector<F>, control: &Control) -> Result<Matrix<F>> {
        match self.needs_most_of_the_table(element) {
            true => self.read_right_action(element, control),
            false => self.opposite()?.left_multiplication(element, control),
        }
    }

    fn needs_most_of_the_table(&self, element: &Vector<F>) -> bool {
        let is_heavy = self.is_heavy() || modular::is_heavy(self.field(), || element.bits());
        !is_heavy && self.table.packed().is_none() && 16 * element.weight() > self.dimension()
    }

    /// Reads the table once, in its own order.
    fn read_right_action(&self, element: &Vector<F>, control: &Control) -> Result<Matrix<F>> {
        let (field, size) = (self.field(), self.dimension());
        let (coefficients, mut sum) = (element.to_dense(size), Accumulator::new(field, size));
        let image = |left: usize| {
            control.check()?;
            for product in self.table.row(left).filter(|product| !coefficients[product.right].is_zero()) {
                sum.add_multiple(&product.signed(&coefficients[product.right], field), product.constants);
            }
            Ok(sum.take())
        };
        Ok(self.rows((0..size).map(image).collect::<Result<Vec<_>>>()?))
    }
}
