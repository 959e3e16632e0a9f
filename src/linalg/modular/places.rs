//! The ways from Q or a number field down to prime fields.

use std::ops::Range;
use std::sync::Mutex;

use super::Image;
use crate::control::{Control, Error, Random, Result, lock};
use crate::field::integer::{is_prime, primes_below};
use crate::field::{Element, Field, GroundField, Polynomial, PrimeField};
use crate::linalg::Vector;

/// Each prime has more bits than this, and at most one more: the largest that the fastest kernel takes.
pub(super) const PRIME_BITS: u64 = 49;

/// A number field where this many primes in a row fail to split is computed in directly.
const SEARCH_LIMIT: usize = 2000;

/// A prime field, with the residue of the generator of the number field, if there is one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Place {
    pub field: PrimeField,
    pub(super) root: u64,
}

impl Place {
    /// The places of a field of characteristic 0, one for each prime, in a fixed order.
    ///
    /// One place is enough to find a lower bound on a rank, or to guide a choice that is then checked.
    pub fn all<'a>(field: &'a GroundField, control: &'a Control) -> impl Iterator<Item = Result<Self>> + 'a {
        primes_below(2 << PRIME_BITS).filter_map(|prime| Self::above(field, prime, control).transpose())
    }

    /// A place above a prime drawn uniformly from those of 50 bits that have one.
    pub fn random(field: &GroundField, random: &mut Random, control: &Control) -> Result<Self> {
        loop {
            let number = 1 << PRIME_BITS | random.below(1 << PRIME_BITS) | 1;
            if is_prime(number)
                && let Some(place) = Self::above(field, number, control)?
            {
                return Ok(place);
            }
        }
    }

    fn above(field: &GroundField, prime: u64, control: &Control) -> Result<Option<Self>> {
        let residues = PrimeField::new(prime);
        let Some(modulus) = field.reduced_modulus(&residues) else { return Ok(None) };
        Ok(modulus.roots(&residues, control)?.first().map(|&root| Self { field: residues, root }))
    }
}

/// A prime modulo which the minimal polynomial has distinct roots, as many as its degree.
///
/// The values of an element at those roots give back its coefficients, by Lagrange's interpolation.
#[derive(Clone, Debug)]
pub(super) struct SplitPrime {
    field: PrimeField,
    roots: Vec<u64>,
    interpolants: Vec<Polynomial<PrimeField>>,
}

impl SplitPrime {
    fn new(field: &GroundField, prime: u64, control: &Control) -> Result<Option<Self>> {
        let (residues, variable) = (PrimeField::new(prime), Polynomial::variable());
        let Some(modulus) = field.reduced_modulus(&residues) else { return Ok(None) };
        if modulus.degree() > 1 && variable.power_modulo(&prime.into(), &modulus, &residues, control)? != variable {
            return Ok(None);
        }
        let roots = modulus.roots(&residues, control)?;
        let interpolant = |root: &u64| {
            let others = modulus.quotient(&Polynomial::new(vec![residues.negate(root), 1]), &residues);
            others.scale(&residues.inverse(&others.evaluate(root, &residues)), &residues)
        };
        Ok(Some(Self { field: residues, interpolants: roots.iter().map(interpolant).collect(), roots }))
    }

    /// Solves at each root, and interpolates.
    pub fn image(&self, solve: impl Fn(&Place) -> Result<Vec<Vector<PrimeField>>>) -> Result<Image> {
        let field = self.field;
        let mut answers: Vec<_> =
            self.roots.iter().map(|&root| solve(&Place { field, root })).collect::<Result<_>>()?;
        if answers.len() == 1 {
            return Ok(Image { field, rows: answers.swap_remove(0) });
        }
        if answers.iter().any(|rows| rows.len() != answers[0].len()) {
            return Err(Error::abandoned("conjugate places disagree"));
        }
        let rows = (0..answers[0].len()).map(|row| self.interpolate(answers.iter().map(|rows| &rows[row])));
        Ok(Image { field, rows: rows.collect() })
    }

    fn interpolate<'a>(&self, values: impl Iterator<Item = &'a Vector<PrimeField>>) -> Vector<PrimeField> {
        values.zip(&self.interpolants).fold(Vector::zero(), |sum, (vector, interpolant)| {
            let spread = vector.entries().iter().flat_map(|&(column, value)| {
                let terms = interpolant.coefficients().iter().enumerate();
                terms.map(move |(power, &term)| (column * self.roots.len() + power, self.field.product(value, term)))
            });
            sum.add_multiple(&u64::ONE, &spread.collect(), &self.field)
        })
    }
}

/// The split primes of a field found so far, falling, and whether the search for more has been given up.
#[derive(Clone, Default)]
struct Found {
    primes: Vec<SplitPrime>,
    is_exhausted: bool,
}

/// The split primes of `field` at the given positions in their falling order, unless they are too rare.
pub(super) fn split_primes(
    field: &GroundField,
    range: Range<usize>,
    control: &Control,
) -> Result<Option<Vec<SplitPrime>>> {
    static KNOWN: Mutex<Vec<(GroundField, Found)>> = Mutex::new(Vec::new());
    let mut known = lock(&KNOWN);
    let index = known.iter().position(|(other, _)| other == field).unwrap_or_else(|| {
        known.push((field.clone(), Found::default()));
        known.len() - 1
    });
    let found = &mut known[index].1;
    while found.primes.len() < range.end && !found.is_exhausted {
        let bound = found.primes.last().map_or(2 << PRIME_BITS, |last| last.field.prime());
        let mut trials = primes_below(bound).take(SEARCH_LIMIT).map(|prime| SplitPrime::new(field, prime, control));
        match trials.find_map(Result::transpose).transpose()? {
            Some(prime) => found.primes.push(prime),
            None => found.is_exhausted = true,
        }
    }
    Ok(found.primes.get(range).map(<[SplitPrime]>::to_vec))
}
