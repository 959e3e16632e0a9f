//! Matrices over GF(2), with 64 entries in a word.
//!
//! Both the product and the echelon form use the method of the Four Russians: all sums of a few rows are listed, and
//! then each other row needs one addition for those few.

use rayon::prelude::*;

use super::Words;
use super::block::{BlockMut, ranges};
use super::threads::{PASS, in_bands};
use crate::control::{Control, Result};
use crate::field::PrimeField;

const BITS: usize = u64::BITS as usize;

/// Whether matrices with these sizes are faster in bits, with their packing.
pub fn pays<const COUNT: usize>(field: &PrimeField, sizes: [usize; COUNT]) -> bool {
    field.prime() == 2 && sizes.iter().all(|&size| size >= 48)
}

pub struct Bits {
    width: usize,
    words: Words,
}

impl Bits {
    pub fn pack(matrix: &Words) -> Self {
        let mut words = Words::zero(matrix.height, matrix.width.div_ceil(BITS));
        let pack = |(row, packed): (usize, &mut [u64])| {
            for (word, entries) in packed.iter_mut().zip(matrix.row(row).chunks(BITS)) {
                *word = entries.iter().rev().fold(0, |word, entry| 2 * word + entry);
            }
        };
        match matrix.data.len() < 1 << 18 {
            true => words.data.chunks_mut(words.width).enumerate().for_each(pack),
            false => words.data.par_chunks_mut(words.width).enumerate().for_each(pack),
        }
        Self { width: matrix.width, words }
    }

    /// Takes the memory of a matrix that is as wide, and at least as high.
    pub fn unpack_into(&self, mut matrix: Words) -> Result<Words> {
        matrix.truncate(self.words.height);
        let work = matrix.data.len() * PASS;
        in_bands(matrix.block_mut(), work, &|band, mut target: BlockMut| {
            band.enumerate().for_each(|(index, row)| Self::unpack_row(self.words.row(row), target.row_mut(index)));
            Ok(())
        })?;
        Ok(matrix)
    }

    fn unpack_row(packed: &[u64], entries: &mut [u64]) {
        for (word, entries) in packed.iter().zip(entries.chunks_mut(BITS)) {
            entries.iter_mut().enumerate().for_each(|(bit, entry)| *entry = word >> bit & 1);
        }
    }

    fn get(&self, row: usize, column: usize) -> usize {
        (self.words.data[row * self.words.width + column / BITS] >> (column % BITS) & 1) as usize
    }

    /// Lists the sums of some rows from the word `first` on, each at the place whose bits say which rows it has.
    fn list_sums(&self, rows: std::ops::Range<usize>, first: usize, sums: &mut Vec<u64>) {
        sums.clear();
        sums.resize(self.words.width - first, 0);
        for row in rows.map(|row| &self.words.row(row)[first..]) {
            let known = sums.len();
            sums.extend_from_within(..);
            sums[known..].chunks_mut(row.len()).for_each(|sum| add(sum, row));
        }
    }

    pub fn multiply(&self, other: &Self, control: &Control) -> Result<Words> {
        let (mut product, length) = (Words::zero(self.words.height, other.width), other.words.width);
        let work = product.data.len() * PASS;
        in_bands(product.block_mut(), work, &|band, mut target: BlockMut| {
            let (mut packed, mut sums) = (Words::zero(band.len(), length), Vec::new());
            for group in ranges(self.width, group_size(band.len())) {
                control.check()?;
                other.list_sums(group.clone(), 0, &mut sums);
                for (row, total) in band.clone().zip(packed.data.chunks_mut(length)) {
                    let choice = self.words.row(row)[group.start / BITS] >> (group.start % BITS);
                    add(total, &sums[(choice as usize & ((1 << group.len()) - 1)) * length..]);
                }
            }
            (0..band.len()).for_each(|row| Self::unpack_row(packed.row(row), target.row_mut(row)));
            Ok(())
        })?;
        Ok(product)
    }

    /// The reduced echelon form, without zero rows.
    pub fn echelon(mut self, control: &Control) -> Result<Self> {
        let (height, length) = (self.words.height, self.words.width);
        let (mut rank, mut sums, mut pivots) = (0, Vec::new(), Vec::new());
        for group in ranges(self.width, group_size(height)) {
            control.check()?;
            pivots.clear();
            group.clone().for_each(|column| self.find_pivot(column, rank, &mut pivots));
            let (first, found) = (group.start / BITS, rank..rank + pivots.len());
            self.list_sums(found.clone(), first, &mut sums);
            for row in (0..found.start).chain(found.end..height).take_while(|_| !found.is_empty()) {
                let choice = pivots.iter().rev().fold(0, |choice, &pivot| 2 * choice + self.get(row, pivot));
                add(&mut self.words.row_mut(row)[first..], &sums[choice * (length - first)..]);
            }
            rank = found.end;
        }
        self.words.truncate(rank);
        Ok(self)
    }

    /// Adds `column` to `pivots` if it is one. Their rows start at `first`, and are reduced only among themselves.
    fn find_pivot(&mut self, column: usize, first: usize, pivots: &mut Vec<usize>) {
        let next = first + pivots.len();
        let reduced_entry = |row: usize| {
            let terms = (first..).zip(&*pivots).map(|(own, &pivot)| self.get(row, pivot) & self.get(own, column));
            terms.fold(self.get(row, column), |sum, term| sum ^ term)
        };
        let Some(row) = (next..self.words.height).find(|&row| reduced_entry(row) == 1) else { return };
        let length = self.words.width;
        (0..length).for_each(|word| self.words.data.swap(row * length + word, next * length + word));
        (first..).zip(&*pivots).for_each(|(own, &pivot)| self.clear(next, pivot, own));
        (first..next).for_each(|own| self.clear(own, column, next));
        pivots.push(column);
    }

    /// Clears an entry of `row` with the row `source`.
    fn clear(&mut self, row: usize, column: usize, source: usize) {
        if self.get(row, column) == 1 {
            let length = self.words.width;
            (0..length)
                .for_each(|word| self.words.data[row * length + word] ^= self.words.data[source * length + word]);
        }
    }
}

/// How many rows to list the sums of, for use on `height` others. It divides the length of a word.
fn group_size(height: usize) -> usize {
    if height >= 256 { 8 } else { 4 }
}

#[inline]
fn add(target: &mut [u64], source: &[u64]) {
    target.iter_mut().zip(source).for_each(|(target, source)| *target ^= source);
}
