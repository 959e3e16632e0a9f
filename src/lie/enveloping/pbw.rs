//! Multiplying in the universal enveloping algebra, in the basis of Poincaré, Birkhoff and Witt.

use std::cmp::Ordering;
use std::collections::BTreeMap;
use std::collections::btree_map::Entry;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::algebra::Algebra;
use crate::control::{Control, Error, Result};
use crate::field::{Element, Field};

/// The most terms that are remembered of straightened products.
const TERM_LIMIT: usize = 8_000_000;

/// A PBW monomial: positions in the basis, never falling. The order is by degree first, and respects products.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Word(Vec<u32>);

impl Ord for Word {
    fn cmp(&self, other: &Self) -> Ordering {
        (self.0.len(), &self.0).cmp(&(other.0.len(), &other.0))
    }
}

impl PartialOrd for Word {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Word {
    pub fn power(letter: usize, exponent: usize) -> Self {
        Self(vec![letter as u32; exponent])
    }

    pub fn letter(letter: usize) -> Self {
        Self::power(letter, 1)
    }

    /// In order, the words in `count` letters that are kept. A word is only looked at if its start is kept.
    pub fn all(count: usize, mut is_kept: impl FnMut(&Self) -> Result<bool>) -> Result<Vec<Self>> {
        let (mut words, mut next) = (vec![Self::default()], 0);
        while let Some(start) = words.get(next).cloned() {
            for word in (start.letters().next_back().unwrap_or(0)..count).map(|letter| start.followed_by(letter)) {
                if is_kept(&word)? {
                    words.push(word);
                }
            }
            next += 1;
        }
        Ok(words)
    }

    pub fn letters(&self) -> impl DoubleEndedIterator<Item = usize> + ExactSizeIterator {
        self.0.iter().map(|&letter| letter as usize)
    }

    fn followed_by(&self, letter: usize) -> Self {
        Self([&self.0[..], &[letter as u32]].concat())
    }

    pub fn split_last(&self) -> Option<(Self, usize)> {
        self.0.split_last().map(|(&last, start)| (Self(start.to_vec()), last as usize))
    }

    /// The letters of this word that `other` lacks, counted with multiplicity.
    pub fn without(&self, other: &Self) -> Self {
        let mut others = other.0.iter().peekable();
        let is_left = |letter: &u32| {
            while others.next_if(|other| *other < letter).is_some() {}
            others.next_if_eq(&letter).is_none()
        };
        Self(self.0.iter().copied().filter(is_left).collect())
    }

    /// Whether it divides `other`, as a commutative monomial.
    pub fn divides(&self, other: &Self) -> bool {
        let mut others = other.0.iter();
        self.0.len() <= other.0.len() && self.0.iter().all(|letter| others.any(|other| other == letter))
    }

    pub fn least_common_multiple(&self, other: &Self) -> Self {
        let mut letters = [&self.0[..], &other.without(self).0].concat();
        letters.sort_unstable();
        Self(letters)
    }
}

/// An element of the enveloping algebra, by its non-zero coefficients.
pub type Terms<F> = BTreeMap<Word, <F as Field>::Element>;

/// The enveloping algebra of a Lie algebra. It remembers the products that it has straightened.
pub struct Pbw<'a, F: Field> {
    algebra: &'a Algebra<F>,
    /// A weight for each letter, and the greatest weight of a monomial that is kept.
    truncation: Option<(&'a [usize], usize)>,
    known: FxHashMap<(Word, usize), Rc<Terms<F>>>,
    term_count: usize,
    control: &'a Control,
}

impl<'a, F: Field> Pbw<'a, F> {
    pub fn new(algebra: &'a Algebra<F>, control: &'a Control) -> Self {
        Self { algebra, truncation: None, known: FxHashMap::default(), term_count: 0, control }
    }

    /// Modulo the monomials of weight above `bound`. The weight of a bracket must be at least the sum of the two.
    pub fn truncated(self, weights: &'a [usize], bound: usize) -> Self {
        Self { truncation: Some((weights, bound)), ..self }
    }

    /// A monomial times a letter. Where that is out of order, (u y) x = (u x) y + u [y, x].
    pub fn straighten(&mut self, word: &Word, letter: usize) -> Result<Rc<Terms<F>>> {
        let is_cut = |(weights, bound): (&[usize], usize)| {
            word.letters().map(|letter| weights[letter]).sum::<usize>() + weights[letter] > bound
        };
        if self.truncation.is_some_and(is_cut) {
            return Ok(Rc::default());
        }
        if word.letters().next_back().is_none_or(|last| last <= letter) {
            return Ok(Rc::new([(word.followed_by(letter), F::Element::ONE)].into()));
        }
        let key = (word.clone(), letter);
        if let Some(product) = self.known.get(&key) {
            return Ok(Rc::clone(product));
        }
        self.control.check()?;
        let (start, last) = word.split_last().expect("the empty word is in order");
        let swapped = self.straighten(&start, letter)?;
        let mut product = self.times_letter(&swapped, last)?;
        for (other, value) in self.algebra.table().product(last, letter).entries() {
            let terms = self.straighten(&start, *other)?;
            self.add_multiple(&mut product, value, &terms);
        }
        self.term_count += product.len();
        if self.term_count > TERM_LIMIT {
            return Err(Error::limit(format!("the enveloping algebra is past the limit of {TERM_LIMIT} terms")));
        }
        Ok(Rc::clone(self.known.entry(key).or_insert(Rc::new(product))))
    }

    fn times_letter(&mut self, element: &Terms<F>, letter: usize) -> Result<Terms<F>> {
        let mut product = Terms::<F>::new();
        for (word, value) in element {
            let terms = self.straighten(word, letter)?;
            self.add_multiple(&mut product, value, &terms);
        }
        Ok(product)
    }

    pub fn times_word(&mut self, element: &Terms<F>, word: &Word) -> Result<Terms<F>> {
        word.letters().try_fold(element.clone(), |product, letter| self.times_letter(&product, letter))
    }

    pub fn letter_times(&mut self, letter: usize, element: &Terms<F>) -> Result<Terms<F>> {
        let mut product = Terms::<F>::new();
        for (word, value) in element {
            let terms = self.times_word(&[(Word::letter(letter), F::Element::ONE)].into(), word)?;
            self.add_multiple(&mut product, value, &terms);
        }
        Ok(product)
    }

    pub fn add_multiple(&self, sum: &mut Terms<F>, factor: &F::Element, terms: &Terms<F>) {
        let field = self.algebra.field();
        for (word, value) in terms {
            match sum.entry(word.clone()) {
                Entry::Vacant(entry) => drop(entry.insert(field.multiply(factor, value))),
                Entry::Occupied(mut entry) => match field.multiply_add(entry.get(), factor, value) {
                    total if total.is_zero() => drop(entry.remove()),
                    total => drop(entry.insert(total)),
                },
            }
        }
    }
}
