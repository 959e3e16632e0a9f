//! Linear relations among the members of a growing basis, each solved for its last member.
//!
//! An enumeration forms a great many sums of a few terms each, nearly all of which cancel. So a sum is built in place
//! and reduced there, and its terms are never sorted or allocated.

use crate::field::{Element, Field};
use crate::linalg::modular::WORD_BITS;

/// Members with their coefficients, in any order.
pub(super) type Terms<F> = Vec<(usize, <F as Field>::Element)>;

/// What is known of one member.
struct Slot<F: Field> {
    /// Its coefficient in the running sum.
    sum: F::Sum,
    is_in_sum: bool,
    /// Once it is eliminated, what it equals, in members that are not.
    value: Option<Terms<F>>,
    /// The members whose values have it, or once had.
    users: Vec<usize>,
}

/// The relations found so far, and one running sum.
pub(super) struct Elimination<F: Field> {
    field: F,
    slots: Vec<Slot<F>>,
    /// The members in the running sum.
    in_sum: Vec<usize>,
    /// The work done, as [`super::budget::Budget`] counts it.
    pub steps: u64,
    /// Whether some number has been met that costs more than a step to multiply.
    has_long_numbers: bool,
}

impl<F: Field> Elimination<F> {
    pub fn new(field: &F) -> Self {
        Self { field: field.clone(), slots: Vec::new(), in_sum: Vec::new(), steps: 0, has_long_numbers: false }
    }

    /// Forgets the relations, which eliminated none of the first `kept` members, and makes room for `size` members.
    pub fn reset(&mut self, kept: usize, size: usize) {
        self.steps += size as u64;
        self.slots.iter_mut().for_each(|slot| slot.users.clear());
        self.slots.iter_mut().skip(kept).for_each(|slot| slot.value = None);
        let empty = || Slot { sum: F::Sum::default(), is_in_sum: false, value: None, users: Vec::new() };
        self.slots.resize_with(size, empty);
    }

    #[inline]
    pub fn value(&self, member: usize) -> Option<&Terms<F>> {
        self.slots[member].value.as_ref()
    }

    /// Adds a multiple of some terms to the sum.
    #[inline(always)]
    pub fn add(&mut self, factor: &F::Element, terms: &[(usize, F::Element)]) {
        self.steps += if self.has_long_numbers { self.price(factor, terms) } else { terms.len() as u64 };
        for (member, value) in terms {
            let slot = &mut self.slots[*member];
            // Most candidates turn out to be zero.
            if slot.value.as_ref().is_some_and(Vec::is_empty) {
                continue;
            }
            if !std::mem::replace(&mut slot.is_in_sum, true) {
                self.in_sum.push(*member);
            }
            self.field.add_product(&mut slot.sum, factor, value);
        }
    }

    #[cold]
    fn price(&self, factor: &F::Element, terms: &[(usize, F::Element)]) -> u64 {
        let own = factor.bits();
        let each = |(_, value): &(usize, F::Element)| match own + value.bits() {
            bits if bits <= WORD_BITS => 2,
            bits => 10 + bits / 16 + (bits / 256).pow(2),
        };
        terms.iter().map(each).sum::<u64>() * self.field.degree() as u64
    }

    /// Notes the lengths of numbers that will be multiplied again.
    pub fn watch(&mut self, terms: &[(usize, F::Element)]) {
        self.has_long_numbers |= self.field.degree() > 1
            || (self.field.characteristic() == 0 && terms.iter().any(|(_, value)| value.bits() > WORD_BITS / 2));
    }

    /// Moves the sum to the end of `target`, in terms of the members that are not eliminated.
    #[inline(always)]
    pub fn take(&mut self, target: &mut Terms<F>) {
        self.steps += 1;
        if !self.in_sum.is_empty() {
            self.substitute();
            self.drain(target);
        }
    }

    #[inline(always)]
    fn substitute(&mut self) {
        for place in 0..self.in_sum.len() {
            let member = self.in_sum[place];
            if self.slots[member].value.is_some() {
                self.replace(member);
            }
        }
    }

    /// Replaces an eliminated member of the sum by its value.
    fn replace(&mut self, member: usize) {
        let slot = &mut self.slots[member];
        let factor = self.field.take_total(&mut slot.sum);
        if let Some(value) = slot.value.take_if(|_| !factor.is_zero()) {
            self.add(&factor, &value);
            self.slots[member].value = Some(value);
        }
    }

    fn drain(&mut self, target: &mut Terms<F>) {
        for &member in &self.in_sum {
            let slot = &mut self.slots[member];
            slot.is_in_sum = false;
            let total = self.field.take_total(&mut slot.sum);
            if !total.is_zero() {
                target.push((member, total));
            }
        }
        self.in_sum.clear();
    }

    /// Declares that the sum is zero. Unless that was known, it eliminates a member, which is returned.
    #[inline(always)]
    pub fn impose(&mut self) -> Option<usize> {
        let mut relation = Vec::new();
        self.take(&mut relation);
        (!relation.is_empty()).then(|| self.eliminate(relation))
    }

    fn eliminate(&mut self, mut rest: Terms<F>) -> usize {
        let last = (0..rest.len()).max_by_key(|&place| rest[place].0).expect("the relation is not empty");
        let (member, coefficient) = rest.swap_remove(last);
        if !rest.is_empty() {
            let factor = self.field.negate(&self.field.inverse(&coefficient));
            rest.iter_mut().for_each(|(_, value)| *value = self.field.multiply(value, &factor));
            self.watch(&rest);
        }
        rest.iter().for_each(|(other, _)| self.slots[*other].users.push(member));
        self.slots[member].value = Some(rest);
        for user in std::mem::take(&mut self.slots[member].users) {
            self.update(user, member);
        }
        member
    }

    /// Removes `member`, which has just been eliminated, from the value of `user`.
    fn update(&mut self, user: usize, member: usize) {
        let has_member = |value: &mut Terms<F>| value.iter().any(|term| term.0 == member);
        let Some(mut value) = self.slots[user].value.take_if(has_member) else { return };
        self.add(&F::Element::ONE, &value);
        let known = self.in_sum.len();
        self.substitute();
        self.in_sum[known..].iter().for_each(|&new| self.slots[new].users.push(user));
        value.clear();
        self.drain(&mut value);
        self.watch(&value);
        self.slots[user].value = Some(value);
    }
}
