//! Plant a module, change its basis, recover its structure.

use super::*;
use crate::algebra::Kind;
use crate::control::Random;
use crate::field::tests::{Q, every_field};
use crate::lie::named;

fn disguised(module: &Representation, seed: u64) -> Representation {
    let (field, degree, control) = (module.algebra.field(), module.degree(), &Control::new());
    let mut random = Random::new(seed);
    loop {
        let rows = (0..degree).map(|_| Vector::from_dense((0..degree).map(|_| field.random(2, &mut random))));
        let change = Matrix::new(field, degree, rows);
        let Some(inverse) = change.inverse(control).unwrap() else { continue };
        let conjugate = |matrix| change.multiply(matrix, control).unwrap().multiply(&inverse, control).unwrap();
        let matrices: Vec<Matrix> = module.matrices().iter().map(conjugate).collect();
        return Representation::new(&module.algebra, &matrices, control).unwrap();
    }
}

/// The sorted dimensions of the composition factors, each of which is checked.
fn factors(module: &Representation) -> Vec<usize> {
    let control = &Control::new();
    let series = module.composition_series(control).unwrap();
    assert!(series.iter().all(|term| module.is_submodule(term, control).unwrap()));
    let mut dimensions: Vec<usize> = series.windows(2).map(|pair| pair[0].dimension() - pair[1].dimension()).collect();
    dimensions.sort_unstable();
    dimensions
}

#[test]
fn composition_factors_are_recovered() {
    let control = &Control::new();
    let adjoint = |algebra: Result<Algebra>| Representation::adjoint(&algebra.unwrap(), control).unwrap();
    let lorentz = named::orthogonal(3, 1, &Q, control).unwrap();
    let cases = [
        (adjoint(named::block_triangular(Kind::Lie, &[2, 1, 2], &Q, control)), vec![1, 1, 1, 2, 2, 3, 3, 4]),
        (adjoint(named::block_triangular(Kind::Associative, &[2, 1], &Q, control)), vec![1, 2, 2, 2]),
        (adjoint(named::orthogonal(4, 0, &Q, control)), vec![3, 3]),
        (adjoint(lorentz.over(&GroundField::gaussian())), vec![3, 3]),
        (adjoint(Ok(lorentz)), vec![6]),
    ];
    for (module, dimensions) in cases {
        assert_eq!(factors(&disguised(&module, 1)), dimensions);
    }
}

#[test]
fn a_complement_is_found_exactly_if_there_is_one() {
    let control = &Control::new();
    for field in every_field() {
        let algebra = named::general_linear(3, &field, control).unwrap();
        let module = disguised(&Representation::adjoint(&algebra, control).unwrap(), 2);
        let center = module.actions.invariants(control).unwrap();
        let complement = module.complement(&center, control).unwrap();
        assert_eq!(complement.is_some(), field.characteristic() != 3);
        if let Some(complement) = complement {
            assert!(module.is_submodule(&complement, control).unwrap());
            assert!(complement.dimension() == 8 && complement.sum(&center, control).unwrap().is_whole());
        }
    }
}
