//! The nilpotent quotients of a presented algebra L, in every characteristic, whether or not L is finite-dimensional.
//!
//! The quotient of class c + 1 is a central extension of that of class c, N, whose members are words [x, b] with x a
//! generator. Add an unknown central *tail* to each product [x, b] and each generator that is not itself a member.
//! The other products follow from the definitions of the members. The Jacobi identity, needed only with a generator,
//! and the relations are then linear in the tails. Modulo those equations this is a Lie algebra in which the relations
//! hold, and the largest central extension of N that the generators generate: the next quotient.

use std::ops::Range;

use super::budget::{Budget, exhausted};
use super::hall_method::truncate_free;
use super::words::Shape;
use super::{Presentation, Quotient};
use crate::algebra::{Algebra, Kind, Table};
use crate::control::{Control, Result};
use crate::field::{Element, Field};
use crate::linalg::{Accumulator, Matrix, Subquotient, Vector};

impl<F: Field> Presentation<F> {
    /// The largest quotient of at most this class. Unless the algebra is free, it has at most `limit` basis elements.
    pub fn nilpotent_quotient(&self, class: usize, limit: Option<usize>, control: &Control) -> Result<Quotient<F>> {
        if self.relations.is_empty() {
            return truncate_free(self, class, control);
        }
        let (limit, stage) = (Budget::new(limit).dimension, control.stage("extending a nilpotent quotient", class));
        let mut tower = Tower::new(self)?;
        control.heading(|| "Extend the quotient centrally, one class at a time.".into());
        for reached in 1..=class {
            stage.advance()?;
            let before = tower.members.len();
            tower = Extension::new(&tower, control)?.solve(control)?;
            control.detail(|| format!("class {reached}: dimension {}", tower.members.len()));
            if tower.members.len() > limit {
                let limit = format!("the limit of {limit} basis elements");
                return Err(exhausted(&format!("the quotient of class {class} does not fit"), &limit, &tower.ends));
            }
            if tower.members.len() == before {
                break;
            }
        }
        Ok(tower.quotient)
    }
}

/// A nilpotent quotient. The members of degree at least d span the d-th term of its lower central series.
struct Tower<'a, F: Field> {
    presentation: &'a Presentation<F>,
    is_graded: bool,
    quotient: Quotient<F>,
    members: Vec<Shape>,
    /// How many members have at most each degree, from 0 to the class.
    ends: Vec<usize>,
}

impl<'a, F: Field> Tower<'a, F> {
    fn new(presentation: &'a Presentation<F>) -> Result<Self> {
        let algebra = Algebra::trusted(Table::new(Kind::Lie, &presentation.field, 0, [])?, Vec::new());
        let quotient = Quotient { algebra, generators: vec![Vector::zero(); presentation.words.names().len()] };
        Ok(Self {
            presentation,
            is_graded: presentation.is_homogeneous(),
            quotient,
            members: Vec::new(),
            ends: vec![0],
        })
    }

    /// The members of degree 1.
    fn generators(&self) -> Range<usize> {
        0..self.ends.get(1).copied().unwrap_or(0)
    }

    /// The members after `left` whose product with it, and with `extra` generators, may have a tail: its degree is at
    /// most the next class, and in a graded algebra just that.
    fn partners(&self, left: usize, extra: usize) -> Range<usize> {
        let degree = self.ends.len().saturating_sub(self.ends.partition_point(|&end| end <= left) + extra);
        let start = if self.is_graded { self.ends[degree.saturating_sub(1)] } else { 0 };
        start.max(left + 1)..self.ends[degree]
    }

    /// The generators and the products [x, b] that get a tail. Those of the next degree come last, in falling order,
    /// so that the equations are solved for all the others, and the least words are left.
    fn unknowns(&self) -> Vec<Shape> {
        let has_generators = !self.is_graded || self.members.is_empty();
        let generators = (0..self.quotient.generators.len()).filter(|_| has_generators).map(Shape::Generator);
        let products = self.generators().flat_map(|left| self.partners(left, 0).map(move |right| (left, right)));
        let mut unknowns: Vec<Shape> = generators.chain(products.map(|(x, b)| Shape::Bracket(x, b))).collect();
        let members: rustc_hash::FxHashSet<&Shape> = self.members.iter().collect();
        unknowns.retain(|shape| !members.contains(shape));
        unknowns.reverse();
        let last_layer = self.ends[self.ends.len().saturating_sub(2)];
        unknowns.sort_by_key(|shape| matches!(shape, Shape::Bracket(_, right) if *right >= last_layer));
        unknowns
    }
}

/// The tails of the next central extension, as combinations of the unknown ones.
struct Extension<'t, 'a, F: Field> {
    tower: &'t Tower<'a, F>,
    unknowns: Vec<Shape>,
    of_generators: Vec<Vector<F>>,
    /// For each member, its partners and the tail of its product with each.
    of_products: Vec<(Range<usize>, Vec<Vector<F>>)>,
}

