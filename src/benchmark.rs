//! What the benchmarks need of the engine's insides. It is no part of the API.

use std::time::{Duration, Instant};

use crate::algebra::Kind;
use crate::control::{Control, Result};
use crate::field::PrimeField;
use crate::lie::{self, named};
pub use crate::linalg::kernels::benchmark as kernels;

/// The time of the radical, its series and the lifting modulo one prime, on `parabolic(block, block)` in a dense basis.
pub fn dense_levi_modulo_a_prime(block: usize) -> Result<Duration> {
    let (field, control) = (PrimeField::new((1 << 50) - 27), &Control::new());
    let plain = named::block_triangular(Kind::Lie, &[block, block], &field.into(), control)?;
    let algebra = plain.over(&field)?.scramble(1, false, control)?;
    let start = Instant::now();
    let radical = lie::radical_by_killing_form(&algebra, control)?;
    let (section, series) = (algebra.whole().complement_of(&radical), algebra.derived_series_of(&radical, control)?);
    let levi = algebra.lift_complement(section.basis(), &series, lie::ByCasimir, control)?;
    assert_eq!(levi.dimension(), 2 * block * block - 2);
    Ok(start.elapsed())
}
