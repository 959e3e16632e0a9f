//! Products of elements: one at a time, or all those of two lists at a cost that follows the non-zero ones.

use std::collections::VecDeque;

use super::Algebra;
use super::table::Product;
use crate::control::{Control, Result, Stage};
use crate::field::{Element, Field, PrimeField};
use crate::linalg::kernels::Words;
use crate::linalg::{Accumulator, Matrix, Vector};

/// For each row of one matrix in turn, its non-zero products with the rows of another, each with that row's position.
///
/// It works in the field itself, so it belongs inside a [`Problem`](super::Problem).
pub struct Products<'a, F: Field> {
    algebra: &'a Algebra<F>,
    left: &'a Matrix<F>,
    right: &'a Matrix<F>,
    /// Whether a row is multiplied only with those after it.
    only_later: bool,
    /// Applied to each product.
    map: Option<&'a Matrix<F>>,
    next_row: usize,
    workspace: Workspace<'a, F>,
    control: &'a Control,
    stage: Stage<'a>,
}

enum Workspace<'a, F: Field> {
    /// `users` lists the right factors in which a basis vector occurs.
    Sparse { users: Matrix<F>, images: Vec<Vector<F>>, sum: Accumulator<F> },
    /// `pending` holds the multiplication matrices of the next few left factors.
    Dense { table: &'a Words, right: Words, map: Option<Words>, pending: VecDeque<Words> },
}

/// How many left factors share one pass through a dense table.
const BATCH: usize = 48;

pub(super) type Row<F> = Vec<(usize, Vector<F>)>;

impl<'a, F: Field> Products<'a, F> {
    pub fn new(algebra: &'a Algebra<F>, left: &'a Matrix<F>, right: &'a Matrix<F>, control: &'a Control) -> Self {
        let size = algebra.dimension();
        let workspace = match algebra.table.packed() {
            Some(table) => Workspace::Dense { table, right: right.into(), map: None, pending: VecDeque::new() },
            None => Workspace::Sparse {
                users: right.transpose(),
                images: vec![Vector::zero(); size],
                sum: Accumulator::new(algebra.field(), size),
            },
        };
        let stage = control.stage("multiplying", left.height());
        Self { algebra, left, right, only_later: false, map: None, next_row: 0, workspace, control, stage }
    }

    /// As [`Self::new`], but if `right` starts with `left` in a Lie algebra, each pair comes in one order only.
    pub fn up_to_sign(
        algebra: &'a Algebra<F>,
        left: &'a Matrix<F>,
        right: &'a Matrix<F>,
        control: &'a Control,
    ) -> Self {
        Self {
            only_later: algebra.is_lie() && right.rows().starts_with(left.rows()),
            ..Self::new(algebra, left, right, control)
        }
    }

    /// Gives the image of each product under `map`, where that is not zero.
    pub fn mapped(mut self, map: &'a Matrix<F>) -> Self {
        let is_unit = |(index, row): (usize, &Vector<F>)| matches!(row.entries(), [(at, value)] if *at == index && value.is_one());
        self.map = Some(map).filter(|map| !map.rows().iter().enumerate().all(is_unit));
        match &mut self.workspace {
            Workspace::Dense { map, .. } => *map = self.map.map(Words::from),
            Workspace::Sparse { sum, .. } => *sum = Accumulator::new(map.field(), map.height().max(map.width())),
        }
        self
    }

