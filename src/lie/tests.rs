//! Plant a structure, change the basis, recover it.

use super::*;
use crate::algebra::{Family, Kind, Table, numbered_names};
use crate::control::{Control, Random};
use crate::field::GroundField;
use crate::field::tests::{Q, number_field};
use crate::linalg::{Matrix, Subspace, Vector};

/// A tensor with F[t]/(t^length).
pub fn truncated(algebra: &Algebra, length: usize) -> Algebra {
    let size = algebra.dimension();
    let degrees = || (0..length).flat_map(|a| (0..length - a).map(move |b| (a, b)));
    let products = algebra.table().products().flat_map(|(left, right, value)| {
        degrees().map(move |(a, b)| (a * size + left, b * size + right, Vector::zero().join((a + b) * size, &value)))
    });
    let table = Table::new(algebra.kind(), algebra.field(), size * length, products).unwrap();
    Algebra::checked(table, numbered_names("x", size * length), &Control::new()).unwrap()
}

/// One element that permutes an abelian ideal in a cycle. From length 3 on its Killing form is zero.
fn cycle(length: usize, field: &GroundField) -> Algebra {
    let products = (0..length).map(|index| (length, index, Vector::unit((index + 1) % length)));
    Algebra::trusted(Table::new(Kind::Lie, field, length + 1, products).unwrap(), numbered_names("x", length + 1))
}

/// Algebras with the dimensions of their Levi subalgebra, nilradical and family of Levi subalgebras.
fn planted(field: &GroundField) -> Vec<(Algebra, [usize; 3])> {
    let control = &Control::new();
    let sum = |summands: &[Algebra]| Algebra::direct_sum(summands).unwrap();
    let (gl2, so3) =
        (named::general_linear(2, field, control).unwrap(), named::orthogonal(3, 0, field, control).unwrap());
    vec![
        (truncated(&gl2, 3), [3, 9, 6]),
        (named::block_triangular(Kind::Lie, &[2, 1, 2], field, control).unwrap(), [6, 9, 8]),
        (sum(&[truncated(&so3, 2), cycle(3, field), cycle(4, field)]), [3, 10, 3]),
        (sum(&[named::symplectic(4, field, control).unwrap(), gl2, named::heisenberg(1, field).unwrap()]), [13, 4, 0]),
        (named::triangular(3, field, control).unwrap(), [0, 4, 0]),
    ]
}

/// A random basis that uses the generator of a number field.
fn disguise(algebra: &Algebra, seed: u64) -> Algebra {
    let (field, control) = (algebra.field(), &Control::new());
    let generator = field.generator().map_or(field.integer(1), |(_, generator)| generator);
    let shear = Matrix::from_entries(
        field,
        algebra.dimension(),
        algebra.dimension(),
        [(0, algebra.dimension() - 1, generator)],
    );
    let sheared = algebra.change_basis(&algebra.identity_matrix().add(&shear), control).unwrap();
    sheared.scramble(seed, seed.is_multiple_of(2), control).unwrap()
}

#[test]
fn planted_decompositions_are_recovered() {
    let control = &Control::new();
    for field in [Q, number_field(&[-2, 0, 1])] {
        for ((plain, dimensions), seed) in planted(&field).iter().flat_map(|case| [(case, 1), (case, 2)]) {
            let algebra = disguise(plain, seed);
            let (radical, nilradical) = (radical(&algebra, control).unwrap(), nilradical(&algebra, control).unwrap());
            let family = levi_family(&algebra, control).unwrap();
            let found = [
                algebra.dimension() - radical.dimension(),
                nilradical.dimension(),
                family.dimension(control).unwrap().unwrap(),
            ];
            assert_eq!(found, *dimensions);
            assert!(algebra.is_ideal(&radical, control).unwrap() && algebra.is_ideal(&nilradical, control).unwrap());
            assert!(algebra.lower_central_series_of(&nilradical, control).unwrap().last().unwrap().is_zero());
            let [auto, central, derived] = [LeviMethod::Auto, LeviMethod::LowerCentral, LeviMethod::Derived]
                .map(|method| levi(&algebra, method, control).unwrap());
            assert!(auto == derived || algebra.table().is_dense());
            for levi in [&auto, &central, &derived] {
                assert_eq!(algebra.product_space(levi, levi, control).unwrap(), *levi);
                assert!(family.contains(levi, control).unwrap());
            }
        }
    }
}

