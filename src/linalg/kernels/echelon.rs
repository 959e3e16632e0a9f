//! The dense reduced echelon form modulo a prime, by halving the rows, so that nearly all the work is in products.

use super::Words;
use crate::control::{Control, Result};
use crate::field::{Field, PrimeField};

/// An echelon form without its pivot columns, which are known. The rows are in any order.
struct Reduced {
    pivots: Vec<usize>,
    free_columns: Vec<usize>,
    tails: Words,
}

impl Words {
    /// The reduced echelon form, without zero rows.
    pub fn echelon(&self, field: &PrimeField, control: &Control) -> Result<Self> {
        let Reduced { pivots, free_columns, tails } = self.reduced(field, control)?;
        let mut order: Vec<usize> = (0..pivots.len()).collect();
        order.sort_unstable_by_key(|&row| pivots[row]);
        let mut echelon = Self::zero(pivots.len(), self.width);
        for (place, row) in order.into_iter().enumerate() {
            let target = echelon.row_mut(place);
            target[pivots[row]] = 1;
            free_columns.iter().zip(tails.row(row)).for_each(|(&column, &value)| target[column] = value);
        }
        Ok(echelon)
    }

    /// Each row less the combination of `basis`, a reduced echelon form, that agrees with it at `pivots`.
    pub fn reduce_by(self, basis: &Self, pivots: &[usize], field: &PrimeField, control: &Control) -> Result<Self> {
        let combination = self.select_columns(pivots).multiply(basis, field, control)?;
        Ok(self.subtract(&combination, field))
    }

    fn subtract(mut self, other: &Self, field: &PrimeField) -> Self {
        self.data.iter_mut().zip(&other.data).for_each(|(value, other)| *value = field.subtract(value, other));
        self
    }

    fn reduced(&self, field: &PrimeField, control: &Control) -> Result<Reduced> {
        if self.height <= 1 || self.data.iter().all(|&value| value == 0) {
            return Ok(self.reduced_first_row(field));
        }
        let split = (self.height / 2).min(self.width);
        let top = self.rows(0, split).reduced(field, control)?;
        let bottom = top.residues(&self.rows(split, self.height), field, control)?.reduced(field, control)?;
        let mut tails = bottom.residues(&top.tails, field, control)?;
        tails.height += bottom.tails.height;
        tails.data.extend(bottom.tails.data);
        let original = |column: &usize| top.free_columns[*column];
        let pivots = top.pivots.iter().copied().chain(bottom.pivots.iter().map(original)).collect();
        Ok(Reduced { pivots, free_columns: bottom.free_columns.iter().map(original).collect(), tails })
    }

    fn reduced_first_row(&self, field: &PrimeField) -> Reduced {
        let row = &self.data[..self.width * self.height.min(1)];
        let pivot = row.iter().position(|&value| value != 0);
        let free_columns: Vec<usize> = (0..self.width).filter(|&column| Some(column) != pivot).collect();
        let data = pivot.map_or_else(Vec::new, |pivot| {
            let inverse = field.inverse(&row[pivot]);
            free_columns.iter().map(|&column| field.product(row[column], inverse)).collect()
        });
        let tails = Self { height: pivot.iter().count(), width: free_columns.len(), data };
        Reduced { pivots: pivot.into_iter().collect(), free_columns, tails }
    }

    pub fn rows(&self, start: usize, end: usize) -> Self {
        Self { height: end - start, width: self.width, data: self.data[start * self.width..end * self.width].to_vec() }
    }
}

impl Reduced {
    /// The rows of `matrix` modulo this form, in its free columns.
    fn residues(&self, matrix: &Words, field: &PrimeField, control: &Control) -> Result<Words> {
        let combination = matrix.select_columns(&self.pivots).multiply(&self.tails, field, control)?;
        Ok(matrix.select_columns(&self.free_columns).subtract(&combination, field))
    }
}
