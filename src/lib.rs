//! Exact computation in finite-dimensional Lie and associative algebras.
