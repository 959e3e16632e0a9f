//! GF(p) in machine words.

use std::borrow::Cow;

use num_bigint::{BigInt, Sign};

use super::{Element, Field, GroundField, Rational, Scalar};
use crate::control::Random;

/// GF(p) for a prime below 2^63. Its elements are the residues `0..p`.
///
/// Remainders are taken with a precomputed reciprocal (Möller and Granlund, "Improved division by invariant integers").
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct PrimeField {
    prime: u64,
    /// The shift that brings the top bit of the prime to the top of a word.
    shift: u32,
    reciprocal: u64,
}

impl PrimeField {
    pub fn new(prime: u64) -> Self {
        assert!((2..1 << 63).contains(&prime));
        let shift = prime.leading_zeros();
        Self { prime, shift, reciprocal: (u128::MAX / u128::from(prime << shift)) as u64 }
    }

    #[inline]
    pub fn prime(&self) -> u64 {
        self.prime
    }

    /// The residue of `high * 2^64 + low`, where `high` is a residue already.
    #[inline]
    fn reduce_pair(&self, high: u64, low: u64) -> u64 {
        let divisor = self.prime << self.shift;
        let shifted = (u128::from(high) << 64 | u128::from(low)) << (self.shift & 63);
        let estimate = (u128::from(self.reciprocal) * (shifted >> 64)).wrapping_add(shifted);
        let quotient = ((estimate >> 64) as u64).wrapping_add(1);
        let remainder = (shifted as u64).wrapping_sub(quotient.wrapping_mul(divisor));
        let remainder = if remainder > estimate as u64 { remainder.wrapping_add(divisor) } else { remainder };
        remainder.min(remainder.wrapping_sub(divisor)) >> self.shift
    }

    #[inline]
    pub fn reduce(&self, value: u128) -> u64 {
        let high = (value >> 64) as u64;
        self.reduce_pair(if high < self.prime { high } else { self.reduce_pair(0, high) }, value as u64)
    }

    #[inline]
    pub fn reduce_signed(&self, value: i128) -> u64 {
        let residue = self.reduce(value.unsigned_abs());
        if value < 0 { self.negate(&residue) } else { residue }
    }

    /// The residue of a number given by its words, the most significant first.
    #[inline]
    pub fn reduce_words(&self, words: impl Iterator<Item = u64>) -> u64 {
        words.fold(0, |high, low| self.reduce_pair(high, low))
    }

    pub fn reduce_integer(&self, value: &BigInt) -> u64 {
        let residue = self.reduce_words(value.iter_u64_digits().rev());
        if value.sign() == Sign::Minus { self.negate(&residue) } else { residue }
    }

    /// The residue of a fraction, unless the prime divides its denominator.
    pub fn reduce_rational(&self, value: &Rational) -> Option<u64> {
        if let Some(integer) = value.to_i64() {
            return Some(self.integer(integer));
        }
        let denominator = self.reduce_integer(&value.denominator());
        (denominator != 0).then(|| self.divide(&self.reduce_integer(&value.numerator()), &denominator))
    }

    #[inline]
    pub fn product(&self, left: u64, right: u64) -> u64 {
        let product = u128::from(left) * u128::from(right);
        self.reduce_pair((product >> 64) as u64, product as u64)
    }

    pub fn word_power(&self, base: u64, exponent: u64) -> u64 {
        (0..u64::BITS - exponent.leading_zeros()).rev().fold(1, |power, bit| {
            let square = self.product(power, power);
            if exponent >> bit & 1 == 1 { self.product(square, base) } else { square }
        })
    }

    /// The inverses of all `values` for the price of one, unless one of them is zero.
    pub fn inverses(&self, values: &[u64]) -> Option<Vec<u64>> {
        let mut running = 1;
        let mut inverses = Vec::with_capacity(values.len());
        for &value in values {
            inverses.push(running);
            running = self.product(running, value);
        }
        let mut running = (running != 0).then(|| self.inverse(&running))?;
        for (inverse, &value) in inverses.iter_mut().zip(values).rev() {
            *inverse = self.product(*inverse, running);
            running = self.product(running, value);
        }
        Some(inverses)
    }
}

impl Element for u64 {
    const ZERO: Self = 0;
    const ONE: Self = 1;

    #[inline]
    fn is_zero(&self) -> bool {
        *self == 0
    }

    fn bits(&self) -> u64 {
        (u64::BITS - self.leading_zeros()).into()
    }

    fn to_scalar(&self) -> Cow<'_, Scalar> {
        Cow::Owned(Scalar::from_word(*self))
    }

    fn from_scalar(scalar: Scalar) -> Self {
        scalar.to_word()
    }

    #[inline]
    fn to_word(&self) -> u64 {
        *self
    }

    #[inline]
    fn from_word(residue: u64) -> Self {
        residue
    }
}

impl Field for PrimeField {
    type Element = u64;
    type Sum = u128;

    #[inline]
    fn integer(&self, value: i64) -> u64 {
        self.reduce_signed(value.into())
    }

    #[inline]
    fn add(&self, left: &u64, right: &u64) -> u64 {
        let sum = left + right;
        sum.min(sum.wrapping_sub(self.prime))
    }

    #[inline]
    fn negate(&self, value: &u64) -> u64 {
        if *value == 0 { 0 } else { self.prime - value }
    }

    #[inline]
    fn multiply(&self, left: &u64, right: &u64) -> u64 {
        self.product(*left, *right)
    }

    fn inverse(&self, value: &u64) -> u64 {
        assert!(*value != 0, "zero has no inverse");
        let (mut remainders, mut cofactors) = ((self.prime, *value), (0_i64, 1_i64));
        while remainders.1 > 1 {
            let quotient = remainders.0 / remainders.1;
            remainders = (remainders.1, remainders.0 % remainders.1);
            cofactors = (cofactors.1, cofactors.0 - quotient as i64 * cofactors.1);
        }
        self.integer(cofactors.1)
    }

    #[inline]
    fn add_product(&self, sum: &mut u128, left: &u64, right: &u64) {
        // A product is below 2^126, so a sum kept below 2^127 cannot overflow.
        *sum += u128::from(*left) * u128::from(*right);
        if *sum >> 127 != 0 {
            *sum -= u128::from(self.prime << self.shift) << 63;
        }
    }

    #[inline]
    fn total(&self, sum: u128) -> u64 {
        self.reduce(sum)
    }

    #[inline]
    fn multiply_add(&self, base: &u64, left: &u64, right: &u64) -> u64 {
        self.reduce(u128::from(*base) + u128::from(*left) * u128::from(*right))
    }

    fn characteristic(&self) -> u64 {
        self.prime
    }

    fn degree(&self) -> usize {
        1
    }

    fn as_prime(&self) -> Option<&PrimeField> {
        Some(self)
    }

    fn ground(&self) -> GroundField {
        (*self).into()
    }

    fn random(&self, _size: i64, random: &mut Random) -> u64 {
        random.below(self.prime)
    }
}
