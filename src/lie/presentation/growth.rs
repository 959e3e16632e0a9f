//! A table that grows one degree at a time, which both methods of enumeration fill in.
//!
//! The basis consists of words, by rising degree. After degree d, the table has each product of two members whose
//! degrees add up to at most d, as a combination of members of no greater degree. A degree is *opened* with some
//! candidates for new members; its products are set and linear relations are imposed; then it is *closed*, and the
//! candidates that are not eliminated join the basis. Every entry is true in the presented algebra.

use std::ops::Range;

use super::Quotient;
use super::budget::{Budget, exhausted};
use super::elimination::{Elimination, Terms};
use super::words::{Shape, Words};
use crate::algebra::{Algebra, Kind, Table};
use crate::control::{Control, Error, Result, Stage};
use crate::field::{Element, Field};
use crate::linalg::Vector;

/// The most products in a growing table, the zero ones included.
const CELL_LIMIT: usize = 1 << 28;
/// The most products of a generator with a member of the last degree.
const CANDIDATE_LIMIT: usize = 1 << 22;
/// What a product costs beside its arithmetic, in steps.
const CELL_STEPS: u64 = 8;
const SIZE_LIMIT: &str = "the limit on the size of a table";

/// The products of members, each a range of one list of terms.
struct Cells<F: Field> {
    rows: Vec<Vec<Range<u32>>>,
    terms: Terms<F>,
    count: usize,
}

impl<F: Field> Cells<F> {
    #[inline(always)]
    fn get(&self, left: usize, right: usize) -> &[(usize, F::Element)] {
        let cell = &self.rows[left][right];
        if cell.start == cell.end { &[] } else { &self.terms[cell.start as usize..cell.end as usize] }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Sign {
    Plus,
    Minus,
}

pub(super) struct Growth<'a, F: Field> {
    pub field: F,
    /// The basis, and after it the candidates of the open degree.
    pub members: Vec<Shape>,
    /// How many of the basis have at most each degree, from 0 to the last that was closed.
    pub ends: Vec<usize>,
    /// The images of the generators.
    pub generators: Vec<Vector<F>>,
    /// For each degree, the factors of the candidates that a given relation eliminated.
    pub essential_pairs: Vec<Vec<(usize, usize)>>,
    pub elimination: Elimination<F>,
    cells: Cells<F>,
    /// Where the terms of the open degree start.
    open_terms: usize,
    pub budget: Budget,
    stage: Stage<'a>,
}

impl<'a, F: Field> Growth<'a, F> {
    /// Opens degree 1, whose candidates are the generators.
    pub fn new(field: &F, rank: usize, budget: Budget, control: &'a Control) -> Self {
        let mut elimination = Elimination::new(field);
        elimination.reset(0, rank);
        Self {
            field: field.clone(),
            members: (0..rank).map(Shape::Generator).collect(),
            ends: vec![0],
            generators: (0..rank).map(Vector::unit).collect(),
            essential_pairs: vec![Vec::new(); 2],
            elimination,
            cells: Cells { rows: Vec::new(), terms: Vec::new(), count: 0 },
            open_terms: 0,
            budget,
            stage: control.stage("growing a table", None),
        }
    }

    /// The open degree, or the next to be opened.
    pub fn degree(&self) -> usize {
        self.ends.len()
    }

    /// The size of the basis, without the candidates.
    pub fn dimension(&self) -> usize {
        self.ends[self.ends.len() - 1]
    }

    pub fn degree_of(&self, member: usize) -> usize {
        self.ends.partition_point(|&end| end <= member)
    }

    /// The members of a degree that is closed.
    pub fn layer(&self, degree: usize) -> Range<usize> {
        self.ends[degree - 1]..self.ends[degree]
    }

