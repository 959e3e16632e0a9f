//! The dense reduced echelon form modulo a prime, by halving the rows, so that nearly all the work is in products.
//!
//! The top half is reduced, then the bottom modulo the top, and then the top modulo the bottom. Pivot columns move to
//! the front while the others keep their order, so each step is a product of rectangles, in place.

use std::ops::RangeInclusive;

use super::bits::{self, Bits};
use super::block::{Block, BlockMut};
use super::product::add_product;
use super::threads::{PASS, in_bands};
use super::{Instructions, Words};
use crate::control::{Control, Result};
use crate::field::{Field, PrimeField};

/// The numbers of rows that are worth reducing by a window.
const WINDOW_HEIGHTS: RangeInclusive<usize> = 8..=128;

/// The columns of a window beyond one for each row. Over a small field a square is often singular.
const SPARE_COLUMNS: usize = 8;

impl Words {
    /// The reduced echelon form, without zero rows.
    pub fn echelon(self, field: &PrimeField, control: &Control) -> Result<Self> {
        self.echelon_with(Instructions::best(), field, control)
    }

    pub(super) fn echelon_with(
        mut self,
        instructions: Instructions,
        field: &PrimeField,
        control: &Control,
    ) -> Result<Self> {
        if bits::pays(field, [self.height, self.width]) {
            return Bits::pack(&self).echelon(control)?.unpack_into(self);
        }
        let mut elimination =
            Elimination { instructions, field, control, skips: Vec::new(), factors: Vec::new(), tries_windows: true };
        let rank = elimination.reduce(&mut self.block_mut())?;
        self.truncate(rank);
        self.restore_columns(&order_after(&elimination.skips))
    }

    /// Puts the columns back where they came from, with the identity in the first, and the rows in the order of those.
    fn restore_columns(mut self, origins: &[usize]) -> Result<Self> {
        let rank = self.height;
        let pivots = self.sort_rows(&origins[..rank]);
        in_bands(self.block_mut(), rank * rank * PASS / 4, &|band, mut target: BlockMut| {
            let mut moved = Vec::new();
            for (index, row) in band.enumerate() {
                let entries = target.row_mut(index);
                entries[rank..origins.len()].clone_into(&mut moved);
                entries[..origins.len()].fill(0);
                entries[pivots[row]] = 1;
                origins[rank..].iter().zip(&moved).for_each(|(&column, &value)| entries[column] = value);
            }
            Ok(())
        })?;
        Ok(self)
    }

    /// Sorts the rows by their pivots, and gives those in order.
    fn sort_rows(&mut self, pivots: &[usize]) -> Vec<usize> {
        let (mut pivots, mut sorted, width) = (pivots.to_vec(), pivots.to_vec(), self.width);
        sorted.sort_unstable();
        for row in 0..pivots.len() {
            while pivots[row] != sorted[row] {
                let place = sorted.partition_point(|&pivot| pivot < pivots[row]);
                let (before, after) = self.data.split_at_mut(place * width);
                before[row * width..][..width].swap_with_slice(&mut after[..width]);
                pivots.swap(row, place);
            }
        }
        sorted
    }

    /// Each row less the combination of `basis`, a reduced echelon form, that agrees with it at `pivots`.
    pub fn reduce_by(mut self, basis: &Self, pivots: &[usize], field: &PrimeField, control: &Control) -> Result<Self> {
        let mut factors = Vec::with_capacity(self.height * pivots.len());
        for row in (0..self.height).map(|row| self.row(row)) {
            factors.extend(pivots.iter().map(|&pivot| field.negate(&row[pivot])));
        }
        let factors = Block::new(&factors, self.height, pivots.len());
        add_product(Instructions::best(), field, factors, basis.block(), self.block_mut(), control)?;
        Ok(self)
    }
}

/// Where each column came from, as far as any has moved, when each pivot in turn skips some columns to join the others.
fn order_after(skips: &[usize]) -> Vec<usize> {
    let length = skips.iter().enumerate().map(|(place, skip)| place + skip + 1).max().unwrap_or(0);
    let mut origins: Vec<usize> = (0..length).collect();
    for (place, &skip) in skips.iter().enumerate().filter(|(_, skip)| **skip > 0) {
        origins[place..=place + skip].rotate_right(1);
    }
    origins
}

struct Elimination<'a> {
    instructions: Instructions,
    field: &'a PrimeField,
    control: &'a Control,
    /// For each pivot so far, the number of free columns that were before it.
    skips: Vec<usize>,
    /// Room for the left factor of a product.
    factors: Vec<u64>,
    /// False once a window has lacked a pivot, since later ones are then likely to be wasted too.
    tries_windows: bool,
}

