//! Abelian subalgebras that no element enlarges: lower bounds, over every field.
//!
//! Large abelian subalgebras tend to be ideals that lie deep in the algebra. So each term of the characteristic flag
//! gives a start, the centre of its centralizer, which then grows by the deepest elements that commute with it.

use super::flag::characteristic_flag;
use super::modular::images;
use crate::algebra::Algebra;
use crate::control::{Control, Result};
use crate::linalg::{Matrix, Subspace};

/// The most starts that are tried.
const START_LIMIT: usize = 32;

/// The largest of the subalgebras that are grown, or the first to reach the dimension `enough`.
pub(super) fn greedy(algebra: &Algebra, enough: usize, control: &Control) -> Result<Subspace> {
    let flag = characteristic_flag(algebra, control)?;
    if algebra.is_heavy()
        && let Some(image) = images(algebra, control).next().transpose()?
    {
        let (start, _) = best_start(&image, enough, control)?;
        return grow(algebra, &flag, start.min(flag.len() - 1), control);
    }
    Ok(best_start(algebra, enough, control)?.1)
}

fn best_start(algebra: &Algebra, enough: usize, control: &Control) -> Result<(usize, Subspace)> {
    let flag = characteristic_flag(algebra, control)?;
    let (mut best, stage) = ((0, algebra.zero_subspace()), control.stage("growing abelian subalgebras", None));
    for start in (1..flag.len()).step_by(flag.len().div_ceil(START_LIMIT)) {
        stage.advance()?;
        let grown = grow(algebra, &flag, start, control)?;
        if grown.dimension() > best.1.dimension() {
            best = (start, grown);
        }
        if best.1.dimension() >= enough {
            break;
        }
    }
    Ok(if flag.len() == 1 { (0, algebra.whole()) } else { best })
}

fn grow(algebra: &Algebra, flag: &[Subspace], start: usize, control: &Control) -> Result<Subspace> {
    let commuting_in =
        |space: &Subspace, with: &Matrix| space.intersection(&algebra.centralizer(with, control)?, control);
    let centralizer = algebra.centralizer(flag[start].basis(), control)?;
    let mut abelian = commuting_in(&centralizer, centralizer.basis())?;
    let mut room = algebra.centralizer(abelian.basis(), control)?;
    for ideal in flag.iter().rev() {
        while room.dimension() > abelian.dimension() {
            let candidates = room.intersection(ideal, control)?;
            // The last row has the fewest unknowns, which keeps the fractions as short as minors of the table.
            let Some(last) = candidates.rows().iter().rev().find(|row| !abelian.contains(row)) else { break };
            let central = commuting_in(&candidates, candidates.basis())?;
            let added = match abelian.includes(&central, control)? {
                true => algebra.rows([last.clone()]),
                false => central.basis().clone(),
            };
            abelian = abelian.basis().stack(&added).row_space(control)?;
            room = commuting_in(&room, &added)?;
        }
    }
    Ok(abelian)
}
