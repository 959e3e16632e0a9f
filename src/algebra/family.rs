//! Families of subspaces that depend on parameters.

use num_bigint::BigUint;

use super::Algebra;
use crate::control::{Control, Result};
use crate::field::{Field, GroundField, Multivariate, show_combination};
use crate::linalg::Subspace;

/// A variety of subspaces of an algebra.
pub trait Family: std::fmt::Debug + Send + Sync {
    fn algebra(&self) -> &Algebra;

    /// The dimension as a variety, unless it is empty.
    fn dimension(&self, control: &Control) -> Result<Option<usize>>;

    fn contains(&self, subspace: &Subspace, control: &Control) -> Result<bool>;

    /// One of the subspaces.
    fn member(&self, control: &Control) -> Result<Subspace>;

    /// The number of subspaces, over a finite field.
    fn count(&self, control: &Control) -> Result<BigUint>;

    /// For a person to read.
    fn show(&self, control: &Control) -> Result<String>;
}

/// The spans of some vectors with polynomial entries, for the values of the parameters that solve some equations.
#[derive(Clone, Debug)]
pub struct Cell<F: Field = GroundField> {
    pub parameters: Vec<String>,
    /// Each vector by its non-zero entries.
    pub basis: Vec<Vec<(usize, Multivariate<F>)>>,
    pub equations: Vec<Multivariate<F>>,
}

impl<F: Field> Cell<F> {
    /// Each vector of the basis, as in `x2 - t1 x8 + 1/2 t1^2 x6`: its terms by rising degree.
    pub fn show_basis(&self, algebra: &Algebra<F>) -> Vec<String> {
        let show_vector = |vector: &Vec<(usize, Multivariate<F>)>| {
            let terms =
                vector.iter().flat_map(|(position, entry)| entry.terms().iter().map(move |term| (term, *position)));
            let mut terms: Vec<_> = terms.collect();
            terms.sort_by_key(|((monomial, _), position)| (monomial.degree(), *position));
            let named = terms.into_iter().map(|((monomial, coefficient), position)| {
                let name = format!("{} {}", monomial.show(&self.parameters), algebra.names()[position]);
                (coefficient, name.trim_start().to_string())
            });
            show_combination(algebra.field(), named)
        };
        self.basis.iter().map(show_vector).collect()
    }

    /// Each equation, as in `t1 t2 - 1 = 0`.
    pub fn show_equations(&self, field: &F) -> Vec<String> {
        self.equations.iter().map(|equation| format!("{} = 0", equation.show(&self.parameters, field))).collect()
    }
}
