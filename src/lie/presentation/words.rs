//! Bracket words in some generators. A combination of words is a [`Vector`] whose positions are words.

use std::cmp::Ordering;

use rustc_hash::FxHashMap;

use super::Quotient;
use crate::control::{Control, Error, Result};
use crate::field::{Field, show_combination};
use crate::linalg::Vector;

/// The most generators in a word, which also bounds every recursion on words.
const DEGREE_LIMIT: usize = 10_000;
/// The most terms in a combination of words.
const TERM_LIMIT: usize = 1_000_000;

/// The number of a word in its [`Words`]. A word comes after its factors.
pub type Word = usize;

/// What a word, or a member of a basis of words, is made of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Shape {
    Generator(usize),
    Bracket(usize, usize),
}

/// The generators and the words met so far, each held once.
#[derive(Clone, Debug, Default)]
pub struct Words {
    names: Vec<String>,
    generators: Vec<Word>,
    shapes: Vec<Shape>,
    degrees: Vec<usize>,
    brackets: FxHashMap<(Word, Word), Word>,
}

impl Words {
    pub fn add_generator(&mut self, name: String) {
        self.generators.push(self.shapes.len());
        self.shapes.push(Shape::Generator(self.names.len()));
        self.degrees.push(1);
        self.names.push(name);
    }

    /// The names of the generators.
    pub fn names(&self) -> &[String] {
        &self.names
    }

    pub fn generator(&self, position: usize) -> Word {
        self.generators[position]
    }

    pub fn bracket(&mut self, left: Word, right: Word) -> Result<Word> {
        let degree = self.degrees[left] + self.degrees[right];
        if degree > DEGREE_LIMIT {
            return Err(Error::limit(format!("a word of degree {degree} is past the limit of {DEGREE_LIMIT}")));
        }
        Ok(*self.brackets.entry((left, right)).or_insert_with(|| {
            self.shapes.push(Shape::Bracket(left, right));
            self.degrees.push(degree);
            self.shapes.len() - 1
        }))
    }

    /// The bracket of two combinations, multiplied out and not otherwise rewritten.
    pub fn expand<F: Field>(&mut self, left: &Vector<F>, right: &Vector<F>, field: &F) -> Result<Vector<F>> {
        check_terms(left.weight() * right.weight())?;
        let mut terms = Vec::with_capacity(left.weight() * right.weight());
        for (first, factor) in left.entries() {
            for (second, value) in right.entries().iter().filter(|(second, _)| second != first) {
                terms.push((self.bracket(*first, *second)?, field.multiply(factor, value)));
            }
        }
        Ok(Vector::from_terms(terms, field))
    }

    pub(super) fn shapes(&self) -> &[Shape] {
        &self.shapes
    }

    pub fn degree(&self, word: Word) -> usize {
        self.degrees[word]
    }

    /// The greatest degree in a combination.
    pub fn top_degree<F: Field>(&self, combination: &Vector<F>) -> usize {
        combination.support().map(|word| self.degrees[word]).max().unwrap_or(0)
    }

    /// By degree, then by the left factor, then by the right one.
    pub fn compare(&self, first: Word, second: Word) -> Ordering {
        self.degrees[first].cmp(&self.degrees[second]).then_with(|| match (self.shapes[first], self.shapes[second]) {
            (Shape::Bracket(a, b), Shape::Bracket(c, d)) if a == c => self.compare(b, d),
            (Shape::Bracket(a, _), Shape::Bracket(c, _)) => self.compare(a, c),
            _ => first.cmp(&second),
        })
    }

    fn write(&self, word: Word, text: &mut String) {
        match self.shapes[word] {
            Shape::Generator(position) => text.push_str(&self.names[position]),
            Shape::Bracket(left, right) => {
                text.push('[');
                self.write(left, text);
                text.push_str(", ");
                self.write(right, text);
                text.push(']');
            }
        }
    }