    /// The products of left factor `index`. In a dense table the factors must come in order.
    pub(super) fn row(&mut self, index: usize) -> Result<Row<F>> {
        self.stage.advance()?;
        let (algebra, control, first) = (self.algebra, self.control, if self.only_later { index + 1 } else { 0 });
        match &mut self.workspace {
            Workspace::Sparse { users, images, sum } => {
                let is_needed =
                    |column: usize| users.rows()[column].entries().last().is_some_and(|user| user.0 >= first);
                let columns = algebra.multiply_basis(&self.left.rows()[index], is_needed, sum, images);
                let factors = columns.iter().flat_map(|&column| users.rows()[column].support());
                let mut factors: Vec<usize> = factors.filter(|&factor| factor >= first).collect();
                factors.sort_unstable();
                factors.dedup();
                let mut row = Vec::with_capacity(factors.len());
                for factor in factors {
                    control.check()?;
                    let product = combine_images(&self.right.rows()[factor], images, users, sum);
                    let image = if let Some(map) = self.map { map.apply_with(&product, sum) } else { product };
                    row.extend((!image.is_zero()).then_some((factor, image)));
                }
                columns.iter().for_each(|&column| images[column] = Vector::zero());
                Ok(row)
            }
            Workspace::Dense { table, right, map, pending } => {
                let prime = algebra.field().as_prime().expect("only such tables are packed");
                if pending.is_empty() {
                    let batch = &self.left.rows()[index..self.left.height().min(index + BATCH)];
                    *pending = multiplication_matrices(batch, table, prime, control)?;
                }
                let multiplication = pending.pop_front().expect("it was just filled");
                let products = right.rows(first, right.height).multiply(&multiplication, prime, control)?;
                let images = if let Some(map) = map { products.multiply(map, prime, control)? } else { products };
                Ok((first..).zip(images.unpack()).filter(|(_, image)| !image.is_zero()).collect())
            }
        }
    }
}

/// The combination of `images` with these coefficients. An image that has no other user is moved, not copied.
fn combine_images<F: Field>(
    coefficients: &Vector<F>,
    images: &mut [Vector<F>],
    users: &Matrix<F>,
    sum: &mut Accumulator<F>,
) -> Vector<F> {
    match coefficients.entries() {
        [(column, value)] if value.is_one() && users.rows()[*column].weight() == 1 => {
            std::mem::take(&mut images[*column])
        }
        terms => {
            terms.iter().for_each(|(column, value)| sum.add_multiple(value, images[*column].entries()));
            sum.take()
        }
    }
}

fn multiplication_matrices<F: Field>(
    elements: &[Vector<F>],
    table: &Words,
    prime: &PrimeField,
    control: &Control,
) -> Result<VecDeque<Words>> {
    let size = table.height;
    let flat = Words::pack(elements, size).multiply(table, prime, control)?;
    Ok((0..elements.len()).map(|row| Words { height: size, width: size, data: flat.row(row).to_vec() }).collect())
}

impl<F: Field> Iterator for Products<'_, F> {
    type Item = Result<Row<F>>;

    fn next(&mut self) -> Option<Self::Item> {
        self.next_row += 1;
        (self.next_row <= self.left.height()).then(|| self.row(self.next_row - 1))
    }
}

impl<F: Field> Algebra<F> {
    /// The product of two elements.
    pub(crate) fn product(&self, left: &Vector<F>, right: &Vector<F>) -> Vector<F> {
        let field = self.field();
        let mut sum = Accumulator::new(field, self.dimension());
        for (row, coefficient) in left.entries() {
            let mut add = |product: Product<F>, other: &F::Element| {
                sum.add_multiple(&product.signed(&field.multiply(coefficient, other), field), product.constants);
            };
            // The shorter list is looked up in the longer.
            if self.table.row(*row).len() < right.weight() {
                for product in self.table.row(*row) {
                    right.get(product.right).inspect(|other| add(product, other));
                }
            } else {
                for (column, other) in right.entries() {
                    self.table.get(*row, *column).into_iter().for_each(|product| add(product, other));
                }
            }
        }
        sum.take()
    }

    /// Writes `element` times each needed basis vector into `images`, and lists those that may not be zero.
    fn multiply_basis(
        &self,
        element: &Vector<F>,
        is_needed: impl Fn(usize) -> bool,
        sum: &mut Accumulator<F>,
        images: &mut [Vector<F>],
    ) -> Vec<usize> {
        let terms =
            element.entries().iter().flat_map(|(row, value)| self.table.row(*row).map(move |product| (product, value)));
        let mut terms: Vec<_> = terms.filter(|(product, _)| is_needed(product.right)).collect();
        if element.weight() > 1 {
            terms.sort_by_key(|(product, _)| product.right);
        }
        let add_up = |run: &[(Product<F>, &F::Element)]| {
            images[run[0].0.right] = match run {
                [(product, value)] if value.is_one() => product.to_vector(self.field()),
                _ => {
                    run.iter().for_each(|(product, value)| {
                        sum.add_multiple(&product.signed(value, self.field()), product.constants)
                    });
                    sum.take()
                }
            };
            run[0].0.right
        };
        terms.chunk_by(|first, second| first.0.right == second.0.right).map(add_up).collect()
    }
}
