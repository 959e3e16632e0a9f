//! Families of subspaces that depend on parameters.

use num_bigint::BigUint;

use super::Algebra;
use crate::control::{Control, Result};
use crate::field::{Field, GroundField, Multivariate, show_combination};
use crate::linalg::Subspace;

/// A variety of subspaces of an algebra.
pub trait Family: std::fmt::Debug + Send + Sync {
    /// The dimension as a variety, unless it is empty.
    fn dimension(&self, control: &Control) -> Result<Option<usize>>;

    /// If the family is over Q, the subspace may be over a number field.
    fn contains(&self, subspace: &Subspace, control: &Control) -> Result<bool>;

    /// One of the subspaces. It is over an extension if none is found over the ground field.
    fn member(&self, control: &Control) -> Result<Subspace>;

    /// The number of subspaces, over a finite field.
    fn count(&self, control: &Control) -> Result<BigUint>;

    /// For a person to read.
    fn show(&self, control: &Control) -> Result<String>;

    /// The disjoint cells of which it is the union, if it is cut into cells.
    fn cells(&self, _control: &Control) -> Result<Option<Vec<Box<dyn Family>>>> {
        Ok(None)
    }
}

impl Algebra {
    /// This algebra over the field of a subspace that may belong to one of its families.
    pub(crate) fn over_field_of(&self, subspace: &Subspace) -> Result<Self> {
        if subspace.field() == self.field() { Ok(self.clone()) } else { self.over(subspace.field()) }
    }
}

/// The spans of some vectors with polynomial entries, for the values of the parameters that obey some conditions.
#[derive(Clone, Debug)]
pub struct Cell<F: Field = GroundField> {
    pub parameters: Vec<String>,
    /// Each vector by its non-zero entries.
    pub basis: Vec<Vec<(usize, Multivariate<F>)>>,
    pub equations: Vec<Multivariate<F>>,
    pub nonzero: Vec<Multivariate<F>>,
}

impl<F: Field> Cell<F> {
    /// Each vector of the basis, as in `x2 - t1 x8 + 1/2 t1^2 x6`: its terms by rising degree.
    pub fn show_basis(&self, algebra: &Algebra<F>) -> Vec<String> {
        self.basis.iter().map(|vector| self.show_vector(vector, algebra)).collect()
    }

    fn show_vector(&self, vector: &[(usize, Multivariate<F>)], algebra: &Algebra<F>) -> String {
        let terms = vector.iter().flat_map(|(position, entry)| entry.terms().iter().map(move |term| (term, *position)));
        let mut terms: Vec<_> = terms.collect();
        terms.sort_by_key(|((monomial, _), position)| (monomial.degree(), *position));
        let named = terms.into_iter().map(|((monomial, coefficient), position)| {
            let (factors, name) = (monomial.show(&self.parameters), &algebra.names()[position]);
            (coefficient, if factors.is_empty() { name.clone() } else { factors + " " + name })
        });
        show_combination(algebra.field(), named)
    }

    /// A vector divided by its first entry, as in `x1 + t1 x3 + (x2 - t1 x4)/t2`.
    fn show_normalized(&self, vector: &[(usize, Multivariate<F>)], algebra: &Algebra<F>) -> String {
        let (field, first) = (algebra.field(), &vector[0].1);
        if *first == Multivariate::one() {
            return self.show_vector(vector, algebra);
        }
        let (mut whole, mut fractions) = (Vec::new(), Vec::new());
        for (position, entry) in vector {
            match entry.divide(first, field) {
                Some(quotient) => whole.push((*position, quotient)),
                None => fractions.push((*position, entry.scale(&field.inverse(&first.terms()[0].1), field))),
            }
        }
        let (text, denominator) = (self.show_vector(&whole, algebra), first.monic(field).show(&self.parameters, field));
        let grouped = |text: String| if text.contains(' ') { format!("({text})") } else { text };
        let Some((_, entry)) = fractions.first() else { return text };
        let numerator = self.show_vector(&fractions, algebra);
        match numerator.strip_prefix('-').filter(|_| fractions.len() == 1 && entry.terms().len() == 1) {
            Some(negated) => format!("{text} - {}/{}", grouped(negated.into()), grouped(denominator)),
            None => format!("{text} + {}/{}", grouped(numerator), grouped(denominator)),
        }
    }

    /// In echelon form, as in `span(x1 + t1 x3, x2 + t2 x3) where t1^2 + 1 = 0, t2 != 0`.
    pub fn show(&self, algebra: &Algebra<F>) -> String {
        let show = |polynomial: &Multivariate<F>| polynomial.show(&self.parameters, algebra.field());
        let equations = self.equations.iter().map(|equation| show(equation) + " = 0");
        let conditions: Vec<_> = equations.chain(self.nonzero.iter().map(|factor| show(factor) + " != 0")).collect();
        let vectors: Vec<_> = self.basis.iter().map(|vector| self.show_normalized(vector, algebra)).collect();
        let span = if vectors.is_empty() { "0".into() } else { format!("span({})", vectors.join(", ")) };
        if conditions.is_empty() { span } else { format!("{span} where {}", conditions.join(", ")) }
    }
}
