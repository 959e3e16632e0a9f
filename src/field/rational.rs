//! Rational numbers that stay in machine words while they fit.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::{Add, Div, Mul, Neg, Sub};
use std::sync::Arc;

use num_bigint::{BigInt, Sign};
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive};

use super::integer::{gcd, gcd_of_double_words, gcd_of_words};

/// A fraction in lowest terms, with a positive denominator.
#[derive(Clone, Debug)]
pub enum Rational {
    /// The form of every fraction that fits it. The numerator is never `i64::MIN`, so it can be negated.
    Small(i64, u32),
    Big(Arc<BigRational>),
}

use Rational::{Big, Small};

impl Rational {
    pub const ZERO: Self = Small(0, 1);
    pub const ONE: Self = Small(1, 1);

    /// `numerator / denominator`, where the denominator must not be zero.
    pub fn new(numerator: BigInt, denominator: BigInt) -> Self {
        assert!(denominator.sign() != Sign::NoSign, "division by zero");
        let common = BigInt::from_biguint(denominator.sign(), gcd(numerator.magnitude(), denominator.magnitude()));
        if common.is_one() {
            return Self::from_lowest_terms(numerator, denominator);
        }
        Self::from_lowest_terms(numerator / &common, denominator / &common)
    }

    /// `numerator / denominator` without a detour through big integers. The denominator must be positive.
    #[inline]
    pub fn from_double_words(numerator: i128, denominator: i128) -> Self {
        match i64::try_from(numerator) {
            Ok(integer) if denominator == 1 && integer != i64::MIN => Small(integer, 1),
            _ => Self::cancel(numerator, denominator),
        }
    }

    fn cancel(numerator: i128, denominator: i128) -> Self {
        if let (Ok(top), Ok(bottom)) = (i64::try_from(numerator), u32::try_from(denominator))
            && top != i64::MIN
        {
            let common = gcd_of_words(top.unsigned_abs(), bottom.into());
            return Small(top / common as i64, bottom / common as u32);
        }
        let (numerator, denominator) = match gcd_of_double_words(numerator.unsigned_abs(), denominator as u128) {
            1 => (numerator, denominator),
            common => (numerator / common as i128, denominator / common as i128),
        };
        match (i64::try_from(numerator), u32::try_from(denominator)) {
            (Ok(numerator), Ok(denominator)) if numerator != i64::MIN => Small(numerator, denominator),
            _ => Big(Arc::new(BigRational::new_raw(numerator.into(), denominator.into()))),
        }
    }

    fn from_lowest_terms(numerator: BigInt, denominator: BigInt) -> Self {
        match (numerator.to_i64(), denominator.to_u32()) {
            (Some(numerator), Some(denominator)) if numerator != i64::MIN => Small(numerator, denominator),
            _ => Big(Arc::new(BigRational::new_raw(numerator, denominator))),
        }
    }

    pub fn numerator(&self) -> Cow<'_, BigInt> {
        match self {
            Small(numerator, _) => Cow::Owned((*numerator).into()),
            Big(value) => Cow::Borrowed(value.numer()),
        }
    }

    pub fn denominator(&self) -> Cow<'_, BigInt> {
        match self {
            Small(_, denominator) => Cow::Owned((*denominator).into()),
            Big(value) => Cow::Borrowed(value.denom()),
        }
    }

    #[inline]
    pub fn to_i64(&self) -> Option<i64> {
        if let Small(value, 1) = self { Some(*value) } else { None }
    }

    #[inline]
    pub fn is_zero(&self) -> bool {
        matches!(self, Small(0, _))
    }

    pub fn is_integer(&self) -> bool {
        match self {
            Small(_, denominator) => *denominator == 1,
            Big(value) => value.is_integer(),
        }
    }

    pub fn is_negative(&self) -> bool {
        match self {
            Small(numerator, _) => *numerator < 0,
            Big(value) => value.numer().is_negative(),
        }
    }

    /// The length in bits of the numerator or the denominator, whichever is longer.
    #[inline]
    pub fn bits(&self) -> u64 {
        match self {
            Small(numerator, denominator) => {
                u64::from((numerator.unsigned_abs() | u64::from(*denominator)).ilog2() + 1)
            }
            Big(value) => value.numer().bits().max(value.denom().bits()),
        }
    }

    /// The inverse of a number that is not zero.
    pub fn inverse(&self) -> Self {
        assert!(!self.is_zero(), "zero has no inverse");
        match *self {
            Small(top, bottom) if top.unsigned_abs() <= u32::MAX.into() => {
                Small(top.signum() * i64::from(bottom), top.unsigned_abs() as u32)
            }
            _ => Self::from_lowest_terms(&*self.denominator() * self.numerator().signum(), self.numerator().abs()),
        }
    }

    pub fn power(&self, exponent: u32) -> Self {
        Self::from_lowest_terms(self.numerator().pow(exponent), self.denominator().pow(exponent))
    }

    fn add_big(&self, other: &Self) -> Self {
        let (left, right) = (self.denominator(), other.denominator());
        if left == right {
            return Self::new(&*self.numerator() + &*other.numerator(), left.into_owned());
        }
        Self::new(&*self.numerator() * &*right + &*other.numerator() * &*left, &*left * &*right)
    }

    fn multiply_big(&self, other: &Self) -> Self {
        match (self, other) {
            (Small(1, 1), value) | (value, Small(1, 1)) => value.clone(),
            (Small(-1, 1), value) | (value, Small(-1, 1)) => -value,
            _ => Self::new(&*self.numerator() * &*other.numerator(), &*self.denominator() * &*other.denominator()),
        }
    }
}

