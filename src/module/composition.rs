//! Composition series, by splitting a module until each piece is irreducible.

use super::Module;
use crate::control::{Control, Result};
use crate::field::Field;
use crate::linalg::{Echelon, Matrix, Subspace};

/// A layer of a composition series.
pub struct Factor<F: Field> {
    pub module: Module<F>,
    /// Vectors of the whole module that stand for the basis of the layer.
    pub representatives: Matrix<F>,
}

/// Gives a submodule other than 0 and the whole, unless there is none.
pub trait Splitter<F: Field>: Fn(&Module<F>) -> Result<Option<Subspace<F>>> {}

impl<F: Field, T: Fn(&Module<F>) -> Result<Option<Subspace<F>>>> Splitter<F> for T {}

impl<F: Field> Module<F> {
    /// The layers of a composition series over a finite field, the irreducible submodule first.
    pub fn composition_factors(&self, control: &Control) -> Result<Vec<Factor<F>>> {
        self.factors_by(|module: &Self| module.proper_submodule(control), control)
    }

    fn factors_by(&self, split: impl Splitter<F>, control: &Control) -> Result<Vec<Factor<F>>> {
        let stage = control.stage("finding composition factors", self.dimension);
        let whole = Factor { module: self.clone(), representatives: Matrix::identity(&self.field, self.dimension) };
        let (mut pending, mut factors) = (Vec::from_iter((self.dimension > 0).then_some(whole)), Vec::new());
        while let Some(piece) = pending.pop() {
            let Factor { module, representatives } = &piece;
            let Some(submodule) = split(module)? else {
                (0..module.dimension).try_for_each(|_| stage.advance())?;
                factors.push(piece);
                continue;
            };
            pending.push(Factor {
                module: module.quotient(&submodule, control)?,
                representatives: representatives.select_rows(&submodule.free_columns()),
            });
            pending.push(Factor {
                module: module.submodule(&submodule, control)?,
                representatives: submodule.basis().multiply(representatives, control)?,
            });
        }
        Ok(factors)
    }

    /// A composition series, from the whole module down to 0.
    pub fn composition_series(&self, split: impl Splitter<F>, control: &Control) -> Result<Vec<Subspace<F>>> {
        let mut series = vec![Subspace::zero(&self.field, self.dimension)];
        for factor in self.factors_by(split, control)? {
            let mut span = Echelon::from(&series[series.len() - 1]);
            span.extend(factor.representatives.rows(), control)?;
            series.push(span.into_subspace());
        }
        series.reverse();
        Ok(series)
    }
}
