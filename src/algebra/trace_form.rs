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

fn sparse_form<F: Field>(algebra: &Algebra<F>, control: &Control) -> Result<Vec<Vector<F>>> {
    let (field, size) = (algebra.field(), algebra.dimension());
    let stage = control.stage("trace form", 2 * size);
    // For each b, the constants c(j, b, a), sorted by a and then by j.
    let mut partners: Vec<Vec<(usize, (usize, F::Element))>> = vec![Vec::new(); size];
    for j in 0..size {
        stage.advance()?;
        for product in algebra.table.row(j) {
            partners[product.right]
                .extend(product.constants.iter().map(|(a, value)| (*a, (j, product.signed(value, field)))));
        }
    }
    let split = |mut list: Vec<(usize, (usize, F::Element))>| {
        list.sort_by_key(|(a, _)| *a);
        list.into_iter().map(|(a, entry)| (a as u32, entry)).unzip()
    };
    let partners: Vec<(Vec<u32>, Vec<(usize, F::Element)>)> = partners.into_iter().map(split).collect();
    let mut sum = Accumulator::new(field, size);
    let row = |i: usize| {
        stage.advance()?;
        for product in algebra.table.row(i) {
            for (b, value) in product.constants {
                let (keys, entries) = &partners[*b];
                let start = keys.partition_point(|&a| (a as usize) < product.right);
                let count = keys[start..].iter().take_while(|&&a| a as usize == product.right).count();
                if count > 0 {
                    sum.add_multiple(&product.signed(value, field), &entries[start..start + count]);
                }
            }
        }
        Ok(sum.take())
    };
    (0..size).map(row).collect()
}
