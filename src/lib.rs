//! Exact computation in finite-dimensional Lie and associative algebras.

mod algebra;
pub mod associative;
#[doc(hidden)]
pub mod cli;
mod control;
mod field;
mod lang;
pub mod lie;
mod linalg;
mod module;
