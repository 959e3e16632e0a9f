//! Abelian subalgebras: all of them, cell by cell (Ceballos, Núñez and Tenorio), and the largest.
//!
//! A subspace has one reduced echelon basis, so the subspaces with given pivots are a cell, with the other entries as
//! coordinates, and the abelian ones are cut out of it by equations of degree 2. [`cells`] goes through those systems.
//! Finding the largest dimension is NP-hard, so [`dimension`] first tries to make cheap bounds meet, and then searches
//! only the subalgebras that a solvable group of automorphisms fixes, in the basis of [`adapted`].

mod adapted;
mod bounds;
mod cell;
mod cells;
mod dimension;
mod family;
mod flag;
mod grading;
mod greedy;
mod modular;
mod pivots;
#[cfg(test)]
mod tests;
mod witness;

pub use dimension::abelian_dimension;
pub use family::abelian_subalgebras;
pub use witness::largest_abelian;
