//! Central idempotents, and the blocks that they cut out.

use super::idempotents::primitive_idempotents;
use super::require_associative;
use super::summands::summands;
use crate::algebra::Algebra;
use crate::control::{Control, Result};
use crate::field::{Element, Field};
use crate::linalg::{Subspace, Vector};

/// The primitive idempotents of the centre, in the order of their blocks. Their sum is the one, if there is a one.
pub(crate) fn central_idempotents<F: Field>(algebra: &Algebra<F>, control: &Control) -> Result<Vec<Vector<F>>> {
    Ok(blocks(algebra, control)?.into_iter().map(|(idempotent, _)| idempotent).collect())
}

/// The ideals e A for the [`central_idempotents`] e, by rising dimension. Without a one there are also the
/// indecomposable summands of the part that they all kill.
pub(crate) fn decompose<F: Field>(algebra: &Algebra<F>, control: &Control) -> Result<Vec<Subspace<F>>> {
    let (idempotents, mut ideals): (Vec<Vector<F>>, Vec<Subspace<F>>) = blocks(algebra, control)?.into_iter().unzip();
    if ideals.iter().map(Subspace::dimension).sum::<usize>() < algebra.dimension() {
        let sum = idempotents.iter().fold(Vector::zero(), |sum, idempotent| sum.add(idempotent, algebra.field()));
        let rest = algebra.right_action(&sum, control)?.left_kernel(control)?;
        for ideal in summands(&algebra.subalgebra(&rest, control)?, &control.unexplained())? {
            ideals.push(rest.embed(&ideal, control)?);
        }
        ideals.sort_by_key(Subspace::dimension);
    }
    Ok(ideals)
}

fn blocks<F: Field>(algebra: &Algebra<F>, control: &Control) -> Result<Vec<(Vector<F>, Subspace<F>)>> {
    require_associative(algebra, "a central idempotent")?;
    let compute = || {
        let center = algebra.center(control)?;
        control.heading(|| "Find the centre Z.".into());
        control.detail(|| format!("Z = {}", algebra.show_subspace(&center)));
        let idempotents = primitive_idempotents(&algebra.subalgebra(&center, control)?, &control.unexplained())?;
        let stage = control.stage("spanning the blocks", idempotents.len());
        let block = |inner: &Vector<F>| {
            stage.advance()?;
            let idempotent = center.basis().apply(inner);
            let ideal = algebra.right_action(&idempotent, control)?.row_space(control)?;
            Ok((idempotent, ideal))
        };
        let mut blocks: Vec<(Vector<F>, Subspace<F>)> = idempotents.iter().map(block).collect::<Result<_>>()?;
        blocks.sort_by_cached_key(|(idempotent, ideal)| {
            let values =
                idempotent.entries().iter().map(|(position, value)| (*position, value.to_scalar().into_owned()));
            (ideal.dimension(), ideal.pivots().to_vec(), values.collect::<Vec<_>>())
        });
        control.heading(|| {
            "Split Z by factoring minimal polynomials, until each part is a field modulo its radical.".into()
        });
        for (idempotent, ideal) in &blocks {
            control.detail(|| format!("e = {}, and e A has dimension {}", algebra.show(idempotent), ideal.dimension()));
        }
        Ok(blocks)
    };
    if control.is_explaining() { compute() } else { algebra.remember("blocks", compute) }
}