    /// `x - 2 [x, [x, y]]`.
    pub fn show<F: Field>(&self, combination: &Vector<F>, field: &F) -> String {
        let mut terms: Vec<_> = combination.entries().iter().collect();
        terms.sort_by(|first, second| self.compare(first.0, second.0));
        let name = |word: Word| {
            let mut text = String::new();
            self.write(word, &mut text);
            text
        };
        show_combination(field, terms.into_iter().map(|(word, value)| (value, name(*word))))
    }

    /// A combination that is zero, as an equation with its greatest word on the left.
    pub fn show_relation<F: Field>(&self, relation: &Vector<F>, field: &F) -> String {
        let greatest = relation.entries().iter().max_by(|first, second| self.compare(first.0, second.0));
        let left: Vector<F> = greatest.cloned().into_iter().collect();
        let sides = [left.clone(), left.subtract(relation, field)];
        let is_negative = self.show(&left, field).starts_with('-');
        sides.map(|side| self.show(&if is_negative { side.negate(field) } else { side }, field)).join(" = ")
    }

    /// The image of a combination in a quotient.
    pub fn evaluate<F: Field>(
        &self,
        combination: &Vector<F>,
        quotient: &Quotient<F>,
        control: &Control,
    ) -> Result<Vector<F>> {
        let (field, mut known) = (quotient.algebra.field(), FxHashMap::default());
        combination.entries().iter().try_fold(Vector::zero(), |sum, (word, factor)| {
            control.check()?;
            Ok(sum.add_multiple(factor, &self.image(*word, quotient, &mut known), field))
        })
    }

    fn image<F: Field>(&self, word: Word, quotient: &Quotient<F>, known: &mut FxHashMap<Word, Vector<F>>) -> Vector<F> {
        match (self.shapes[word], known.get(&word)) {
            (_, Some(image)) => image.clone(),
            (Shape::Generator(position), _) => quotient.generators[position].clone(),
            (Shape::Bracket(left, right), _) => {
                let (left, right) = (self.image(left, quotient, known), self.image(right, quotient, known));
                known.entry(word).or_insert(quotient.algebra.product(&left, &right)).clone()
            }
        }
    }

    /// The word of a member of a basis, in which the factors of a bracket are earlier members.
    pub(super) fn of_member(&mut self, members: &[Shape], member: usize) -> Result<Word> {
        match members[member] {
            Shape::Generator(position) => Ok(self.generator(position)),
            Shape::Bracket(left, right) => {
                let (left, right) = (self.of_member(members, left)?, self.of_member(members, right)?);
                self.bracket(left, right)
            }
        }
    }

    /// A combination of such members as a combination of words.
    pub(super) fn of_members<F: Field>(&mut self, members: &[Shape], sum: &Vector<F>, field: &F) -> Result<Vector<F>> {
        let terms = sum.entries().iter().map(|(member, value)| Ok((self.of_member(members, *member)?, value.clone())));
        Ok(Vector::from_terms(terms.collect::<Result<_>>()?, field))
    }

    /// A combination of the words of `other`, which has the same generators, in these words.
    pub fn adopt<F: Field>(&mut self, other: &Self, combination: &Vector<F>, field: &F) -> Result<Vector<F>> {
        self.of_members(&other.shapes, combination, field)
    }

    /// The names of members.
    pub(super) fn member_names(&self, members: &[Shape]) -> Vec<String> {
        let mut names: Vec<String> = Vec::with_capacity(members.len());
        for shape in members {
            names.push(match *shape {
                Shape::Generator(position) => self.names[position].clone(),
                Shape::Bracket(left, right) => ["[", &names[left], ", ", &names[right], "]"].concat(),
            });
        }
        names
    }
}

pub(super) fn check_terms(count: usize) -> Result<()> {
    if count > TERM_LIMIT {
        return Err(Error::limit(format!("this needs more words than the limit of {TERM_LIMIT}")));
    }
    Ok(())
}
