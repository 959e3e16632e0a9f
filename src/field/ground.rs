//! The fields that a user can name, as one type.

use std::fmt;
use std::sync::Arc;

use num_bigint::BigUint;

use super::extension::Extension;
use super::integer::as_prime_power;
use super::rational_sum::RationalSum;
use super::scalar::Form;
use super::{Element, Field, Polynomial, PrimeField, Rational, Scalar};
use crate::control::{Control, Error, Random, Result};

/// The largest degree of an extension that a user may ask for.
const DEGREE_LIMIT: usize = 256;

/// Q, GF(p), or a simple extension of either. It displays as a user would type it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct GroundField(Kind);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Kind {
    Rationals,
    Prime(PrimeField),
    Extension(Arc<Extension>),
}

impl GroundField {
    /// The rational numbers.
    pub const RATIONALS: Self = Self(Kind::Rationals);

    /// Q(i).
    pub(crate) fn gaussian() -> Self {
        Self::RATIONALS.adjoin_root("i", Polynomial::from_integers(&[1, 0, 1], &Self::RATIONALS))
    }

    /// GF(`order`). Unless the order is prime, the generator is called `a`.
    pub(crate) fn finite(order: &BigUint, control: &Control) -> Result<Self> {
        if order.bits() > 4 * DEGREE_LIMIT as u64 {
            return Err(Error::limit(format!("the limit for a finite field is 2^{} elements", 4 * DEGREE_LIMIT)));
        }
        let Some((prime, degree)) = as_prime_power(order) else {
            return Err(match order.bits() {
                ..64 => {
                    Error::invalid(format!("there is no field with {order} elements: {order} is not a prime power"))
                }
                _ => Error::limit(format!("{order} is not a prime power whose prime is below the limit of 2^63")),
            });
        };
        let base = Self::from(PrimeField::new(prime));
        if degree == 1 {
            return Ok(base);
        }
        check_degree(degree)?;
        Ok(base.adjoin_root("a", Polynomial::irreducible_of_degree(degree, &base, control)?))
    }

    /// `self[generator]/(modulus)`, where `self` is Q or GF(p). A reducible modulus is refused with a factor.
    pub(crate) fn extension(&self, generator: &str, modulus: &Polynomial, control: &Control) -> Result<Self> {
        if self.degree() > 1 {
            return Err(Error::invalid(format!(
                "{self} is an extension already: extend {} by one element that generates the whole field",
                self.base()
            )));
        }
        let text = modulus.show(generator, self);
        if modulus.degree() < 2 {
            return Err(Error::invalid(format!("the modulus of an extension needs degree 2 or more, unlike {text}")));
        }
        check_degree(modulus.degree())?;
        let (factor, _) = &modulus.factors(self, control)?[0];
        if factor.degree() < modulus.degree() {
            let factor = factor.show(generator, self);
            return Err(Error::invalid(format!("{text} is reducible over {self}: it has the factor {factor}")));
        }
        Ok(self.adjoin_root(generator, factor.clone()))
    }

    /// [`Self::extension`] for a modulus known to be monic and irreducible, of degree at least 2.
    pub(crate) fn adjoin_root(&self, generator: &str, modulus: Polynomial) -> Self {
        Self(Kind::Extension(Arc::new(Extension::new(self.clone(), generator, modulus))))
    }

    fn as_extension(&self) -> Option<&Extension> {
        if let Kind::Extension(extension) = &self.0 { Some(extension) } else { None }
    }

    /// Q or GF(p).
    pub(crate) fn base(&self) -> &Self {
        self.as_extension().map_or(self, |extension| &extension.base)
    }

    /// The name and the value of the generator of an extension.
    pub(crate) fn generator(&self) -> Option<(&str, Scalar)> {
        Some((&self.as_extension()?.generator, self.with_coefficients(vec![Rational::ZERO, Rational::ONE])))
    }

    /// The minimal polynomial of the generator of an extension.
    pub(crate) fn modulus(&self) -> Option<&Polynomial> {
        Some(&self.as_extension()?.modulus)
    }

