//! `ado` checks its own answer, so these tests are about its degree, and about each source of modules on its own.

use super::layers::Layered;
use super::search::Search;
use super::*;
use crate::algebra::{Kind, Table, numbered_names};
use crate::control::Random;
use crate::field::GroundField;
use crate::field::tests::{Q, finite, number_field};
use crate::lie::{named, nilradical, tests::truncated};
use crate::linalg::Vector;

/// From `(i, j, k, c)`: the bracket of basis vectors i < j, counted from 1, has the coefficient c at number k.
fn table(size: usize, constants: &[(usize, usize, usize, i64)]) -> Algebra {
    let product = |run: &[(usize, usize, usize, i64)]| {
        (run[0].0 - 1, run[0].1 - 1, run.iter().map(|term| (term.2 - 1, Q.integer(term.3))).collect())
    };
    let products = constants.chunk_by(|left, right| (left.0, left.1) == (right.0, right.1)).map(product);
    let table = Table::new(Kind::Lie, &Q, size, products).unwrap();
    Algebra::checked(table, numbered_names("x", size), &Control::new()).unwrap()
}

/// Central extensions of an abelian algebra by random cocycles. Many have only nilpotent derivations.
fn random_nilpotent(size: usize, field: &GroundField, random: &mut Random) -> Algebra {
    let mut algebra = named::abelian(2, field).unwrap();
    for last in 2..size {
        let pairs: Vec<(usize, usize)> = (0..last).flat_map(|j| (0..j).map(move |i| (i, j))).collect();
        let form = |i: usize, j: usize, k: usize| {
            let wedge = |(l, value): &(usize, _)| {
                let place = pairs.iter().position(|pair| *pair == (k.min(*l), k.max(*l)))?;
                Some((place, field.multiply(value, &field.integer(if *l < k { 1 } else { -1 }))))
            };
            algebra.table().product(i, j).entries().iter().filter_map(wedge).collect::<Vec<_>>()
        };
        let triples = pairs.iter().flat_map(|&(i, j)| (j + 1..last).map(move |k| (i, j, k)));
        let jacobi = |(i, j, k)| Vector::from_terms([form(i, j, k), form(j, k, i), form(k, i, j)].concat(), field);
        let cocycles = Matrix::new(field, pairs.len(), triples.map(jacobi)).kernel(&Control::new()).unwrap();
        let coefficients = (0..cocycles.dimension()).map(|_| field.random(1, random));
        let cocycle = cocycles.basis().apply(&Vector::from_dense(coefficients));
        let product = |(place, &(i, j)): (usize, &(usize, usize))| {
            (i, j, algebra.table().product(i, j).join(last, &cocycle.slice(place..place + 1)))
        };
        let table = Table::new(Kind::Lie, field, last + 1, pairs.iter().enumerate().map(product)).unwrap();
        algebra = Algebra::checked(table, numbered_names("x", last + 1), &Control::new()).unwrap();
    }
    algebra
}

fn degree(algebra: &Algebra) -> usize {
    algebra.check_shapes(&ado(algebra, AdoMethod::Auto, &Control::new()).unwrap()).unwrap()
}

fn in_three_bases(algebra: &Algebra) -> [Algebra; 3] {
    let scramble = |is_sparse| algebra.scramble(5, is_sparse, &Control::new()).unwrap();
    [algebra.clone(), scramble(true), scramble(false)]
}

fn schroedinger() -> Algebra {
    let sl2 = [(1, 2, 2, 2), (1, 3, 3, -2), (2, 3, 1, 1)];
    table(6, &[&sl2[..], &[(1, 4, 4, 1), (1, 5, 5, -1), (2, 5, 4, 1), (3, 4, 5, 1), (4, 5, 6, 1)]].concat())
}

#[test]
fn least_degrees_are_reached_in_any_basis() {
    let control = &Control::new();
    let mut cases = vec![(table(5, &[(1, 2, 3, 1), (1, 3, 4, 1), (1, 4, 5, 1), (2, 3, 5, 1)]), 5), (schroedinger(), 4)];
    for size in 1..=4 {
        cases.push((named::heisenberg(size, &Q).unwrap(), size + 2));
        cases.push((named::filiform(size + 3, &Q).unwrap(), size + 3));
        cases.push((named::triangular(size, &Q, control).unwrap(), size));
    }
    cases.extend([(0, 0), (2, 2), (5, 4), (10, 6)].map(|(size, least)| (named::abelian(size, &Q).unwrap(), least)));
    for (algebra, least) in cases {
        for field in [Q, number_field(&[-2, 0, 1])] {
            assert_eq!(in_three_bases(&algebra.over(&field).unwrap()).map(|disguised| degree(&disguised)), [least; 3]);
        }
    }
}

#[test]
fn nilpotent_algebras_need_at_most_one_row_more_than_their_dimension() {
    let (control, mut random) = (&Control::new(), Random::new(1));
    for field in [Q, Q, Q, finite(2, 1), finite(5, 1)] {
        for algebra in in_three_bases(&random_nilpotent(7, &field, &mut random)) {
            let matrices = ado(&algebra, AdoMethod::Auto, control).unwrap();
            assert!(field.characteristic() != 0 || matrices[0].height() <= 8);
            let has_summand = Summand::of(&algebra, control).unwrap().rest().dimension() < 7;
            assert!(has_summand || matrices.iter().all(|matrix| matrix.is_nilpotent(control).unwrap()));
        }
    }
}

#[test]
fn the_truncated_enveloping_algebra_is_faithful_on_its_own() {
    let control = &Control::new();
    // The last basis vector acts on a Heisenberg algebra and a plane, neither semisimply nor with rational eigenvalues.
    let twisted = [(1, 2, 3, 1), (1, 6, 2, 1), (1, 6, 4, 1), (2, 6, 1, -1), (2, 6, 5, 1), (4, 6, 5, 1), (5, 6, 4, -1)];
    let current = truncated(&named::triangular(2, &Q, control).unwrap(), 2);
    for algebra in [schroedinger(), table(6, &twisted), current, random_nilpotent(6, &Q, &mut Random::new(2))] {
        for (disguised, attempt) in in_three_bases(&algebra).iter().zip(0..) {
            let layered = Layered::new(disguised, &nilradical(disguised, control).unwrap(), control).unwrap();
            let module = Search::new(&layered, control).unwrap().truncated_module(attempt, None).unwrap().unwrap();
            assert!(is_faithful(&layered.algebra, module.generators(), control).unwrap());
            let on_nilradical = module.restrict_to(layered.term(1).rows());
            assert!(on_nilradical.generators().iter().all(|matrix| matrix.is_nilpotent(control).unwrap()));
        }
    }
}
