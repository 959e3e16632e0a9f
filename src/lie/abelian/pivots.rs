//! What the initial terms alone say about the pivots of an abelian subalgebra.
//!
//! An echelon row is a basis vector plus a *tail*: later basis vectors of the same weight. If the bracket of two basis
//! vectors starts earlier than any bracket that their tails can add, nothing cancels it, and the two *conflict*: they
//! are not both pivots. Likewise, if an operator that keeps the subalgebra takes a pivot to something that starts
//! earlier than the images of its tail, then that start is a pivot too.

use fixedbitset::FixedBitSet;

use crate::algebra::Algebra;
use crate::control::{Control, Result};
use crate::linalg::Matrix;

/// The start of the zero vector.
const NOWHERE: u32 = u32::MAX;

pub(super) struct Pivots {
    /// For each position, those that cannot be pivots with it.
    conflicts: Vec<FixedBitSet>,
    /// For each position, those that can only be pivots with it, itself included.
    dependents: Vec<FixedBitSet>,
}

impl Pivots {
    /// `next` has for each position the first one of its tail, or else its own length. The operators are strictly upper
    /// triangular.
    pub fn new(algebra: &Algebra, next: &[usize], operators: &[Matrix], control: &Control) -> Result<Self> {
        let dependents = dependents(next, operators);
        let mut conflicts = direct_conflicts(algebra, next, control)?;
        // What depends on a position inherits its conflicts: once on each side.
        for _ in 0..2 {
            let mut inherited = vec![FixedBitSet::with_capacity(next.len()); next.len()];
            for (position, row) in conflicts.iter().enumerate() {
                control.check()?;
                let mut wider = FixedBitSet::with_capacity(next.len());
                row.ones().for_each(|other| wider.union_with(&dependents[other]));
                wider.ones().for_each(|other| inherited[other].insert(position));
            }
            conflicts = inherited;
        }
        Ok(Self { conflicts, dependents })
    }

    /// The positions that can be pivots at all.
    pub fn candidates(&self) -> FixedBitSet {
        let mut candidates = FixedBitSet::with_capacity(self.conflicts.len());
        candidates.extend((0..self.conflicts.len()).filter(|&position| !self.conflicts[position][position]));
        candidates
    }

    /// The candidates that are left once `position` is a pivot.
    pub fn after_choosing(&self, position: usize, candidates: &FixedBitSet) -> FixedBitSet {
        let mut left = candidates.clone();
        left.difference_with(&self.conflicts[position]);
        left.remove(position);
        left
    }

    pub fn exclude(&self, position: usize, candidates: &mut FixedBitSet) {
        candidates.difference_with(&self.dependents[position]);
    }

    /// False if `count` of the candidates cannot all be pivots: they fall into fewer sets of mutual conflict.
    pub fn may_yield(&self, count: usize, candidates: &FixedBitSet) -> bool {
        let (mut rest, mut clique) = (candidates.clone(), FixedBitSet::new());
        for _ in 0..count {
            if rest.is_clear() {
                return false;
            }
            clique.clone_from(&rest);
            while let Some(position) = clique.maximum() {
                rest.remove(position);
                clique.remove(position);
                clique.intersect_with(&self.conflicts[position]);
            }
        }
        true
    }
}

fn direct_conflicts(algebra: &Algebra, next: &[usize], control: &Control) -> Result<Vec<FixedBitSet>> {
    let size = next.len();
    let mut conflicts = vec![FixedBitSet::with_capacity(size); size];
    // The earliest start among the brackets of two positions and their tails.
    let mut earliest = vec![vec![NOWHERE; size + 1]; size + 1];
    for left in (0..size).rev() {
        control.check()?;
        for right in (0..size).rev() {
            let start = algebra.table().get(left, right).map_or(NOWHERE, |product| product.constants[0].0 as u32);
            let of_tails = earliest[next[left]][right].min(earliest[left][next[right]]);
            earliest[left][right] = start.min(of_tails);
            if start < of_tails {
                conflicts[left].insert(right);
                conflicts[right].insert(left);
            }
        }
    }
    Ok(conflicts)
}

fn dependents(next: &[usize], operators: &[Matrix]) -> Vec<FixedBitSet> {
    let size = next.len();
    let mut dependents = vec![FixedBitSet::with_capacity(size); size];
    for operator in operators {
        let mut earliest = vec![size; size + 1];
        for position in (0..size).rev() {
            let start = operator.rows()[position].leading().unwrap_or(size);
            earliest[position] = start.min(earliest[next[position]]);
            if start < earliest[next[position]] {
                dependents[start].insert(position);
            }
        }
    }
    for position in 0..size {
        let mut all = dependents[position].clone();
        dependents[position].ones().for_each(|earlier| all.union_with(&dependents[earlier]));
        all.insert(position);
        dependents[position] = all;
    }
    dependents
}
