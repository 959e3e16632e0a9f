//! Dense matrices modulo a prime. Everything reduces to one product, whose kernel is chosen at run time.

#[cfg(target_arch = "x86_64")]
mod avx2;
pub mod benchmark;
mod bits;
mod block;
mod echelon;
#[cfg(target_arch = "x86_64")]
mod ifma;
mod instructions;
mod portable;
mod product;
#[cfg(test)]
mod tests;
mod threads;

use super::{Matrix, Vector};
use crate::field::{Element, Field};
pub use instructions::Instructions;

/// A dense matrix of residues, row after row.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Words {
    pub height: usize,
    pub width: usize,
    pub data: Vec<u64>,
}

/// Whether a dense product of this shape, with its packing, beats `sparse_work` sparse multiplications.
pub fn pays_to_pack(sparse_work: usize, height: usize, depth: usize, width: usize) -> bool {
    let packing = (height + width).saturating_mul(depth).saturating_add(height.saturating_mul(width) / 2);
    sparse_work > packing.saturating_add(height.saturating_mul(depth).saturating_mul(width) / 16).saturating_add(200)
}

impl Words {
    pub fn zero(height: usize, width: usize) -> Self {
        Self { height, width, data: vec![0; height * width] }
    }

    /// From vectors over a prime field.
    pub fn pack<F: Field>(rows: &[Vector<F>], width: usize) -> Self {
        let mut words = Self::zero(rows.len(), width);
        for (index, row) in rows.iter().enumerate() {
            let target = words.row_mut(index);
            row.entries().iter().for_each(|(column, value)| target[*column] = value.to_word());
        }
        words
    }

    pub fn unpack<F: Field>(&self) -> Vec<Vector<F>> {
        (0..self.height).map(|row| unpack_row(self.row(row))).collect()
    }

    pub fn rows(&self, start: usize, end: usize) -> Self {
        Self { height: end - start, width: self.width, data: self.data[start * self.width..end * self.width].to_vec() }
    }

    /// Keeps only the first rows.
    fn truncate(&mut self, height: usize) {
        self.height = height;
        self.data.truncate(height * self.width);
    }

    #[inline]
    pub fn row(&self, index: usize) -> &[u64] {
        &self.data[index * self.width..][..self.width]
    }

    #[inline]
    pub fn row_mut(&mut self, index: usize) -> &mut [u64] {
        &mut self.data[index * self.width..][..self.width]
    }
}

fn unpack_row<F: Field>(row: &[u64]) -> Vector<F> {
    let mut entries = Vec::with_capacity(row.iter().filter(|&&word| word != 0).count());
    let nonzero = row.iter().enumerate().filter(|(_, word)| **word != 0);
    entries.extend(nonzero.map(|(column, &word)| (column, F::Element::from_word(word))));
    Vector::from_sorted(entries)
}

impl<F: Field> From<&Matrix<F>> for Words {
    fn from(matrix: &Matrix<F>) -> Self {
        Self::pack(matrix.rows(), matrix.width())
    }
}
