//! Sharing the rows of a matrix among threads.

use std::ops::Range;

use super::block::BlockMut;
use crate::control::Result;

/// The least work, in multiplications, that pays for waking another thread.
const SHARED_WORK: usize = 5_000_000;

/// What a pass over an entry in main memory costs, in multiplications.
pub const PASS: usize = 16;

/// Runs `job` on bands of rows that make up `target`, each with the numbers of its rows: on one band for each thread
/// if the `work` is large. The bands are few, since each prepares the other factor of a product for itself.
pub fn in_bands(
    mut target: BlockMut,
    work: usize,
    job: &(impl Fn(Range<usize>, BlockMut) -> Result<()> + Sync),
) -> Result<()> {
    match (work / SHARED_WORK).min(target.height / 16) {
        ..=1 => job(0..target.height, target),
        most => share(&mut target, 0, most.min(rayon::current_num_threads()), job),
    }
}

fn share(
    target: &mut BlockMut,
    first: usize,
    bands: usize,
    job: &(impl Fn(Range<usize>, BlockMut) -> Result<()> + Sync),
) -> Result<()> {
    let (height, width) = (target.height, target.width);
    if bands == 1 {
        return job(first..first + height, target.part_mut(0..height, 0..width));
    }
    let split = height * (bands / 2) / bands;
    let (mut top, mut bottom) = target.split(split);
    let outcomes = rayon::join(
        || share(&mut top, first, bands / 2, job),
        || share(&mut bottom, first + split, bands - bands / 2, job),
    );
    outcomes.0.and(outcomes.1)
}
