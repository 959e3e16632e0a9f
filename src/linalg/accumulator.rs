//! Linear combinations of many sparse vectors.

use super::{Entries, Vector};
use crate::field::{Element, Field};

/// A running linear combination. [`Self::take`] empties it for the next, so one serves a whole loop.
///
/// Its cost follows the entries added and never the length alone: it keeps a plain list of terms until they have paid
/// for an array of sums, and remembers the positions touched until it is cheaper to look at all of them.
pub struct Accumulator<F: Field> {
    field: F,
    length: usize,
    terms: Vec<(usize, F::Element)>,
    terms_seen: usize,
    sums: Vec<F::Sum>,
    touched: Vec<usize>,
    is_crowded: bool,
}

impl<F: Field> Accumulator<F> {
    pub fn new(field: &F, length: usize) -> Self {
        let (terms, sums, touched) = Default::default();
        Self { field: field.clone(), length, terms, terms_seen: 0, sums, touched, is_crowded: false }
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
        if self.sums.is_empty() && self.list_terms(offset, factor, entries) {
            return;
        }
        if !self.is_crowded {
            self.touched.extend(entries.iter().map(|(position, _)| offset + position));
            self.is_crowded = self.touched.len() > self.length / 6;
        }
        let sums = &mut self.sums[offset..];
        for (position, value) in entries {
            self.field.add_product(&mut sums[*position], factor, value);
        }
    }

    /// Lists the terms, or else makes the array of sums and returns false.
    fn list_terms(&mut self, offset: usize, factor: &F::Element, entries: &Entries<F>) -> bool {
        const LONGEST_ARRAY: usize = 1 << 22;
        self.terms_seen += entries.len();
        if self.terms_seen <= self.length / 8 || self.length > LONGEST_ARRAY {
            let field = &self.field;
            self.terms
                .extend(entries.iter().map(|(position, value)| (offset + position, field.multiply(factor, value))));
            return true;
        }
        self.sums = vec![F::Sum::default(); self.length];
        let terms = std::mem::take(&mut self.terms);
        self.add(&terms);
        false
    }

    /// As [`Self::take`], for a sum that should be zero: gives only the first position where it is not.
    pub fn take_first_position(&mut self) -> Option<usize> {
        if self.sums.is_empty() || self.is_crowded {
            return self.take().leading();
        }
        let is_nonzero = |position: &usize| !self.field.total(std::mem::take(&mut self.sums[*position])).is_zero();
        self.touched.drain(..).filter(is_nonzero).min()
    }

    pub fn take(&mut self) -> Vector<F> {
        if self.sums.is_empty() {
            return Vector::from_terms(std::mem::take(&mut self.terms), &self.field);
        }
        if std::mem::take(&mut self.is_crowded) {
            self.touched.clear();
            self.touched.extend(0..self.length);
        } else {
            self.touched.sort_unstable();
            self.touched.dedup();
        }
        for position in self.touched.drain(..) {
            let total = self.field.total(std::mem::take(&mut self.sums[position]));
            if !total.is_zero() {
                self.terms.push((position, total));
            }
        }
        let mut entries = Vec::with_capacity(self.terms.len());
        entries.append(&mut self.terms);
        Vector::from_sorted(entries)
    }
}
