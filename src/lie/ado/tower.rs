//! A module of dimension dim L + 1 for a nilpotent algebra whose derivations are not enough: the affine algorithm of
//! Burde, Eick and de Graaf.
//!
//! The last basis vectors always span an ideal. A faithful module of the quotient by one of those becomes one of the
//! next larger quotient by a single new vector, if it or its dual has a suitable cocycle. It may have none, so the
//! cocycles are chosen at random and the caller tries again.

use super::cocycles::Cocycles;
use super::search::Search;
use super::shrink::dual;
use crate::control::{Random, Result};
use crate::field::Field;
use crate::linalg::Matrix;
use crate::module::Module;

impl<F: Field> Search<'_, F> {
    pub fn tower(&self, seed: u64) -> Result<Option<Module<F>>> {
        let (field, size, mut random) = (self.algebra.field(), self.algebra.dimension(), Random::new(seed));
        let mut module = Module::new(field, 1, vec![Matrix::zero(field, 1, 1); size]);
        // Sparse choices keep the entries short, but some algebras need a general one.
        let rarity = 1 << (seed % 4);
        for position in 0..size {
            let mut step = |module: &Module<F>| Cocycles::new(self, module)?.reach(position, rarity, &mut random);
            module = match step(&module)? {
                Some(larger) => larger,
                None => match step(&dual(&module))? {
                    Some(larger) => larger,
                    None => return Ok(None),
                },
            };
        }
        Ok(Some(module))
    }
}
