//! A simple extension of Q or GF(p): polynomials in a generator, modulo an irreducible one.

use std::hash::{Hash, Hasher};

use super::logarithms::Logarithms;
use super::rational_sum::RationalSum;
use super::{Element, Field, GroundField, Polynomial, Rational, Scalar};

#[derive(Debug)]
pub struct Extension {
    pub base: GroundField,
    pub generator: String,
    /// Monic and irreducible, of degree at least 2.
    pub modulus: Polynomial,
    /// For a small finite field, whose elements are then codes and not polynomials.
    pub logarithms: Option<Logarithms>,
    /// The generator to the power of the degree, in lower powers.
    overflow: Vec<Rational>,
}

impl Extension {
    pub fn new(base: GroundField, generator: &str, modulus: Polynomial) -> Self {
        let lower = &modulus.coefficients()[..modulus.degree()];
        let overflow = lower.iter().map(|coefficient| base.negate(coefficient).terms()[0].clone()).collect();
        let mut extension = Self { base, generator: generator.into(), modulus, logarithms: None, overflow };
        extension.logarithms = extension.tabulate();
        extension
    }

    fn tabulate(&self) -> Option<Logarithms> {
        let prime = self.base.as_prime()?.prime();
        let order = prime.checked_pow(self.degree() as u32).filter(|&order| order <= Logarithms::LIMIT)?;
        Some(Logarithms::new(prime, order, |left, right| {
            let mut sums = Vec::new();
            Self::add_product(&mut sums, &self.decode(left), &self.decode(right));
            self.encode(self.total(sums).terms())
        }))
    }

    pub fn degree(&self) -> usize {
        self.overflow.len()
    }

    pub fn decode(&self, code: u64) -> Vec<Rational> {
        let prime = self.base.characteristic();
        (0..self.degree() as u32).map(|place| Rational::from((code / prime.pow(place) % prime) as i64)).collect()
    }

    pub fn encode(&self, terms: &[Rational]) -> u64 {
        let digit = |term: &Rational| Scalar::from(term.clone()).to_word();
        terms.iter().rev().fold(0, |code, term| code * self.base.characteristic() + digit(term))
    }

    /// Adds a product of polynomials to `sums`, coefficient by coefficient.
    pub fn add_product(sums: &mut Vec<RationalSum>, left: &[Rational], right: &[Rational]) {
        if sums.len() < left.len() + right.len() - 1 {
            sums.resize_with(left.len() + right.len() - 1, RationalSum::default);
        }
        for (shift, factor) in left.iter().enumerate().filter(|(_, factor)| !factor.is_zero()) {
            for (sum, term) in sums[shift..].iter_mut().zip(right) {
                sum.add_product(factor, term);
            }
        }
    }

    /// The remainder of a polynomial by the modulus.
    pub fn total(&self, mut sums: Vec<RationalSum>) -> Scalar {
        while sums.len() > self.degree() {
            let top = self.coefficient(sums.pop().unwrap_or_default());
            let shift = sums.len() - self.degree();
            for (sum, term) in sums[shift..].iter_mut().zip(&self.overflow) {
                sum.add_product(&top, term);
            }
        }
        Scalar::from_terms(sums.into_iter().map(|sum| self.coefficient(sum)).collect())
    }

    fn coefficient(&self, sum: RationalSum) -> Rational {
        match self.base.as_prime() {
            Some(field) => Rational::from(sum.residue(field) as i64),
            None => sum.total(),
        }
    }

    pub fn inverse(&self, value: &Scalar) -> Scalar {
        let polynomial = Polynomial::new(value.terms().iter().cloned().map(Scalar::from).collect());
        let inverse = polynomial.inverse_modulo(&self.modulus, &self.base).expect("the modulus is irreducible");
        Scalar::from_terms(inverse.coefficients().iter().map(|coefficient| coefficient.terms()[0].clone()).collect())
    }
}

impl PartialEq for Extension {
    fn eq(&self, other: &Self) -> bool {
        self.base == other.base && self.generator == other.generator && self.modulus == other.modulus
    }
}

impl Eq for Extension {}

impl Hash for Extension {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (&self.base, &self.modulus).hash(state);
    }
}
