//! Greatest common divisors and primes.

use dashu_int::UBig;
use dashu_int::ops::Gcd;
use num_bigint::{BigInt, BigUint};
use num_traits::{One, ToPrimitive, Zero};

use super::PrimeField;

/// The binary gcd, after one division to level the sizes.
#[inline]
pub fn gcd_of_words(left: u64, right: u64) -> u64 {
    let (mut small, large) = (left.min(right), left.max(right));
    if small <= 1 {
        return if small == 0 { large } else { 1 };
    }
    let mut other = large % small;
    if other == 0 {
        return small;
    }
    let twos = (small | other).trailing_zeros();
    (small, other) = (small >> small.trailing_zeros(), other >> other.trailing_zeros());
    while small != other {
        // Counting the zeros of the wrapped difference does not wait for its sign.
        let zeros = small.wrapping_sub(other).trailing_zeros();
        (small, other) = (small.min(other), small.abs_diff(other) >> zeros);
    }
    small << twos
}

/// Euclid's algorithm until both fit a word.
pub fn gcd_of_double_words(mut left: u128, mut right: u128) -> u128 {
    while (left | right) >> 64 != 0 {
        if right == 0 {
            return left;
        }
        (left, right) = (right, left % right);
    }
    gcd_of_words(left as u64, right as u64).into()
}

pub fn gcd(left: &BigUint, right: &BigUint) -> BigUint {
    if let (Some(left), Some(right)) = (left.to_u128(), right.to_u128()) {
        return gcd_of_double_words(left, right).into();
    }
    if left.is_zero() || right.is_zero() {
        return left + right;
    }
    if left.is_one() || right.is_one() {
        return BigUint::one();
    }
    let convert = |value: &BigUint| {
        UBig::from_le_bytes(value.iter_u64_digits().map(u64::to_le_bytes).collect::<Vec<_>>().as_flattened())
    };
    let common = convert(left).gcd(convert(right));
    u64::try_from(&common).map_or_else(|_| BigUint::from_bytes_le(&common.to_le_bytes()), BigUint::from)
}

/// The least common multiple of two positive numbers.
pub fn lcm(left: &BigUint, right: &BigUint) -> BigUint {
    let remainder = left % right;
    if remainder.is_zero() { left.clone() } else { left * (right / gcd(right, &remainder)) }
}

/// The representative of `value` modulo `modulus` that is nearest to zero.
pub fn symmetric_residue(value: &BigInt, modulus: &BigInt) -> BigInt {
    let residue = num_integer::Integer::mod_floor(value, modulus);
    if &residue * 2 > *modulus { residue - modulus } else { residue }
}

/// Whether a number below 2^63 is prime. Miller and Rabin's test has no exceptions there for these twelve bases.
pub fn is_prime(number: u64) -> bool {
    const BASES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
    if number < 2 || BASES.iter().any(|&base| number.is_multiple_of(base)) {
        return BASES.contains(&number);
    }
    let ring = PrimeField::new(number);
    let twos = (number - 1).trailing_zeros();
    BASES.iter().all(|&base| {
        let start = ring.word_power(base, (number - 1) >> twos);
        let squares = std::iter::successors(Some(start), |&value| Some(ring.product(value, value)));
        start == 1 || squares.take(twos as usize).any(|value| value == number - 1)
    })
}

/// The primes below `bound`, falling.
pub fn primes_below(bound: u64) -> impl Iterator<Item = u64> {
    (2..bound).rev().filter(|&number| is_prime(number))
}

/// The prime below 2^63 and the exponent of which `number` is the power, if there are such.
pub fn as_prime_power(number: &BigUint) -> Option<(u64, usize)> {
    let bits = number.bits() as u32;
    (bits.div_ceil(63).max(1)..=bits).find_map(|exponent| {
        let root = number.nth_root(exponent);
        let prime = root.to_u64().filter(|&root| root < 1 << 63 && is_prime(root))?;
        (root.pow(exponent) == *number).then_some((prime, exponent as usize))
    })
}
