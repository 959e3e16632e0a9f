//! Planted structures in random bases, the fast routes against the papers', and both against brute force.

use super::*;
use crate::algebra::Kind;
use crate::control::{Control, Random};
use crate::field::GroundField;
use crate::field::tests::{Q, every_field, finite};
use crate::lie::named::block_triangular;
use crate::lie::tests::truncated;
use crate::linalg::{Matrix, Subspace, Vector};

pub fn group(generators: &[&str], field: &GroundField) -> Algebra {
    let generators: Vec<Permutation> = generators.iter().map(|text| Permutation::parse(text).unwrap()).collect();
    group_algebra(&generators, field, &Control::new()).unwrap()
}

/// The closure of two random block triangular matrices, if its dimension is at most `largest`.
pub fn random_closure(kind: Kind, field: &GroundField, largest: usize, random: &mut Random) -> Option<Algebra> {
    let (size, block, control) = (2 + random.index(3), 1 + random.index(3), &Control::new());
    let generators = [(); 2].map(|()| {
        let places = (0..size * size).map(|place| (place / size, place % size)).filter(|(i, j)| i / block <= j / block);
        let kept: Vec<(usize, usize)> = places.filter(|_| random.index(3) > 0).collect();
        let entries = kept.into_iter().map(|(i, j)| (i, j, field.random(2, random)));
        Matrix::from_entries(field, size, size, entries)
    });
    let algebra = Algebra::generated_by_matrices(kind, field, &generators, control).unwrap();
    (algebra.dimension() <= largest).then(|| algebra.scramble(random.word(), false, control).unwrap())
}

/// The span of the elements whose ideal passes a test, over a small prime field.
pub fn by_brute_force(algebra: &Algebra, passes: impl Fn(&Subspace) -> bool) -> Subspace {
    let (field, size, control) = (algebra.field(), algebra.dimension() as u32, &Control::new());
    let prime = field.characteristic() as i64;
    let elements = (0..prime.pow(size))
        .map(|code| Vector::from_dense((0..size).map(|place| field.integer(code / prime.pow(place)))));
    let kept = elements
        .filter(|element| passes(&algebra.ideal_generated_by(&algebra.rows([element.clone()]), control).unwrap()));
    algebra.rows(kept).row_space(control).unwrap()
}

pub fn is_nilpotent(algebra: &Algebra, ideal: &Subspace) -> bool {
    algebra.lower_central_series_of(ideal, &Control::new()).unwrap().last().unwrap().is_zero()
}

/// Every route to a complement, each conjugate to the first.
fn check_complements(algebra: &Algebra) {
    let control = &Control::new();
    let radical = radical(algebra, control).unwrap();
    let lifted = wedderburn(algebra, WedderburnMethod::Lifting, control).unwrap();
    let quick = wedderburn::complement_quickly(algebra, &radical, control).unwrap();
    let element = conjugator(algebra, &lifted, &quick, control).unwrap();
    assert!(radical.contains(&element));
    assert_eq!(algebra.conjugate_rows(lifted.basis(), &element, control).unwrap().row_space(control).unwrap(), quick);
}

fn block_dimensions(algebra: &Algebra) -> Vec<usize> {
    decompose(algebra, &Control::new()).unwrap().iter().map(Subspace::dimension).collect()
}

#[test]
fn the_radical_agrees_with_brute_force() {
    let (control, mut random) = (&Control::new(), Random::new(1));
    for (field, largest) in [(finite(2, 1), 8), (finite(3, 1), 5)] {
        for algebra in std::iter::repeat_with(|| random_closure(Kind::Associative, &field, largest, &mut random))
            .flatten()
            .take(40)
        {
            let expected = by_brute_force(&algebra, |ideal| is_nilpotent(&algebra, ideal));
            assert_eq!(radical(&algebra, control).unwrap(), expected);
            assert_eq!(radical_by_traces(&algebra, control).unwrap(), expected);
        }
    }
}

#[test]
fn random_algebras_have_conjugate_complements() {
    let mut random = Random::new(2);
    for field in [Q, finite(2, 1), finite(3, 1), finite(2, 2)] {
        let algebras = std::iter::repeat_with(|| random_closure(Kind::Associative, &field, 12, &mut random));
        algebras.flatten().take(25).for_each(|algebra| check_complements(&algebra));
    }
}

