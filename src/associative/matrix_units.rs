//! A Wedderburn complement over a finite field, by finding the matrix units of each simple component inside the algebra.
//!
//! For a primitive idempotent e, the algebra e A e is local, and holds a copy K of its residue field: the semisimple
//! part of a generator spans it. Elements u(i) of A e and v(i) of e A with v(i) u(j) = e if i = j, and 0 otherwise,
//! are found one pair at a time, as by Gram and Schmidt. The u(i) k v(j) for k in K then span a full matrix algebra
//! over K. The next component is sought orthogonal to it. No system in the products of a whole basis is solved.

use super::idempotents::{Primitive, Split, Splitter};
use super::one::principal_idempotent;
use crate::algebra::Algebra;
use crate::control::{Control, Result};
use crate::field::{Field, Polynomial};
use crate::linalg::{Matrix, Subspace, Vector};

pub(super) fn complement_by_matrix_units<F: Field>(
    algebra: &Algebra<F>,
    radical: &Subspace<F>,
    control: &Control,
) -> Result<Subspace<F>> {
    control.heading(|| {
        "Find the matrix units of each simple component in A itself, from a primitive idempotent e.".into()
    });
    let stage = control.stage("lifting matrix units", None);
    let rest = principal_idempotent(algebra, radical, control)?;
    let splitter = Splitter::new(algebra, radical, control);
    let mut search = Search { algebra, opposite: algebra.opposite()?, splitter, rest, control };
    let mut basis = Vec::new();
    while !search.rest.is_zero() {
        stage.advance()?;
        basis.extend(search.next_component()?);
    }
    algebra.rows(basis).row_space(control)
}

struct Search<'a, F: Field> {
    algebra: &'a Algebra<F>,
    opposite: Algebra<F>,
    splitter: Splitter<'a, F>,
    /// The idempotent that is orthogonal to all the matrix units so far, and completes them to the one of the complement.
    rest: Vector<F>,
    control: &'a Control,
}

impl<F: Field> Search<'_, F> {
    /// A basis of one more simple component.
    fn next_component(&mut self) -> Result<Vec<Vector<F>>> {
        let (algebra, control) = (self.algebra, self.control);
        let primitive = self.primitive_idempotent()?;
        let (columns, rows) = self.dual_bases(&primitive)?;
        control.detail(|| {
            let (idempotent, size, degree) =
                (algebra.show_briefly(&primitive.idempotent), rows.height(), primitive.degree);
            let field =
                if degree == 1 { "the ground field".into() } else { format!("an extension of degree {degree}") };
            format!("e = {idempotent} gives the {size} x {size} matrices over {field}")
        });
        let rows = self.times_residue_field(&primitive, rows)?;
        let mut basis = Vec::new();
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

    /// The left multiplications by the u(i), and the v(i). Each u(i) v(i) is taken off the rest.
    fn dual_bases(&mut self, primitive: &Primitive<F>) -> Result<(Vec<Matrix<F>>, Matrix<F>)> {
        let (field, control) = (self.algebra.field(), self.control);
        let mut columns = primitive.columns.multiply(&self.left(&self.rest)?, control)?;
        let rows = self.splitter.image_modulo_radical(&self.left(&primitive.idempotent)?)?;
        let mut rows = rows.multiply(&self.right(&self.rest)?, control)?;
        let (mut chosen_columns, mut chosen_rows) = (Vec::new(), Vec::new());
        while let Some(index) = self.first_outside_radical(&columns)? {
            let column = &columns.rows()[index];
            let pairings = rows.multiply(&self.right(column)?, control)?;
            let partner = self.first_outside_radical(&pairings)?.expect("the pairing of a simple algebra is perfect");
            let row = self.divide(&rows.rows()[partner], &pairings.rows()[partner], &primitive.idempotent)?;
            let (by_column, by_row) = (self.left(column)?, self.left(&row)?);
            self.rest = self.rest.subtract(&by_column.apply(&row), field);
            rows = rows.subtract(&pairings.multiply(&self.right(&row)?, control)?);
            columns = columns.subtract(&columns.multiply(&by_row, control)?.multiply(&by_column, control)?);
            chosen_columns.push(by_column);
            chosen_rows.push(row);
        }
        Ok((chosen_columns, self.algebra.rows(chosen_rows)))
    }

    /// `element` times the inverse of `unit` on the left. That inverse, in e A e, is a polynomial in the unit.
    fn divide(&self, element: &Vector<F>, unit: &Vector<F>, idempotent: &Vector<F>) -> Result<Vector<F>> {
        let (field, multiplication) = (self.algebra.field(), self.left(unit)?);
        let (upper, constant) =
            multiplication.order_of(idempotent, self.control)?.divide(&Polynomial::variable(), field);
        let inverse = upper.scale(&field.inverse(&field.negate(&constant.coefficient(0))), field);
        multiplication.apply_polynomial(&inverse, element, self.control)
    }

    /// The products of a basis of K with `rows`. A high power x^(|K|^n) of the generator is its semisimple part.
    fn times_residue_field(&self, primitive: &Primitive<F>, rows: Matrix<F>) -> Result<Matrix<F>> {
        let Primitive { idempotent, generator, order, degree, .. } = primitive;
        if *degree == 1 {
            return Ok(rows);
        }
        let (field, control) = (self.algebra.field(), self.control);
        let exponent = field.order().unwrap_or_default().pow(*degree as u32 * (order.degree() / degree).ilog2().max(1));
        let power = Polynomial::variable().power_modulo(&exponent, order, field, control)?;
        let scalar = self.left(&generator.apply_polynomial(&power, idempotent, control)?)?;
        let (mut products, mut last) = (rows.rows().to_vec(), rows);
        for _ in 1..*degree {
            last = last.multiply(&scalar, control)?;
            products.extend_from_slice(last.rows());
        }
        Ok(self.algebra.rows(products))
    }

    fn first_outside_radical(&self, elements: &Matrix<F>) -> Result<Option<usize>> {
        Ok(self.splitter.modulo_radical(elements)?.rows().iter().position(|image| !image.is_zero()))
    }

    fn left(&self, element: &Vector<F>) -> Result<Matrix<F>> {
        self.algebra.left_multiplication(element, self.control)
    }

    fn right(&self, element: &Vector<F>) -> Result<Matrix<F>> {
        self.opposite.left_multiplication(element, self.control)
    }
}
