//! Fractions from their residues: the Chinese remainder theorem, then Euclid's algorithm stopped half way.
//!
//! What comes out is only a candidate. It is likely right, as a fraction is accepted only if it is much shorter than the
//! modulus. A few wrong residues do no harm once there are enough right ones: their primes cancel out of the fraction.

use num_bigint::{BigInt, BigUint};
use num_traits::One;
use rayon::prelude::*;

use super::Image;
use crate::control::{Control, Result};
use crate::field::short_fraction::{MARGIN, short_fraction};
use crate::field::{Element, Field, PrimeField, Rational, Scalar};
use crate::linalg::Vector;

/// Rows of short fractions with the residues of `images`, which have equally many rows.
pub(super) fn reconstruct<F: Field>(field: &F, images: &[&Image], control: &Control) -> Result<Option<Vec<Vector<F>>>> {
    let Some(first) = images.first() else { return Ok(None) };
    let remainders = Remainders::new(images.iter().map(|image| image.field).collect());
    let mut fitter = Fitter::new(&remainders);
    // A few entries mostly show at once that more primes are needed, or else yield the common denominator.
    let count = first.rows.len();
    for row in [count.saturating_sub(1), count / 2, 0].into_iter().filter(|&row| row < count) {
        if let Some(&(column, _)) = first.rows[row].entries().last()
            && fitter
                .fit(&images.iter().map(|image| image.rows[row].at(column)).collect::<Vec<_>>(), control)?
                .is_none()
        {
            return Ok(None);
        }
    }
    let fit_row = |fitter: &mut Fitter, row: usize| -> std::result::Result<Vector<F>, Result<()>> {
        let fractions = fitter.fit_row(images.iter().map(|image| &image.rows[row]), control).map_err(Err)?;
        Ok(gather(field.degree(), fractions.ok_or(Ok(()))?))
    };
    match (0..count).into_par_iter().map_with(fitter, fit_row).collect() {
        Ok(rows) => Ok(Some(rows)),
        Err(interruption) => interruption.map(|()| None),
    }
}

/// Puts the coefficients of each entry back together.
fn gather<F: Field>(degree: usize, fractions: Vec<(usize, Rational)>) -> Vector<F> {
    if degree == 1 {
        return fractions.into_iter().map(|(column, value)| (column, F::Element::from_scalar(value.into()))).collect();
    }
    let entry = |run: &[(usize, Rational)]| {
        let mut terms = vec![Rational::ZERO; degree];
        run.iter().for_each(|(column, value)| terms[column % degree] = value.clone());
        (run[0].0 / degree, F::Element::from_scalar(Scalar::from_terms(terms)))
    };
    fractions.chunk_by(|left, right| left.0 / degree == right.0 / degree).map(entry).collect()
}

/// The Chinese remainder theorem for fixed primes: x is the sum of (x / cofactor modulo the prime) * cofactor.
struct Remainders {
    fields: Vec<PrimeField>,
    modulus: BigInt,
    cofactors: Vec<Vec<u64>>,
    cofactor_inverses: Vec<u64>,
}

impl Remainders {
    fn new(fields: Vec<PrimeField>) -> Self {
        let modulus: BigInt = fields.iter().map(|field| BigInt::from(field.prime())).product();
        let cofactors: Vec<Vec<u64>> =
            fields.iter().map(|field| (&modulus / field.prime()).to_u64_digits().1).collect();
        let inverse =
            |(field, words): (&PrimeField, &Vec<u64>)| field.inverse(&field.reduce_words(words.iter().rev().copied()));
        Self { cofactor_inverses: fields.iter().zip(&cofactors).map(inverse).collect(), fields, modulus, cofactors }
    }

    /// The weights with which [`Self::combine`] multiplies by `factor` for free.
    fn weights(&self, factor: &BigInt) -> Vec<u64> {
        let weight = |(field, &inverse): (&PrimeField, &u64)| field.product(field.reduce_integer(factor), inverse);
        self.fields.iter().zip(&self.cofactor_inverses).map(weight).collect()
    }

    /// An integer with the given residues, times the factor in `weights`: the least one, if that is small.
    fn combine(&self, residues: &[u64], weights: &[u64]) -> BigInt {
        let mut words = vec![0_u64; self.modulus.bits().div_ceil(64) as usize + 1];
        let mut multiples = 0.0;
        for (index, field) in self.fields.iter().enumerate() {
            let digit = field.product(residues[index], weights[index]);
            multiples += digit as f64 / field.prime() as f64;
            let mut carry = 0_u128;
            for (word, &term) in words.iter_mut().zip(self.cofactors[index].iter().chain(std::iter::repeat(&0))) {
                carry += u128::from(*word) + u128::from(digit) * u128::from(term);
                (*word, carry) = (carry as u64, carry >> 64);
            }
        }
        let halves = words.iter().flat_map(|&word| [word as u32, (word >> 32) as u32]);
        BigInt::from(BigUint::new(halves.collect())) - &self.modulus * f64::round(multiples) as u64
    }
}

/// Fits one fraction after another. Most share the denominator found so far, and need no Euclidean algorithm.
#[derive(Clone)]
struct Fitter<'a> {
    remainders: &'a Remainders,
    denominator: BigInt,
    weights: Vec<u64>,
}

impl<'a> Fitter<'a> {
    fn new(remainders: &'a Remainders) -> Self {
        Self { remainders, denominator: BigInt::one(), weights: remainders.cofactor_inverses.clone() }
    }

    fn fit_row<'b>(
        &mut self,
        rows: impl Iterator<Item = &'b Vector<PrimeField>>,
        control: &Control,
    ) -> Result<Option<Vec<(usize, Rational)>>> {
        let mut rests: Vec<&[(usize, u64)]> = rows.map(Vector::entries).collect();
        let (mut fractions, mut residues) = (Vec::new(), Vec::new());
        while let Some(column) = rests.iter().filter_map(|rest| Some(rest.first()?.0)).min() {
            residues.clear();
            for rest in &mut rests {
                let is_here = rest.first().is_some_and(|entry| entry.0 == column);
                residues.push(if is_here { rest.split_off_first().map_or(0, |entry| entry.1) } else { 0 });
            }
            let Some(fraction) = self.fit(&residues, control)? else { return Ok(None) };
            fractions.push((column, fraction));
        }
        Ok(Some(fractions))
    }

    fn fit(&mut self, residues: &[u64], control: &Control) -> Result<Option<Rational>> {
        control.check()?;
        let modulus = &self.remainders.modulus;
        let scaled = self.remainders.combine(residues, &self.weights);
        if scaled.bits() + MARGIN < modulus.bits() {
            return Ok(Some(Rational::new(scaled, self.denominator.clone())));
        }
        let Some((numerator, denominator)) = short_fraction(&scaled, modulus, control)? else {
            if self.denominator.is_one() {
                return Ok(None);
            }
            *self = Self::new(self.remainders);
            return self.fit(residues, control);
        };
        let fraction = Rational::new(numerator, &denominator * &self.denominator);
        self.denominator *= denominator;
        self.weights = self.remainders.weights(&self.denominator);
        // A prime with a wrong residue is in the denominator now, and would hide the next one.
        if self.weights.contains(&0) {
            *self = Self::new(self.remainders);
        }
        Ok(Some(fraction))
    }
}
