//! The axioms, for every kind of field, and factoring.

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;

use super::*;
use crate::control::Control;

pub const Q: GroundField = GroundField::RATIONALS;

pub fn finite(prime: u64, degree: u32) -> GroundField {
    GroundField::finite(&BigUint::from(prime).pow(degree), &Control::new()).unwrap()
}

pub fn number_field(modulus: &[i64]) -> GroundField {
    Q.extension("a", &Polynomial::from_integers(modulus, &Q), &Control::new()).unwrap()
}

/// One field for each representation.
pub fn every_field() -> Vec<GroundField> {
    let primes = [2, 3, 65537, (1 << 50) - 27, (1 << 63) - 25].map(|prime| finite(prime, 1));
    let extensions = [finite(2, 2), finite(3, 2), finite(5, 3), finite(2, 20), finite((1 << 63) - 25, 2)];
    [&[Q, GroundField::gaussian(), number_field(&[-2, 1, 0, 3])][..], &primes, &extensions].concat()
}

/// Fractions on both sides of every word boundary.
fn random_rational(random: &mut Random) -> Rational {
    let mut integer = || (BigInt::from(1) << [0, 2, 31, 32, 63, 64, 127, 200][random.index(8)]) + random.below(3);
    let (numerator, denominator) = (integer() - 2, integer());
    Rational::new(numerator * [1, -1][random.index(2)], denominator)
}

fn random_scalar(field: &GroundField, random: &mut Random) -> Scalar {
    match field.characteristic() {
        0 => field.with_coefficients((0..field.degree()).map(|_| random_rational(random)).collect()),
        _ => field.random(0, random),
    }
}

fn check_axioms<F: Field>(field: &F, [a, b, c]: [F::Element; 3]) {
    assert_eq!(field.add(&a, &b), field.add(&b, &a));
    assert_eq!(field.multiply(&a, &b), field.multiply(&b, &a));
    assert_eq!(field.add(&field.add(&a, &b), &c), field.add(&a, &field.add(&b, &c)));
    assert_eq!(field.multiply(&field.multiply(&a, &b), &c), field.multiply(&a, &field.multiply(&b, &c)));
    assert_eq!(field.multiply(&a, &field.add(&b, &c)), field.add(&field.multiply(&a, &b), &field.multiply(&a, &c)));
    assert_eq!(field.add(&a, &F::Element::ZERO), a);
    assert_eq!(field.multiply(&a, &F::Element::ONE), a);
    assert!(field.subtract(&a, &a).is_zero());
    assert!(a.is_zero() || field.divide(&a, &a).is_one());
    let pairs = [(&a, &b), (&b, &c), (&c, &c)].repeat(5);
    let plain = pairs.iter().fold(F::Element::ZERO, |sum, (left, right)| field.add(&sum, &field.multiply(left, right)));
    assert_eq!(field.sum_of_products(pairs), plain);
    if let Some(order) = field.order() {
        assert_eq!(field.power(&a, &order), a);
        assert_eq!(field.power(&field.frobenius_root(&a), &field.characteristic().into()), a);
    }
}

#[test]
fn every_field_obeys_the_axioms() {
    let mut random = Random::new(1);
    for field in every_field() {
        for _ in 0..60 {
            let elements = [(); 3].map(|()| random_scalar(&field, &mut random));
            if let Some(words) = field.as_prime() {
                check_axioms(words, elements.each_ref().map(Element::to_word));
            }
            check_axioms(&field, elements);
        }
    }
}

#[test]
fn rationals_agree_with_big_rationals() {
    let plain = |value: &Rational| BigRational::new(value.numerator().into_owned(), value.denominator().into_owned());
    let mut random = Random::new(2);
    for _ in 0..2000 {
        let (a, b) = (random_rational(&mut random), random_rational(&mut random));
        assert_eq!((&a - &b).to_string(), (plain(&a) - plain(&b)).to_string());
        assert_eq!((&a * &b).to_string(), (plain(&a) * plain(&b)).to_string());
        assert_eq!(a.cmp(&b), plain(&a).cmp(&plain(&b)));
    }
}

