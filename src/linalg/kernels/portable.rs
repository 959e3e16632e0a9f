//! The product kernels that run on every processor.

use super::block::{Block, BlockMut};
use super::product::{DEPTH, Kernel};
use crate::field::PrimeField;

/// With residues of this many bits, `DEPTH` products and one more residue add up within a word.
pub const WORD_BITS: u32 = (u64::BITS - DEPTH.ilog2()) / 2;

/// The kernel for a left factor with `depth` columns.
pub fn kernel(field: &PrimeField, depth: usize) -> Kernel {
    let bits = field.prime().ilog2() + 1;
    let add_product = match 2 * bits + depth.min(DEPTH).next_power_of_two().ilog2() {
        _ if bits <= WORD_BITS => in_words,
        ..=u128::BITS => in_double_words,
        _ => in_triple_words,
    };
    Kernel { width: 128, add_product }
}

fn in_words(field: &PrimeField, left: Block, right: Block, mut target: BlockMut) {
    const COLUMNS: usize = 16;
    let strips = right.strips(|terms: [u64; COLUMNS]| terms.map(|term| term as u32));
    for row in 0..left.height {
        for (strip, entries) in strips.chunks(right.height).zip(target.row_mut(row).chunks_mut(COLUMNS)) {
            let mut sums = [0_u64; COLUMNS];
            for (&factor, terms) in left.row(row).iter().zip(strip) {
                for (sum, &term) in sums.iter_mut().zip(terms) {
                    *sum += u64::from(factor as u32) * u64::from(term);
                }
            }
            entries.iter_mut().zip(sums).for_each(|(entry, sum)| *entry = field.reduce((sum + *entry).into()));
        }
    }
}

fn in_double_words(field: &PrimeField, left: Block, right: Block, mut target: BlockMut) {
    const COLUMNS: usize = 4;
    let strips = right.strips(|terms: [u64; COLUMNS]| terms);
    for row in 0..left.height {
        for (strip, entries) in strips.chunks(right.height).zip(target.row_mut(row).chunks_mut(COLUMNS)) {
            let mut sums = [0_u128; COLUMNS];
            for (&factor, terms) in left.row(row).iter().zip(strip) {
                for (sum, &term) in sums.iter_mut().zip(terms) {
                    *sum += u128::from(factor) * u128::from(term);
                }
            }
            entries.iter_mut().zip(sums).for_each(|(entry, sum)| *entry = field.reduce(sum + u128::from(*entry)));
        }
    }
}

/// Four products fit two words, so only their sum can carry into a third.
fn in_triple_words(field: &PrimeField, left: Block, right: Block, mut target: BlockMut) {
    let depth = right.height.next_multiple_of(4);
    let (mut columns, mut factors) = (vec![0; right.width * depth], vec![0; depth]);
    for row in 0..right.height {
        columns[row..].iter_mut().step_by(depth).zip(right.row(row)).for_each(|(slot, term)| *slot = *term);
    }
    for row in 0..left.height {
        factors[..left.width].copy_from_slice(left.row(row));
        for (column, entry) in columns.chunks(depth).zip(target.row_mut(row)) {
            let (mut sum, mut carries) = (u128::from(*entry), 0);
            for (factors, terms) in factors.as_chunks::<4>().0.iter().zip(column.as_chunks::<4>().0) {
                let products = factors.iter().zip(terms).map(|(&factor, &term)| u128::from(factor) * u128::from(term));
                let (total, has_carry) = sum.overflowing_add(products.sum());
                (sum, carries) = (total, carries + u64::from(has_carry));
            }
            let high = field.reduce(u128::from(carries) << 64 | sum >> 64);
            *entry = field.reduce(u128::from(high) << 64 | u128::from(sum as u64));
        }
    }
}