    /// In characteristic 0, [`Self::modulus`] modulo a prime that divides none of its denominators. For Q it is x.
    pub(crate) fn reduced_modulus(&self, prime: &PrimeField) -> Option<Polynomial<PrimeField>> {
        let Some(modulus) = self.modulus() else { return Some(Polynomial::variable()) };
        let residues = modulus.coefficients().iter().map(|value| prime.reduce_rational(&value.terms()[0]));
        residues.collect::<Option<_>>().map(Polynomial::new)
    }

    /// The coordinates of `value` over the base field, in the powers of the generator.
    pub(crate) fn coefficients(&self, value: &Scalar) -> Vec<Rational> {
        let mut terms = match self.as_extension() {
            Some(extension) if extension.logarithms.is_some() => extension.decode(value.to_word()),
            _ => value.terms().to_vec(),
        };
        terms.resize(self.degree(), Rational::ZERO);
        terms
    }

    /// The inverse of [`Self::coefficients`].
    pub(crate) fn with_coefficients(&self, terms: Vec<Rational>) -> Scalar {
        match self.as_extension() {
            Some(extension) if extension.logarithms.is_some() => Scalar::from_word(extension.encode(&terms)),
            _ => Scalar::from_terms(terms),
        }
    }

    /// A rational number in this field, unless its denominator vanishes here.
    #[inline]
    pub(crate) fn rational(&self, number: &Rational) -> Option<Scalar> {
        match self.base().as_prime() {
            None => Some(number.clone().into()),
            Some(field) => field.reduce_rational(number).map(Scalar::from_word),
        }
    }

    /// An element of the field `source` in this one: by inclusion, or by reduction modulo p.
    pub(crate) fn convert(&self, value: &Scalar, source: &Self) -> Result<Scalar> {
        if self == source {
            return Ok(value.clone());
        }
        let terms = source.coefficients(value);
        let comparable = source.characteristic() == 0 || source.characteristic() == self.characteristic();
        if !comparable || !terms[1..].iter().all(Rational::is_zero) {
            let may_embed = source.base() == self.base() && self.degree().is_multiple_of(source.degree());
            let cause = match may_embed {
                true => format!("no embedding of that field in {self} is chosen: write it as an element of the latter"),
                false => format!("has no meaning in {self}"),
            };
            return Err(Error::invalid(format!("{} lies in {source}, and {cause}", source.show(value))));
        }
        let vanishes =
            || Error::invalid(format!("{} has no meaning in {self}: its denominator is zero there", terms[0]));
        self.rational(&terms[0]).ok_or_else(vanishes)
    }

    /// The elements of a finite field, 0 and 1 first. In characteristic 0, the integers 0, 1, -1, 2, ...
    pub(crate) fn elements(&self) -> impl Iterator<Item = Scalar> + '_ {
        let prime = self.characteristic();
        let count = prime.checked_pow(self.degree() as u32).filter(|_| prime != 0).unwrap_or(u64::MAX);
        (0..count).map(move |code| match prime {
            0 => self.integer(code.div_ceil(2) as i64 * if code % 2 == 1 { 1 } else { -1 }),
            _ => {
                let quotients = std::iter::successors(Some(code), |rest| Some(rest / prime)).take(self.degree());
                self.with_coefficients(quotients.map(|rest| Rational::from((rest % prime) as i64)).collect())
            }
        })
    }

    #[inline(never)]
    fn add_product_in_extension(extension: &Extension, sum: &mut ScalarSum, left: &Scalar, right: &Scalar) {
        match &extension.logarithms {
            Some(tables) => {
                let product = tables.multiply(left.to_word(), right.to_word());
                sum.number.numerator = tables.add(sum.number.numerator as u64, product).into();
            }
            None => Extension::add_product(&mut sum.polynomial.get_or_insert_default().0, left.terms(), right.terms()),
        }
    }
}

fn check_degree(degree: usize) -> Result<()> {
    if degree > DEGREE_LIMIT {
        return Err(Error::limit(format!("an extension of degree {degree} is past the limit of {DEGREE_LIMIT}")));
    }
    Ok(())
}

/// A running sum in a [`GroundField`].
#[derive(Clone, Debug, Default)]
pub struct ScalarSum {
    number: RationalSum,
    /// Boxed, to keep the sums over Q small.
    polynomial: Option<Box<PolynomialSum>>,
}

#[derive(Clone, Debug, Default)]
struct PolynomialSum(Vec<RationalSum>);

