//! The product kernels for AVX-512 with 52-bit multiply-add.
//!
//! A sum of products is held in `LIMBS` words, worth 1, 2^52 and 2^104: in one for a prime below 2^26, in two below
//! 2^52, and else in three. Residues need no conversion, so a small product is read where it lies.

use std::arch::x86_64::*;
use std::array::from_fn;
use std::mem::transmute;

use super::block::{Block, BlockMut, ranges};
use super::product::Kernel;
use crate::field::PrimeField;

const LANES: usize = 8;
const ROWS: usize = 4;

pub fn kernel(field: &PrimeField) -> Option<Kernel> {
    let is_present = is_x86_feature_detected!("avx512ifma") && is_x86_feature_detected!("avx512dq");
    // SAFETY: these closures are handed out only if the processor has the features that `add_product` enables.
    let add_product: fn(&PrimeField, Block, Block, BlockMut) = match field.prime().ilog2() {
        ..26 => |field, left, right, target| unsafe { add_product::<1, 4>(field, left, right, target) },
        26..52 => |field, left, right, target| unsafe { add_product::<2, 2>(field, left, right, target) },
        _ => |field, left, right, target| unsafe { add_product::<3, 2>(field, left, right, target) },
    };
    is_present.then_some(Kernel { width: 256, add_product })
}

/// What a reduction needs of the field.
struct Modulus<'a> {
    field: &'a PrimeField,
    reciprocal: f64,
    /// The residue of 2^104.
    third_limb: u64,
}

/// A strip is `VECTORS` vectors wide.
#[target_feature(enable = "avx512f,avx512dq,avx512ifma")]
fn add_product<const LIMBS: usize, const VECTORS: usize>(
    field: &PrimeField,
    left: Block,
    right: Block,
    mut target: BlockMut,
) {
    let third_limb = if LIMBS == 3 { field.reduce(1 << 104) } else { 0 };
    let modulus = Modulus { field, reciprocal: 1.0 / field.prime() as f64, third_limb };
    let (depth, width) = (right.height, VECTORS * LANES);
    // Rows that lie far apart would crowd one another out of the cache.
    let is_copied = left.height > 4 * ROWS && depth * right.stride > 1 << 14;
    let copy = if is_copied { copy_strips::<VECTORS>(right) } else { Vec::new() };
    // SAFETY: a vector is eight words, and is at least as strictly aligned.
    let copy = unsafe { std::slice::from_raw_parts(copy.as_ptr().cast::<u64>(), copy.len() * width) };
    for rows in ranges(left.height, ROWS) {
        let left = left.part(rows.clone(), 0..depth);
        for columns in ranges(right.width, width) {
            let strip = match is_copied {
                true => Block::new(&copy[columns.start * depth..], depth, width).part(0..depth, 0..columns.len()),
                false => right.part(0..depth, columns.clone()),
            };
            let mut target = target.part_mut(rows.clone(), columns);
            match strip.width.div_ceil(LANES) {
                1 => strip_product::<LIMBS, 1>(&modulus, left, strip, &mut target),
                2 => strip_product::<LIMBS, 2>(&modulus, left, strip, &mut target),
                _ => strip_product::<LIMBS, VECTORS>(&modulus, left, strip, &mut target),
            }
        }
    }
}

#[target_feature(enable = "avx512f")]
fn copy_strips<const VECTORS: usize>(block: Block) -> Vec<[__m512i; VECTORS]> {
    let mut strips = vec![[_mm512_setzero_si512(); VECTORS]; block.height * block.width.div_ceil(VECTORS * LANES)];
    for row in 0..block.height {
        for (index, words) in block.row(row).chunks(LANES).enumerate() {
            // SAFETY: the mask covers only `words`.
            let vector = unsafe { _mm512_maskz_loadu_epi64(mask(words.len(), 0), words.as_ptr().cast()) };
            strips[index / VECTORS * block.height + row][index % VECTORS] = vector;
        }
    }
    strips
}

/// The lanes of the vector with this number that lie within a row of `width` words.
#[inline]
fn mask(width: usize, vector: usize) -> __mmask8 {
    (((1_u64 << width) - 1) >> (vector * LANES)) as __mmask8
}

#[inline]
#[target_feature(enable = "avx512f,avx512dq,avx512ifma")]
fn strip_product<const LIMBS: usize, const VECTORS: usize>(
    modulus: &Modulus,
    left: Block,
    strip: Block,
    target: &mut BlockMut,
) {
    if left.height == ROWS {
        return tile::<LIMBS, VECTORS, ROWS>(modulus, left, 0, strip, target);
    }
    if left.height >= 2 {
        tile::<LIMBS, VECTORS, 2>(modulus, left, 0, strip, target);
    }
    if left.height % 2 == 1 {
        tile::<LIMBS, VECTORS, 1>(modulus, left, left.height - 1, strip, target);
    }
}

