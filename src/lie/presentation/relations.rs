//! From a table to relations, in every characteristic.
//!
//! A few basis elements generate the algebra L. A table is grown on them as if to enumerate it, and in each degree a
//! candidate that the relations so far leave alone, but that depends in L on the words before it, gives a relation.
//! When a degree brings no new word, the words found span the presented algebra and are independent in L, its image:
//! so the two are equal. Homogeneous relations found this way are as few as can be. Among others, one may follow from
//! the rest by way of higher degrees, and it is dropped if a short enumeration without it shows that.

use super::budget::{Budget, DEFAULT_LIMIT};
use super::growth::Growth;
use super::words::Shape;
use super::{Method, Presentation, table_method};
use crate::algebra::{Algebra, numbered_names};
use crate::control::{Control, Error, ErrorKind, Result};
use crate::field::{Element, Field};
use crate::lie::require_lie;
use crate::linalg::Vector;

/// The steps that the trials without each relation may take in all.
const TRIAL_STEPS: u64 = 30_000_000;

/// The presentation of section 1.3 of the paper: the basis, and the bracket of each pair.
pub fn full_presentation<F: Field>(algebra: &Algebra<F>, control: &Control) -> Result<Presentation<F>> {
    require_lie(algebra, "a presentation")?;
    let (size, field) = (algebra.dimension(), algebra.field());
    super::words::check_terms(size * size / 2)?;
    let mut presentation = free_on(algebra, &(0..size).collect::<Vec<_>>());
    for left in 0..size {
        control.check()?;
        for right in left + 1..size {
            let bracket = Vector::unit(presentation.words.bracket(left, right)?);
            presentation.relations.push(bracket.subtract(&algebra.table().product(left, right), field));
        }
    }
    Ok(presentation)
}

/// A presentation on basis elements of which none can be left out, with the redundant relations dropped.
pub fn reduced_presentation<F: Field>(algebra: &Algebra<F>, control: &Control) -> Result<Presentation<F>> {
    require_lie(algebra, "a presentation")?;
    let control = &control.unexplained();
    let positions = needed_generators(algebra, control)?;
    let mut presentation = free_on(algebra, &positions);
    let mut growth = Growth::new(algebra.field(), positions.len(), Budget::new(Some(algebra.dimension())), control);
    let mut images: Vec<Vector<F>> = positions.into_iter().map(Vector::unit).collect();
    growth.close()?;
    while !growth.layer(growth.degree() - 1).is_empty() {
        table_method::deduce(&mut growth)?;
        for relation in missing_relations(algebra, &growth, &mut images, control)? {
            growth.elimination.add(&F::Element::ONE, relation.entries());
            growth.impose_relation();
            presentation.relations.push(presentation.words.of_members(&growth.members, &relation, algebra.field())?);
        }
        growth.close()?;
    }
    let steps = TRIAL_STEPS / presentation.relations.len().max(1) as u64;
    if !presentation.is_homogeneous() && growth.elimination.steps < steps {
        drop_consequences(&mut presentation, algebra.dimension(), steps, control)?;
    }
    Ok(presentation)
}

/// The free algebra on some basis elements. They keep their names, unless one is a bracket word.
fn free_on<F: Field>(algebra: &Algebra<F>, positions: &[usize]) -> Presentation<F> {
    let names: Vec<String> = positions.iter().map(|&position| algebra.names()[position].clone()).collect();
    let has_word = names.iter().any(|name| name.starts_with('['));
    Presentation::free(algebra.field(), if has_word { numbered_names("x", names.len()) } else { names })
}

/// The positions of basis elements that generate the algebra, and of which no fewer do.
fn needed_generators<F: Field>(algebra: &Algebra<F>, control: &Control) -> Result<Vec<usize>> {
    let least = algebra.dimension() - algebra.derived(control)?.dimension();
    let mut positions = algebra.generator_positions(control)?.to_vec();
    positions.sort_unstable();
    // Those with the most products, such as a Cartan subalgebra, would take part in the most relations.
    let mut order = positions.clone();
    order.sort_by_key(|&position| (algebra.table().row(position).len(), position));
    for position in order.into_iter().rev() {
        if positions.len() == least {
            break;
        }
        let others = positions.iter().copied().filter(|&other| other != position);
        if algebra.subalgebra_generated_by(&algebra.rows(others.map(Vector::unit)), control)?.is_whole() {
            positions.retain(|&other| other != position);
        }
    }
    Ok(positions)
}

/// The relations that hold in the algebra among the survivors of the open degree. `images` has the image of each
/// member, and gains those of the new ones.
fn missing_relations<F: Field>(
    algebra: &Algebra<F>,
    growth: &Growth<F>,
    images: &mut Vec<Vector<F>>,
    control: &Control,
) -> Result<Vec<Vector<F>>> {
    let survivors = growth.survivors();
    let all = algebra.rows(survivors.iter().map(|&member| match growth.members[member] {
        Shape::Bracket(left, right) if member >= images.len() => algebra.product(&images[left], &images[right]),
        _ => images[member].clone(),
    }));
    // In reduced echelon form, each column that is no pivot is written in terms of the pivots before it.
    let columns = all.transpose().row_space(control)?;
    if !columns.pivots().iter().copied().take(images.len()).eq(0..images.len()) {
        return Err(Error::abandoned("the words of a basis are dependent"));
    }
    let (coefficients, pivots) = (columns.basis().transpose(), columns.pivots());
    let relation = |column: usize| {
        let value = coefficients.rows()[column].reindex(|row| Some(survivors[pivots[row]]));
        Vector::unit(survivors[column]).subtract(&value, algebra.field())
    };
    *images = all.select_rows(pivots).into_rows();
    Ok(columns.free_columns().into_iter().map(relation).collect())
}

/// Drops each relation without which an enumeration of at most `steps` gives the same dimension, the longest first.
fn drop_consequences<F: Field>(
    presentation: &mut Presentation<F>,
    dimension: usize,
    steps: u64,
    control: &Control,
) -> Result<()> {
    let stage = control.stage("dropping relations", presentation.relations.len());
    let budget = Budget::trial((4 * dimension + 50).min(DEFAULT_LIMIT), steps);
    for place in (0..presentation.relations.len()).rev() {
        stage.advance()?;
        let relation = presentation.relations.remove(place);
        match presentation.enumerate_within(Method::Table, budget, &control.quiet()) {
            Ok(quotient) if quotient.algebra.dimension() == dimension => {}
            Err(error) if error.kind() != ErrorKind::Limit => return Err(error),
            _ => presentation.relations.insert(place, relation),
        }
    }
    Ok(())
}
