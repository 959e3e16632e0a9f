//! The semidirect sum of a Lie algebra and a module.

use crate::algebra::{Algebra, Kind, Table};
use crate::control::{Control, Result};
use crate::field::Field;
use crate::linalg::{Matrix, Vector};

/// L with an abelian ideal of column vectors `v1`, `v2`, ..., on which its basis acts by `matrices`.
pub(crate) fn semidirect<F: Field>(
    algebra: &Algebra<F>,
    matrices: &[Matrix<F>],
    control: &Control,
) -> Result<Algebra<F>> {
    super::require_lie(algebra, "a semidirect sum")?;
    algebra.require_representation(matrices, control)?;
    let (offset, degree) = (algebra.dimension(), algebra.check_shapes(matrices)?);
    let actions = matrices.iter().enumerate().flat_map(|(element, matrix)| {
        let images = matrix.transpose().into_rows().into_iter().enumerate();
        images.map(move |(column, image)| (element, offset + column, Vector::zero().join(offset, &image)))
    });
    let table = Table::new(Kind::Lie, algebra.field(), offset + degree, algebra.table().products().chain(actions))?;
    Ok(Algebra::trusted(table, [algebra.names(), &algebra.fresh_names(&["v", "w"], degree)].concat()))
}