impl Field for GroundField {
    type Element = Scalar;
    type Sum = ScalarSum;

    #[inline]
    fn integer(&self, value: i64) -> Scalar {
        match self.base().as_prime() {
            None => Rational::from(value).into(),
            Some(field) => Scalar::from_word(field.integer(value)),
        }
    }

    #[inline]
    fn add(&self, left: &Scalar, right: &Scalar) -> Scalar {
        match (&self.0, &left.0, &right.0) {
            (Kind::Rationals, Form::Number(left), Form::Number(right)) => (left + right).into(),
            _ => self.multiply_add(left, right, &Scalar::ONE),
        }
    }

    #[inline]
    fn negate(&self, value: &Scalar) -> Scalar {
        match (&self.0, &value.0) {
            (Kind::Rationals, Form::Number(number)) => (-number).into(),
            _ => self.multiply(value, &self.integer(-1)),
        }
    }

    #[inline]
    fn multiply(&self, left: &Scalar, right: &Scalar) -> Scalar {
        match (&self.0, &left.0, &right.0) {
            (Kind::Rationals, Form::Number(left), Form::Number(right)) => (left * right).into(),
            _ => self.sum_of_products([(left, right)]),
        }
    }

    fn inverse(&self, value: &Scalar) -> Scalar {
        assert!(!value.is_zero(), "zero has no inverse");
        match &self.0 {
            Kind::Rationals => value.terms()[0].inverse().into(),
            Kind::Prime(field) => Scalar::from_word(field.inverse(&value.to_word())),
            Kind::Extension(extension) => match (&extension.logarithms, &value.0) {
                (Some(tables), _) => Scalar::from_word(tables.inverse(value.to_word())),
                (None, Form::Number(_)) => extension.base.inverse(value),
                (None, Form::Polynomial(_)) => extension.inverse(value),
            },
        }
    }

    #[inline(always)]
    fn add_product(&self, sum: &mut ScalarSum, left: &Scalar, right: &Scalar) {
        match (&self.0, &left.0, &right.0) {
            (Kind::Extension(extension), ..) => Self::add_product_in_extension(extension, sum, left, right),
            (_, Form::Number(left), Form::Number(right)) => sum.number.add_product(left, right),
            _ => unreachable!("only an extension has polynomials as elements"),
        }
    }

    fn total(&self, sum: ScalarSum) -> Scalar {
        match (&self.0, sum.polynomial) {
            (Kind::Prime(field), _) => Scalar::from_word(sum.number.residue(field)),
            (Kind::Extension(extension), Some(polynomial)) => extension.total(polynomial.0),
            _ => sum.number.total().into(),
        }
    }

    #[inline(always)]
    fn take_total(&self, sum: &mut ScalarSum) -> Scalar {
        if let Kind::Rationals = self.0
            && let Some(integer) = sum.number.take_small_integer()
        {
            return integer.into();
        }
        self.total(std::mem::take(sum))
    }

    #[inline]
    fn characteristic(&self) -> u64 {
        self.base().as_prime().map_or(0, PrimeField::prime)
    }

    fn degree(&self) -> usize {
        self.as_extension().map_or(1, Extension::degree)
    }

    #[inline]
    fn as_prime(&self) -> Option<&PrimeField> {
        if let Kind::Prime(field) = &self.0 { Some(field) } else { None }
    }

    fn ground(&self) -> GroundField {
        self.clone()
    }

    fn random(&self, size: i64, random: &mut Random) -> Scalar {
        match self.characteristic() {
            0 => self.integer(random.integer(size)),
            prime => self.with_coefficients((0..self.degree()).map(|_| (random.below(prime) as i64).into()).collect()),
        }
    }
}

impl From<PrimeField> for GroundField {
    fn from(field: PrimeField) -> Self {
        Self(Kind::Prime(field))
    }
}

impl fmt::Display for GroundField {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Kind::Rationals => write!(formatter, "Q"),
            Kind::Prime(field) => write!(formatter, "GF({})", field.prime()),
            Kind::Extension(_) if *self == Self::gaussian() => write!(formatter, "Q(i)"),
            Kind::Extension(extension) => {
                let Extension { base, generator, modulus, .. } = &**extension;
                write!(formatter, "{base}[{generator}]/({})", modulus.show(generator, base))
            }
        }
    }
}
