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

mod complement;
mod equations;
mod explanation;

pub use self::complement::{ByEquations, Method, Solver};
use super::Algebra;
use crate::control::{Control, Error, Result};
use crate::field::Field;
use crate::linalg::{Matrix, Subquotient, Subspace, Vector};

/// A section on its way to becoming a subalgebra.
struct Lifting<'a, F: Field> {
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
    /// Row i holds the flattened matrix of v -> y(i) v.
    pub left_actions: Matrix<F>,
}

impl<'a, F: Field> Lifting<'a, F> {
    /// Starts from `section`, a basis modulo the ideal `radical`.
    fn new(algebra: &'a Algebra<F>, radical: &Subspace<F>, section: Matrix<F>, control: &Control) -> Result<Self> {
        let modulo_radical = Subquotient::quotient_by(radical);
        let inverse = section.multiply(modulo_radical.projection(), control)?.inverse(control)?;
        let inverse = inverse.ok_or_else(|| Error::abandoned("a section met the radical"))?;
        let projection = modulo_radical.projection().multiply(&inverse, control)?;
        let quotient =
            algebra.induced(&section, &projection, algebra.fresh_names(&["y", "s"], section.height()), control)?;
        Ok(Self { algebra, section, projection, quotient })
    }

    /// Corrects the section on each layer of `series`, from the radical down to 0. Gives its k vectors, and then the
    /// constants that show it closed.
    ///
    /// Those are some generators g of the quotient, and each c(g, j, m). That each y(g) y(j) is the sum of c(g, j, m) y(m) is
    /// an identity of degree only 2 in the answer, whose fractions are also shorter than those of its echelon form.
    fn along(mut self, series: &[Subspace<F>], solve: &Solver<F>, control: &Control) -> Result<Vec<Vector<F>>> {
        let stage = control.stage("lifting", series.len() - 1);
        self.explain_start(control);
        for (index, pair) in series.windows(2).enumerate() {
            stage.advance()?;
            let layer = self.layer(Subquotient::new(&pair[0], &pair[1]), control)?;
            let corrections = if layer.defects.is_zero() { Vector::zero() } else { solve(&layer, control)? };
            let corrections =
                Matrix::unflatten(self.algebra.field(), self.section.height(), layer.dimension(), &corrections);
            let section = self.section.add(&corrections.multiply(layer.space.representatives().basis(), control)?);
            layer.explain(index + 1, &section, control)?;
            self.section = section;
        }
        let (generators, count) = (self.quotient.generator_positions(control)?, self.section.height());
        let onto_radical = self.onto_radical(&self.algebra.identity_matrix(), control)?;
        if !self
            .algebra
            .product_table(&self.section.select_rows(&generators), &self.section, &onto_radical, control)?
            .is_zero()
        {
            return Err(Error::abandoned("a lifted section was not closed"));
        }
        let constants = generators.iter().flat_map(|&left| (0..count).map(move |right| (left, right)));
        let constants = constants.map(|(left, right)| self.quotient.table().product(left, right));
        let which = generators.iter().map(|&generator| Vector::unit(generator));
        Ok(self.section.rows().iter().cloned().chain(which).chain(constants).collect())
    }

    /// The projection onto the radical along the section, which takes a product to its defect, and then `map`.
    fn onto_radical(&self, map: &Matrix<F>, control: &Control) -> Result<Matrix<F>> {
        Ok(map.subtract(&self.projection.multiply(&self.section.multiply(map, control)?, control)?))
    }

    /// The defects and the actions on a layer come from one pass through the table.
    fn layer(&self, space: Subquotient<F>, control: &Control) -> Result<Layer<'_, F>> {
        let (factors, map) =
            (self.section.stack(space.representatives().basis()), self.onto_radical(space.projection(), control)?);
        let products = self.algebra.product_table_with_square(&self.section, &factors, &map, control)?;
        let part = |start: usize, end: usize| products.map_rows(end - start, |row| row.slice(start..end));
        let split = self.section.height() * space.dimension();
        Ok(Layer { defects: part(0, split), left_actions: part(split, products.width()), lifting: self, space })
    }
}

impl<F: Field> Layer<'_, F> {
    pub fn dimension(&self) -> usize {
        self.space.dimension()
    }

    pub fn is_in_dense_table(&self) -> bool {
        self.lifting.algebra.table().is_dense()
    }

    /// Row i holds the flattened matrix of v -> v y(i) on the layer.
    pub fn right_actions(&self, control: &Control) -> Result<Matrix<F>> {
        let algebra = self.lifting.algebra;
        if algebra.is_lie() {
            return Ok(self.left_actions.scale(&algebra.field().integer(-1)));
        }
        let (section, basis) = (&self.lifting.section, self.space.representatives().basis());
        algebra.opposite()?.product_table(section, basis, self.space.projection(), control)
    }
}
