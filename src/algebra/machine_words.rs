//! An algebra over GF(p) with its constants in bare machine words, where arithmetic is several times faster.

use std::any::TypeId;

use super::Algebra;
use crate::control::{Control, Result};
use crate::field::{Element, Field, PrimeField};

impl<F: Field> Algebra<F> {
    /// The same algebra over [`PrimeField`], if its field is GF(p) in another form.
    pub(crate) fn in_machine_words(&self, control: &Control) -> Result<Option<Algebra<PrimeField>>> {
        let Some(field) = self.field().as_prime().filter(|_| TypeId::of::<F>() != TypeId::of::<PrimeField>()) else {
            return Ok(None);
        };
        self.remember("machine words", || {
            let table = self.table.with_constants(field, self.table.constants().map(Element::to_word).collect());
            let image = Algebra::trusted(table, self.names.clone());
            image.remember("generators", || self.generator_positions(control))?;
            Ok(Some(image))
        })
    }
}
