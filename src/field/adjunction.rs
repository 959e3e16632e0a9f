//! The number field of a root, under a short defining polynomial.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

use super::{Element, Field, GroundField, Polynomial, Rational, Scalar};

/// Square factors of a discriminant are sought up to this number.
const TRIAL_LIMIT: u32 = 10_000;

impl GroundField {
    /// For Q, the field that a root of a monic irreducible polynomial generates, and that root.
    ///
    /// A quadratic field is given by the square root of an integer, so that `Q(i)` is recognised.
    pub(crate) fn with_root_of(&self, generator: &str, polynomial: &Polynomial) -> (Self, Scalar) {
        let primitive = |field: &Self| field.with_coefficients(vec![Rational::ZERO, Rational::ONE]);
        match polynomial.coefficients() {
            [constant, _] => (self.clone(), self.negate(constant)),
            [constant, linear, _] => {
                let centre = self.divide(linear, &self.integer(-2));
                let (radicand, factor) =
                    without_squares(&self.subtract(&self.multiply(&centre, &centre), constant).terms()[0]);
                let field = match radicand.to_i64() {
                    Some(-1) => Self::gaussian(),
                    _ => self
                        .adjoin_root(generator, Polynomial::new(vec![(-&radicand).into(), Scalar::ZERO, Scalar::ONE])),
                };
                let root = field.multiply_add(&centre, &factor.into(), &primitive(&field));
                (field, root)
            }
            _ => {
                let field = self.adjoin_root(generator, polynomial.clone());
                let root = primitive(&field);
                (field, root)
            }
        }
    }
}

/// An integer d and a fraction r such that `number`, which is not zero, is d r^2.
fn without_squares(number: &Rational) -> (Rational, Rational) {
    let (mut radicand, mut root) = (&*number.numerator() * &*number.denominator(), BigInt::one());
    let mut rest = radicand.clone();
    for divisor in (2..TRIAL_LIMIT).map(BigInt::from) {
        let square = &divisor * &divisor;
        while (&rest % &square).is_zero() {
            (rest, radicand, root) = (rest / &square, radicand / &square, root * &divisor);
        }
        if rest.is_multiple_of(&divisor) {
            rest /= divisor;
        }
    }
    let large = BigInt::from(rest.magnitude().sqrt());
    if (&large * &large).magnitude() == rest.magnitude() {
        (radicand, root) = (radicand / (&large * &large), root * large);
    }
    (Rational::new(radicand, BigInt::one()), Rational::new(root, number.denominator().into_owned()))
}
