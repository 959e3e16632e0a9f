//! Scalars of characteristic 0, laid out to be reduced modulo many primes.

use std::ops::Range;
use std::sync::OnceLock;

use num_bigint::BigUint;
use num_traits::One;
use rustc_hash::FxHashMap;

use super::{Place, bits_of_count};
use crate::control::{Error, Result};
use crate::field::integer::lcm;
use crate::field::{Element, Field, PrimeField, Rational};
use crate::linalg::{Matrix, Vector};

/// A list of scalars. The few distinct denominators are kept apart, so that each is inverted once.
#[derive(Debug)]
pub struct Reducible {
    degree: usize,
    /// The bits by which reducing a product by the minimal polynomial can lengthen it.
    growth: u64,
    fractions: Vec<Fraction>,
    /// The words of the numerators, each with the least significant first.
    words: Vec<u64>,
    denominators: Vec<BigUint>,
    /// For each denominator, the most words in a numerator over it.
    longest: Vec<usize>,
    height: OnceLock<u64>,
}

#[derive(Debug)]
struct Fraction {
    numerator_bits: u32,
    denominator: u32,
    is_negative: bool,
}

impl Fraction {
    /// The number of words in the numerator.
    fn length(&self) -> usize {
        self.numerator_bits.div_ceil(64) as usize
    }
}

impl Reducible {
    pub fn new<'a, F: Field>(field: &F, values: impl IntoIterator<Item = &'a F::Element>) -> Self {
        let ground = field.ground();
        let growth = ground.modulus().map_or(0, |modulus| {
            let step = Self::new(ground.base(), modulus.coefficients()).height() + 1;
            step * (field.degree() as u64 - 1) + bits_of_count(field.degree())
        });
        let (fractions, words, denominators, longest, height) = Default::default();
        let mut list = Self { degree: field.degree(), growth, fractions, words, denominators, longest, height };
        let mut index = DenominatorIndex::default();
        for value in values {
            let scalar = value.to_scalar();
            (0..list.degree)
                .for_each(|power| list.push(scalar.terms().get(power).unwrap_or(&Rational::ZERO), &mut index));
        }
        list
    }

    fn push(&mut self, fraction: &Rational, index: &mut DenominatorIndex) {
        let numerator_bits = match fraction {
            Rational::Small(numerator, _) => {
                self.words.extend(Some(numerator.unsigned_abs()).filter(|&word| word != 0));
                numerator.unsigned_abs().bits()
            }
            Rational::Big(value) => {
                self.words.extend(value.numer().iter_u64_digits());
                value.numer().bits()
            }
        } as u32;
        let denominator = index.find(fraction, &mut self.denominators);
        let fraction = Fraction { numerator_bits, denominator, is_negative: fraction.is_negative() };
        self.longest.resize(self.denominators.len(), 0);
        self.longest[denominator as usize] = self.longest[denominator as usize].max(fraction.length());
        self.fractions.push(fraction);
    }

    /// The number of scalars.
    pub fn len(&self) -> usize {
        self.fractions.len() / self.degree
    }

    pub(super) fn degree(&self) -> usize {
        self.degree
    }

    /// The bits that one factor from this list adds to the bound on an identity: the length of the least common
    /// denominator, or of the longest numerator over it.
    pub fn height(&self) -> u64 {
        *self.height.get_or_init(|| self.height_with(&self.fractions, self.denominators.iter()))
    }

    /// The greatest height of a single scalar.
    pub fn entry_height(&self) -> u64 {
        let bits = |fraction: &Fraction| {
            self.denominators[fraction.denominator as usize].bits().max(fraction.numerator_bits.into())
        };
        self.fractions.chunks(self.degree).map(|scalar| scalar.iter().map(bits).sum()).max().unwrap_or(0) + self.growth
    }

    fn height_of(&self, range: Range<usize>) -> u64 {
        let fractions = &self.fractions[range.start * self.degree..range.end * self.degree];
        let mut used: Vec<u32> = fractions.iter().map(|fraction| fraction.denominator).collect();
        used.sort_unstable();
        used.dedup();
        self.height_with(fractions, used.iter().map(|&index| &self.denominators[index as usize]))
    }

    fn height_with<'a>(&self, fractions: &[Fraction], denominators: impl Iterator<Item = &'a BigUint>) -> u64 {
        let common = denominators.fold(BigUint::one(), |common, denominator| lcm(&common, denominator));
        let excess = |fraction: &Fraction| {
            (u64::from(fraction.numerator_bits) + 1)
                .saturating_sub(self.denominators[fraction.denominator as usize].bits())
        };
        common.bits() + fractions.iter().map(excess).max().unwrap_or(0) + self.growth
    }

    /// The residue of each coefficient of each scalar, unless the prime divides a denominator.
    pub(super) fn reduce_coefficients(&self, field: &PrimeField) -> Option<Vec<u64>> {
        let denominators = self.denominators.iter().map(|value| field.reduce_words(value.iter_u64_digits().rev()));
        let inverses = field.inverses(&denominators.collect::<Vec<_>>())?;
        // For each denominator and sign, what each word of a numerator counts for. So a fraction takes one remainder.
        let (radix, mut weights) = (field.reduce(1 << 64), Vec::new());
        let mut starts = Vec::with_capacity(2 * inverses.len());
        for (inverse, &length) in inverses.iter().zip(&self.longest) {
            for first in [*inverse, field.negate(inverse)] {
                starts.push(weights.len());
                weights
                    .extend(std::iter::successors(Some(first), |&last| Some(field.product(last, radix))).take(length));
            }
        }
        let mut words = self.words.iter();
        let reduce = |fraction: &Fraction| {
            let start = starts[2 * fraction.denominator as usize + usize::from(fraction.is_negative)];
            field.sum_of_products(weights[start..][..fraction.length()].iter().zip(words.by_ref()))
        };
        Some(self.fractions.iter().map(reduce).collect())
    }

    /// The scalars at a place. It is abandoned if its prime divides a denominator.
    pub fn reduce(&self, place: &Place) -> Result<Vec<u64>> {
        let field = &place.field;
        let residues = self.reduce_coefficients(field).ok_or_else(|| Error::abandoned("a denominator vanished"))?;
        if self.degree == 1 {
            return Ok(residues);
        }
        let evaluate =
            |terms: &[u64]| terms.iter().rev().fold(0, |value, term| field.multiply_add(term, &value, &place.root));
        Ok(residues.chunks(self.degree).map(evaluate).collect())
    }
}