    /// Opens the next degree, with a candidate for the product of each pair.
    pub fn open(&mut self, pairs: impl FnOnce(&Self) -> Vec<(usize, usize)>) -> Result<()> {
        let degree = self.degree();
        let count: usize = (1..degree).map(|own| self.layer(own).len() * self.layer(degree - own).len()).sum();
        self.cells.count += count;
        self.elimination.steps += CELL_STEPS * count as u64;
        if self.cells.count > CELL_LIMIT || self.layer(1).len() * self.layer(degree - 1).len() > CANDIDATE_LIMIT {
            return Err(self.exhausted(SIZE_LIMIT));
        }
        self.check()?;
        self.cells.rows.resize(self.dimension(), Vec::new());
        for own in 1..degree {
            let (layer, length) = (self.layer(own), self.ends[degree - own]);
            self.cells.rows[layer].iter_mut().for_each(|row| row.resize(length, 0..0));
        }
        self.open_terms = self.cells.terms.len();
        for (left, right) in pairs(self) {
            let start = self.cells.terms.len() as u32;
            self.cells.terms.push((self.members.len(), F::Element::ONE));
            self.cells.rows[left][right] = start..start + 1;
            self.members.push(Shape::Bracket(left, right));
        }
        self.essential_pairs.push(Vec::new());
        self.elimination.reset(self.ends[degree - 2], self.members.len());
        Ok(())
    }

    /// Counts progress, and fails if the enumeration should stop.
    #[inline]
    pub fn check(&self) -> Result<()> {
        if self.elimination.steps > self.budget.steps {
            return Err(self.exhausted("the default limit on work"));
        }
        if self.cells.terms.len() > Table::<F>::WEIGHT_LIMIT {
            return Err(self.exhausted(SIZE_LIMIT));
        }
        self.stage.advance()
    }

    #[cold]
    fn exhausted(&self, limit: &str) -> Error {
        exhausted("the algebra did not close", limit, &self.ends)
    }

    /// Adds a multiple of [left, right] to the running sum.
    #[inline]
    pub fn add_product(&mut self, factor: &F::Element, left: usize, right: usize) {
        self.elimination.add(factor, self.cells.get(left, right));
    }

    /// Adds or subtracts [a, [b, c]].
    #[inline(always)]
    pub fn add_right_nested(&mut self, sign: Sign, a: usize, b: usize, c: usize) {
        self.add_nested(sign, (b, c), |inner| (a, inner));
    }

    /// Adds or subtracts [[a, b], c].
    #[inline(always)]
    pub fn add_left_nested(&mut self, sign: Sign, a: usize, b: usize, c: usize) {
        self.add_nested(sign, (a, b), |inner| (inner, c));
    }

    #[inline(always)]
    fn add_nested(&mut self, sign: Sign, inner: (usize, usize), outer: impl Fn(usize) -> (usize, usize)) {
        for (member, factor) in self.cells.get(inner.0, inner.1) {
            let (left, right) = outer(*member);
            match (self.cells.get(left, right), sign) {
                ([], _) => {}
                (terms, Sign::Plus) => self.elimination.add(factor, terms),
                (terms, Sign::Minus) => self.elimination.add(&self.field.negate(factor), terms),
            }
        }
    }

    /// Sets [left, right] to the running sum.
    #[inline(always)]
    pub fn set(&mut self, left: usize, right: usize) {
        let start = self.cells.terms.len() as u32;
        self.elimination.take(&mut self.cells.terms);
        self.cells.rows[left][right] = start..self.cells.terms.len() as u32;
    }

    /// Imposes that [x, [a, b]] = [[x, a], b] + [a, [x, b]].
    #[inline(always)]
    pub fn impose_jacobi(&mut self, x: usize, a: usize, b: usize) {
        self.add_right_nested(Sign::Plus, x, a, b);
        self.add_right_nested(Sign::Minus, a, x, b);
        self.add_left_nested(Sign::Minus, x, a, b);
        self.elimination.impose();
    }

    /// Imposes that the running sum is zero, as a relation that is given and not deduced.
    pub fn impose_relation(&mut self) {
        if let Some(Shape::Bracket(left, right)) = self.elimination.impose().map(|member| self.members[member]) {
            let degree = self.degree();
            self.essential_pairs[degree].push((left, right));
        }
    }

