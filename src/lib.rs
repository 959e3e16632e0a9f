//! Exact computation in finite-dimensional Lie and associative algebras.

mod algebra;
mod control;
mod field;
pub mod lie;
mod linalg;
