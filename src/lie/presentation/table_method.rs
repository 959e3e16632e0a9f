//! Enumeration by growing a table and imposing the Jacobi identity, in every characteristic.
//!
//! The members are the words [x, b], for a generator x and a member b. Such a member multiplies by its definition,
//! [[x, b], c] = [x, [b, c]] - [b, [x, c]]. Of the other instances of the Jacobi identity only those (x, b, c) are
//! imposed where (x, b) is *essential*: a given relation, and no deduction, eliminated the candidate [x, b]. Beside
//! them, [x, c] = -[c, x] and [c, c] = 0 are imposed.
//!
//! That is enough. The table's values of the essential products present the algebra L, since each given relation was
//! reduced to one of them, or to zero, by consequences of the others. The instances imposed say that they hold among
//! the operators of left multiplication. So a complete table V is an L-module, in which v acts as its image in L does,
//! and as every entry is true in L, a product acts as the commutator of its factors. Then the generators act as
//! derivations, which carries antisymmetry from them to all of V, and V is a Lie algebra.

use super::growth::{Growth, Sign};
use super::words::Shape;
use crate::control::Result;
use crate::field::{Element, Field};

/// Opens the next degree, and deduces all that follows there from the lower ones.
pub(super) fn deduce<F: Field>(growth: &mut Growth<F>) -> Result<()> {
    let degree = growth.degree();
    let (generators, last) = (growth.layer(1), growth.layer(degree - 1));
    let pairs = || generators.clone().flat_map(|generator| last.clone().map(move |member| (generator, member)));
    growth.open(|_| pairs().collect())?;
    // Each identity is imposed as soon as its products are set, which keeps the later products short.
    for own in 2..degree {
        let others = growth.layer(degree - own);
        if others.is_empty() {
            continue;
        }
        for member in growth.layer(own) {
            growth.check()?;
            let Shape::Bracket(generator, tail) = growth.members[member] else { unreachable!("its degree is not 1") };
            for other in others.clone() {
                growth.add_right_nested(Sign::Plus, generator, tail, other);
                growth.add_right_nested(Sign::Minus, tail, generator, other);
                growth.set(member, other);
            }
        }
        for pair in 0..growth.essential_pairs[own].len() {
            growth.check()?;
            let (generator, tail) = growth.essential_pairs[own][pair];
            others.clone().for_each(|other| growth.impose_jacobi(generator, tail, other));
        }
    }
    for (generator, member) in pairs() {
        growth.check()?;
        growth.add_product(&F::Element::ONE, generator, member);
        growth.add_product(&F::Element::ONE, member, generator);
        growth.elimination.impose();
    }
    for member in if degree.is_multiple_of(2) { growth.layer(degree / 2) } else { 0..0 } {
        growth.add_product(&F::Element::ONE, member, member);
        growth.elimination.impose();
    }
    Ok(())
}
