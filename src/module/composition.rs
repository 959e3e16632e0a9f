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

impl<F: Field> Module<F> {
    /// The layers of a composition series over a finite field, the irreducible submodule first.
    pub fn composition_factors(&self, control: &Control) -> Result<Vec<Factor<F>>> {
        let stage = control.stage("finding composition factors", self.dimension);
        let whole = Factor { module: self.clone(), representatives: Matrix::identity(&self.field, self.dimension) };
        let (mut pending, mut factors) = (Vec::from_iter((self.dimension > 0).then_some(whole)), Vec::new());
        while let Some(piece) = pending.pop() {
            let Factor { module, representatives } = &piece;
            let Some(submodule) = module.proper_submodule(control)? else {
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

    /// A composition series over a finite field, from the whole module down to 0.
    pub fn composition_series(&self, control: &Control) -> Result<Vec<Subspace<F>>> {
        let mut series = vec![Subspace::zero(&self.field, self.dimension)];
        for factor in self.composition_factors(control)? {
            let mut span = Echelon::from(&series[series.len() - 1]);
            span.extend(factor.representatives.rows(), control)?;
            series.push(span.into_subspace());
        }
        series.reverse();
        Ok(series)
    }
}
