//! The largest nilpotent ideal over a finite field: the Jacobson radical, or the nilradical of a Lie algebra.
//!
//! It consists of the elements that act as zero on each composition factor of the regular module. Those form an ideal
//! that moves each term of the series into the next, so it is nilpotent. And a nilpotent ideal takes an irreducible
//! module to a proper submodule, which is 0.

use rustc_hash::FxHashSet;

use super::Module;
use super::composition::Factor;
use crate::algebra::Algebra;
use crate::control::{Control, Error, Result};
use crate::field::Field;
use crate::linalg::{Echelon, Subspace};

pub fn largest_nilpotent_ideal<F: Field>(algebra: &Algebra<F>, control: &Control) -> Result<Subspace<F>> {
    // Where the generators are many, their matrices cost more than this test, and the algebra is often nilpotent.
    if algebra.generator_positions(control)?.len() > 64 && algebra.nilpotency_class(control)?.is_some() {
        control.heading(|| "The algebra is nilpotent.".into());
        return Ok(algebra.whole());
    }
    if let Some(in_words) = algebra.in_machine_words(control)? {
        return largest_nilpotent_ideal(&in_words, control)?.over(algebra.field());
    }
    let factors = Module::regular(algebra, control)?.composition_factors(control)?;
    let ideal = annihilator(algebra, &factors, control)?;
    control.heading(|| "Find a composition series of the algebra as a module over itself, by the MeatAxe.".into());
    control.detail(|| {
        let dimensions: Vec<String> = factors.iter().map(|factor| factor.module.dimension.to_string()).collect();
        format!("The factors have the dimensions {}.", dimensions.join(", "))
    });
    control.heading(|| "The largest nilpotent ideal N consists of the elements that act as 0 on every factor.".into());
    control.detail(|| format!("N = {}", algebra.show_subspace(&ideal)));
    Ok(ideal)
}

/// The elements that act as zero on all the factors of a composition series of the regular module.
fn annihilator<F: Field>(algebra: &Algebra<F>, factors: &[Factor<F>], control: &Control) -> Result<Subspace<F>> {
    let basis = algebra.rows(factors.iter().flat_map(|factor| factor.representatives.rows().iter().cloned()));
    let coordinates = basis.inverse(control)?.ok_or_else(|| Error::abandoned("a series had no basis"))?.transpose();
    let stage = control.stage("annihilating the composition factors", factors.len());
    let mut equations = Echelon::new(algebra.field(), algebra.dimension());
    let (mut seen, mut end) = (FxHashSet::default(), 0);
    for Factor { module, representatives } in factors {
        stage.advance()?;
        end += module.dimension;
        // Most factors are repeats. Recognising one pays if it is cheaper than reading the table.
        let is_small = module.dimension > 1 && 32 * module.dimension.pow(3) + 20_000 < algebra.table().weight();
        if !seen.insert(if is_small { module.standard_form(control)? } else { module.clone() }) {
            continue;
        }
        let projection = coordinates.select_rows(&Vec::from_iter(end - module.dimension..end)).transpose();
        for vector in representatives.rows() {
            let (images, rank) =
                (algebra.left_action(vector, control)?.multiply(&projection, control)?, equations.rank());
            equations.extend(images.transpose().rows(), control)?;
            // What an ideal kills is a submodule. So if the ideal of the earlier factors kills a vector, it kills all.
            if equations.is_full() || (equations.rank() == rank && *vector == representatives.rows()[0]) {
                break;
            }
        }
    }
    algebra.rows(equations.into_rows()).kernel(control)
}