impl<'t, 'a, F: Field> Extension<'t, 'a, F> {
    fn new(tower: &'t Tower<'a, F>, control: &Control) -> Result<Self> {
        let row = |left| (tower.partners(left, 0), vec![Vector::zero(); tower.partners(left, 0).len()]);
        let mut of_products: Vec<_> = (0..tower.members.len()).map(row).collect();
        let (unknowns, mut of_generators) = (tower.unknowns(), vec![Vector::zero(); tower.quotient.generators.len()]);
        for (unknown, shape) in unknowns.iter().enumerate() {
            match *shape {
                Shape::Generator(position) => of_generators[position] = Vector::unit(unknown),
                Shape::Bracket(left, right) => {
                    let (partners, tails) = &mut of_products[left];
                    tails[right - partners.start] = Vector::unit(unknown);
                }
            }
        }
        let mut sum = Accumulator::new(&tower.presentation.field, unknowns.len());
        let mut extension = Self { tower, unknowns, of_generators, of_products };
        for (member, shape) in tower.members.iter().enumerate() {
            let Shape::Bracket(generator, inner) = *shape else { continue };
            for (place, other) in tower.partners(member, 0).enumerate() {
                control.check()?;
                extension.add_commutator(&mut sum, generator, inner, other);
                extension.of_products[member].1[place] = sum.take();
            }
        }
        Ok(extension)
    }

    /// Adds a multiple of the tail of [left, right].
    fn add_tail(&self, sum: &mut Accumulator<F>, factor: &F::Element, left: usize, right: usize) {
        let (partners, tails) = &self.of_products[left.min(right)];
        if partners.contains(&left.max(right)) {
            let factor = if left < right { factor.clone() } else { self.tower.presentation.field.negate(factor) };
            sum.add_multiple(&factor, tails[left.max(right) - partners.start].entries());
        }
    }

    /// Adds the tail of [outer, [left, right]].
    fn add_nested(&self, sum: &mut Accumulator<F>, outer: usize, left: usize, right: usize) {
        let table = self.tower.quotient.algebra.table();
        if let Some(product) = table.get(left, right) {
            for (inner, value) in product.constants {
                self.add_tail(sum, &product.signed(value, table.field()), outer, *inner);
            }
        }
    }

    /// Adds the tail of [x, [a, b]] - [a, [x, b]].
    fn add_commutator(&self, sum: &mut Accumulator<F>, x: usize, a: usize, b: usize) {
        self.add_nested(sum, x, a, b);
        self.add_nested(sum, a, b, x);
    }

    fn jacobi_equations(&self, sum: &mut Accumulator<F>, control: &Control) -> Result<Vec<Vector<F>>> {
        let mut equations = Vec::new();
        for x in self.tower.generators() {
            for a in x + 1..self.tower.members.len() {
                for b in self.tower.partners(a, 1) {
                    control.check()?;
                    self.add_commutator(sum, x, a, b);
                    self.add_nested(sum, b, x, a);
                    equations.extend(Some(sum.take()).filter(|equation| !equation.is_zero()));
                }
            }
        }
        Ok(equations)
    }

    /// The tails of the relations, whose other parts are zero already.
    fn relation_equations(&self, sum: &mut Accumulator<F>, control: &Control) -> Result<Vec<Vector<F>>> {
        let (Presentation { field, words, relations }, quotient) = (self.tower.presentation, &self.tower.quotient);
        let (mut values, mut tails): (Vec<Vector<F>>, _) = (Vec::new(), Vec::new());
        for shape in words.shapes() {
            control.check()?;
            values.push(match *shape {
                Shape::Generator(position) => {
                    sum.add_multiple(&F::Element::ONE, self.of_generators[position].entries());
                    quotient.generators[position].clone()
                }
                Shape::Bracket(left, right) => {
                    for (first, factor) in values[left].entries() {
                        for (second, value) in values[right].entries() {
                            self.add_tail(sum, &field.multiply(factor, value), *first, *second);
                        }
                    }
                    quotient.algebra.product(&values[left], &values[right])
                }
            });
            tails.push(sum.take());
        }
        let tails = Matrix::new(field, self.unknowns.len(), tails);
        Ok(relations.iter().map(|relation| tails.apply_with(relation, sum)).collect())
    }

    /// The next quotient, whose new members are the unknowns that the equations leave free.
    fn solve(self, control: &Control) -> Result<Tower<'a, F>> {
        let (tower, field, width) = (self.tower, &self.tower.presentation.field, self.unknowns.len());
        let mut sum = Accumulator::new(field, width);
        let mut equations = self.relation_equations(&mut sum, control)?;
        equations.extend(self.jacobi_equations(&mut sum, control)?);
        let layer = Subquotient::quotient_by(&Matrix::new(field, width, equations).row_space(control)?);
        let free = layer.representatives().pivots().iter().rev().map(|&unknown| self.unknowns[unknown]);
        let members: Vec<Shape> = tower.members.iter().copied().chain(free).collect();
        let mut extend = |value: &Vector<F>, tail: &Vector<F>| {
            let tail = layer.projection().apply_with(tail, &mut sum);
            value.join(0, &tail.reindex(|position| Some(members.len() - 1 - position)))
        };
        let old = tower.quotient.algebra.table();
        let mut products: Vec<_> =
            old.products().filter(|(left, right, _)| !self.of_products[*left].0.contains(right)).collect();
        for (left, (partners, tails)) in self.of_products.iter().enumerate() {
            for (right, tail) in partners.clone().zip(tails) {
                control.check()?;
                products.push((left, right, extend(&old.product(left, right), tail)));
            }
        }
        let generators = tower.quotient.generators.iter().zip(&self.of_generators);
        let generators = generators.map(|(value, tail)| extend(value, tail)).collect();
        let table = Table::new(Kind::Lie, field, members.len(), products)?;
        let algebra = Algebra::trusted(table, tower.presentation.words.member_names(&members));
        let ends = tower.ends.iter().copied().chain([members.len()]).collect();
        Ok(Tower { quotient: Quotient { algebra, generators }, members, ends, ..*tower })
    }
}
