//! Polynomials in several variables, numbered from 0: the entries and the equations of a family of subspaces.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use super::{Element, Field, GroundField, show_combination, show_power};

/// A product of variables, ordered by degree and then reverse lexicographically.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Monomial {
    /// The variables in rising order, each as often as it occurs.
    factors: Vec<u32>,
}

impl Monomial {
    pub fn variable(index: usize) -> Self {
        Self { factors: vec![index as u32] }
    }

    pub fn degree(&self) -> usize {
        self.factors.len()
    }

    pub fn multiply(&self, other: &Self) -> Self {
        let mut factors = [&self.factors[..], &other.factors[..]].concat();
        factors.sort_unstable();
        Self { factors }
    }

    /// Each variable that occurs, with its exponent.
    pub fn powers(&self) -> impl Iterator<Item = (usize, usize)> + '_ {
        self.factors.chunk_by(|left, right| left == right).map(|run| (run[0] as usize, run.len()))
    }

    /// `t1^2 t3`, or nothing for the monomial 1.
    pub fn show(&self, names: &[String]) -> String {
        self.powers().map(|(variable, exponent)| show_power(&names[variable], exponent)).collect::<Vec<_>>().join(" ")
    }
}

impl Ord for Monomial {
    fn cmp(&self, other: &Self) -> Ordering {
        let by_last_variables = || other.factors.iter().rev().cmp(self.factors.iter().rev());
        self.factors.len().cmp(&other.factors.len()).then_with(by_last_variables)
    }
}

impl PartialOrd for Monomial {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// A polynomial by its non-zero terms, the leading one first.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Multivariate<F: Field = GroundField> {
    terms: Vec<(Monomial, F::Element)>,
}

impl<F: Field> Multivariate<F> {
    /// The sum of any terms.
    pub fn new(terms: impl IntoIterator<Item = (Monomial, F::Element)>, field: &F) -> Self {
        let mut sums: BTreeMap<Monomial, F::Sum> = BTreeMap::new();
        for (monomial, coefficient) in terms {
            field.add_product(sums.entry(monomial).or_default(), &coefficient, &F::Element::ONE);
        }
        let terms = sums.into_iter().rev().map(|(monomial, sum)| (monomial, field.total(sum)));
        Self { terms: terms.filter(|(_, coefficient)| !coefficient.is_zero()).collect() }
    }

    pub fn terms(&self) -> &[(Monomial, F::Element)] {
        &self.terms
    }

    pub fn show(&self, names: &[String], field: &F) -> String {
        show_combination(field, self.terms.iter().map(|(monomial, coefficient)| (coefficient, monomial.show(names))))
    }
}
