//! The dense product modulo a prime, cut into blocks of the right factor that stay in the second-level cache while the
//! rows of the left factor pass by.

use std::hint::black_box;

use super::bits::{self, Bits};
use super::block::{Block, BlockMut, ranges};
use super::threads::{PASS, in_bands};
use super::{Instructions, Words};
use crate::control::{Control, Result};
use crate::field::PrimeField;

/// The most rows in a block. A kernel adds up this many products before it reduces.
pub const DEPTH: usize = 256;

/// The most rows that go through a kernel between two looks at whether to stop.
const HEIGHT: usize = 2048;

/// The words in a page of memory.
const PAGE_WORDS: usize = 512;

/// A way to multiply by one block.
#[derive(Clone, Copy)]
pub struct Kernel {
    /// The most columns in a block.
    pub width: usize,
    /// Adds `left * right` to `target`. None of them is empty.
    pub add_product: fn(field: &PrimeField, left: Block, right: Block, target: BlockMut),
}

impl Words {
    pub fn multiply(&self, other: &Self, field: &PrimeField, control: &Control) -> Result<Self> {
        self.multiply_with(Instructions::best(), other, field, control)
    }

    pub(super) fn multiply_with(
        &self,
        instructions: Instructions,
        other: &Self,
        field: &PrimeField,
        control: &Control,
    ) -> Result<Self> {
        debug_assert_eq!(self.width, other.height);
        if bits::pays(field, [self.height, self.width, other.width]) {
            return Bits::pack(self).multiply(&Bits::pack(other), control);
        }
        let mut product = Self::zero(self.height, other.width);
        // Fresh pages that are read before they are written fault twice, and the second time stops every thread.
        in_bands(product.block_mut(), self.height * other.width * PASS, &|band, mut target: BlockMut| {
            (0..band.len()).for_each(|row| {
                target.row_mut(row).iter_mut().step_by(PAGE_WORDS).for_each(|word| *word = black_box(0))
            });
            Ok(())
        })?;
        add_product(instructions, field, self.block(), other.block(), product.block_mut(), control)?;
        Ok(product)
    }
}

/// Adds `left * right` to `target`.
pub fn add_product(
    instructions: Instructions,
    field: &PrimeField,
    left: Block,
    right: Block,
    target: BlockMut,
    control: &Control,
) -> Result<()> {
    let kernel = instructions.kernel(field, left.height, left.width);
    let work = (left.height * left.width).saturating_mul(right.width);
    in_bands(target, work, &|band, mut target| {
        let left = left.part(band, 0..left.width);
        for rows in ranges(left.height, HEIGHT) {
            for columns in ranges(right.width, kernel.width) {
                for inner in ranges(left.width, DEPTH) {
                    control.check()?;
                    let (left, right) = (left.part(rows.clone(), inner.clone()), right.part(inner, columns.clone()));
                    (kernel.add_product)(field, left, right, target.part_mut(rows.clone(), columns.clone()));
                }
            }
        }
        Ok(())
    })
}
