//! From relations to a table.
//!
//! A table grows by degrees, and a relation is imposed as soon as the table can evaluate it. If the relations are not
//! homogeneous, a deduction may relate members of lower degrees. It then becomes one more relation, and the table is
//! grown again, smaller than before.
//!
//! The table is the presented algebra L. Its entries are consequences of the relations, so its basis spans L, and it
//! maps onto L. When it is complete it is a Lie algebra, as each method shows, and the relations hold in it, so L maps
//! onto it. If L is finite-dimensional, every consequence is met in some degree, and the enumeration ends.

use super::budget::Budget;
use super::free::witt_numbers;
use super::growth::Growth;
use super::words::{Shape, Words};
use super::{Presentation, Quotient, hall_method, table_method};
use crate::algebra::DIMENSION_LIMIT;
use crate::control::{Control, Error, Result};
use crate::field::Field;
use crate::linalg::Vector;

/// The two ways of section 1.4 of the paper.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    /// Rewrite Hall words by consequences of the relations.
    Hall,
    /// Grow a table and impose the Jacobi identity. This is the faster.
    Table,
}

impl<F: Field> Presentation<F> {
    /// The presented algebra, if it closes within `limit` basis elements, or with `None` within the default limits.
    pub fn enumerate(&self, method: Method, limit: Option<usize>, control: &Control) -> Result<Quotient<F>> {
        if self.relations.is_empty() && self.words.names().len() > 1 {
            return Err(infinite(self.words.names().len()));
        }
        self.enumerate_within(method, Budget::new(limit), control)
    }

    pub(super) fn enumerate_within(&self, method: Method, budget: Budget, control: &Control) -> Result<Quotient<F>> {
        let (mut known, mut budget, mut steps) = (self.clone(), budget, 0);
        loop {
            control.heading(|| match method {
                Method::Hall => "Rewrite Hall words by consequences of the relations, degree by degree.".into(),
                Method::Table => "Grow a table by degrees, imposing the relations and the Jacobi identity.".into(),
            });
            let mut growth = Growth::new(&self.field, self.words.names().len(), budget, control);
            growth.elimination.steps = steps;
            let collapses = known.grow(&mut growth, method, control)?;
            if collapses.is_empty() {
                control.heading(|| format!("The table is complete, with dimension {}.", growth.dimension()));
                return growth.finish(&self.words);
            }
            control.heading(|| {
                format!("Degree {} relates words of lower degrees. Start again, knowing:", growth.degree())
            });
            for collapse in collapses {
                let relation = known.words.of_members(&growth.members, &collapse, &self.field)?;
                control.detail(|| known.words.show_relation(&relation, &self.field));
                known.relations.push(relation);
            }
            (budget, steps) = (growth.budget, growth.elimination.steps);
        }
    }

    /// Grows the table until it is complete, or until members of earlier degrees are related: those relations.
    fn grow(&self, growth: &mut Growth<F>, method: Method, control: &Control) -> Result<Vec<Vector<F>>> {
        let (is_graded, mut waiting) = (self.is_homogeneous(), Waiting::new(self));
        loop {
            waiting.impose(growth)?;
            let collapses = growth.collapses();
            if !collapses.is_empty() {
                return Ok(collapses);
            }
            let degree = growth.degree();
            growth.close()?;
            explain_layer(growth, degree, &self.words, control);
            // In a graded algebra all vanishes after an empty degree. Otherwise each product of two members is needed,
            // and then its identities with a generator.
            let top = growth.dimension().checked_sub(1).map_or(0, |last| growth.degree_of(last));
            if degree > if is_graded { top } else { 2 * top } && (is_graded || waiting.relations.is_empty()) {
                return Ok(Vec::new());
            }
            match method {
                Method::Hall => hall_method::deduce(growth)?,
                Method::Table => table_method::deduce(growth)?,
            }
        }
    }
}

/// The error for a free algebra of rank 2 or more.
fn infinite(rank: usize) -> Error {
    let sizes = witt_numbers(rank).take_while(|&size| size <= DIMENSION_LIMIT).take(8);
    let sizes: String = sizes.map(|size| format!("{size}, ")).collect();
    Error::limit(format!("a free Lie algebra is infinite-dimensional, past every limit: it grows by {sizes}..."))
}

fn explain_layer<F: Field>(growth: &Growth<F>, degree: usize, words: &Words, control: &Control) {
    const NAMED: usize = 8;
    let layer = growth.layer(degree);
    if !layer.is_empty() {
        control.detail(|| match layer.len() {
            ..=NAMED => format!("degree {degree}: {}", words.member_names(&growth.members)[layer].join(", ")),
            count => format!("degree {degree}: {count} words"),
        });
    }
}

/// The relations that the table cannot evaluate yet.
///
/// What counts is the degree of the values of a word's factors, which may be far below that of the word.
struct Waiting<'a, F: Field> {
    words: &'a Words,
    relations: Vec<&'a Vector<F>>,
    values: Vec<Option<Vector<F>>>,
}

impl<'a, F: Field> Waiting<'a, F> {
    fn new(presentation: &'a Presentation<F>) -> Self {
        let words = &presentation.words;
        Self { words, relations: presentation.relations.iter().collect(), values: vec![None; words.shapes().len()] }
    }

    /// Imposes those that can be evaluated in the open degree.
    fn impose(&mut self, growth: &mut Growth<F>) -> Result<()> {
        if self.relations.is_empty() {
            return Ok(());
        }
        for word in 0..self.values.len() {
            if self.values[word].is_none() {
                self.values[word] = self.evaluate(word, growth)?;
            }
        }
        for relation in std::mem::take(&mut self.relations) {
            if relation.support().any(|word| self.values[word].is_none()) {
                self.relations.push(relation);
                continue;
            }
            growth.check()?;
            for (word, factor) in relation.entries() {
                growth.elimination.add(factor, self.values[*word].as_ref().map_or(&[], Vector::entries));
            }
            growth.impose_relation();
        }
        // The candidates are about to be renumbered.
        for value in &mut self.values {
            value.take_if(|value| value.entries().last().is_some_and(|last| last.0 >= growth.dimension()));
        }
        Ok(())
    }

    fn evaluate(&self, word: usize, growth: &mut Growth<F>) -> Result<Option<Vector<F>>> {
        let (left, right) = match self.words.shapes()[word] {
            Shape::Generator(position) => return Ok(Some(growth.generators[position].clone())),
            Shape::Bracket(left, right) => (self.values[left].as_ref(), self.values[right].as_ref()),
        };
        if left.is_some_and(Vector::is_zero) || right.is_some_and(Vector::is_zero) {
            return Ok(Some(Vector::zero()));
        }
        let degree = |value: &Vector<F>| value.entries().last().map_or(0, |last| growth.degree_of(last.0));
        let factors = left.zip(right).filter(|(left, right)| degree(left) + degree(right) <= growth.degree());
        let Some((left, right)) = factors else { return Ok(None) };
        for (first, factor) in left.entries() {
            growth.check()?;
            for (second, value) in right.entries() {
                growth.add_product(&growth.field.multiply(factor, value), *first, *second);
            }
        }
        Ok(Some(growth.take_sum()))
    }
}
