//! The homology of the complex of Chevalley and Eilenberg, which has the dimensions of the cohomology.
//!
//! A chain is a wedge of basis vectors, kept as a set of bits. The boundary keeps weights, so each weight is a complex of
//! its own. If every ad has trace zero, complementary wedges are dual (Poincaré), and half of the weights suffice.

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::grading::{self, MODULUS};
use crate::algebra::Algebra;
use crate::control::{Control, Error, Result};
use crate::field::{Element, Field, PrimeField};
use crate::linalg::{Matrix, Vector};

type Wedge = u64;

/// The largest dimension: each half of the basis has all its wedges listed.
const DIMENSION_LIMIT: usize = 36;

/// The most wedges of inner weight zero.
const WEDGE_LIMIT: usize = 1 << 23;

/// The Betti numbers, from degree 0 to the dimension.
pub(super) fn homology<F: Field>(algebra: &Algebra<F>, control: &Control) -> Result<Vec<i64>> {
    let size = algebra.dimension();
    if size > DIMENSION_LIMIT {
        return Err(Error::limit(format!(
            "the Betti numbers need the complex of an algebra of dimension {size}, past the limit of {DIMENSION_LIMIT}"
        )));
    }
    let algebra = &grading::regraded(algebra, control)?;
    let weights = grading::weights(algebra, control)?;
    let weight = |wedge: Wedge| factors(wedge).fold(0, |sum, factor| (sum + weights[factor]) % MODULUS);
    let mut blocks: FxHashMap<u64, Vec<Wedge>> = FxHashMap::default();
    for wedge in balanced_wedges(algebra, control)? {
        blocks.entry(weight(wedge)).or_default().push(wedge);
    }
    let is_unimodular = (0..size).all(|position| grading::trace(algebra, position).is_zero());
    let dual = |own: u64| is_unimodular.then(|| (weight((1 << size) - 1) + MODULUS - own) % MODULUS);
    blocks.retain(|&own, _| dual(own).is_none_or(|other| own <= other));
    let image = match algebra.field().characteristic() {
        0 => Some(algebra.at_one_place(&[], control, |image, _| Ok(image.clone()))?),
        _ => None,
    };
    let (stage, quiet) = (control.stage("homology of the graded pieces", blocks.len()), control.quiet());
    let solve = |(own, wedges): (u64, Vec<Wedge>)| {
        stage.advance()?;
        let numbers = block_homology(algebra, image.as_ref(), &wedges, &quiet)?;
        let has_twin = dual(own).is_some_and(|other| other != own);
        Ok((0..=size).map(|degree| numbers[degree] + if has_twin { numbers[size - degree] } else { 0 }).collect())
    };
    let add = |left: Vec<i64>, right: Vec<i64>| Ok(left.iter().zip(right).map(|(own, other)| own + other).collect());
    Vec::from_iter(blocks).into_par_iter().map(solve).try_reduce(|| vec![0; size + 1], add)
}

fn factors(wedge: Wedge) -> impl Iterator<Item = usize> {
    let rests = std::iter::successors(Some(wedge), |rest| Some(rest & rest.wrapping_sub(1)));
    rests.take_while(|&rest| rest != 0).map(|rest| rest.trailing_zeros() as usize)
}

