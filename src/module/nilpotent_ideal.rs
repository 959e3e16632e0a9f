//! The largest nilpotent ideal over a finite field: the Jacobson radical, or the nilradical of a Lie algebra.
//!
//! It consists of the elements that act as zero on each composition factor of the regular module. Those form an ideal
//! that moves each term of the series into the next, so it is nilpotent. And a nilpotent ideal takes an irreducible
//! module to a proper submodule, which is 0.

use rustc_hash::FxHashSet;

use super::Module;
use crate::algebra::Algebra;
use crate::control::{Control, Error, Result};
use crate::field::Field;
use crate::linalg::{Echelon, Matrix, Subspace};

pub fn largest_nilpotent_ideal<F: Field>(algebra: &Algebra<F>, control: &Control) -> Result<Subspace<F>> {
    let factors = Module::regular(algebra, control)?.composition_factors(control)?;
    let basis = algebra.rows(factors.iter().flat_map(|factor| factor.representatives.rows().iter().cloned()));
    let coordinates = basis.inverse(control)?.ok_or_else(|| Error::abandoned("a series had no basis"))?.transpose();
    let stage = control.stage("annihilating the composition factors", factors.len());
    let (mut equations, mut seen, mut end) =
        (Echelon::new(algebra.field(), algebra.dimension()), FxHashSet::default(), 0);
    for factor in &factors {
        stage.advance()?;
        let positions: Vec<usize> = (end..end + factor.module.dimension).collect();
        end += positions.len();
        if !seen.insert(&factor.module) {
            continue;
        }
        let projection = coordinates.select_rows(&positions).transpose();
        for (index, vector) in factor.representatives.rows().iter().enumerate() {
            let images: Matrix<F> = algebra.left_multiplication(vector, control)?.multiply(&projection, control)?;
            let rank = equations.rank();
            equations.extend(images.transpose().rows(), control)?;
            // What an ideal kills is a submodule. So if the ideal found so far kills one vector, it kills the factor.
            if index == 0 && equations.rank() == rank {
                break;
            }
        }
    }
    let ideal = algebra.rows(equations.into_rows()).kernel(control)?;
    control.heading(|| "Find a composition series of the algebra as a module over itself, by the MeatAxe.".into());
    control.detail(|| {
        let dimensions: Vec<String> = factors.iter().map(|factor| factor.module.dimension.to_string()).collect();
        format!("The factors have the dimensions {}.", dimensions.join(", "))
    });
    control.heading(|| "The largest nilpotent ideal N consists of the elements that act as 0 on every factor.".into());
    control.detail(|| format!("N = {}", algebra.show_subspace(&ideal)));
    Ok(ideal)
}
