//! The roots of a Cartan subalgebra H that splits, in any Lie algebra and over every field.
//!
//! H is nilpotent, so it keeps each generalized eigenspace of each of its elements. Splitting by its basis vectors in
//! turn gives the spaces on which each has one eigenvalue. H itself is the one on which they are all zero.

use super::cartan::preferred_descent;
use crate::algebra::Algebra;
use crate::control::{Control, Error, Result};
use crate::field::{Field, Polynomial};
use crate::linalg::{Matrix, Subspace, Vector};

/// A non-zero weight of a Cartan subalgebra.
#[derive(Clone, Debug)]
pub struct Root<F: Field> {
    /// Its values on the echelon basis of the Cartan subalgebra.
    pub values: Vector<F>,
    /// The generalized eigenspace.
    pub space: Subspace<F>,
}

/// The roots of [`cartan`](super::cartan), in the order of the pivots of their spaces.
pub fn roots<F: Field>(algebra: &Algebra<F>, control: &Control) -> Result<Vec<Root<F>>> {
    let descent = preferred_descent(algebra, control)?;
    let failure = format!("no Cartan subalgebra was found that splits over {}", algebra.field().ground());
    let guides: Vec<_> = descent.elements.into_iter().filter(|element| descent.subalgebra.contains(element)).collect();
    split(algebra, &descent.subalgebra, &guides, &failure, control)
}

/// The roots of a given subspace, which is checked to be a Cartan subalgebra.
pub fn roots_of<F: Field>(algebra: &Algebra<F>, cartan: &Subspace<F>, control: &Control) -> Result<Vec<Root<F>>> {
    super::require_lie(algebra, "a root space decomposition")?;
    if !super::is_nilpotent(&algebra.subalgebra(cartan, control)?, control)? {
        return Err(Error::invalid("this is not a Cartan subalgebra: it is not nilpotent"));
    }
    if let Some(outside) = algebra.normalizer(cartan, control)?.complement_of(cartan).rows().first() {
        let outside = algebra.show_briefly(outside);
        return Err(Error::invalid(format!(
            "this is not a Cartan subalgebra: {outside} normalizes it and lies outside"
        )));
    }
    split(
        algebra,
        cartan,
        &[],
        &format!("this Cartan subalgebra does not split over {}", algebra.field().ground()),
        control,
    )
}

/// `guides` are small elements of `cartan`. They go first, as they have few eigenvalues and short polynomials.
fn split<F: Field>(
    algebra: &Algebra<F>,
    cartan: &Subspace<F>,
    guides: &[Vector<F>],
    failure: &str,
    control: &Control,
) -> Result<Vec<Root<F>>> {
    let (field, count) = (algebra.field(), guides.len() + cartan.dimension());
    let stage = control.stage("splitting into root spaces", count);
    let mut weights = vec![Root { values: Vector::zero(), space: algebra.whole() }];
    for (index, element) in guides.iter().chain(cartan.rows()).enumerate() {
        stage.advance()?;
        let adjoint = algebra.left_multiplication(element, control)?;
        for Root { values, space } in std::mem::take(&mut weights) {
            let action = space.basis().multiply(&adjoint, control)?.select_columns(space.pivots());
            let factors = linear_factors(algebra, element, &action, failure, control)?;
            for (factor, component) in factors.iter().zip(action.primary_components(&factors, control)?) {
                let value = Vector::from_dense([field.negate(&factor.coefficient(0))]);
                weights.push(Root { values: values.join(index, &value), space: space.embed(&component, control)? });
            }
        }
    }
    weights.iter_mut().for_each(|weight| weight.values = weight.values.slice(guides.len()..count));
    weights.retain(|weight| !weight.values.is_zero());
    weights.sort_by(|left, right| left.space.pivots().cmp(right.space.pivots()));
    Ok(weights)
}

/// The primary factors of the action of `element`, unless one is not linear: then the error names it.
fn linear_factors<F: Field>(
    algebra: &Algebra<F>,
    element: &Vector<F>,
    action: &Matrix<F>,
    failure: &str,
    control: &Control,
) -> Result<Vec<Polynomial<F>>> {
    let (field, factors) = (algebra.field(), action.primary_factors(control)?);
    let Some(factor) = factors.iter().find(|factor| factor.degree() > 1) else { return Ok(factors) };
    let (element, polynomial) = (algebra.show_briefly(element), factor.show("x", field));
    let advice = match field.degree() {
        1 => format!(", as in `field K = {}[t]/({})`, and work over K", field.ground(), factor.show("t", field)),
        _ => String::new(),
    };
    Err(Error::invalid(format!(
        "{failure}: for the eigenvalues of ad({element}), adjoin a root of {polynomial}{advice}"
    )))
}
