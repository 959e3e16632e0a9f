//! The form (x, y) -> trace of z -> x (y z): the Killing form of a Lie algebra.

use super::{Algebra, Heights, Problem};
use crate::control::{Control, Result};
use crate::field::Field;
use crate::linalg::kernels::Words;
use crate::linalg::{Accumulator, Matrix, Vector};

impl<F: Field> Algebra<F> {
    /// The Gram matrix of the form on the basis.
    pub(crate) fn trace_form(&self, control: &Control) -> Result<Matrix<F>> {
        self.remember("trace form", || Ok(self.rows(self.solve(&TraceForm, &[], control)?)))
    }
}

/// With c(i, a, b) the coefficient of b in the product of i and a, entry (i, j) is the sum of c(i, a, b) c(j, b, a).
struct TraceForm;

impl Problem for TraceForm {
    fn solve<F: Field>(&self, algebra: &Algebra<F>, _: &[&Matrix<F>], control: &Control) -> Result<Vec<Vector<F>>> {
        match (algebra.table.packed(), algebra.field().as_prime()) {
            (Some(table), Some(prime)) => Ok(table.multiply(&mirrored(table), prime, control)?.unpack()),
            _ => sparse_form(algebra, control),
        }
    }

    fn proof_bits(&self, heights: &Heights) -> u64 {
        2 * heights.table + heights.answer.entry_height()
    }
}

/// The matrix with c(j, b, a) in row (a, b) and column j.
fn mirrored(table: &Words) -> Words {
    let size = table.height;
    let mut data = Vec::with_capacity(table.data.len());
    for (a, b) in (0..size).flat_map(|a| (0..size).map(move |b| (a, b))) {
        data.extend(table.data[b * size + a..].iter().step_by(size * size));
    }
    Words { height: size * size, width: size, data }
}

/// Takes one a at a time, so that the constants which meet stay in the cache.
fn sparse_form<F: Field>(algebra: &Algebra<F>, control: &Control) -> Result<Vec<Vector<F>>> {
    let (field, size) = (algebra.field(), algebra.dimension());
    let stage = control.stage("trace form", 2 * size);
    // For each a, the constants c(j, b, a), as (b, j, value).
    let mut partners: Vec<Vec<(usize, usize, F::Element)>> = vec![Vec::new(); size];
    // The products with right factor b are row b of the opposite table. In a Lie algebra the two signs cancel.
    let columns = algebra.sides()?.swap_remove(usize::from(!algebra.is_lie()));
    for b in 0..size {
        stage.advance()?;
        for product in columns.table.row(b) {
            for (a, value) in product.constants {
                partners[*a].push((b, product.right, product.signed(value, field)));
            }
        }
    }
    let mut sums: Vec<Accumulator<F>> = (0..size).map(|_| Accumulator::new(field, size)).collect();
    let mut ranges = vec![0..0; size];
    for (a, partners) in partners.into_iter().enumerate() {
        stage.advance()?;
        let (keys, entries): (Vec<usize>, Vec<(usize, F::Element)>) =
            partners.into_iter().map(|(b, j, value)| (b, (j, value))).unzip();
        for (place, &b) in keys.iter().enumerate() {
            ranges[b] = if ranges[b].is_empty() { place } else { ranges[b].start }..place + 1;
        }
        for product in columns.table.row(a) {
            for (b, value) in product.constants.iter().filter(|(b, _)| !ranges[*b].is_empty()) {
                sums[product.right].add_multiple(&product.signed(value, field), &entries[ranges[*b].clone()]);
            }
        }
        keys.into_iter().for_each(|b| ranges[b] = 0..0);
    }
    Ok(sums.into_iter().map(|mut sum| sum.take()).collect())
}
