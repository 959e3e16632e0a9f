//! Plant composition factors, change the basis, recover them.

use super::*;
use crate::control::Random;
use crate::field::Polynomial;
use crate::field::tests::finite;
use crate::linalg::Vector;
use crate::linalg::tests::random_matrix;

fn in_random_basis(module: &Module, random: &mut Random) -> Module {
    let (size, control) = (module.dimension(), &Control::new());
    loop {
        let basis = random_matrix(module.field(), size, size, random);
        if let Some(inverse) = basis.inverse(control).unwrap() {
            return module
                .with_actions(size, |matrix| basis.multiply(matrix, control)?.multiply(&inverse, control))
                .unwrap();
        }
    }
}

fn companion(degree: usize, field: &GroundField) -> Matrix {
    let polynomial = Polynomial::irreducible_of_degree(degree, field, &Control::new()).unwrap();
    let last = Vector::from_dense(polynomial.coefficients()[..degree].iter().cloned()).negate(field);
    Matrix::new(field, degree, (1..degree).map(Vector::unit).chain([last]))
}

/// Copies of the natural module of the `size` by `size` matrices over an extension of this degree, glued at random.
fn glued(field: &GroundField, [size, degree, copies]: [usize; 3], random: &mut Random) -> Module {
    let (block, scalar) = (size * degree, companion(degree, field));
    let one = Matrix::identity(field, degree);
    let units = (1..size).flat_map(|row| [(row, row - 1, &one), (row - 1, row, &one)]).chain([(0, 0, &scalar)]);
    let generators = units.map(|(row, column, entry)| {
        let glue = random_matrix(field, block * copies, block * copies, random);
        let above = glue.entries().filter(|(i, j, _)| i / block < j / block).map(|(i, j, value)| (i, j, value.clone()));
        let diagonal = (0..copies).flat_map(|copy| {
            let place = move |outer: usize, inner: usize| copy * block + outer * degree + inner;
            entry.entries().map(move |(i, j, value)| (place(row, i), place(column, j), value.clone()))
        });
        Matrix::from_entries(field, block * copies, block * copies, above.chain(diagonal))
    });
    Module::new(field, block * copies, generators.collect())
}

#[test]
fn planted_factors_are_recovered() {
    let (control, mut random) = (&Control::new(), Random::new(1));
    for field in [finite(2, 1), finite(3, 1), finite(2, 2), finite(65537, 1), finite((1 << 63) - 25, 1)] {
        for shape in [[1, 1, 5], [4, 1, 1], [3, 1, 3], [1, 5, 1], [1, 3, 2], [2, 2, 2], [3, 2, 3]] {
            let module = in_random_basis(&glued(&field, shape, &mut random), &mut random);
            let series = module.composition_series(|piece: &Module| piece.proper_submodule(control), control).unwrap();
            let planted = (0..=shape[2]).rev().map(|copies| copies * shape[0] * shape[1]);
            assert!(series.iter().map(Subspace::dimension).eq(planted), "{shape:?} over {field}");
            assert!(series.iter().all(|term| module.spin(term.basis(), control).unwrap() == *term));
        }
    }
}

#[test]
fn irreducibility_agrees_with_spinning_every_vector() {
    let (field, control, mut random) = (finite(2, 1), &Control::new(), Random::new(2));
    for round in 0..300 {
        let size = 2 + round % 4;
        let generators = (0..round % 3).map(|_| random_matrix(&field, size, size, &mut random)).collect();
        let module = Module::new(&field, size, generators);
        let spins_to_all = |code: i64| {
            let vector = Vector::from_dense((0..size).map(|bit| field.integer(code >> bit)));
            module.spin(&Matrix::new(&field, size, [vector]), control).unwrap().is_whole()
        };
        assert_eq!(module.proper_submodule(control).unwrap().is_none(), (1..1 << size).all(spins_to_all));
    }
}
