//! The product kernel for AVX-512 with 52-bit multiply-add, for primes below 2^50.

use std::arch::x86_64::*;

use super::Words;
use super::product::{Kernel, STRIP};
use crate::field::PrimeField;

pub fn kernel(field: &PrimeField) -> Option<Kernel> {
    let is_present = is_x86_feature_detected!("avx512f")
        && is_x86_feature_detected!("avx512dq")
        && is_x86_feature_detected!("avx512ifma");
    // SAFETY: these closures are handed out only if the processor has the features that `multiply` enables.
    match field.prime().ilog2() {
        _ if !is_present => None,
        ..26 => Some(|field, left, start, strip, products| unsafe {
            multiply::<false>(field, left, start, strip, products)
        }),
        26..50 => {
            Some(|field, left, start, strip, products| unsafe { multiply::<true>(field, left, start, strip, products) })
        }
        _ => None,
    }
}

/// `WIDE` says whether a product can exceed 52 bits.
#[target_feature(enable = "avx512f,avx512dq,avx512ifma")]
fn multiply<const WIDE: bool>(
    field: &PrimeField,
    left: &Words,
    start: usize,
    strip: &[[u64; STRIP]],
    products: &mut [[u64; STRIP]],
) {
    let factors = |row: usize| &left.row(row)[start..start + strip.len()];
    let (blocks, rest) = products.as_chunks_mut::<4>();
    for (index, block) in blocks.iter_mut().enumerate() {
        let row = 4 * index;
        *block = tile::<WIDE, 4>(field, [factors(row), factors(row + 1), factors(row + 2), factors(row + 3)], strip);
    }
    for (index, product) in rest.iter_mut().enumerate() {
        [*product] = tile::<WIDE, 1>(field, [factors(4 * blocks.len() + index)], strip);
    }
}

#[inline]
#[target_feature(enable = "avx512f,avx512dq,avx512ifma")]
fn tile<const WIDE: bool, const ROWS: usize>(
    field: &PrimeField,
    factors: [&[u64]; ROWS],
    strip: &[[u64; STRIP]],
) -> [[u64; STRIP]; ROWS] {
    let mut low = [[_mm512_setzero_si512(); 2]; ROWS];
    let mut high = low;
    for (depth, terms) in strip.iter().enumerate() {
        // SAFETY: sixteen words and two vectors have the same size, and every bit pattern is valid in both.
        let terms = unsafe { std::mem::transmute::<[u64; STRIP], [__m512i; 2]>(*terms) };
        for row in 0..ROWS {
            let factor = _mm512_set1_epi64(factors[row][depth] as i64);
            for half in 0..2 {
                low[row][half] = _mm512_madd52lo_epu64(low[row][half], factor, terms[half]);
                if WIDE {
                    high[row][half] = _mm512_madd52hi_epu64(high[row][half], factor, terms[half]);
                }
            }
        }
    }
    let mut products = [[0; STRIP]; ROWS];
    for row in 0..ROWS {
        let residues = [reduce(field, low[row][0], high[row][0]), reduce(field, low[row][1], high[row][1])];
        // SAFETY: as above.
        products[row] = unsafe { std::mem::transmute::<[__m512i; 2], [u64; STRIP]>(residues) };
    }
    products
}

/// The residues of `low + 2^52 high`, a sum of at most `DEPTH` products.
///
/// The quotient is below 2^58 and is estimated in floating point to 50 bits, so what is left is within 2^8 primes of
/// zero and is right in wrapping arithmetic. A second estimate leaves less than one prime either way.
#[inline]
#[target_feature(enable = "avx512f,avx512dq")]
fn reduce(field: &PrimeField, low: __m512i, high: __m512i) -> __m512i {
    let prime = _mm512_set1_epi64(field.prime() as i64);
    let reciprocal = _mm512_set1_pd(1.0 / field.prime() as f64);
    let shrink = |exact: __m512i, estimate: __m512d| {
        let quotient = _mm512_cvtpd_epi64(_mm512_mul_pd(estimate, reciprocal));
        _mm512_sub_epi64(exact, _mm512_mullo_epi64(quotient, prime))
    };
    let estimate =
        _mm512_fmadd_pd(_mm512_cvtepu64_pd(high), _mm512_set1_pd((1_u64 << 52) as f64), _mm512_cvtepu64_pd(low));
    let near = shrink(_mm512_add_epi64(low, _mm512_slli_epi64::<52>(high)), estimate);
    let signed = shrink(near, _mm512_cvtepi64_pd(near));
    _mm512_min_epu64(signed, _mm512_add_epi64(signed, prime))
}
