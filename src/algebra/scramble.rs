//! An algebra in a random basis.

use super::{Algebra, numbered_names};
use crate::control::{Control, Error, Random, Result};
use crate::field::Field;
use crate::linalg::{Matrix, Vector};

/// In a dense basis there are about n^3 constants, each in characteristic 0 of about 3 n bits.
const DENSE_LIMIT: usize = 200;

impl<F: Field> Algebra<F> {
    /// The algebra in a basis with random entries from -2 to 2; or, if `is_sparse`, in the basis that comes from as
    /// many random row additions as the dimension, and a shuffle. It keeps nothing but its table.
    pub(crate) fn scramble(&self, seed: u64, is_sparse: bool, control: &Control) -> Result<Self> {
        let size = self.dimension();
        if !is_sparse && size > DENSE_LIMIT {
            return Err(Error::limit(format!(
                "dimension {size} is past the limit of {DENSE_LIMIT} for a dense random basis: try sparse = true"
            )));
        }
        let mut random = Random::new(seed);
        loop {
            let basis = if is_sparse { self.mixed_basis(&mut random) } else { self.dense_basis(&mut random) };
            if let Some(inverse) = basis.inverse(control)? {
                return self.induced(&basis, &inverse, numbered_names("x", size), control);
            }
        }
    }

    fn dense_basis(&self, random: &mut Random) -> Matrix<F> {
        let size = self.dimension();
        self.rows((0..size).map(|_| Vector::from_dense((0..size).map(|_| self.field().integer(random.integer(2))))))
    }

    fn mixed_basis(&self, random: &mut Random) -> Matrix<F> {
        let (field, size) = (self.field(), self.dimension());
        let mut rows = self.identity_matrix().into_rows();
        for _ in 0..size {
            let (target, source, sign) = (random.index(size), random.index(size), [1, -1][random.index(2)]);
            if target != source {
                rows[target] = rows[target].add_multiple(&field.integer(sign), &rows[source], field);
            }
        }
        random.shuffle(&mut rows);
        self.rows(rows)
    }
}
