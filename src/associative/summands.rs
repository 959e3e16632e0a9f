//! An algebra without central idempotents as a direct sum of indecomposable ideals.
//!
//! Let N consist of the elements whose products are all zero. A complement to A^2 in N splits off, as a sum of lines.
//! The projections onto the summands of what remains are the idempotents of its centroid, the maps that commute with
//! every multiplication. A commutator of two such maps kills A^2 and has its image in N, which now lies in A^2. So the
//! centroid is commutative modulo its radical, and its idempotents split by minimal polynomials.

use super::idempotents::primitive_idempotents;
use crate::algebra::{Algebra, Kind, numbered_names};
use crate::control::{Control, Result};
use crate::field::Field;
use crate::linalg::{Matrix, Subspace};
use crate::module::Module;

pub(super) fn summands<F: Field>(algebra: &Algebra<F>, control: &Control) -> Result<Vec<Subspace<F>>> {
    let null = algebra.transporter(&algebra.generators(control)?, &algebra.zero_subspace(), control)?;
    let square = algebra.derived(control)?;
    let lines = null.complement_of(&null.intersection(&square, control)?);
    let rest = square.sum(&algebra.whole().complement_of(&square.sum(&lines, control)?), control)?;
    let mut ideals: Vec<_> =
        lines.rows().iter().map(|row| Subspace::from_echelon(algebra.rows([row.clone()]))).collect();
    if !rest.is_zero() {
        for ideal in by_centroid(&algebra.subalgebra(&rest, control)?, control)? {
            ideals.push(rest.embed(&ideal, control)?);
        }
    }
    Ok(ideals)
}

fn by_centroid<F: Field>(algebra: &Algebra<F>, control: &Control) -> Result<Vec<Subspace<F>>> {
    let (field, size) = (algebra.field(), algebra.dimension());
    let (on_right, on_left) = (Module::regular(algebra, control)?, Module::regular(&algebra.opposite()?, control)?);
    let bimodule = Module::new(field, size, [on_right.generators(), on_left.generators()].concat());
    let maps = bimodule.homomorphisms(&bimodule, control)?;
    let names = numbered_names("c", maps.dimension());
    let centroid = Algebra::from_flat_matrices(Kind::Associative, field, names, size, maps.rows().to_vec(), control)?;
    let image = |idempotent| Matrix::unflatten(field, size, size, &maps.basis().apply(idempotent)).row_space(control);
    primitive_idempotents(&centroid, control)?.iter().map(image).collect()
}