/// The wedges whose inner weights add up to zero. The rest of the complex is exact.
fn balanced_wedges<F: Field>(algebra: &Algebra<F>, control: &Control) -> Result<Vec<Wedge>> {
    let (field, size, weights) = (algebra.field(), algebra.dimension(), grading::inner_weights(algebra));
    let by_weight = |positions: std::ops::Range<usize>| {
        let mut groups = FxHashMap::from_iter([(Vector::<F>::zero(), vec![0])]);
        for position in positions {
            control.check()?;
            for (weight, wedges) in groups.clone() {
                let longer = wedges.into_iter().map(|wedge: Wedge| wedge | 1 << position);
                groups.entry(weight.add(&weights[position], field)).or_default().extend(longer);
            }
        }
        Ok(groups)
    };
    let (lower, upper) = (by_weight(0..size / 2)?, by_weight(size / 2..size)?);
    let pairs: Vec<_> =
        lower.iter().filter_map(|(weight, low)| Some((low, upper.get(&weight.negate(field))?))).collect();
    let count: usize = pairs.iter().map(|(low, high)| low.len() * high.len()).sum();
    if count > WEDGE_LIMIT {
        return Err(Error::limit(format!(
            "the Betti numbers need a complex of dimension {count}, past the limit of {WEDGE_LIMIT}"
        )));
    }
    Ok(pairs
        .iter()
        .flat_map(|(low, high)| low.iter().flat_map(|low| high.iter().map(move |high| low | high)))
        .collect())
}

/// In characteristic 0 the ranks of the `image` modulo a prime are lower bounds. Where they leave no homology, the two
/// boundaries that meet there can have no more. So only a boundary with homology at both ends needs the ground field.
fn block_homology<F: Field>(
    algebra: &Algebra<F>,
    image: Option<&Algebra<PrimeField>>,
    wedges: &[Wedge],
    control: &Control,
) -> Result<Vec<i64>> {
    let size = algebra.dimension();
    let mut chains = vec![Vec::new(); size + 1];
    wedges.iter().for_each(|&wedge| chains[wedge.count_ones() as usize].push(wedge));
    chains.iter_mut().for_each(|wedges| wedges.sort_unstable());
    let mut ranks = vec![0; size + 2];
    let number = |ranks: &[usize], degree: usize| chains[degree].len() - ranks[degree] - ranks[degree + 1];
    if let Some(image) = image {
        for degree in 1..=size {
            ranks[degree] = boundary_rank(image, &chains[degree], &chains[degree - 1], control)?;
        }
    }
    for degree in 1..=size {
        if number(&ranks, degree) > 0 && number(&ranks, degree - 1) > 0 {
            ranks[degree] = boundary_rank(algebra, &chains[degree], &chains[degree - 1], control)?;
        }
    }
    Ok((0..=size).map(|degree| number(&ranks, degree) as i64).collect())
}

fn boundary_rank<F: Field>(
    algebra: &Algebra<F>,
    sources: &[Wedge],
    targets: &[Wedge],
    control: &Control,
) -> Result<usize> {
    if sources.is_empty() || targets.is_empty() {
        return Ok(0);
    }
    let rows = sources.iter().map(|&wedge| control.check().map(|()| boundary(algebra, wedge, targets)));
    Matrix::new(algebra.field(), targets.len(), rows.collect::<Result<Vec<_>>>()?).rank(control)
}

/// The signed sum of [x, y] ^ (the rest) over the pairs of factors, in the coordinates of the sorted `targets`.
fn boundary<F: Field>(algebra: &Algebra<F>, wedge: Wedge, targets: &[Wedge]) -> Vector<F> {
    let field = algebra.field();
    let before = |wedge: Wedge, position: usize| (wedge & ((1 << position) - 1)).count_ones();
    let mut terms = Vec::new();
    for left in factors(wedge) {
        for product in algebra.table().row_from(left, left).filter(|product| wedge >> product.right & 1 == 1) {
            let rest = wedge ^ (1 << left) ^ (1 << product.right);
            let swaps = before(wedge, left) + before(wedge, product.right) + u32::from(product.is_negated);
            for (image, value) in product.constants.iter().filter(|(image, _)| rest >> image & 1 == 0) {
                let value = if (swaps + before(rest, *image)) % 2 == 0 { value.clone() } else { field.negate(value) };
                let target = targets.binary_search(&(rest | 1 << image)).expect("the boundary keeps weights");
                terms.push((target, value));
            }
        }
    }
    Vector::from_terms(terms, field)
}