#[derive(Default)]
struct DenominatorIndex {
    small: FxHashMap<u32, u32>,
    big: FxHashMap<BigUint, u32>,
    /// The last small denominator met, with its index: mostly the next is the same.
    last: Option<(u32, u32)>,
}

impl DenominatorIndex {
    fn find(&mut self, fraction: &Rational, denominators: &mut Vec<BigUint>) -> u32 {
        let mut add = |denominator: BigUint| {
            denominators.push(denominator);
            denominators.len() as u32 - 1
        };
        match fraction {
            Rational::Small(_, denominator) => {
                let known = self.last.filter(|(last, _)| last == denominator).map(|(_, index)| index);
                let look_up = || *self.small.entry(*denominator).or_insert_with(|| add((*denominator).into()));
                self.last.insert((*denominator, known.unwrap_or_else(look_up))).1
            }
            Rational::Big(value) => {
                let denominator = value.denom().magnitude();
                let known = self.big.get(denominator).copied();
                known.unwrap_or_else(|| *self.big.entry(denominator.clone()).or_insert(add(denominator.clone())))
            }
        }
    }
}

/// A matrix of characteristic 0, ready to be reduced modulo many primes.
pub struct ReducibleMatrix<'a, F: Field> {
    matrix: &'a Matrix<F>,
    entries: Reducible,
}

impl<'a, F: Field> ReducibleMatrix<'a, F> {
    pub fn new(matrix: &'a Matrix<F>) -> Self {
        Self { matrix, entries: Reducible::new(matrix.field(), matrix.entries().map(|(.., value)| value)) }
    }

    /// See [`Reducible::height`].
    pub fn height(&self) -> u64 {
        self.entries.height()
    }

    /// The greatest height of a single row.
    pub fn row_height(&self) -> u64 {
        let mut end = 0;
        let height = |row: &Vector<F>| {
            end += row.weight();
            self.entries.height_of(end - row.weight()..end)
        };
        self.matrix.rows().iter().map(height).max().unwrap_or(0)
    }

    pub fn reduce(&self, place: &Place) -> Result<Matrix<PrimeField>> {
        let mut residues = self.entries.reduce(place)?.into_iter();
        let rows = self.matrix.rows().iter().map(|row| row.map(|_| residues.next().unwrap_or(0)));
        Ok(Matrix::new(&place.field, self.matrix.width(), rows))
    }
}
