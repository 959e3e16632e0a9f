//! The one of an algebra, what stands in for it where there is none, and the regular representation.

use super::require_associative;
use crate::algebra::Algebra;
use crate::control::{Control, Error, Result};
use crate::field::Field;
use crate::linalg::{Matrix, Subquotient, Subspace, Vector};

/// The element that changes nothing on either side, if there is one.
pub(crate) fn one<F: Field>(algebra: &Algebra<F>, control: &Control) -> Result<Option<Vector<F>>> {
    require_associative(algebra, "a one")?;
    algebra.remember("one", || {
        // If there is a one, it is the only left one.
        let Some(candidate) = left_one_modulo(algebra, &algebra.zero_subspace(), control)? else { return Ok(None) };
        let generators = algebra.generators(control)?;
        let is_right_one = generators.rows().iter().all(|element| algebra.product(element, &candidate) == *element);
        Ok(is_right_one.then_some(candidate))
    })
}

/// An idempotent that is the one modulo the radical.
///
/// If e^2 - e lies in a power of the radical, then for 3 e^2 - 2 e^3 it lies in the square of that power.
pub(super) fn principal_idempotent<F: Field>(
    algebra: &Algebra<F>,
    radical: &Subspace<F>,
    control: &Control,
) -> Result<Vector<F>> {
    let (field, start) = (algebra.field(), left_one_modulo(algebra, radical, control)?);
    let mut element = start.ok_or_else(|| Error::abandoned("a semisimple algebra had no one"))?;
    loop {
        control.check()?;
        let square = algebra.product(&element, &element);
        if square == element {
            return Ok(element);
        }
        let cube = algebra.product(&square, &element);
        element = square.scale(&field.integer(3), field).add_multiple(&field.integer(-2), &cube, field);
    }
}

/// An e with e g = g modulo `ideal` for each generator g, and so for every element.
fn left_one_modulo<F: Field>(
    algebra: &Algebra<F>,
    ideal: &Subspace<F>,
    control: &Control,
) -> Result<Option<Vector<F>>> {
    let (generators, quotient) = (algebra.generators(control)?, Subquotient::quotient_by(ideal));
    let candidates = quotient.representatives().basis();
    let products = algebra.product_table(candidates, &generators, quotient.projection(), control)?;
    let goal = generators.multiply(quotient.projection(), control)?.flatten();
    let system = products.stack(&Matrix::new(algebra.field(), products.width(), [goal])).without_zero_columns();
    let (mut rows, width) = (system.rows().to_vec(), system.width());
    let goal = Matrix::new(algebra.field(), width, rows.pop());
    let solution = Matrix::new(algebra.field(), width, rows).express(&goal, control)?;
    Ok(solution.map(|solution| candidates.apply(&solution.rows()[0])))
}

/// For each basis vector x, the matrix of y -> x y, with the images as its columns.
///
/// Without a one that need not be faithful, so a one is adjoined, as the last basis vector (Ciobanu, theorem 2.1).
pub(crate) fn regular_representation<F: Field>(algebra: &Algebra<F>, control: &Control) -> Result<Vec<Matrix<F>>> {
    require_associative(algebra, "the regular representation")?;
    let (field, dimension) = (algebra.field(), algebra.dimension());
    let size = dimension + usize::from(one(algebra, control)?.is_none());
    crate::algebra::Table::<F>::check_weight(dimension as u128 * size as u128)?;
    let matrix = |left: usize| {
        control.check()?;
        let images = (0..size).map(|right| match right < dimension {
            true => algebra.table().product(left, right),
            false => Vector::unit(left),
        });
        Ok(Matrix::new(field, size, images).transpose())
    };
    (0..dimension).map(matrix).collect()
}