#[test]
fn a_planted_structure_is_recovered_over_every_field() {
    let control = &Control::new();
    for field in every_field() {
        let blocks = |sizes: &[usize]| block_triangular(Kind::Associative, sizes, &field, control).unwrap();
        let summands = [blocks(&[2, 1]), truncated(&blocks(&[1, 1]), 2), blocks(&[1])];
        let algebra = Algebra::direct_sum(&summands).unwrap().scramble(3, field.degree() > 1, control).unwrap();
        assert_eq!(radical(&algebra, control).unwrap().dimension(), 6, "{field}");
        assert_eq!(radical_by_traces(&algebra, control).unwrap(), radical(&algebra, control).unwrap());
        assert_eq!(block_dimensions(&algebra), [1, 6, 7], "{field}");
        let idempotents = central_idempotents(&algebra, control).unwrap();
        let sum = idempotents.iter().fold(Vector::zero(), |sum, idempotent| sum.add(idempotent, &field));
        assert_eq!(one(&algebra, control).unwrap(), Some(sum));
        check_complements(&algebra);
    }
}

#[test]
fn group_algebras_have_the_components_of_their_simple_modules() {
    let control = &Control::new();
    let (alternating, twelve) = (["(1,2,3,4,5)", "(1,2,3)"], ["(1,2,3)(4,5,6,7)", "()"]);
    let cases: [(_, _, &[usize], &[usize]); 7] = [
        (alternating, Q, &[1, 16, 18, 25], &[1, 16, 18, 25]),
        (alternating, finite(2, 1), &[1, 8, 16], &[16, 44]),
        (alternating, finite(2, 2), &[1, 4, 4, 16], &[16, 44]),
        (alternating, finite(3, 1), &[1, 16, 18], &[18, 42]),
        (alternating, finite(5, 1), &[1, 9, 25], &[25, 35]),
        (twelve, Q, &[1, 1, 2, 2, 2, 4], &[1, 1, 2, 2, 2, 4]),
        (twelve, finite(2, 1), &[1, 2], &[4, 8]),
    ];
    for (generators, field, components, blocks) in cases {
        let algebra = group(&generators, &field);
        assert_eq!(block_dimensions(&algebra), blocks);
        let complement = wedderburn(&algebra, WedderburnMethod::Auto, control).unwrap();
        assert_eq!(block_dimensions(&algebra.subalgebra(&complement, control).unwrap()), components);
    }
}

#[test]
fn the_routes_agree_where_the_trace_form_vanishes() {
    let control = &Control::new();
    for field in [finite(2, 1), finite(3, 1), finite(2, 2)] {
        for generators in [["(1,2,3,4)", "(1,2)"], ["(1,2,3)", "(1,2)(3,4)"]] {
            let algebra = group(&generators, &field);
            assert_eq!(radical_by_traces(&algebra, control).unwrap(), radical(&algebra, control).unwrap());
            check_complements(&algebra);
        }
    }
}

#[test]
fn the_regular_representation_is_faithful_without_a_one() {
    let (control, mut random) = (&Control::new(), Random::new(3));
    for algebra in std::iter::repeat_with(|| random_closure(Kind::Associative, &Q, 8, &mut random)).flatten().take(20) {
        let matrices = regular_representation(&algebra, control).unwrap();
        assert!(
            Algebra::from_matrices(Kind::Associative, &Q, algebra.names().to_vec(), &matrices, control).unwrap()
                == algebra
        );
    }
}

#[test]
fn summands_without_a_one_are_recovered() {
    let control = &Control::new();
    for field in [Q, finite(2, 1), finite(3, 2)] {
        let generated = |size: usize, places: &[(usize, usize)]| {
            let unit = |&(row, column): &(usize, usize)| {
                Matrix::from_entries(&field, size, size, [(row, column, field.integer(1))])
            };
            Algebra::generated_by_matrices(Kind::Associative, &field, &Vec::from_iter(places.iter().map(unit)), control)
                .unwrap()
        };
        let (line, row, nilpotent) =
            (generated(2, &[(0, 1)]), generated(2, &[(0, 0), (0, 1)]), generated(3, &[(0, 1), (1, 2)]));
        let summands = [line.clone(), line, row, nilpotent.clone(), nilpotent, generated(2, &[(0, 1), (1, 0)])];
        let algebra = Algebra::direct_sum(&summands).unwrap().scramble(1, false, control).unwrap();
        assert_eq!(block_dimensions(&algebra), [1, 1, 2, 3, 3, 4]);
        assert!(decompose(&algebra, control).unwrap().iter().all(|ideal| algebra.is_ideal(ideal, control).unwrap()));
    }
}