    pub fn take_sum(&mut self) -> Vector<F> {
        let mut terms = Vec::new();
        self.elimination.take(&mut terms);
        Vector::from_terms(terms, &self.field)
    }

    /// The relations that have turned up among the members of earlier degrees. If there are any, this table is spoilt.
    pub fn collapses(&self) -> Vec<Vector<F>> {
        let relation = |member: usize| {
            let value = Vector::from_terms(self.elimination.value(member)?.clone(), &self.field);
            Some(Vector::unit(member).subtract(&value, &self.field))
        };
        (0..self.dimension()).filter_map(relation).collect()
    }

    /// The basis, and the candidates that are not eliminated.
    pub fn survivors(&self) -> Vec<usize> {
        (0..self.members.len()).filter(|&member| self.elimination.value(member).is_none()).collect()
    }

    /// Closes the open degree, in which nothing may have collapsed.
    pub fn close(&mut self) -> Result<()> {
        let survivors = self.survivors();
        if survivors.len() > self.budget.dimension {
            self.ends.push(survivors.len());
            return Err(self.exhausted(&format!("the limit of {} basis elements", self.budget.dimension)));
        }
        if survivors.len() < self.members.len() {
            let mut positions = vec![None; self.members.len()];
            survivors.iter().enumerate().for_each(|(position, &member)| positions[member] = Some(position));
            match self.degree() {
                1 => self.renumber_generators(&positions),
                _ => self.renumber_products(&positions)?,
            }
            self.members = survivors.iter().map(|&member| self.members[member]).collect();
        }
        // With no new member, the span of the basis is stable under the generators, and so is the whole algebra.
        if survivors.len() == self.dimension() {
            self.budget.steps = self.budget.steps_if_finite;
        }
        self.elimination.watch(&self.cells.terms[self.open_terms..]);
        self.ends.push(survivors.len());
        Ok(())
    }

    fn renumber_generators(&mut self, positions: &[Option<usize>]) {
        for generator in 0..self.generators.len() {
            self.elimination.add(&F::Element::ONE, self.generators[generator].entries());
            self.generators[generator] = self.take_sum().reindex(|member| positions[member]);
        }
    }

    /// Rewrites the products of the open degree in terms of the survivors, at their new positions.
    fn renumber_products(&mut self, positions: &[Option<usize>]) -> Result<()> {
        let (degree, old) = (self.degree(), self.cells.terms.split_off(self.open_terms));
        for own in 1..degree {
            self.check()?;
            let (layer, others) = (self.layer(own), self.layer(degree - own));
            let Cells { rows, terms, .. } = &mut self.cells;
            for row in &mut rows[layer] {
                for cell in row[others.clone()].iter_mut().filter(|cell| cell.start < cell.end) {
                    let (start, value) = (terms.len(), &old[cell.start as usize - self.open_terms..][..cell.len()]);
                    if value.iter().all(|(member, _)| positions[*member].is_some()) {
                        terms.extend_from_slice(value);
                    } else {
                        self.elimination.add(&F::Element::ONE, value);
                        self.elimination.take(terms);
                    }
                    *cell = start as u32..terms.len() as u32;
                }
            }
        }
        for (member, _) in &mut self.cells.terms[self.open_terms..] {
            *member = positions[*member].expect("only survivors are left");
        }
        Ok(())
    }

    /// The algebra in which the products that have not been set are zero.
    pub fn finish(self, words: &Words) -> Result<Quotient<F>> {
        let Self { field, cells, members, generators, .. } = &self;
        let pairs = cells.rows.iter().enumerate().flat_map(|(left, row)| {
            (left + 1..row.len()).filter(|&right| !row[right].is_empty()).map(move |right| (left, right))
        });
        let products =
            pairs.map(|(left, right)| (left, right, Vector::from_terms(cells.get(left, right).to_vec(), field)));
        let table = Table::new(Kind::Lie, field, members.len(), products)?;
        Ok(Quotient { algebra: Algebra::trusted(table, words.member_names(members)), generators: generators.clone() })
    }
}
