//! Sparse vectors.

use std::ops::Range;

use crate::control::Random;
use crate::field::{Element, Field, GroundField};

/// Positions with their values, by rising position.
pub type Entries<F> = [(usize, <F as Field>::Element)];

/// A vector by its non-zero entries. Its length and its field are known to whoever holds it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Vector<F: Field = GroundField> {
    entries: Vec<(usize, F::Element)>,
}

impl<F: Field> Default for Vector<F> {
    fn default() -> Self {
        Self { entries: Vec::new() }
    }
}

/// Collects entries by strictly rising position, and drops the zeros.
impl<F: Field> FromIterator<(usize, F::Element)> for Vector<F> {
    fn from_iter<I: IntoIterator<Item = (usize, F::Element)>>(entries: I) -> Self {
        let entries = entries.into_iter();
        let mut kept = Vec::with_capacity(entries.size_hint().0);
        kept.extend(entries.filter(|(_, value)| !value.is_zero()));
        Self::from_sorted(kept)
    }
}

impl<F: Field> Vector<F> {
    pub(crate) fn zero() -> Self {
        Self::default()
    }

    pub(crate) fn unit(position: usize) -> Self {
        Self { entries: vec![(position, F::Element::ONE)] }
    }

    /// From non-zero entries by strictly rising position.
    pub(crate) fn from_sorted(entries: Vec<(usize, F::Element)>) -> Self {
        debug_assert!(entries.is_sorted_by(|left, right| left.0 < right.0));
        Self { entries }
    }

    /// The sum of entries in any order.
    pub(crate) fn from_terms(mut terms: Vec<(usize, F::Element)>, field: &F) -> Self {
        terms.sort_unstable_by_key(|(position, _)| *position);
        terms.dedup_by(|later, first| {
            let is_repeat = later.0 == first.0;
            if is_repeat {
                first.1 = field.add(&first.1, &later.1);
            }
            is_repeat
        });
        terms.retain(|(_, value)| !value.is_zero());
        Self { entries: terms }
    }

    pub(crate) fn from_dense(values: impl IntoIterator<Item = F::Element>) -> Self {
        values.into_iter().enumerate().collect()
    }

    /// Uniform over a finite field. In characteristic 0, with entries from -2 to 2.
    pub(crate) fn random(field: &F, length: usize, random: &mut Random) -> Self {
        Self::from_dense((0..length).map(|_| field.random(2, random)))
    }

    pub(crate) fn to_dense(&self, length: usize) -> Vec<F::Element> {
        let mut values = vec![F::Element::ZERO; length];
        for (position, value) in &self.entries {
            values[*position] = value.clone();
        }
        values
    }

    #[inline]
    pub(crate) fn entries(&self) -> &Entries<F> {
        &self.entries
    }

    pub(crate) fn into_entries(self) -> Vec<(usize, F::Element)> {
        self.entries
    }

