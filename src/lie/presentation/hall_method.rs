//! Enumeration by rewriting Hall words with consequences of the relations, in every characteristic.
//!
//! The members are the Hall words that no known consequence of the relations replaces by lesser ones. The candidates
//! are the Hall words with two members as factors. Any other bracket of members is rewritten as in [`super::free`],
//! with each word replaced as soon as it appears, so the free algebra itself is never spanned. The difference between
//! a bracket [u, v] and what it was rewritten to lies in the ideal of the relations. Its bracket with a generator is
//! the next consequence, which is rewritten in turn, and eliminates its greatest word.
//!
//! When all of these vanish in a complete table, each generator acts as a derivation, so the Jacobi identity holds.

use super::budget::Budget;
use super::free::witt_numbers;
use super::growth::{Growth, Sign};
use super::words::Shape;
use super::{Presentation, Quotient};
use crate::algebra::{Algebra, DIMENSION_LIMIT, check_dimension, numbered_names};
use crate::control::{Control, Error, Result};
use crate::field::Field;

/// Opens the next degree, and deduces all that follows there from the lower ones.
pub(super) fn deduce<F: Field>(growth: &mut Growth<F>) -> Result<()> {
    rewrite_products(growth)?;
    // The identity is alternating, so the generator may be taken to be the least of the three.
    for (left, right) in pairs_of_degree(growth, growth.degree() - 1) {
        growth.check()?;
        for generator in 0..left.min(growth.ends[1]) {
            growth.impose_jacobi(generator, left, right);
        }
    }
    Ok(())
}

/// Opens the next degree, and sets its products in terms of Hall words.
fn rewrite_products<F: Field>(growth: &mut Growth<F>) -> Result<()> {
    let degree = growth.degree();
    growth.open(|growth| {
        let mut pairs = pairs_of_degree(growth, degree);
        pairs.retain(|&pair| factors_to_rewrite(growth, pair).is_none());
        pairs
    })?;
    let minus_one = growth.field.integer(-1);
    // A bracket is rewritten to brackets with a greater lesser factor, so those come first.
    for (left, right) in pairs_of_degree(growth, degree).into_iter().rev() {
        growth.check()?;
        if let Some((first, second)) = factors_to_rewrite(growth, (left, right)) {
            growth.add_left_nested(Sign::Plus, left, first, second);
            growth.add_right_nested(Sign::Plus, first, left, second);
            growth.set(left, right);
        }
        growth.add_product(&minus_one, left, right);
        growth.set(right, left);
    }
    Ok(())
}

/// The rising pairs of members whose degrees add up to `degree`, in order.
fn pairs_of_degree<F: Field>(growth: &Growth<F>, degree: usize) -> Vec<(usize, usize)> {
    let mut pairs = Vec::new();
    for own in 1..=degree / 2 {
        let others = growth.layer(degree - own);
        for left in growth.layer(own) {
            pairs.extend((others.start.max(left + 1)..others.end).map(|right| (left, right)));
        }
    }
    pairs
}

/// The factors of the greater member, unless the bracket of the pair is a Hall word.
fn factors_to_rewrite<F: Field>(growth: &Growth<F>, (left, right): (usize, usize)) -> Option<(usize, usize)> {
    match growth.members[right] {
        Shape::Bracket(first, second) if left < first => Some((first, second)),
        _ => None,
    }
}

/// The free nilpotent algebra on `x1`, `x2`, ..., in its Hall basis.
pub fn free_nilpotent<F: Field>(rank: usize, class: usize, field: &F, control: &Control) -> Result<Algebra<F>> {
    let free = Presentation::free(field, numbered_names("x", check_dimension(rank as u128)?));
    Ok(truncate_free(&free, class, control)?.algebra)
}

/// A presentation with no relations, modulo the words of degree above `class`.
pub(super) fn truncate_free<F: Field>(free: &Presentation<F>, class: usize, control: &Control) -> Result<Quotient<F>> {
    let rank = if class == 0 { 0 } else { free.words.names().len() };
    let class = if rank < 2 { 1 } else { class };
    let mut dimension = 0_usize;
    for count in witt_numbers(rank).take(class) {
        dimension = dimension.saturating_add(count);
        if dimension > DIMENSION_LIMIT {
            let algebra = format!("the free nilpotent algebra of rank {rank} and class {class}");
            return Err(Error::limit(format!("the dimension of {algebra} is past the limit of {DIMENSION_LIMIT}")));
        }
    }
    let mut growth = Growth::new(&free.field, rank, Budget::new(Some(dimension)), control);
    growth.close()?;
    for _ in 1..class {
        rewrite_products(&mut growth)?;
        growth.close()?;
    }
    growth.generators.resize(free.words.names().len(), Default::default());
    growth.finish(&free.words)
}
