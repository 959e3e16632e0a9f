//! Linear relations among the members of a growing basis, each solved for its last member.
//!
//! An enumeration forms a great many sums of a few terms each, nearly all of which cancel. So a sum is built in place
//! and reduced there, and its terms are never sorted or allocated.

use crate::field::{Element, Field};
use crate::linalg::modular::WORD_BITS;

/// Members with their coefficients, in any order.
pub(super) type Terms<F> = Vec<(usize, <F as Field>::Element)>;

const UNUSED: u32 = u32::MAX;

/// The relations found so far, and one running sum.
pub(super) struct Elimination<F: Field> {
    field: F,
    /// What each eliminated member equals, in members that are not eliminated.
    values: Vec<Option<Terms<F>>>,
    /// For each member, those whose values have it, or once had.
    users: Vec<Vec<usize>>,
    sum: Vec<(usize, F::Sum)>,
    /// Where each member stands in `sum`.
    places: Vec<u32>,
    /// The work done, as [`super::budget::Budget`] counts it.
    pub steps: u64,
    /// Whether some number has been met that costs more than a step to multiply.
    has_long_numbers: bool,
}

impl<F: Field> Elimination<F> {
    pub fn new(field: &F) -> Self {
        let (values, users, sum, places) = Default::default();
        Self { field: field.clone(), values, users, sum, places, steps: 0, has_long_numbers: false }
    }

    /// Forgets the relations, and makes room for `size` members.
    pub fn reset(&mut self, size: usize) {
        self.steps += size as u64;
        self.values.clear();
        self.values.resize(size, None);
        self.users.iter_mut().for_each(Vec::clear);
        self.users.resize(size, Vec::new());
        self.places.resize(size, UNUSED);
    }

    #[inline]
    pub fn value(&self, member: usize) -> Option<&Terms<F>> {
        self.values[member].as_ref()
    }

    /// Adds a multiple of some terms to the sum.
    #[inline]
    pub fn add(&mut self, factor: &F::Element, terms: &[(usize, F::Element)]) {
        self.steps += if self.has_long_numbers { self.price(factor, terms) } else { terms.len() as u64 };
        for (member, value) in terms {
            let place = &mut self.places[*member];
            if *place == UNUSED {
                *place = self.sum.len() as u32;
                self.sum.push((*member, F::Sum::default()));
            }
            self.field.add_product(&mut self.sum[*place as usize].1, factor, value);
        }
    }

    #[cold]
    fn price(&self, factor: &F::Element, terms: &[(usize, F::Element)]) -> u64 {
        let own = factor.bits();
        let each = |(_, value): &(usize, F::Element)| match own + value.bits() {
            bits if bits <= WORD_BITS => 2,
            bits => 20 + bits / 8 + (bits / 256).pow(2),
        };
        terms.iter().map(each).sum::<u64>() * (self.field.degree() as u64).pow(2)
    }

    /// Notes the lengths of numbers that will be multiplied again.
    pub fn watch(&mut self, terms: &[(usize, F::Element)]) {
        self.has_long_numbers |= self.field.characteristic() == 0
            && (self.field.degree() > 1 || terms.iter().any(|(_, value)| value.bits() > WORD_BITS / 2));
    }

    /// Moves the sum to the end of `target`, in terms of the members that are not eliminated.
    #[inline]
    pub fn take(&mut self, target: &mut Terms<F>) {
        self.steps += 1;
        if !self.sum.is_empty() {
            self.substitute();
            self.drain(target);
        }
    }

    fn substitute(&mut self) {
        for place in 0..self.sum.len() {
            let member = self.sum[place].0;
            let Some(value) = self.values[member].take() else { continue };
            if !value.is_empty() {
                let factor = self.field.take_total(&mut self.sum[place].1);
                if !factor.is_zero() {
                    self.add(&factor, &value);
                }
            }
            self.values[member] = Some(value);
        }
    }

    fn drain(&mut self, target: &mut Terms<F>) {
        for (member, mut sum) in self.sum.drain(..) {
            self.places[member] = UNUSED;
            if self.values[member].is_none() {
                let total = self.field.take_total(&mut sum);
                if !total.is_zero() {
                    target.push((member, total));
                }
            }
        }
    }

    /// Declares that the sum is zero. Unless that was known, it eliminates a member, which is returned.
    #[inline]
    pub fn impose(&mut self) -> Option<usize> {
        let mut relation = Vec::new();
        self.take(&mut relation);
        let last = (0..relation.len()).max_by_key(|&place| relation[place].0)?;
        let (member, coefficient) = relation.swap_remove(last);
        self.eliminate(member, &coefficient, relation);
        Some(member)
    }

    fn eliminate(&mut self, member: usize, coefficient: &F::Element, mut rest: Terms<F>) {
        if !rest.is_empty() {
            let factor = self.field.negate(&self.field.inverse(coefficient));
            rest.iter_mut().for_each(|(_, value)| *value = self.field.multiply(value, &factor));
            self.watch(&rest);
        }
        rest.iter().for_each(|(other, _)| self.users[*other].push(member));
        self.values[member] = Some(rest);
        for user in std::mem::take(&mut self.users[member]) {
            self.update(user, member);
        }
    }

    /// Removes `member`, which has just been eliminated, from the value of `user`.
    fn update(&mut self, user: usize, member: usize) {
        let has_member = |value: &mut Terms<F>| value.iter().any(|term| term.0 == member);
        let Some(mut value) = self.values[user].take_if(has_member) else { return };
        self.add(&F::Element::ONE, &value);
        self.substitute();
        self.sum[value.len()..].iter().for_each(|(new, _)| self.users[*new].push(user));
        value.clear();
        self.drain(&mut value);
        self.watch(&value);
        self.values[user] = Some(value);
    }
}
