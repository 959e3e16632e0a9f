//! A fraction from its residue, by Euclid's algorithm stopped half way.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

use crate::control::{Control, Result};

/// By how many bits a numerator and a denominator together must be shorter than the modulus.
pub const MARGIN: u64 = 24;

/// The first fraction congruent to `value`, among the convergents of Euclid's algorithm, that is short enough.
pub fn short_fraction(value: &BigInt, modulus: &BigInt, control: &Control) -> Result<Option<(BigInt, BigInt)>> {
    let mut remainders = (modulus.clone(), value.mod_floor(modulus));
    let mut cofactors = (BigInt::zero(), BigInt::one());
    if remainders.1.is_zero() {
        return Ok(Some(cofactors));
    }
    while !remainders.1.is_zero() {
        control.check()?;
        if remainders.1.bits() + cofactors.1.bits() + MARGIN < modulus.bits() {
            return Ok(Some((remainders.1, cofactors.1)));
        }
        if let Some(steps) = leading_steps(&remainders.0, &remainders.1) {
            let apply = |pair: &(BigInt, BigInt)| steps.map(|[left, right]| &pair.0 * left + &pair.1 * right).into();
            (remainders, cofactors) = (apply(&remainders), apply(&cofactors));
        } else {
            let (quotient, remainder) = remainders.0.div_rem(&remainders.1);
            let cofactor = cofactors.0 - quotient * &cofactors.1;
            (remainders, cofactors) = ((remainders.1, remainder), (cofactors.1, cofactor));
        }
    }
    Ok(None)
}

/// Lehmer's shortcut: the matrix of the steps that the leading words decide, short of any large quotient.
fn leading_steps(larger: &BigInt, smaller: &BigInt) -> Option<[[i64; 2]; 2]> {
    let shift = larger.bits().saturating_sub(62);
    let (mut top, mut bottom) = (i64::try_from(larger >> shift).ok()?, i64::try_from(smaller >> shift).ok()?);
    let [[mut a, mut b], [mut c, mut d]] = [[1_i64, 0], [0, 1]];
    while bottom + c > 0 && bottom + d > 0 {
        let quotient = (top + a) / (bottom + c);
        if quotient != (top + b) / (bottom + d) || quotient >> (MARGIN - 2) != 0 {
            break;
        }
        (a, b, c, d) = (c, d, a - quotient * c, b - quotient * d);
        (top, bottom) = (bottom, top - quotient * bottom);
    }
    (b != 0).then_some([[a, b], [c, d]])
}
