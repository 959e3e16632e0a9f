//! The product kernels that run on every processor.

use super::Words;
use super::product::{DEPTH, Kernel, STRIP};
use crate::field::{Field, PrimeField};

pub fn kernel(field: &PrimeField) -> Kernel {
    let sums_fit_a_word = u128::from(field.prime()).pow(2) <= u128::from(u64::MAX) / DEPTH as u128;
    if sums_fit_a_word { in_words } else { in_double_words }
}

fn in_words(field: &PrimeField, left: &Words, start: usize, strip: &[[u64; STRIP]], products: &mut [[u64; STRIP]]) {
    for (row, product) in products.iter_mut().enumerate() {
        let mut sums = [0_u64; STRIP];
        for (&factor, terms) in left.row(row)[start..].iter().zip(strip) {
            for (sum, &term) in sums.iter_mut().zip(terms) {
                *sum += u64::from(factor as u32) * u64::from(term as u32);
            }
        }
        *product = sums.map(|sum| field.reduce(sum.into()));
    }
}

fn in_double_words(
    field: &PrimeField,
    left: &Words,
    start: usize,
    strip: &[[u64; STRIP]],
    products: &mut [[u64; STRIP]],
) {
    const LANES: usize = 4;
    for (row, product) in products.iter_mut().enumerate() {
        for column in (0..STRIP).step_by(LANES) {
            let mut sums = [0_u128; LANES];
            for (factor, terms) in left.row(row)[start..].iter().zip(strip) {
                for (sum, term) in sums.iter_mut().zip(&terms[column..]) {
                    field.add_product(sum, factor, term);
                }
            }
            product[column..column + LANES].copy_from_slice(&sums.map(|sum| field.total(sum)));
        }
    }
}
