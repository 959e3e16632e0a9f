//! Exact computation in finite-dimensional Lie and associative algebras.

mod control;
mod field;
mod linalg;
