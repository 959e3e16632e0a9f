//! The product kernels for AVX2, whose multiplications take 16 or 32 bits.
//!
//! Below 2^12, one instruction multiplies and adds two rows of a strip. Below 2^28 sums of products fit a word. Below
//! 2^54 a residue is cut into two halves, and Karatsuba's three products of those fit a word each.

use std::arch::x86_64::*;
use std::array::from_fn;
use std::mem::transmute;

use super::block::{Block, BlockMut, padded, ranges};
use super::portable::WORD_BITS;
use super::product::Kernel;
use crate::field::PrimeField;

/// Below this, `DEPTH` products add up within 32 bits.
pub const PAIRED_PRIMES: u64 = 1 << 12;

/// The sum of two halves has `WORD_BITS` bits.
const HALF_BITS: u32 = WORD_BITS - 1;

const ROWS: usize = 4;

/// The kernel for a left factor of this shape, unless plain words are as fast.
pub fn kernel(field: &PrimeField, height: usize, depth: usize) -> Option<Kernel> {
    let bits = field.prime().ilog2() + 1;
    // SAFETY: these closures are handed out only if the processor has AVX2.
    let kernel = if field.prime() < PAIRED_PRIMES && height.min(depth) >= 2 * ROWS {
        Kernel { width: 512, add_product: |field, left, right, target| unsafe { paired(field, left, right, target) } }
    } else if bits <= WORD_BITS {
        Kernel { width: 256, add_product: |field, left, right, target| unsafe { whole(field, left, right, target) } }
    } else if bits <= 2 * HALF_BITS && height.min(depth) >= 3 * ROWS {
        Kernel { width: 128, add_product: |field, left, right, target| unsafe { halved(field, left, right, target) } }
    } else {
        return None;
    };
    is_x86_feature_detected!("avx2").then_some(kernel)
}

#[target_feature(enable = "avx2")]
fn paired(field: &PrimeField, left: Block, right: Block, mut target: BlockMut) {
    let (modulus, depth) = (Modulus::new(field), right.height.div_ceil(2));
    let mut strips = vec![[0_u32; 16]; depth * right.width.div_ceil(16)];
    for row in 0..right.height {
        for (strip, words) in right.row(row).chunks(16).enumerate() {
            let slots = strips[strip * depth + row / 2].iter_mut();
            slots.zip(padded::<16>(words)).for_each(|(slot, word)| *slot |= (word as u32) << (row % 2 * 16));
        }
    }
    let mut factors = vec![[0; ROWS]; depth];
    for rows in ranges(left.height, ROWS) {
        for (index, row) in rows.clone().enumerate() {
            let (pairs, last) = left.row(row).as_chunks::<2>();
            factors.iter_mut().zip(pairs).for_each(|(slot, pair)| slot[index] = (pair[0] | pair[1] << 16) as u32);
            factors[pairs.len()..].iter_mut().zip(last).for_each(|(slot, word)| slot[index] = *word as u32);
        }
        for (number, strip) in strips.chunks(depth).enumerate() {
            for (sums, row) in paired_tile(&factors, strip).into_iter().zip(rows.clone()) {
                let quarters = sums.map(|sum| [_mm256_castsi256_si128(sum), _mm256_extracti128_si256::<1>(sum)]);
                for (entries, sum) in target.row_mut(row)[16 * number..].chunks_mut(4).zip(quarters.as_flattened()) {
                    modulus.add(entries, modulus.of_halves(_mm256_cvtepu32_epi64(*sum)));
                }
            }
        }
    }
}

#[inline]
#[target_feature(enable = "avx2")]
fn paired_tile(factors: &[[u32; ROWS]], strip: &[[u32; 16]]) -> [[__m256i; 2]; ROWS] {
    let mut sums = [[_mm256_setzero_si256(); 2]; ROWS];
    for (factors, terms) in factors.iter().zip(strip) {
        // SAFETY: both types have the same size, and every bit pattern is valid in both.
        let terms = unsafe { transmute::<[u32; 16], [__m256i; 2]>(*terms) };
        for row in 0..ROWS {
            let factor = _mm256_set1_epi32(factors[row] as i32);
            for half in 0..2 {
                sums[row][half] = _mm256_add_epi32(sums[row][half], _mm256_madd_epi16(factor, terms[half]));
            }
        }
    }
    sums
}

#[target_feature(enable = "avx2")]
fn whole(field: &PrimeField, left: Block, right: Block, mut target: BlockMut) {
    let (modulus, strips) = (Modulus::new(field), right.strips(|words| interleave(words)));
    let mut factors = vec![[0; ROWS]; left.width];
    for rows in ranges(left.height, ROWS) {
        transpose(left.part(rows.clone(), 0..left.width), |word| word, &mut factors);
        for (number, strip) in strips.chunks(right.height).enumerate() {
            for (sums, row) in tile(&factors, strip).into_iter().zip(rows.clone()) {
                for (entries, sum) in target.row_mut(row)[8 * number..].chunks_mut(4).zip(sums) {
                    modulus.add(entries, modulus.of_words(sum));
                }
            }
        }
    }
}