/// Adds the products of `HEIGHT` rows, from `first` on, with a strip. Their sums stay in registers.
#[inline]
#[target_feature(enable = "avx512f,avx512dq,avx512ifma")]
fn tile<const LIMBS: usize, const VECTORS: usize, const HEIGHT: usize>(
    modulus: &Modulus,
    left: Block,
    first: usize,
    strip: Block,
    target: &mut BlockMut,
) {
    let masks: [__mmask8; VECTORS] = from_fn(|vector| mask(strip.width, vector));
    let factors: [&[u64]; HEIGHT] = from_fn(|row| &left.row(first + row)[..strip.height]);
    let words = strip.words().as_ptr();
    let mut sums = [[[_mm512_setzero_si512(); LIMBS]; VECTORS]; HEIGHT];
    #[expect(clippy::needless_range_loop, reason = "it indexes each row of `factors`, not the rows")]
    for depth in 0..strip.height {
        let start = |vector: usize| words.wrapping_add(depth * strip.stride + vector * LANES);
        // SAFETY: the masks cover only this row of the strip, which lies within `strip.words()`.
        let terms: [__m512i; VECTORS] =
            from_fn(|vector| unsafe { _mm512_maskz_loadu_epi64(masks[vector], start(vector).cast()) });
        for row in 0..HEIGHT {
            let factor = _mm512_set1_epi64(factors[row][depth] as i64);
            for vector in 0..VECTORS {
                multiply_add(&mut sums[row][vector], factor, terms[vector]);
            }
        }
    }
    for (row, sums) in sums.iter().enumerate() {
        let entries = target.row_mut(first + row)[..strip.width].as_mut_ptr();
        for vector in 0..VECTORS {
            let (mask, place) = (masks[vector], entries.wrapping_add(vector * LANES).cast::<i64>());
            // SAFETY: the masks cover only the `strip.width` entries.
            unsafe {
                let residues = reduce(modulus, sums[vector], _mm512_maskz_loadu_epi64(mask, place));
                _mm512_mask_storeu_epi64(place, mask, residues);
            }
        }
    }
}

/// The instructions read only the low 52 bits of each factor.
#[inline]
#[target_feature(enable = "avx512f,avx512ifma")]
fn multiply_add<const LIMBS: usize>(sum: &mut [__m512i; LIMBS], left: __m512i, right: __m512i) {
    sum[0] = _mm512_madd52lo_epu64(sum[0], left, right);
    if let [_, middle, ..] = &mut sum[..] {
        *middle = _mm512_madd52hi_epu64(*middle, left, right);
    }
    if let [_, middle, high] = &mut sum[..] {
        let (left_top, right_top) = (_mm512_srli_epi64::<52>(left), _mm512_srli_epi64::<52>(right));
        *middle = _mm512_madd52lo_epu64(_mm512_madd52lo_epu64(*middle, left_top, right), left, right_top);
        *high = _mm512_madd52hi_epu64(_mm512_madd52hi_epu64(*high, left_top, right), left, right_top);
        *high = _mm512_madd52lo_epu64(*high, left_top, right_top);
    }
}

/// The residues of `base` plus a sum of at most `DEPTH` products.
///
/// Below 2^52 the quotient is below 2^60 and is estimated in floating point to 51 bits, so what is left is within 2^9
/// primes of zero, and is right in wrapping arithmetic. A second estimate leaves less than one prime either way. Below
/// 2^26 the first estimate does that.
#[inline]
#[target_feature(enable = "avx512f,avx512dq")]
fn reduce<const LIMBS: usize>(modulus: &Modulus, sum: [__m512i; LIMBS], base: __m512i) -> __m512i {
    let (prime, reciprocal) = (_mm512_set1_epi64(modulus.field.prime() as i64), _mm512_set1_pd(modulus.reciprocal));
    let shrink = |exact: __m512i, estimate: __m512d| {
        let quotient = _mm512_cvtpd_epi64(_mm512_mul_pd(estimate, reciprocal));
        _mm512_sub_epi64(exact, _mm512_mullo_epi64(quotient, prime))
    };
    let low = _mm512_add_epi64(sum[0], base);
    let near = match sum[..] {
        [_, high] => {
            let scale = _mm512_set1_pd((1_u64 << 52) as f64);
            let estimate = _mm512_fmadd_pd(_mm512_cvtepu64_pd(high), scale, _mm512_cvtepu64_pd(low));
            shrink(_mm512_add_epi64(low, _mm512_slli_epi64::<52>(high)), estimate)
        }
        [_, middle, high] => return reduce_three_limbs(modulus, [low, middle, high]),
        _ => low,
    };
    let signed = shrink(near, _mm512_cvtepi64_pd(near));
    _mm512_min_epu64(signed, _mm512_add_epi64(signed, prime))
}

#[target_feature(enable = "avx512f")]
fn reduce_three_limbs(modulus: &Modulus, sum: [__m512i; 3]) -> __m512i {
    // SAFETY: a vector and eight words have the same size, and every bit pattern is valid in both.
    let [low, middle, high] = unsafe { transmute::<[__m512i; 3], [[u64; LANES]; 3]>(sum) };
    let residues = from_fn(|lane| {
        let top = u128::from(high[lane]) * u128::from(modulus.third_limb);
        modulus.field.reduce(u128::from(low[lane]) + (u128::from(middle[lane]) << 52) + top)
    });
    // SAFETY: as above.
    unsafe { transmute::<[u64; LANES], __m512i>(residues) }
}
