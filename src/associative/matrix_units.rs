//! A Wedderburn complement over a finite field, by finding the matrix units of each simple component inside the algebra.
//!
//! For a primitive idempotent e, the algebra e A e is local, and holds a copy K of its residue field: the semisimple
//! part of a generator spans it. Take bases u(i) of A e and w(i) of e A, over K and modulo the radical. The matrix G of
//! the w(i) u(j) is invertible over e A e, so v = G^-1 w has v(i) u(j) = e if i = j, and 0 otherwise. The u(i) k v(j)
//! for k in K then span a full matrix algebra over K. The next component is sought orthogonal to it.
//!
//! G is never formed: multiplying w by G is multiplying each w(i) on the right by the sum of the u(j) w(j).

use super::idempotents::{Primitive, Split, Splitter};
use super::one::principal_idempotent;
use crate::algebra::Algebra;
use crate::control::{Control, Error, Result};
use crate::field::{Field, Polynomial};
use crate::linalg::{Matrix, Subspace, Vector};

pub(super) fn complement_by_matrix_units<F: Field>(
    algebra: &Algebra<F>,
    radical: &Subspace<F>,
    control: &Control,
) -> Result<Subspace<F>> {
    control.heading(|| "Find the matrix units of each simple component in A, from a primitive idempotent e.".into());
    let stage = control.stage("lifting matrix units", None);
    let rest = principal_idempotent(algebra, radical, control)?;
    let mut search = Search { algebra, splitter: Splitter::new(algebra, radical, control), rest, control };
    let mut basis = Vec::new();
    while !search.rest.is_zero() {
        stage.advance()?;
        basis.extend(search.next_component()?);
    }
    algebra.rows(basis).row_space(control)
}

struct Search<'a, F: Field> {
    algebra: &'a Algebra<F>,
    splitter: Splitter<'a, F>,
    /// The idempotent that is orthogonal to the components so far, and completes them to the one of the complement.
    rest: Vector<F>,
    control: &'a Control,
}

impl<F: Field> Search<'_, F> {
    /// A basis of one more simple component. Its one is taken off the rest.
    fn next_component(&mut self) -> Result<Vec<Vector<F>>> {
        let (algebra, control) = (self.algebra, self.control);
        let (on_left, on_right) = (self.left(&self.rest)?, self.right(&self.rest)?);
        let primitive = self.primitive_idempotent()?;
        let (scalar, degree) = (self.field_generator(&primitive)?, primitive.degree);
        let scalar_on_left = self.left(&scalar)?;
        let right_ideal = self.left(&primitive.idempotent)?;
        let columns = self.basis_over_field(&primitive.columns, &self.right(&scalar)?, degree)?;
        let rows =
            self.basis_over_field(&self.splitter.image_modulo_radical(&right_ideal)?, &scalar_on_left, degree)?;
        let columns = columns.multiply(&on_left, control)?;
        let columns = columns.rows().iter().map(|column| self.left(column)).collect::<Result<Vec<_>>>()?;
        let rows = self.dual_rows(&columns, &rows.multiply(&on_right, control)?, &right_ideal)?;
        self.rest = self.rest.subtract(&self.sum_of_products(&columns, &rows), algebra.field());
        self.explain(&primitive, rows.height());
        let (rows, mut basis) = (self.with_multiples(&rows, &scalar_on_left, degree)?, Vec::new());
        for column in &columns {
            basis.extend(rows.multiply(column, control)?.into_rows());
        }
        Ok(basis)
    }

    fn primitive_idempotent(&mut self) -> Result<Primitive<F>> {
        let mut idempotent = self.rest.clone();
        loop {
            match self.splitter.split(&idempotent)? {
                Split::Parts(mut parts) => idempotent = parts.swap_remove(0),
                Split::Primitive(primitive) => return Ok(primitive),
            }
        }
    }

    /// A generator of K: a high power x^(|K|^n) is the semisimple part of x. The ground field needs none.
    fn field_generator(&self, primitive: &Primitive<F>) -> Result<Vector<F>> {
        let Primitive { powers, degree, .. } = primitive;
        if *degree == 1 {
            return Ok(Vector::zero());
        }
        let (field, order) = (self.algebra.field(), &powers.order);
        let exponent = field.order().unwrap_or_default().pow(*degree as u32 * (order.degree() / degree).ilog2().max(1));
        let power = Polynomial::variable().power_modulo(&exponent, order, field, self.control)?;
        Ok(powers.apply(&power))
    }

    /// Those of `elements` that are a basis over K modulo the radical. `scalar` is the action of its generator.
    fn basis_over_field(&self, elements: &Matrix<F>, scalar: &Matrix<F>, degree: usize) -> Result<Matrix<F>> {
        let multiples = self.with_multiples(elements, scalar, degree)?;
        let independent = self.splitter.modulo_radical(&multiples)?.independent_rows(self.control)?;
        Ok(multiples.select_rows(&independent.into_iter().step_by(degree).collect::<Vec<_>>()))
    }

    /// Each of `elements`, followed by its images under the powers of `scalar` below `degree`.
    fn with_multiples(&self, elements: &Matrix<F>, scalar: &Matrix<F>, degree: usize) -> Result<Matrix<F>> {
        let mut powers = vec![elements.clone()];
        while powers.len() < degree {
            powers.push(powers[powers.len() - 1].multiply(scalar, self.control)?);
        }
        let multiples = |row: usize| powers.iter().map(move |power| power.rows()[row].clone());
        Ok(self.algebra.rows((0..elements.height()).flat_map(multiples)))
    }

    /// The v(i), from the left multiplications by the u(i), the w(i), and rows that span e A.
    ///
    /// With s the sum of the u(j) w(j), they are the elements of e A s, on which s is invertible, with v(i) s = w(i).
    fn dual_rows(&self, columns: &[Matrix<F>], rows: &Matrix<F>, right_ideal: &Matrix<F>) -> Result<Matrix<F>> {
        let (control, sum) = (self.control, self.right(&self.sum_of_products(columns, rows))?);
        let candidates = right_ideal.row_space(control)?.basis().multiply(&sum, control)?;
        let solution = candidates.multiply(&sum, control)?.express(rows, control)?;
        solution.ok_or_else(|| Error::abandoned("a pairing was singular"))?.multiply(&candidates, control)
    }

    fn sum_of_products(&self, columns: &[Matrix<F>], rows: &Matrix<F>) -> Vector<F> {
        let products = columns.iter().zip(rows.rows()).map(|(column, row)| column.apply(row));
        products.fold(Vector::zero(), |sum, product| sum.add(&product, self.algebra.field()))
    }

    fn explain(&self, primitive: &Primitive<F>, size: usize) {
        self.control.detail(|| {
            let field = match primitive.degree {
                1 => "the ground field".into(),
                degree => format!("an extension of degree {degree}"),
            };
            format!(
                "e = {} gives the {size} x {size} matrices over {field}",
                self.algebra.show_briefly(&primitive.idempotent)
            )
        });
    }

    fn left(&self, element: &Vector<F>) -> Result<Matrix<F>> {
        self.algebra.left_action(element, self.control)
    }

    fn right(&self, element: &Vector<F>) -> Result<Matrix<F>> {
        self.algebra.right_action(element, self.control)
    }
}
