//! A sum of products of fractions that is brought to lowest terms only once, at the end.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

use super::integer::{gcd, gcd_of_words};
use super::{PrimeField, Rational};

/// The sum of a fraction in machine words and, once something has not fitted there, a big one.
#[derive(Clone, Debug)]
pub struct RationalSum {
    pub(super) numerator: i128,
    denominator: u64,
    overflow: Option<Box<(BigInt, BigInt)>>,
}

impl Default for RationalSum {
    #[inline]
    fn default() -> Self {
        Self { numerator: 0, denominator: 1, overflow: None }
    }
}

impl RationalSum {
    #[inline]
    pub fn add_product(&mut self, left: &Rational, right: &Rational) {
        if let (&Rational::Small(a, b), &Rational::Small(c, d)) = (left, right)
            && u64::from(b) * u64::from(d) == self.denominator
            && let Some(sum) = self.numerator.checked_add(i128::from(a) * i128::from(c))
        {
            self.numerator = sum;
        } else {
            self.add_unlike_product(left, right);
        }
    }

    #[inline(never)]
    fn add_unlike_product(&mut self, left: &Rational, right: &Rational) {
        if let (&Rational::Small(a, b), &Rational::Small(c, d)) = (left, right)
            && self.add_words(i128::from(a) * i128::from(c), u64::from(b) * u64::from(d)).is_some()
        {
            return;
        }
        self.add_big(&*left.numerator() * &*right.numerator(), &*left.denominator() * &*right.denominator());
    }

    /// Adds a fraction, or changes nothing if the sum would not fit.
    fn add_words(&mut self, numerator: i128, denominator: u64) -> Option<()> {
        if self.numerator == 0 {
            (self.numerator, self.denominator) = (numerator, denominator);
            return Some(());
        }
        let common = gcd_of_words(self.denominator, denominator);
        let (own_factor, other_factor) = (denominator / common, self.denominator / common);
        let own = self.numerator.checked_mul(own_factor.into())?;
        (self.numerator, self.denominator) =
            (own.checked_add(numerator.checked_mul(other_factor.into())?)?, self.denominator.checked_mul(own_factor)?);
        Some(())
    }

    fn add_big(&mut self, numerator: BigInt, denominator: BigInt) {
        let Some(overflow) = &mut self.overflow else {
            self.overflow = Some(Box::new((numerator, denominator)));
            return;
        };
        let (sum, common) = &mut **overflow;
        if *common == denominator {
            *sum += numerator;
            return;
        }
        // The terms of a sum mostly share their denominators, so a division usually saves the gcd.
        let (quotient, remainder) = common.div_rem(&denominator);
        if remainder.is_zero() {
            *sum += numerator * quotient;
            return;
        }
        let shared = BigInt::from(gcd(denominator.magnitude(), remainder.magnitude()));
        let missing = denominator / &shared;
        *sum = &*sum * &missing + numerator * (&*common / shared);
        *common *= missing;
    }

    /// Takes the total out, if it is an integer of one word.
    #[inline(always)]
    pub fn take_small_integer(&mut self) -> Option<Rational> {
        let integer = i64::try_from(self.numerator).ok().filter(|&integer| integer != i64::MIN)?;
        (self.denominator == 1 && self.overflow.is_none()).then(|| {
            self.numerator = 0;
            Rational::Small(integer, 1)
        })
    }

    #[inline]
    pub fn total(self) -> Rational {
        match self.overflow {
            None => Rational::from_double_words(self.numerator, self.denominator.into()),
            Some(_) => self.big_total(),
        }
    }

    fn big_total(mut self) -> Rational {
        if self.numerator != 0 {
            self.add_big(self.numerator.into(), self.denominator.into());
        }
        let (numerator, denominator) = self.overflow.map_or((BigInt::zero(), BigInt::one()), |overflow| *overflow);
        Rational::new(numerator, denominator)
    }

    /// The total modulo a prime, of a sum of products of integers.
    #[inline]
    pub fn residue(self, field: &PrimeField) -> u64 {
        match self.overflow {
            None => field.reduce_signed(self.numerator),
            Some(overflow) => field.reduce_integer(&(overflow.0 + self.numerator)),
        }
    }
}
