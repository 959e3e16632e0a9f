//! A Gröbner basis of a two-sided ideal of an enveloping algebra, in every characteristic.
//!
//! The leading monomial of a product is the commutative product of the leading monomials, so Buchberger's algorithm
//! works for right ideals (Apel and Lassner; Kandri-Rody and Weispfenning). Its chain criterion holds, its product
//! criterion does not. A right ideal is two-sided once it holds x g, for each generator x of L and each g of its basis.

use std::collections::BTreeSet;

use super::pbw::{Pbw, Terms, Word};
use crate::algebra::Algebra;
use crate::control::{Control, Error, Result};
use crate::field::{Element, Field};

/// The most terms that are handled in reductions.
const WORK_LIMIT: usize = 100_000_000;

/// The most elements of a Gröbner basis.
const BASIS_LIMIT: usize = 2000;

pub struct Ideal<'a, F: Field> {
    pub pbw: Pbw<'a, F>,
    field: &'a F,
    /// Monic elements, each with its leading monomial.
    basis: Vec<(Word, Terms<F>)>,
    /// What remains to be reduced, the least monomial first.
    pending: BTreeSet<(Word, Task)>,
    work: usize,
    control: &'a Control,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Task {
    /// The left multiples of an element of the basis.
    Left(usize),
    /// Two elements, the earlier first, whose leading monomials are made to cancel.
    Pair(usize, usize),
}

impl<'a, F: Field> Ideal<'a, F> {
    pub fn generated_by(algebra: &'a Algebra<F>, elements: Vec<Terms<F>>, control: &'a Control) -> Result<Self> {
        let (pbw, field) = (Pbw::new(algebra, control), algebra.field());
        let mut ideal = Self { pbw, field, basis: Vec::new(), pending: BTreeSet::new(), work: 0, control };
        elements.into_iter().try_for_each(|element| ideal.insert(element))?;
        let (stage, generators) = (control.stage("completing an ideal", None), algebra.generator_positions(control)?);
        while let Some((multiple, task)) = ideal.pending.pop_first() {
            stage.advance()?;
            match task {
                Task::Left(index) => {
                    for &letter in generators.iter() {
                        let product = ideal.pbw.letter_times(letter, &ideal.basis[index].1)?;
                        ideal.insert(product)?;
                    }
                }
                Task::Pair(first, second) if !ideal.has_chain(&multiple, first, second) => {
                    let (mut difference, other) = (ideal.raise(first, &multiple)?, ideal.raise(second, &multiple)?);
                    ideal.pbw.add_multiple(&mut difference, &field.integer(-1), &other);
                    ideal.insert(difference)?;
                }
                Task::Pair(..) => {}
            }
        }
        Ok(ideal)
    }

    /// Whether a monomial is part of the basis of the quotient.
    pub fn is_standard(&self, word: &Word) -> bool {
        !self.basis.iter().any(|(leading, _)| leading.divides(word))
    }

    /// The combination of standard monomials in the coset of `element`.
    pub fn reduce(&mut self, mut element: Terms<F>) -> Result<Terms<F>> {
        let mut remainder = Terms::<F>::new();
        while let Some((word, value)) = element.last_key_value() {
            self.control.check()?;
            let Some(index) = self.basis.iter().rposition(|(leading, _)| leading.divides(word)) else {
                remainder.extend(element.pop_last());
                continue;
            };
            let (factor, multiple) = (self.field.negate(value), self.raise(index, word)?);
            self.pbw.add_multiple(&mut element, &factor, &multiple);
        }
        Ok(remainder)
    }

    /// The right multiple of an element of the basis that has this leading monomial.
    fn raise(&mut self, index: usize, word: &Word) -> Result<Terms<F>> {
        let (leading, element) = &self.basis[index];
        let multiple = self.pbw.times_word(element, &word.without(leading))?;
        self.work += multiple.values().map(|value| 1 + value.bits() as usize / 8).sum::<usize>() * word.letters().len();
        if self.work > WORK_LIMIT {
            return Err(Error::limit(format!("the ideal of U(L) is past the limit of {WORK_LIMIT} steps")));
        }
        Ok(multiple)
    }

    fn insert(&mut self, element: Terms<F>) -> Result<()> {
        let mut element = self.reduce(element)?;
        let Some((leading, value)) = element.last_key_value() else { return Ok(()) };
        let (leading, scale, index) = (leading.clone(), self.field.inverse(value), self.basis.len());
        if index == BASIS_LIMIT {
            return Err(Error::limit(format!("the ideal of U(L) is past the limit of {BASIS_LIMIT} generators")));
        }
        element.values_mut().for_each(|value| *value = self.field.multiply(value, &scale));
        for (earlier, (other, _)) in self.basis.iter().enumerate() {
            self.pending.insert((leading.least_common_multiple(other), Task::Pair(earlier, index)));
        }
        self.pending.insert((leading.clone(), Task::Left(index)));
        self.basis.push((leading, element));
        Ok(())
    }

    /// Whether a third element divides the multiple, and its pairs with the two have been dealt with.
    fn has_chain(&self, multiple: &Word, first: usize, second: usize) -> bool {
        let is_done = |one: usize, other: usize| {
            let multiple = self.basis[one].0.least_common_multiple(&self.basis[other].0);
            one != other && !self.pending.contains(&(multiple, Task::Pair(one.min(other), one.max(other))))
        };
        let mut thirds = (0..self.basis.len()).filter(|&third| self.basis[third].0.divides(multiple));
        thirds.any(|third| is_done(first, third) && is_done(second, third))
    }
}
