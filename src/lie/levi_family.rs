//! All Levi subalgebras, by Malcev's theorem: each is exp(ad x) S for one of them, S, and an x in N = [L, R].
//!
//! The x that fix S are those that commute with it, and [S, R] is a complement to these in each term of the lower
//! central series of N. So x -> exp(ad x) S is a bijection from [S, R] onto the Levi subalgebras.

use std::collections::BTreeMap;

use num_bigint::BigUint;

use super::LeviMethod;
use crate::algebra::{Algebra, Cell, Family};
use crate::control::{Control, Error, Result};
use crate::field::{Field, Monomial, Multivariate, Scalar};
use crate::linalg::{Subspace, Vector};

/// The most products of a parameter's direction with a term that are spent on writing a family out.
const EXPANSION_LIMIT: usize = 20_000;

/// The Levi subalgebras of a Lie algebra of characteristic 0.
#[derive(Debug)]
pub(crate) struct LeviFamily {
    algebra: Algebra,
    radical: Subspace,
    levi: Subspace,
    /// [S, R].
    directions: Subspace,
}

pub(crate) fn levi_family(algebra: &Algebra, control: &Control) -> Result<LeviFamily> {
    let (levi, radical) = (super::levi(algebra, LeviMethod::Auto, control)?, super::radical(algebra, control)?);
    let directions = algebra.span_of_products(&algebra.generators_of(&levi, control)?, radical.basis(), control)?;
    Ok(LeviFamily { algebra: algebra.clone(), radical, levi, directions })
}

/// An x in [L, R] for which exp(ad x) takes the Levi subalgebra `from` to `to`.
pub(crate) fn conjugator<F: Field>(
    algebra: &Algebra<F>,
    from: &Subspace<F>,
    to: &Subspace<F>,
    control: &Control,
) -> Result<Vector<F>> {
    super::levi::require_levi_theorem(algebra)?;
    let radical = super::radical(algebra, control)?;
    for (which, subspace) in [("first", from), ("second", to)] {
        if let Some(defect) = algebra.complement_defect(&radical, subspace, control)? {
            return Err(Error::invalid(format!("the {which} subspace is not a Levi subalgebra: {defect}")));
        }
    }
    let nilpotent = radical.intersection(&algebra.derived(control)?, control)?;
    algebra.conjugator(&radical, &nilpotent, [from, to], control)
}

/// An element with polynomial coordinates, by the vector that goes with each monomial.
type Expansion = BTreeMap<Monomial, Vector>;

impl LeviFamily {
    /// exp(ad x) of the basis of S, with x the general element of [S, R], unless that is past the limit.
    fn cell(&self, parameters: &[String], control: &Control) -> Result<Option<Cell>> {
        let field = self.algebra.field();
        let mut budget = EXPANSION_LIMIT / (1 + self.algebra.table().weight() / 2000);
        let mut basis = Vec::new();
        for element in self.levi.rows() {
            let mut entries: BTreeMap<usize, Vec<(Monomial, Scalar)>> = BTreeMap::new();
            let (mut term, mut degree) = (Expansion::from([(Monomial::default(), element.clone())]), 0);
            while !term.is_empty() {
                for (monomial, vector) in &term {
                    vector.entries().iter().for_each(|(at, value)| {
                        entries.entry(*at).or_default().push((monomial.clone(), value.clone()))
                    });
                }
                let Some(rest) = budget.checked_sub(term.len() * parameters.len()) else { return Ok(None) };
                (budget, degree) = (rest, degree + 1);
                term = self.next_term(&term, degree, control)?;
            }
            basis.push(
                entries.into_iter().map(|(position, terms)| (position, Multivariate::new(terms, field))).collect(),
            );
        }
        Ok(Some(Cell { parameters: parameters.to_vec(), basis, equations: Vec::new(), nonzero: Vec::new() }))
    }

    /// [x, term] / degree.
    fn next_term(&self, term: &Expansion, degree: i64, control: &Control) -> Result<Expansion> {
        let field = self.algebra.field();
        let factor = field.inverse(&field.integer(degree));
        let mut next = Expansion::new();
        for (monomial, vector) in term {
            for (index, direction) in self.directions.rows().iter().enumerate() {
                control.check()?;
                let sum = next.entry(monomial.multiply(&Monomial::variable(index))).or_default();
                *sum = sum.add_multiple(&factor, &self.algebra.product(direction, vector), field);
            }
        }
        next.retain(|_, vector| !vector.is_zero());
        Ok(next)
    }
}

impl Family for LeviFamily {
    fn dimension(&self, _: &Control) -> Result<Option<usize>> {
        Ok(Some(self.directions.dimension()))
    }

    fn contains(&self, subspace: &Subspace, control: &Control) -> Result<bool> {
        let (algebra, radical) = (self.algebra.over_field_of(subspace)?, self.radical.over(subspace.field())?);
        Ok(algebra.complement_defect(&radical, subspace, control)?.is_none())
    }

    fn member(&self, _: &Control) -> Result<Subspace> {
        Ok(self.levi.clone())
    }

    fn count(&self, _: &Control) -> Result<BigUint> {
        if self.directions.is_zero() {
            return Ok(1_u32.into());
        }
        Err(Error::invalid("there are infinitely many Levi subalgebras: dim gives the number of parameters"))
    }

    fn show(&self, control: &Control) -> Result<String> {
        let (algebra, count) = (&self.algebra, self.directions.dimension());
        if count == 0 {
            return Ok(format!("The only Levi subalgebra is {}", algebra.show_subspace(&self.levi)));
        }
        let parameters = algebra.fresh_names(&["t", "u"], count);
        let list = if count <= 4 {
            parameters.join(", ")
        } else {
            format!("{}, ..., {}", parameters[0], parameters[count - 1])
        };
        let heading = format!("The Levi subalgebras, one for each value of {list}, are");
        Ok(match self.cell(&parameters, control)? {
            Some(cell) => format!("{heading} spanned by\n  {}", cell.show_basis(algebra).join("\n  ")),
            None => format!(
                "{heading} conjugate(S, x), where\n  S = {}\n  x has those coordinates in {}",
                algebra.show_subspace(&self.levi),
                algebra.show_subspace(&self.directions)
            ),
        })
    }
}