    /// The positions of the non-zero entries.
    pub(crate) fn support(&self) -> impl Iterator<Item = usize> + '_ {
        self.entries.iter().map(|(position, _)| *position)
    }

    /// The number of non-zero entries.
    pub(crate) fn weight(&self) -> usize {
        self.entries.len()
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.entries.is_empty()
    }

    /// The position of the first non-zero entry.
    pub(crate) fn leading(&self) -> Option<usize> {
        self.support().next()
    }

    /// The entry at `position`, unless it is zero.
    #[inline]
    pub(crate) fn get(&self, position: usize) -> Option<&F::Element> {
        self.entries.binary_search_by_key(&position, |entry| entry.0).ok().map(|place| &self.entries[place].1)
    }

    pub(crate) fn at(&self, position: usize) -> F::Element {
        self.get(position).cloned().unwrap_or(F::Element::ZERO)
    }

    /// Converts each entry, perhaps to another field.
    pub(crate) fn map<G: Field>(&self, mut convert: impl FnMut(&F::Element) -> G::Element) -> Vector<G> {
        self.entries.iter().map(|(position, value)| (*position, convert(value))).collect()
    }

    /// Moves each entry to a new position, or drops it. No two may land on one position.
    pub(crate) fn reindex(&self, mut place: impl FnMut(usize) -> Option<usize>) -> Self {
        let moved = self.entries.iter().filter_map(|(position, value)| Some((place(*position)?, value.clone())));
        let mut entries: Vec<_> = moved.collect();
        entries.sort_unstable_by_key(|(position, _)| *position);
        Self::from_sorted(entries)
    }

    /// The entries at the given rising positions, numbered from 0.
    pub(crate) fn select(&self, positions: &[usize]) -> Self {
        self.reindex(|position| positions.binary_search(&position).ok())
    }

    /// The entries in `range`, numbered from 0.
    pub(crate) fn slice(&self, range: Range<usize>) -> Self {
        let [start, end] = [range.start, range.end].map(|bound| self.entries.partition_point(|entry| entry.0 < bound));
        self.entries[start..end].iter().map(|(position, value)| (position - range.start, value.clone())).collect()
    }

    /// The non-zero blocks when this vector is cut into blocks of length `width`, each with its number.
    pub(crate) fn blocks(&self, width: usize) -> impl Iterator<Item = (usize, Self)> + '_ {
        let mut rest = &self.entries[..];
        std::iter::from_fn(move || {
            let number = rest.first()?.0 / width;
            let block = rest.split_off(..rest.iter().take_while(|entry| entry.0 < (number + 1) * width).count())?;
            Some((number, block.iter().map(|(position, value)| (position - number * width, value.clone())).collect()))
        })
    }

    /// This vector followed by `tail`, which starts at `offset`.
    pub(crate) fn join(&self, offset: usize, tail: &Self) -> Self {
        let tail = tail.entries.iter().map(|(position, value)| (offset + position, value.clone()));
        Self::from_sorted(self.entries.iter().cloned().chain(tail).collect())
    }

    pub(crate) fn scale(&self, factor: &F::Element, field: &F) -> Self {
        if factor.is_one() { self.clone() } else { self.map(|value| field.multiply(value, factor)) }
    }

    pub(crate) fn negate(&self, field: &F) -> Self {
        self.map(|value| field.negate(value))
    }

    pub(crate) fn add(&self, other: &Self, field: &F) -> Self {
        self.add_multiple(&F::Element::ONE, other, field)
    }

    pub(crate) fn subtract(&self, other: &Self, field: &F) -> Self {
        self.add_multiple(&field.integer(-1), other, field)
    }

    /// `self + factor * other`.
    pub(crate) fn add_multiple(&self, factor: &F::Element, other: &Self, field: &F) -> Self {
        self.add_multiple_watching(factor, other, field, |_| ())
    }

    /// [`Self::add_multiple`], which tells `filled` of each position that was zero in `self`.
    pub(super) fn add_multiple_watching(
        &self,
        factor: &F::Element,
        other: &Self,
        field: &F,
        mut filled: impl FnMut(usize),
    ) -> Self {
        let mut entries = Vec::with_capacity(self.weight().max(other.weight()));
        let mut own = self.entries.iter().peekable();
        for (position, value) in &other.entries {
            while let Some(earlier) = own.next_if(|entry| entry.0 < *position) {
                entries.push(earlier.clone());
            }
            let sum = match own.next_if(|entry| entry.0 == *position) {
                Some((_, base)) => field.multiply_add(base, factor, value),
                None => {
                    filled(*position);
                    field.multiply(factor, value)
                }
            };
            if !sum.is_zero() {
                entries.push((*position, sum));
            }
        }
        entries.extend(own.cloned());
        Self { entries }
    }

    pub(crate) fn dot(&self, other: &Self, field: &F) -> F::Element {
        let (short, long) = if self.weight() <= other.weight() { (self, other) } else { (other, self) };
        field.sum_of_products(short.entries.iter().filter_map(|(position, value)| Some((value, long.get(*position)?))))
    }

    /// The length in bits of the longest numerator or denominator.
    pub(crate) fn bits(&self) -> u64 {
        self.entries.iter().map(|(_, value)| value.bits()).max().unwrap_or(0)
    }
}