#[test]
fn primes_are_told_from_strong_pseudoprimes() {
    assert_eq!(integer::primes_below(10_000).count(), 1229);
    assert!(![561, 3_215_031_751, 3_825_123_056_546_413_051].into_iter().any(integer::is_prime));
    assert_eq!(integer::as_prime_power(&BigUint::from(3_u32).pow(50)), Some((3, 50)));
    assert_eq!([0_u32, 1, 36].map(|number| integer::as_prime_power(&number.into())), [None; 3]);
}

#[test]
fn planted_factors_are_recovered() {
    let (control, mut random) = (Control::new(), Random::new(3));
    for field in every_field() {
        let mut product = Polynomial::one();
        let mut planted = 0;
        for (degree, multiplicity) in [(1, 1), (1, 3), (2, 2), (3, 1)] {
            let generator = field.generator().map_or(Scalar::ONE, |(_, generator)| generator);
            let lower = (0..degree).map(|_| field.multiply(&field.random(9, &mut random), &generator));
            let factor = Polynomial::new(lower.chain([Scalar::ONE]).collect());
            product = (0..multiplicity).fold(product, |product, _| product.multiply(&factor, &field));
            planted += multiplicity;
        }
        let factors = product.factors(&field, &control).unwrap();
        let all: Vec<_> = factors.iter().flat_map(|(factor, multiplicity)| vec![factor; *multiplicity]).collect();
        assert!(all.len() >= planted, "over {field}");
        assert_eq!(all.iter().fold(Polynomial::one(), |product, factor| product.multiply(factor, &field)), product);
    }
}

#[test]
fn hard_polynomials_over_the_rationals() {
    let control = Control::new();
    let degrees = |polynomial: &Polynomial, field: &GroundField| -> Vec<usize> {
        polynomial.factors(field, &control).unwrap().iter().map(|(factor, _)| factor.degree()).collect()
    };
    let linear = |root: i64| Polynomial::from_integers(&[-root, 1], &Q);
    let wilkinson = (1..=24).fold(Polynomial::one(), |product, root| product.multiply(&linear(root), &Q));
    assert_eq!(degrees(&wilkinson, &Q), [1; 24]);
    // The minimal polynomial of the sum of the square roots of 2, 3 and 5 splits modulo every prime.
    let square_roots = Polynomial::from_integers(&[576, 0, -960, 0, 352, 0, -40, 0, 1], &Q);
    assert_eq!(degrees(&square_roots, &Q), [8]);
    assert_eq!(degrees(&square_roots, &number_field(&[-6, 0, 1])), [4, 4]);
    let cyclotomic = Polynomial::from_integers(&[&[-1][..], &[0; 59], &[1]].concat(), &Q);
    assert_eq!(degrees(&cyclotomic, &Q), [1, 1, 2, 2, 2, 4, 4, 4, 8, 8, 8, 16]);
}

#[test]
fn planted_gcds_are_recovered_past_unlucky_primes() {
    let (control, mut random) = (Control::new(), Random::new(4));
    let unlucky = integer::primes_below(1 << 62).take(2).map(|prime| prime as i64);
    for (field, shift) in [Q, number_field(&[-2, 1, 0, 3])].into_iter().zip(unlucky) {
        let common = Polynomial::new((0..3).map(|_| random_scalar(&field, &mut random)).chain([Scalar::ONE]).collect());
        let multiple = |constant| common.multiply(&Polynomial::from_integers(&[constant, 1], &field), &field);
        assert_eq!(multiple(0).gcd(&multiple(shift), &field, &control).unwrap(), common);
        let neighbour = common.add(&Polynomial::from_integers(&[shift], &field), &field);
        assert_eq!(common.gcd(&neighbour, &field, &control).unwrap(), Polynomial::one());
    }
}

#[test]
fn a_cyclotomic_field_splits_its_polynomial() {
    let field = number_field(&[1; 7]);
    let polynomial = Polynomial::from_integers(&[-1, 0, 0, 0, 0, 0, 0, 1], &field);
    assert_eq!(polynomial.roots(&field, &Control::new()).unwrap().len(), 7);
}