impl Add for &Rational {
    type Output = Rational;

    #[inline]
    fn add(self, other: Self) -> Rational {
        match (self, other) {
            (&Small(a, b), &Small(c, d)) => {
                let [a, b, c, d]: [i128; 4] = [a.into(), b.into(), c.into(), d.into()];
                Rational::from_double_words(a * d + c * b, b * d)
            }
            (Small(0, _), value) | (value, Small(0, _)) => value.clone(),
            _ => self.add_big(other),
        }
    }
}

impl Mul for &Rational {
    type Output = Rational;

    #[inline]
    fn mul(self, other: Self) -> Rational {
        match (self, other) {
            (&Small(a, b), &Small(c, d)) => {
                Rational::from_double_words(i128::from(a) * i128::from(c), i128::from(b) * i128::from(d))
            }
            _ => self.multiply_big(other),
        }
    }
}

impl Neg for &Rational {
    type Output = Rational;

    #[inline]
    fn neg(self) -> Rational {
        match self {
            Small(numerator, denominator) => Small(-numerator, *denominator),
            Big(value) => Big(Arc::new(-&**value)),
        }
    }
}

impl Sub for &Rational {
    type Output = Rational;

    fn sub(self, other: Self) -> Rational {
        self.add(&other.neg())
    }
}

impl Div for &Rational {
    type Output = Rational;

    fn div(self, other: Self) -> Rational {
        self.mul(&other.inverse())
    }
}

impl From<i64> for Rational {
    #[inline]
    fn from(value: i64) -> Self {
        Self::from_double_words(value.into(), 1)
    }
}

impl From<BigInt> for Rational {
    fn from(value: BigInt) -> Self {
        Self::from_lowest_terms(value, BigInt::one())
    }
}

// Not derived: `BigRational` compares and hashes by continued fractions, as it does not assume lowest terms.
impl PartialEq for Rational {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Small(a, b), Small(c, d)) => a == c && b == d,
            (Big(left), Big(right)) => left.numer() == right.numer() && left.denom() == right.denom(),
            _ => false,
        }
    }
}

impl Eq for Rational {}

impl Hash for Rational {
    fn hash<H: Hasher>(&self, state: &mut H) {
        match self {
            Small(numerator, denominator) => (numerator, denominator).hash(state),
            Big(value) => (value.numer(), value.denom()).hash(state),
        }
    }
}

impl Ord for Rational {
    fn cmp(&self, other: &Self) -> Ordering {
        match (self, other) {
            (&Small(a, b), &Small(c, d)) => (i128::from(a) * i128::from(d)).cmp(&(i128::from(c) * i128::from(b))),
            _ => (&*self.numerator() * &*other.denominator()).cmp(&(&*other.numerator() * &*self.denominator())),
        }
    }
}

impl PartialOrd for Rational {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Rational {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Small(numerator, 1) => write!(formatter, "{numerator}"),
            Small(numerator, denominator) => write!(formatter, "{numerator}/{denominator}"),
            Big(value) => write!(formatter, "{value}"),
        }
    }
}