#[test]
fn explaining_gives_the_answer_of_the_fast_route() {
    let control = &Control::new();
    let algebra = truncated(&named::general_linear(2, &Q, control).unwrap(), 3).scramble(1, false, control).unwrap();
    assert!(algebra.is_heavy());
    assert_eq!(levi(&algebra, LeviMethod::Auto, &control.explaining()), levi(&algebra, LeviMethod::Auto, control));
}

#[test]
fn a_planted_conjugation_is_undone() {
    let (control, mut random) = (&Control::new(), Random::new(1));
    for (plain, _) in planted(&Q) {
        let algebra = disguise(&plain, 2);
        let (start, nilpotent) =
            (levi(&algebra, LeviMethod::Auto, control).unwrap(), nilradical(&algebra, control).unwrap());
        let conjugate = |element: &Vector| {
            algebra.conjugate_rows(start.basis(), element, control).unwrap().row_space(control).unwrap()
        };
        let coordinates = Vector::from_dense((0..nilpotent.dimension()).map(|_| Q.random(3, &mut random)));
        let goal: Subspace = conjugate(&nilpotent.basis().apply(&coordinates));
        assert_eq!(conjugate(&conjugator(&algebra, &start, &goal, control).unwrap()), goal);
    }
}

#[test]
fn series_and_centres_do_not_depend_on_the_basis() {
    let control = &Control::new();
    let invariants = |algebra: &Algebra| {
        let series = [
            algebra.derived_series(control),
            algebra.lower_central_series(control),
            algebra.upper_central_series(control),
        ];
        let dimensions = series.map(|series| series.unwrap().iter().map(Subspace::dimension).collect::<Vec<_>>());
        (
            dimensions,
            algebra.center(control).unwrap().dimension(),
            algebra.trace_form(control).unwrap().rank(control).unwrap(),
        )
    };
    for field in [Q, crate::field::tests::finite(3, 1), crate::field::tests::finite(2, 2)] {
        for (plain, _) in planted(&field) {
            assert_eq!(invariants(&plain.scramble(1, false, control).unwrap()), invariants(&plain));
            assert_eq!(invariants(&plain.scramble(2, true, control).unwrap()), invariants(&plain));
        }
    }
}

#[test]
fn one_wrong_constant_is_found_exactly_when_it_breaks_the_law() {
    let (control, mut random) = (&Control::new(), Random::new(2));
    let is_lawful = |algebra: &Algebra| {
        let (basis, field) = (algebra.identity_matrix().into_rows(), algebra.field());
        let holds = |x, y, z| {
            let (nested, flat) =
                (algebra.product(x, &algebra.product(y, z)), algebra.product(&algebra.product(x, y), z));
            nested == if algebra.is_lie() { flat.add(&algebra.product(y, &algebra.product(x, z)), field) } else { flat }
        };
        basis.iter().all(|x| basis.iter().all(|y| basis.iter().all(|z| holds(x, y, z))))
    };
    for field in [Q, crate::field::tests::finite(2, 1)] {
        let blocks = |kind| named::block_triangular(kind, &[2, 1, 1, 1], &field, control).unwrap();
        let dense = blocks(Kind::Lie).scramble(1, false, control).unwrap();
        let sparse = [blocks(Kind::Lie), blocks(Kind::Associative), named::heisenberg(9, &field).unwrap()];
        for algebra in sparse.iter().cycle().take(60).chain([&dense]) {
            let size = algebra.dimension();
            let left = random.index(size - 1);
            let (right, wrong) = (left + 1 + random.index(size - 1 - left), Vector::unit(random.index(size)));
            let others = algebra.table().products().filter(|product| (product.0, product.1) != (left, right));
            let changed = (left, right, algebra.table().product(left, right).add(&wrong, &field));
            let table = || {
                Table::new(algebra.kind(), &field, size, others.collect::<Vec<_>>().into_iter().chain([changed]))
                    .unwrap()
            };
            let trusted = Algebra::trusted(table(), algebra.names());
            let copy = Table::new(algebra.kind(), &field, size, trusted.table().products()).unwrap();
            assert_eq!(Algebra::checked(copy, algebra.names(), control).is_ok(), is_lawful(&trusted));
        }
    }
}
