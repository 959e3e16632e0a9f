//! A search for an element whose ad has all its eigenvalues in the ground field, and not all zero.
//!
//! Over Q even sl(2) asks for a point on a conic, so this is a search and may miss; what it returns is checked. It needs
//! far less than a split element to start from. An eigenvector e for a non-zero eigenvalue is nilpotent, and in a
//! semisimple algebra an h = [e, z] with [h, e] = 2 e has integer eigenvalues (Jacobson and Morozov).

use super::{LeviMethod, levi};
use crate::algebra::Algebra;
use crate::control::{Control, Random, Result, unless_abandoned};
use crate::field::{Element, Field, Polynomial, PrimeField};
use crate::linalg::modular::{Place, ReducibleMatrix};
use crate::linalg::{Matrix, Vector};

/// How many candidates of each sort are tried.
const TRIES: usize = 40;

/// The same for a dense table over Q past this dimension, where a candidate is costly and has hardly a chance.
const DENSE_TRIES: usize = 4;
const DENSE_DIMENSION: usize = 16;

/// How many primes must allow an eigenvalue before it is sought in characteristic 0.
const SIEVE_PRIMES: usize = 16;

/// Nothing is sought in a solvable algebra of characteristic 0, whose Cartan subalgebras are all conjugate.
pub(super) fn split_element<F: Field>(algebra: &Algebra<F>, control: &Control) -> Result<Option<Vector<F>>> {
    let (field, size) = (algebra.field(), algebra.dimension());
    let has_levi = field.characteristic() == 0;
    if has_levi && super::radical(algebra, control)?.is_whole() {
        return Ok(None);
    }
    let table = algebra.table();
    let mut active: Vec<usize> = (0..size).filter(|&position| table.row(position).len() > 0).collect();
    if let Some(&position) = active.iter().find(|&&position| table.is_diagonal(position)) {
        return Ok(Some(Vector::unit(position)));
    }
    // Those with the fewest products are the likeliest to be root vectors, and keep the next basis sparse.
    active.sort_by_cached_key(|&position| table.row_weight(position));
    if let Some(found) = first_success(algebra, active.into_iter().map(Vector::unit), control)? {
        return Ok(Some(found));
    }
    let pool = if has_levi { levi(algebra, LeviMethod::Auto, control)? } else { algebra.whole() };
    let mut random = Random::new(size as u64);
    let mut draw = |count: usize| {
        let terms = (0..count).map(|_| (random.index(pool.dimension()), field.random(2, &mut random))).collect();
        pool.basis().apply(&Vector::from_terms(terms, field))
    };
    let counts = (0..4 * TRIES).map(|index| if has_levi { 1 + index % 3 } else { 2 + index * size / TRIES });
    first_success(algebra, counts.map(&mut draw), control)
}

/// In characteristic 0 the kernel of the Killing form lies in the radical, and over Q a negative square rules out
/// rational eigenvalues.
fn first_success<F: Field>(
    algebra: &Algebra<F>,
    candidates: impl Iterator<Item = Vector<F>>,
    control: &Control,
) -> Result<Option<Vector<F>>> {
    let (field, killing) = (algebra.field(), algebra.trace_form(control)?);
    let is_dense = field.characteristic() == 0 && algebra.dimension() > DENSE_DIMENSION && algebra.table().is_dense();
    let tries = if is_dense { DENSE_TRIES } else { TRIES };
    let stage = control.stage("searching for a split element", tries);
    let is_promising = |candidate: &Vector<F>| {
        let form = killing.apply(candidate);
        let is_negative = field.degree() == 1
            && form.dot(candidate, field).to_scalar().as_rational().is_some_and(|square| square.is_negative());
        field.characteristic() != 0 || !(form.is_zero() || is_negative)
    };
    for candidate in candidates.filter(is_promising).take(tries) {
        stage.advance()?;
        if let Some(found) = split_element_from(algebra, &candidate, control)? {
            return Ok(Some(found));
        }
    }
    Ok(None)
}

