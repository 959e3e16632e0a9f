//! Rational points on the conic a x^2 + b y^2 = z^2, by Lagrange's descent.
//!
//! Let a and b be square-free, with |a| <= |b|. If there is a point, a is a square t^2 modulo b. Then t^2 - a = b c s^2
//! with |c| < |b|, and since norms from Q(sqrt a) multiply, the conics for (a, b) and (a, c) have points together.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::integer::{gcd_of_words, is_prime, symmetric_residue};
use super::{Field, Polynomial, PrimeField, Rational};
use crate::control::{Control, Result};

#[derive(Debug, PartialEq, Eq)]
pub enum Conic<T = Rational> {
    /// x, y and z, not all zero.
    Point([T; 3]),
    NoPoint,
    /// A number on the way was too large to factor.
    Undecided,
}

/// Neither coefficient may be zero.
pub fn solve_conic(a: &Rational, b: &Rational, control: &Control) -> Result<Conic> {
    if a.is_negative() && b.is_negative() {
        return Ok(Conic::NoPoint);
    }
    let split = |number: &Rational| SquareFree::of(&(&*number.numerator() * &*number.denominator()));
    let (Some((first, first_root)), Some((second, second_root))) = (split(a), split(b)) else {
        return Ok(Conic::Undecided);
    };
    Ok(match descend(&first, &second, control)? {
        Conic::Point([x, y, z]) => Conic::Point([
            Rational::new(x * &*a.denominator(), first_root),
            Rational::new(y * &*b.denominator(), second_root),
            Rational::new(z, BigInt::one()),
        ]),
        Conic::NoPoint => Conic::NoPoint,
        Conic::Undecided => Conic::Undecided,
    })
}

fn descend(a: &SquareFree, b: &SquareFree, control: &Control) -> Result<Conic<BigInt>> {
    control.check()?;
    if a.value.is_one() || b.value.is_one() {
        return Ok(Conic::Point([a.value.is_one(), !a.value.is_one(), true].map(BigInt::from)));
    }
    if a.value.is_negative() && b.value.is_negative() {
        return Ok(Conic::NoPoint);
    }
    if a.value.abs() > b.value.abs() {
        return Ok(match descend(b, a, control)? {
            Conic::Point([y, x, z]) => Conic::Point([x, y, z]),
            other => other,
        });
    }
    let Some(t) = b.square_root_of(&a.value, control)? else { return Ok(Conic::NoPoint) };
    let Some((c, s)) = SquareFree::of(&((&t * &t - &a.value) / &b.value)) else { return Ok(Conic::Undecided) };
    Ok(match descend(a, &c, control)? {
        Conic::Point([x, y, z]) => Conic::Point([&z + &t * &x, c.value * s * y, t * z + &a.value * x]),
        other => other,
    })
}

/// A square-free integer with its prime factors.
struct SquareFree {
    value: BigInt,
    primes: Vec<u64>,
}

impl SquareFree {
    /// A number other than 0 as a square-free one times a square, with the root of that square.
    fn of(number: &BigInt) -> Option<(Self, BigInt)> {
        let (mut rest, mut factors) = (number.abs(), Vec::new());
        for divisor in 2..1_u64 << 12 {
            while (&rest % divisor).is_zero() {
                rest /= divisor;
                factors.push(divisor);
            }
        }
        if rest.sqrt().pow(2) != rest {
            factor(rest.to_i64()? as u64, &mut factors);
        }
        factors.sort_unstable();
        let primes: Vec<u64> = factors.chunk_by(u64::eq).filter(|run| run.len() % 2 == 1).map(|run| run[0]).collect();
        let value: BigInt = primes.iter().fold(number.signum(), |product, prime| product * prime);
        let root = (number / &value).sqrt();
        Some((Self { value, primes }, root))
    }

    /// A square root of `number` modulo this, of at most half its size.
    fn square_root_of(&self, number: &BigInt, control: &Control) -> Result<Option<BigInt>> {
        let (mut root, mut modulus) = (BigInt::zero(), BigInt::one());
        for &prime in &self.primes {
            let field = PrimeField::new(prime);
            let residue = |number: &BigInt| number.mod_floor(&prime.into()).to_u64().expect("it is below the prime");
            let polynomial = Polynomial::new(vec![field.negate(&residue(number)), 0, 1]);
            let Some(local) = polynomial.roots(&field, control)?.pop() else { return Ok(None) };
            root += &modulus * field.divide(&field.subtract(&local, &residue(&root)), &residue(&modulus));
            modulus *= prime;
        }
        Ok(Some(symmetric_residue(&root, &modulus)))
    }
}

/// Adds the prime factors of an odd number above 1, by Pollard's rho.
fn factor(number: u64, factors: &mut Vec<u64>) {
    if is_prime(number) {
        return factors.push(number);
    }
    for shift in 1_u128.. {
        let step = |value: u64| ((u128::from(value) * u128::from(value) + shift) % u128::from(number)) as u64;
        let (mut slow, mut fast, mut divisor) = (2, 2, 1);
        while divisor == 1 {
            (slow, fast) = (step(slow), step(step(fast)));
            divisor = gcd_of_words(slow.abs_diff(fast), number);
        }
        if divisor < number {
            factor(divisor, factors);
            return factor(number / divisor, factors);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// By Holzer's bound a small conic with a point has a small one.
    #[test]
    fn descent_agrees_with_a_search() {
        for (a, b) in (-20..=20_i64).flat_map(|a| (-20..=20).map(move |b| (a, b))).filter(|(a, b)| a * b != 0) {
            let is_square = |value: i64| value >= 0 && value.isqrt().pow(2) == value;
            let has_point = (1..400).any(|index| is_square(a * (index / 20_i64).pow(2) + b * (index % 20).pow(2)));
            match solve_conic(&a.into(), &b.into(), &Control::new()).unwrap() {
                Conic::Point(point) => {
                    let common: BigInt = point.iter().map(|value| value.denominator().into_owned()).product();
                    let [x, y, z] = point.map(|value| (&*value.numerator() * &common / &*value.denominator()).pow(2));
                    assert!(has_point && !(&x + &y).is_zero() && a * x + b * y == z, "{a}, {b}");
                }
                other => assert!(other == Conic::NoPoint && !has_point, "{a}, {b}"),
            }
        }
    }

    #[test]
    fn large_factors_are_found() {
        let (part, root) = SquareFree::of(&(BigInt::from(-12 * 1_000_003 * 998_244_353_i64))).unwrap();
        assert_eq!((part.primes, root), (vec![3, 1_000_003, 998_244_353], 2.into()));
    }
}
