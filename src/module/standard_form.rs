//! A basis for an irreducible module that depends on the module alone, so that isomorphic ones get equal matrices.
//!
//! Let a fixed element t of the algebra have a simple factor f in its characteristic polynomial. If f has the degree of
//! the field of endomorphisms, those take any vector of the kernel of f(t) to any other. So it does not matter from
//! which the basis is spun (Parker).

use super::Module;
use super::elements::Elements;
use crate::control::{Control, Error, Result};
use crate::field::Field;
use crate::linalg::{Echelon, Matrix, Vector};

/// How many elements are searched for a linear factor, before one of higher degree has to do.
const ELEMENTS_TRIED: usize = 8;

impl<F: Field> Module<F> {
    /// An irreducible module over a finite field in another basis: mostly, the same one for all that are isomorphic.
    pub fn standard_form(&self, control: &Control) -> Result<Self> {
        let Some(seed) = self.standard_vector(control)? else { return Ok(self.clone()) };
        let (mut span, mut basis, mut done) = (Echelon::new(&self.field, self.dimension), vec![seed], 0);
        span.insert(&basis[0], control)?;
        while done < basis.len() && !span.is_full() {
            for generator in &self.generators {
                let image = generator.apply(&basis[done]);
                basis.extend(span.insert(&image, control)?.then_some(image));
            }
            done += 1;
        }
        let basis = Matrix::new(&self.field, self.dimension, basis);
        let inverse = basis.inverse(control)?.ok_or_else(|| Error::abandoned("a spun basis was dependent"))?;
        self.with_actions(self.dimension, |generator| basis.multiply(generator, control)?.multiply(&inverse, control))
    }

    fn standard_vector(&self, control: &Control) -> Result<Option<Vector<F>>> {
        let (mut elements, mut found) = (Elements::new(self, 0), Vec::new());
        for _ in 0..ELEMENTS_TRIED {
            let element = elements.next(control)?;
            let factors = element.characteristic_polynomial(control)?.factors(&self.field, control)?;
            found.extend(factors.into_iter().find(|factor| factor.1 == 1).map(|(factor, _)| (factor, element)));
            if found.last().is_some_and(|(factor, _)| factor.degree() == 1) {
                break;
            }
        }
        let Some((factor, element)) = found.iter().min_by_key(|(factor, _)| factor.degree()) else { return Ok(None) };
        Ok(element.substitute_into(factor, control)?.left_kernel(control)?.rows().first().cloned())
    }
}
