//! Linear combinations of many sparse vectors.

use super::{Entries, Vector};
use crate::field::{Element, Field};

/// A longer vector is always summed by sorting its terms.
const LONGEST_ARRAY: usize = 1 << 22;

/// A running linear combination. [`Self::take`] empties it for the next, so one serves a whole loop.
///
/// Its cost follows the entries added and never the length alone: it keeps a plain list of terms until they have paid
/// for an array of sums, and then marks the positions that it touches.
pub struct Accumulator<F: Field> {
    field: F,
    length: usize,
    terms: Vec<(usize, F::Element)>,
    terms_seen: usize,
    sums: Vec<F::Sum>,
    touched: Marks,
}

impl<F: Field> Accumulator<F> {
    pub fn new(field: &F, length: usize) -> Self {
        let (terms, sums, touched) = Default::default();
        Self { field: field.clone(), length, terms, terms_seen: 0, sums, touched }
    }

    pub fn add(&mut self, entries: &Entries<F>) {
        self.add_multiple(&F::Element::ONE, entries);
    }

    #[inline]
    pub fn add_multiple(&mut self, factor: &F::Element, entries: &Entries<F>) {
        self.add_multiple_at(0, factor, entries);
    }

    /// Adds a multiple of a vector that starts at `offset`.
    #[inline]
    pub fn add_multiple_at(&mut self, offset: usize, factor: &F::Element, entries: &Entries<F>) {
        debug_assert!(entries.is_sorted_by_key(|(position, _)| *position));
        if self.sums.is_empty() && self.list_terms(offset, factor, entries) {
            return;
        }
        let sums = &mut self.sums[offset..];
        if entries.len() >= 8 && entries[entries.len() - 1].0 - entries[0].0 < 2 * entries.len() {
            self.touched.mark_range(offset + entries[0].0, offset + entries[entries.len() - 1].0);
            entries.iter().for_each(|(position, value)| self.field.add_product(&mut sums[*position], factor, value));
            return;
        }
        for (position, value) in entries {
            self.touched.mark(offset + position);
            self.field.add_product(&mut sums[*position], factor, value);
        }
    }

    /// Lists the terms, or else makes the array of sums and returns false.
    #[inline(never)]
    fn list_terms(&mut self, offset: usize, factor: &F::Element, entries: &Entries<F>) -> bool {
        self.terms_seen += entries.len();
        if self.terms_seen <= self.length / 8 || self.length > LONGEST_ARRAY {
            let field = &self.field;
            self.terms.extend(entries.iter().map(|(at, value)| (offset + at, field.multiply(factor, value))));
            return true;
        }
        (self.sums, self.touched) = (vec![F::Sum::default(); self.length], Marks::new(self.length));
        for (position, value) in self.terms.drain(..) {
            self.touched.mark(position);
            self.field.add_product(&mut self.sums[position], &value, &F::Element::ONE);
        }
        false
    }

    pub fn take(&mut self) -> Vector<F> {
        if self.sums.is_empty() {
            return Vector::from_terms(std::mem::take(&mut self.terms), &self.field);
        }
        self.touched.drain(|position| {
            let total = self.field.take_total(&mut self.sums[position]);
            if !total.is_zero() {
                self.terms.push((position, total));
            }
        });
        let mut entries = Vec::with_capacity(self.terms.len());
        entries.append(&mut self.terms);
        Vector::from_sorted(entries)
    }
}

/// A set of positions, as bits, with a second level of bits for the words that are not zero.
#[derive(Default)]
struct Marks {
    words: Vec<u64>,
    summary: Vec<u64>,
}

impl Marks {
    fn new(length: usize) -> Self {
        Self { words: vec![0; length.div_ceil(64)], summary: vec![0; length.div_ceil(64 * 64)] }
    }

    #[inline]
    fn mark(&mut self, position: usize) {
        self.mark_word(position / 64, 1 << (position % 64));
    }

    #[inline]
    fn mark_word(&mut self, index: usize, bits: u64) {
        self.words[index] |= bits;
        self.summary[index / 64] |= 1 << (index % 64);
    }

    #[inline]
    fn mark_range(&mut self, first: usize, last: usize) {
        for index in first / 64..last / 64 + 1 {
            let from_first = u64::MAX << first.saturating_sub(64 * index);
            self.mark_word(index, from_first & u64::MAX >> (64 * index + 63).saturating_sub(last));
        }
    }

    /// Visits the positions in rising order, and forgets them.
    #[inline]
    fn drain(&mut self, mut visit: impl FnMut(usize)) {
        for (group, summary) in self.summary.iter_mut().enumerate() {
            for index in set_bits(std::mem::take(summary)).map(|bit| 64 * group + bit) {
                set_bits(std::mem::take(&mut self.words[index])).for_each(|bit| visit(64 * index + bit));
            }
        }
    }
}

#[inline]
fn set_bits(mut word: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let bit = (word != 0).then(|| word.trailing_zeros() as usize)?;
        word &= word - 1;
        Some(bit)
    })
}
