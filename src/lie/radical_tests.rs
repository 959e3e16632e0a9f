//! The radicals in characteristic p, against brute force and against the associative envelope.

use super::*;
use crate::algebra::Kind;
use crate::associative::tests::{by_brute_force, is_nilpotent, random_closure};
use crate::control::{Control, Random};
use crate::field::tests::{Q, finite};

#[test]
fn the_radicals_agree_with_brute_force() {
    let (control, mut random) = (&Control::new(), Random::new(1));
    for (field, largest) in [(finite(2, 1), 8), (finite(3, 1), 6)] {
        for algebra in
            std::iter::repeat_with(|| random_closure(Kind::Lie, &field, largest, &mut random)).flatten().take(40)
        {
            let nilpotent = by_brute_force(&algebra, |ideal| is_nilpotent(&algebra, ideal));
            assert_eq!(nilradical(&algebra, control).unwrap(), nilpotent);
            let is_solvable = |ideal: &_| algebra.derived_series_of(ideal, control).unwrap().last().unwrap().is_zero();
            assert_eq!(radical(&algebra, control).unwrap(), by_brute_force(&algebra, is_solvable));
        }
    }
}

#[test]
fn the_envelope_gives_the_same_radicals() {
    let (control, mut random) = (&Control::new(), Random::new(2));
    for field in [Q, finite(2, 1), finite(3, 1), finite(2, 2), finite(3, 2)] {
        for algebra in std::iter::repeat_with(|| random_closure(Kind::Lie, &field, 9, &mut random)).flatten().take(12) {
            assert_eq!(nilradical_by_envelope(&algebra, control).unwrap(), nilradical(&algebra, control).unwrap());
            let by_envelope = radical_by_nilradicals(&algebra, nilradical_by_envelope, control).unwrap();
            assert_eq!(by_envelope, radical(&algebra, control).unwrap());
        }
    }
}
