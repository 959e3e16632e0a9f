//! Random elements of the algebra that the generators of a module generate.

use super::Module;
use crate::control::{Control, Random, Result};
use crate::field::Field;
use crate::linalg::{Matrix, Vector};

/// A sequence of words in the generators. Which words they are depends on the seed, and not on the matrices.
pub struct Elements<'a, F: Field> {
    module: &'a Module<F>,
    /// Elements beside the generators. In time they span the algebra.
    products: Vec<Matrix<F>>,
    random: Random,
}

impl<'a, F: Field> Elements<'a, F> {
    pub fn new(module: &'a Module<F>, seed: u64) -> Self {
        Self { module, products: Vec::new(), random: Random::new(seed) }
    }

    /// A combination in which one more product may occur.
    pub fn next(&mut self, control: &Control) -> Result<Matrix<F>> {
        let product = self.combination().multiply(&self.combination(), control)?;
        self.products.push(product);
        Ok(self.combination())
    }

    /// A combination of the generators and the products so far. Over GF(2) a first draw is too often 0.
    pub fn combination(&mut self) -> Matrix<F> {
        let Module { field, dimension, generators } = self.module;
        let mut combine = |matrices: &[Matrix<F>]| {
            let draws = std::iter::repeat_with(|| Vector::random(field, matrices.len(), &mut self.random));
            let coefficients = draws.take(3).find(|coefficients| !coefficients.is_zero()).unwrap_or_default();
            Matrix::combination(field, *dimension, &coefficients, matrices)
        };
        combine(generators).add(&combine(&self.products))
    }
}