fn split_element_from<F: Field>(
    algebra: &Algebra<F>,
    element: &Vector<F>,
    control: &Control,
) -> Result<Option<Vector<F>>> {
    let adjoint = algebra.left_multiplication(element, control)?;
    if !may_have_eigenvalue(&adjoint, control)? {
        return Ok(None);
    }
    let (eigenvalues, is_split) = nonzero_eigenvalues(&adjoint, control)?;
    match (is_split, eigenvalues.is_empty()) {
        (true, false) => return Ok(Some(element.clone())),
        (true, true) => return neutral_element(algebra, element, control),
        _ => {}
    }
    for eigenvalue in eigenvalues {
        let eigenvectors = adjoint.subtract(&algebra.identity_matrix().scale(&eigenvalue)).left_kernel(control)?;
        if let Some(found) = neutral_element(algebra, &eigenvectors.rows()[0], control)? {
            return Ok(Some(found));
        }
    }
    Ok(None)
}

/// An h = [e, z] with [h, e] = 2 e, if there is one and it splits.
fn neutral_element<F: Field>(algebra: &Algebra<F>, e: &Vector<F>, control: &Control) -> Result<Option<Vector<F>>> {
    let (field, adjoint) = (algebra.field(), algebra.left_multiplication(e, control)?);
    let target = algebra.rows([e.scale(&field.integer(-2), field)]);
    let Some(z) = adjoint.multiply(&adjoint, control)?.express(&target, control)? else { return Ok(None) };
    let h = adjoint.apply(&z.rows()[0]);
    let (eigenvalues, is_split) = nonzero_eigenvalues(&algebra.left_multiplication(&h, control)?, control)?;
    Ok((is_split && !eigenvalues.is_empty()).then_some(h))
}

/// Those in the field, and whether there are no others.
fn nonzero_eigenvalues<F: Field>(matrix: &Matrix<F>, control: &Control) -> Result<(Vec<F::Element>, bool)> {
    let field = matrix.field();
    let mut rest = matrix.minimal_polynomial(control)?;
    // Only the linear factors matter, and over a finite field those are cheap to split off.
    let linear = if field.characteristic() == 0 { rest.clone() } else { linear_part(&rest, field, control)? };
    let mut eigenvalues = linear.roots(field, control)?;
    for eigenvalue in &eigenvalues {
        while rest.evaluate(eigenvalue, field).is_zero() {
            rest = rest.quotient(&Polynomial::new(vec![field.negate(eigenvalue), F::Element::ONE]), field);
        }
    }
    eigenvalues.retain(|eigenvalue| !eigenvalue.is_zero());
    Ok((eigenvalues, rest.degree() == 0))
}

/// The product of the distinct linear factors of a polynomial over a finite field.
fn linear_part<F: Field>(polynomial: &Polynomial<F>, field: &F, control: &Control) -> Result<Polynomial<F>> {
    let (variable, order) = (Polynomial::variable(), field.order().unwrap_or_default());
    variable
        .power_modulo(&order, polynomial, field, control)?
        .subtract(&variable, field)
        .gcd(polynomial, field, control)
}

/// False if some prime shows that the matrix is not nilpotent and is unlikely to have a non-zero eigenvalue.
fn may_have_eigenvalue<F: Field>(matrix: &Matrix<F>, control: &Control) -> Result<bool> {
    if matrix.field().characteristic() != 0 {
        return Ok(true);
    }
    let (ground, reducible) = (matrix.field().ground(), ReducibleMatrix::new(matrix));
    let mut random = Random::new(0);
    for place in Place::all(&ground, control).take(SIEVE_PRIMES) {
        let Some(image) = unless_abandoned(reducible.reduce(&place?))? else { continue };
        let general = Vector::from_dense((0..image.height()).map(|_| image.field().random(0, &mut random)));
        let minimal = image.order_of(&general, control)?;
        let without_zero = minimal.coefficients().iter().copied().skip_while(|&coefficient| coefficient == 0);
        let rest = Polynomial::<PrimeField>::new(without_zero.collect());
        if rest.degree() > 0 && linear_part(&rest, image.field(), control)?.degree() == 0 {
            return Ok(false);
        }
    }
    Ok(true)
}