impl Elimination<'_> {
    /// Gives the rank r, and leaves the reduced rows first, by their entries after the first r columns.
    fn reduce(&mut self, block: &mut BlockMut) -> Result<usize> {
        let (height, width) = (block.height, block.width);
        if (0..height).all(|row| block.shared().row(row).iter().all(|&entry| entry == 0)) {
            return Ok(0);
        }
        if height == 1 {
            self.reduce_row(block.row_mut(0));
            return Ok(1);
        }
        if self.reduce_by_window(block)? {
            return Ok(height);
        }
        // Whole tiles of the kernels, where there are enough rows.
        let split = if height > 8 { (height / 2).next_multiple_of(4) } else { height / 2 };
        let (mut top, mut bottom) = block.split(split);
        let upper = self.reduce(&mut top)?;
        self.eliminate(top.shared().part(0..upper, 0..width), &mut bottom)?;
        let mut bottom = bottom.part_mut(0..height - split, upper..width);
        let lower = self.reduce(&mut bottom)?;
        self.eliminate(bottom.shared().part(0..lower, 0..width - upper), &mut top.part_mut(0..upper, upper..width))?;
        if upper < split {
            (0..lower).for_each(|row| block.copy_row(split + row, upper + row));
        }
        Ok(upper + lower)
    }

    /// Reduces a few long rows, if their pivots all lie in a window of the first columns.
    ///
    /// Halving would pass over the rows once for each level, in products too thin to fill a kernel or to share. So only
    /// the window is halved, beside an identity that records the row operations, and one product does the rest.
    fn reduce_by_window(&mut self, block: &mut BlockMut) -> Result<bool> {
        let (height, width, window) = (block.height, block.width, block.height + SPARE_COLUMNS);
        if !self.tries_windows || !WINDOW_HEIGHTS.contains(&height) || width < 4 * window {
            return Ok(false);
        }
        let (mut joined, known) = (Words::zero(height, window + height), self.skips.len());
        for row in 0..height {
            joined.row_mut(row)[..window].copy_from_slice(&block.shared().row(row)[..window]);
            joined.row_mut(row)[window + row] = 1;
        }
        self.reduce(&mut joined.block_mut())?;
        if order_after(&self.skips[known..]).len() > window {
            self.skips.truncate(known);
            self.tries_windows = false;
            return Ok(false);
        }
        self.factors.clear();
        for row in 0..height {
            let (start, rest) = block.row_mut(row).split_at_mut(window);
            start.copy_from_slice(&joined.row(row)[..window]);
            self.factors.extend_from_slice(rest);
            rest.fill(0);
        }
        let operations = joined.block().part(0..height, window..window + height);
        let (rest, target) =
            (Block::new(&self.factors, height, width - window), block.part_mut(0..height, window..width));
        add_product(self.instructions, self.field, operations, rest, target, self.control)?;
        Ok(true)
    }

    fn reduce_row(&mut self, row: &mut [u64]) {
        let skip = row.iter().take_while(|&&entry| entry == 0).count();
        self.skips.push(skip);
        let (prime, inverse) = (self.field.prime(), self.field.inverse(&std::mem::take(&mut row[skip])));
        // Shoup's method: this estimates each quotient to within one.
        let estimator = (u128::from(inverse) << 64) / u128::from(prime);
        for entry in &mut row[skip + 1..] {
            let quotient = ((u128::from(*entry) * u128::from(estimator as u64)) >> 64) as u64;
            let near = entry.wrapping_mul(inverse).wrapping_sub(quotient.wrapping_mul(prime));
            *entry = near.min(near.wrapping_sub(prime));
        }
    }

    /// Moves the columns of `others` as those of `reduced`, the rows of the latest pivots, and reduces them by it.
    fn eliminate(&mut self, reduced: Block, others: &mut BlockMut) -> Result<()> {
        let (rank, height, width) = (reduced.height, others.height, others.width);
        let skips = &self.skips[self.skips.len() - rank..];
        if rank == width || rank == 0 {
            return Ok(());
        }
        if skips.iter().any(|&skip| skip > 0) {
            let origins = order_after(skips);
            for row in 0..height {
                let entries = &mut others.row_mut(row)[..origins.len()];
                (*entries).clone_into(&mut self.factors);
                entries.iter_mut().zip(&origins).for_each(|(entry, &origin)| *entry = self.factors[origin]);
            }
        }
        self.factors.clear();
        for row in 0..height {
            self.factors.extend(others.shared().row(row)[..rank].iter().map(|entry| self.field.negate(entry)));
        }
        let (left, right) = (Block::new(&self.factors, height, rank), reduced.part(0..rank, rank..width));
        add_product(self.instructions, self.field, left, right, others.part_mut(0..height, rank..width), self.control)
    }
}