#[target_feature(enable = "avx2")]
fn halved(field: &PrimeField, left: Block, right: Block, mut target: BlockMut) {
    // The low half, the sum of both, and the high half.
    let part = |word: u64, which: usize| {
        let (low, high) = (word & ((1 << HALF_BITS) - 1), word >> HALF_BITS);
        (if which < 2 { low } else { 0 }) + (if which > 0 { high } else { 0 })
    };
    let depth = right.height;
    let strips: [_; 3] = from_fn(|which| right.strips(|words| interleave(words.map(|word| part(word, which)))));
    let mut factors: [_; 3] = from_fn(|_| vec![[0; ROWS]; depth]);
    for rows in ranges(left.height, ROWS) {
        for (which, factors) in factors.iter_mut().enumerate() {
            transpose(left.part(rows.clone(), 0..depth), |word| part(word, which), factors);
        }
        for number in 0..right.width.div_ceil(8) {
            let sums = from_fn(|which| tile(&factors[which], &strips[which][number * depth..]));
            // SAFETY: both types have the same size, and every bit pattern is valid in both.
            let sums = unsafe { transmute::<[[[__m256i; 2]; ROWS]; 3], [[[u64; 8]; ROWS]; 3]>(sums) };
            for (index, row) in rows.clone().enumerate() {
                for (lane, entry) in target.row_mut(row)[8 * number..].iter_mut().take(8).enumerate() {
                    let [low, both, high] = from_fn(|which| sums[which][index][lane]);
                    let upper = u128::from(both - low - high) + (u128::from(high) << HALF_BITS);
                    *entry = field.reduce(u128::from(*entry + low) + (upper << HALF_BITS));
                }
            }
        }
    }
}

/// Lays out a part of each entry of at most `ROWS` rows, column by column.
#[inline(always)]
fn transpose(rows: Block, part: impl Fn(u64) -> u64, columns: &mut [[u32; ROWS]]) {
    let rows: [&[u64]; ROWS] = from_fn(|row| &rows.row(row.min(rows.height - 1))[..columns.len()]);
    columns.iter_mut().enumerate().for_each(|(depth, column)| *column = from_fn(|row| part(rows[row][depth]) as u32));
}

/// Eight numbers of 32 bits: the first four in the low halves of the lanes, and the others in the high halves.
#[inline]
#[target_feature(enable = "avx2")]
fn interleave(words: [u64; 8]) -> __m256i {
    // SAFETY: both types have the same size, and every bit pattern is valid in both.
    let [low, high] = unsafe { transmute::<[u64; 8], [__m256i; 2]>(words) };
    _mm256_or_si256(low, _mm256_slli_epi64::<32>(high))
}

/// The products of some rows with an interleaved strip of eight columns.
#[inline]
#[target_feature(enable = "avx2")]
fn tile(factors: &[[u32; ROWS]], strip: &[__m256i]) -> [[__m256i; 2]; ROWS] {
    let mut sums = [[_mm256_setzero_si256(); 2]; ROWS];
    for (factors, terms) in factors.iter().zip(strip) {
        let terms = [*terms, _mm256_srli_epi64::<32>(*terms)];
        for row in 0..ROWS {
            let factor = _mm256_set1_epi32(factors[row] as i32);
            for half in 0..2 {
                sums[row][half] = _mm256_add_epi64(sums[row][half], _mm256_mul_epu32(factor, terms[half]));
            }
        }
    }
    sums
}

/// A prime below 2^`WORD_BITS`. To multiply by a constant c, the quotient is estimated with c 2^32 / p, which leaves
/// less than two primes (Shoup's method).
struct Modulus {
    prime: __m256i,
    reciprocal: __m256i,
    /// The residue of 2^32, and its estimator.
    wrap: [__m256i; 2],
}

impl Modulus {
    #[target_feature(enable = "avx2")]
    fn new(field: &PrimeField) -> Self {
        let (prime, wrap) = (field.prime(), (1 << 32) % field.prime());
        let [prime, reciprocal, wrap, estimator] =
            [prime, (1 << 32) / prime, wrap, (wrap << 32) / prime].map(|word| _mm256_set1_epi64x(word as i64));
        Self { prime, reciprocal, wrap: [wrap, estimator] }
    }

    /// The multiple of the prime to take from the low half of each lane times the constant of `estimator`.
    #[inline]
    #[target_feature(enable = "avx2")]
    fn multiple(&self, lanes: __m256i, estimator: __m256i) -> __m256i {
        _mm256_mul_epu32(_mm256_srli_epi64::<32>(_mm256_mul_epu32(lanes, estimator)), self.prime)
    }

    /// The residues of lanes below twice the prime.
    #[inline]
    #[target_feature(enable = "avx2")]
    fn settle(&self, lanes: __m256i) -> __m256i {
        _mm256_min_epu32(lanes, _mm256_sub_epi32(lanes, self.prime))
    }

    /// The residues of lanes below 2^32.
    #[inline]
    #[target_feature(enable = "avx2")]
    fn of_halves(&self, lanes: __m256i) -> __m256i {
        self.settle(_mm256_sub_epi64(lanes, self.multiple(lanes, self.reciprocal)))
    }

    #[inline]
    #[target_feature(enable = "avx2")]
    fn of_words(&self, lanes: __m256i) -> __m256i {
        let (low, high) = (_mm256_blend_epi32::<0xaa>(lanes, _mm256_setzero_si256()), _mm256_srli_epi64::<32>(lanes));
        let wrapped = _mm256_sub_epi64(_mm256_mul_epu32(high, self.wrap[0]), self.multiple(high, self.wrap[1]));
        self.settle(_mm256_add_epi64(self.of_halves(low), self.settle(wrapped)))
    }

    /// Adds residues to at most four entries.
    #[inline]
    #[target_feature(enable = "avx2")]
    fn add(&self, entries: &mut [u64], residues: __m256i) {
        // SAFETY: both types have the same size, and every bit pattern is valid in both.
        let add = |words| unsafe {
            transmute::<__m256i, [u64; 4]>(
                self.settle(_mm256_add_epi64(transmute::<[u64; 4], __m256i>(words), residues)),
            )
        };
        match entries.first_chunk_mut() {
            Some(whole) => *whole = add(*whole),
            None => add(padded(entries)).into_iter().zip(entries).for_each(|(sum, entry)| *entry = sum),
        }
    }
}
