//! A whole lifting as a problem that may be solved modulo primes.

use super::{Layer, Lifting};
use crate::algebra::{Algebra, Heights, Problem};
use crate::control::{Control, Result};
use crate::field::Field;
use crate::linalg::{Matrix, Subspace, Vector};

/// Gives the corrections on a layer, d(1), ..., d(k), as one vector.
pub type Solver<F> = Box<dyn Fn(&Layer<F>, &Control) -> Result<Vector<F>>>;

/// A way to solve the lifting equations.
pub trait Method: Sync {
    fn solver<F: Field>(&self, quotient: &Algebra<F>, control: &Control) -> Result<Solver<F>>;
}

/// The papers' way: write the equations out, and eliminate.
pub struct ByEquations;

impl Method for ByEquations {
    fn solver<F: Field>(&self, _: &Algebra<F>, _: &Control) -> Result<Solver<F>> {
        Ok(Box::new(|layer, control| layer.solve_equations(control)))
    }
}

impl<F: Field> Algebra<F> {
    /// A subalgebra complementary to the first ideal of `series`, from `section`, a basis modulo that ideal.
    pub(crate) fn lift_complement(
        &self,
        section: &Matrix<F>,
        series: &[Subspace<F>],
        method: impl Method,
        control: &Control,
    ) -> Result<Subspace<F>> {
        let inputs: Vec<&Matrix<F>> = [section].into_iter().chain(series.iter().map(Subspace::basis)).collect();
        let problem = Complement(method);
        // The steps are shown in the ground field.
        let rows = if control.is_explaining() {
            problem.solve(self, &inputs, control)?
        } else {
            self.solve(&problem, &inputs, control)?
        };
        self.rows(rows.into_iter().take(section.height())).row_space(control)
    }
}

/// Inputs: the section, then the series.
struct Complement<M>(M);

impl<M: Method> Problem for Complement<M> {
    fn solve<F: Field>(
        &self,
        algebra: &Algebra<F>,
        inputs: &[&Matrix<F>],
        control: &Control,
    ) -> Result<Vec<Vector<F>>> {
        let series: Vec<Subspace<F>> = inputs[1..].iter().map(|&basis| Subspace::from_echelon(basis.clone())).collect();
        let lifting = Lifting::new(algebra, &series[0], inputs[0].clone(), control)?;
        let solver = self.0.solver(&lifting.quotient, control)?;
        lifting.along(&series, &solver, control)
    }

    /// It meets the ideal in 0 since it does so modulo a prime. That it is closed is a quadratic identity.
    fn proof_bits(&self, heights: &Heights) -> u64 {
        heights.table + 2 * heights.answer.height()
    }
}
