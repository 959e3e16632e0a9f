//! The lifting equations on a layer, written out and solved as they stand.

use super::Layer;
use crate::control::{Control, Error, Result};
use crate::field::Field;
use crate::linalg::{Matrix, Vector};

/// A larger quotient has its equations written only for the pairs that start with a generator. Those imply the rest:
/// the x whose defects with every y vanish form a subalgebra.
const ALL_PAIRS_LIMIT: usize = 10;

/// The equations for one pair of the section. Column 0 is the constant, and column 1 + i d + s is coordinate s of d(i).
pub(super) struct Block<F: Field> {
    pub pair: (usize, usize),
    pub equations: Vec<Vector<F>>,
}

impl<F: Field> Layer<'_, F> {
    /// The corrections whose earliest free coordinates are zero.
    pub(super) fn solve_equations(&self, control: &Control) -> Result<Vector<F>> {
        let unknowns = self.defects.width();
        let equations = self.equations(control)?.into_iter().flat_map(|block| block.equations);
        let solutions = Matrix::new(self.defects.field(), 1 + unknowns, equations).kernel(control)?;
        let solution = solutions.rows().first().filter(|solution| solution.leading() == Some(0));
        Ok(solution.ok_or_else(|| Error::abandoned("the lifting equations had no solution"))?.slice(1..1 + unknowns))
    }

    pub(super) fn equations(&self, control: &Control) -> Result<Vec<Block<F>>> {
        let (quotient, size) = (&self.lifting.quotient, self.dimension());
        let by_output = |actions: &Matrix<F>| -> Vec<Matrix<F>> {
            actions
                .rows()
                .iter()
                .map(|flat| Matrix::unflatten(quotient.field(), size, size, flat).transpose())
                .collect()
        };
        let (left, right) = (by_output(&self.left_actions), by_output(&self.right_actions(control)?));
        let pairs = self.pairs(control)?;
        let stage = control.stage("writing the lifting equations", pairs.len());
        let block = |(i, j): (usize, usize)| {
            stage.advance()?;
            Ok(Block { pair: (i, j), equations: self.equations_of_pair((i, j), &left[i], &right[j]) })
        };
        pairs.into_iter().map(block).collect()
    }

    fn pairs(&self, control: &Control) -> Result<Vec<(usize, usize)>> {
        let (quotient, count) = (&self.lifting.quotient, self.defects.height());
        let firsts =
            if count <= ALL_PAIRS_LIMIT { (0..count).collect() } else { quotient.generator_positions(control)? };
        let is_repeat = |i: usize, j: usize| quotient.is_lie() && j <= i && firsts.contains(&j);
        Ok(firsts.iter().flat_map(|&i| (0..count).map(move |j| (i, j))).filter(|&(i, j)| !is_repeat(i, j)).collect())
    }

    /// Row s of `left` and of `right` gives coordinate s of y(i) d(j) and of d(i) y(j).
    fn equations_of_pair(&self, (i, j): (usize, usize), left: &Matrix<F>, right: &Matrix<F>) -> Vec<Vector<F>> {
        let (field, size) = (self.defects.field(), self.dimension());
        let constants = self.lifting.quotient.table().product(i, j).negate(field);
        let unknown = |element: usize, coordinate: usize| 1 + element * size + coordinate;
        let equation = |s: usize| {
            let mut terms = vec![(0, self.defects.rows()[i].at(j * size + s))];
            terms.extend(left.rows()[s].entries().iter().map(|(t, value)| (unknown(j, *t), value.clone())));
            terms.extend(right.rows()[s].entries().iter().map(|(t, value)| (unknown(i, *t), value.clone())));
            terms.extend(constants.entries().iter().map(|(m, value)| (unknown(*m, s), value.clone())));
            Vector::from_terms(terms, field)
        };
        (0..size).map(equation).filter(|equation| !equation.is_zero()).collect()
    }
}
