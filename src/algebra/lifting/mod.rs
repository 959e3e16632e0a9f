//! Lifting a quotient to a subalgebra, layer by layer (de Graaf, Ivanyos, Küronya and Rónyai, sections 2 and 3).
//!
//! Let R(1) > R(2) > ... > 0 be ideals with R(t) R(t) in R(t+1), and let y(i) be a *section*: representatives of a
//! basis of the quotient by R(1), whose structure constants are c. Its *defects* are
//! f(i, j) = y(i) y(j) - sum of c(i, j, m) y(m). If they lie in R(t), then corrections d(i) from R(t) with
//!
//! ```text
//! y(i) d(j) + d(i) y(j) - sum of c(i, j, m) d(m) + f(i, j) = 0   modulo R(t+1)
//! ```
//!
//! move them into R(t+1). The theorems of Levi and of Wedderburn say that this linear system has a solution.

mod equations;
mod explanation;

use super::Algebra;
use crate::control::{Control, Error, Result};
use crate::field::Field;
use crate::linalg::{Matrix, Subquotient, Subspace, Vector};

/// A section on its way to becoming a subalgebra.
pub struct Lifting<'a, F: Field> {
    algebra: &'a Algebra<F>,
    section: Matrix<F>,
    /// From the algebra onto the quotient.
    projection: Matrix<F>,
    quotient: Algebra<F>,
}

/// The linear system on one layer, of dimension d, under a section of k elements.
pub struct Layer<'a, F: Field> {
    lifting: &'a Lifting<'a, F>,
    space: Subquotient<F>,
    /// Row i holds f(i, 1), ..., f(i, k), each in d coordinates.
    pub defects: Matrix<F>,
}

impl<'a, F: Field> Lifting<'a, F> {
    /// Starts from `section`, a basis modulo the ideal `radical`.
    pub fn new(algebra: &'a Algebra<F>, radical: &Subspace<F>, section: Matrix<F>, control: &Control) -> Result<Self> {
        let modulo_radical = Subquotient::quotient_by(radical);
        let inverse = section.multiply(modulo_radical.projection(), control)?.inverse(control)?;
        let inverse = inverse.ok_or_else(|| Error::abandoned("a section met the radical"))?;
        let projection = modulo_radical.projection().multiply(&inverse, control)?;
        let quotient =
            algebra.induced(&section, &projection, algebra.fresh_names(&["y", "s"], section.height()), control)?;
        Ok(Self { algebra, section, projection, quotient })
    }

    /// The quotient, on the images of the section.
    pub fn quotient(&self) -> &Algebra<F> {
        &self.quotient
    }

    /// Corrects the section on each layer of `series`, from the radical down to 0, and gives its span.
    ///
    /// `solve` gives the corrections on a layer, d(1), ..., d(k), as one vector. The result is checked to be closed.
    pub fn along(
        mut self,
        series: &[Subspace<F>],
        control: &Control,
        mut solve: impl FnMut(&Layer<F>) -> Result<Vector<F>>,
    ) -> Result<Subspace<F>> {
        let stage = control.stage("lifting", series.len() - 1);
        self.explain_start(control);
        for (index, pair) in series.windows(2).enumerate() {
            stage.advance()?;
            let space = Subquotient::new(&pair[0], &pair[1]);
            let layer = Layer { defects: self.defects(space.projection(), control)?, lifting: &self, space };
            let corrections = if layer.defects.is_zero() { Vector::zero() } else { solve(&layer)? };
            let corrections =
                Matrix::unflatten(self.algebra.field(), self.section.height(), layer.dimension(), &corrections);
            let section = self.section.add(&corrections.multiply(layer.space.representatives().basis(), control)?);
            layer.explain(index + 1, &section, control)?;
            self.section = section;
        }
        let span = self.section.row_space(control)?;
        if self.algebra.is_subalgebra(&span, control)? {
            Ok(span)
        } else {
            Err(Error::abandoned("a lifted section was not closed"))
        }
    }

    /// The defects, mapped by `coordinates`. A defect is a product less its component in the span of the section.
    fn defects(&self, coordinates: &Matrix<F>, control: &Control) -> Result<Matrix<F>> {
        let of_component = self.projection.multiply(&self.section.multiply(coordinates, control)?, control)?;
        self.algebra.product_table(&self.section, &self.section, &coordinates.subtract(&of_component), control)
    }
}

impl<F: Field> Layer<'_, F> {
    pub fn dimension(&self) -> usize {
        self.space.dimension()
    }

    /// Row i holds the flattened matrix of v -> y(i) v on the layer.
    pub fn left_actions(&self, control: &Control) -> Result<Matrix<F>> {
        self.actions(self.lifting.algebra, control)
    }

    /// Row i holds the flattened matrix of v -> v y(i) on the layer.
    pub fn right_actions(&self, control: &Control) -> Result<Matrix<F>> {
        let algebra = self.lifting.algebra;
        if algebra.is_lie() {
            return Ok(self.left_actions(control)?.scale(&algebra.field().integer(-1)));
        }
        self.actions(&algebra.opposite()?, control)
    }

    fn actions(&self, side: &Algebra<F>, control: &Control) -> Result<Matrix<F>> {
        side.product_table(
            &self.lifting.section,
            self.space.representatives().basis(),
            self.space.projection(),
            control,
        )
    }
}
