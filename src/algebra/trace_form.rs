//! The form (x, y) -> trace of z -> x (y z): the Killing form of a Lie algebra.

use super::table::Product;
use super::{Algebra, Heights, Problem, Table};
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

/// Exchanging a and b transposes a term. So the form is T plus its transpose plus D, where T is the sum over b < a, and D
/// that over b = a.
fn sparse_form<F: Field>(algebra: &Algebra<F>, control: &Control) -> Result<Vec<Vector<F>>> {
    let (field, size) = (algebra.field(), algebra.dimension());
    // The products with right factor b are row b of the opposite table. In a Lie algebra the two signs cancel.
    let columns = algebra.sides()?.swap_remove(usize::from(!algebra.is_lie()));
    let diagonal_of = |a: usize| -> Vector<F> {
        let entry = |product: Product<F>| {
            let place = product.constants.binary_search_by_key(&a, |(b, _)| *b).ok()?;
            Some((product.right, product.signed(&product.constants[place].1, field)))
        };
        columns.table.row(a).filter_map(entry).collect()
    };
    let (diagonals, half) = (algebra.rows((0..size).map(diagonal_of)), half_form(&columns.table, control)?);
    Ok(diagonals.transpose().multiply(&diagonals, control)?.add(&half).add(&half.transpose()).into_rows())
}

/// The sum over b < a. It takes one a at a time, so that the constants which meet stay in the cache.
fn half_form<F: Field>(columns: &Table<F>, control: &Control) -> Result<Matrix<F>> {
    let (field, size) = (columns.field(), columns.dimension());
    let stage = control.stage("trace form", size);
    // For each later a, the constants c(j, b, a) met so far: their b, and their j with the value.
    let mut partners: Vec<(Vec<usize>, Vec<_>)> = vec![Default::default(); size];
    let mut sums: Vec<Accumulator<F>> = (0..size).map(|_| Accumulator::new(field, size)).collect();
    let mut ranges = vec![0..0; size];
    for a in 0..size {
        stage.advance()?;
        let (keys, entries) = std::mem::take(&mut partners[a]);
        for (place, &b) in keys.iter().enumerate() {
            ranges[b] = if ranges[b].is_empty() { place } else { ranges[b].start }..place + 1;
        }
        for product in columns.row(a) {
            for (b, value) in product.constants {
                if *b > a {
                    partners[*b].0.push(a);
                    partners[*b].1.push((product.right, product.signed(value, field)));
                } else if !ranges[*b].is_empty() {
                    sums[product.right].add_multiple(&product.signed(value, field), &entries[ranges[*b].clone()]);
                }
            }
        }
        keys.into_iter().for_each(|b| ranges[b] = 0..0);
    }
    Ok(Matrix::new(field, size, sums.into_iter().map(|mut sum| sum.take())))
}
