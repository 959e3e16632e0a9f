//! Each fast route against the plain one, and planted answers.

use num_bigint::BigInt;

use super::*;
use crate::control::{Control, Random};
use crate::field::tests::{Q, every_field, number_field};
use crate::field::{Element, Field, GroundField, Polynomial, Rational, Scalar, integer};

pub fn integers(field: &GroundField, rows: &[&[i64]]) -> Matrix {
    let rows_of_scalars = rows.iter().map(|row| Vector::from_dense(row.iter().map(|&value| field.integer(value))));
    Matrix::new(field, rows[0].len(), rows_of_scalars)
}

/// In characteristic 0 its entries are fractions, which use the generator if there is one.
pub fn random_matrix(field: &GroundField, height: usize, width: usize, random: &mut Random) -> Matrix {
    let mut entry = || match field.characteristic() {
        0 => {
            let mut fraction =
                || &Rational::from(random.integer(1 << 20)) / &Rational::from(1 + random.below(6) as i64);
            field.with_coefficients((0..field.degree()).map(|_| fraction()).collect())
        }
        _ => field.random(0, random),
    };
    Matrix::new(field, width, (0..height).map(|_| Vector::from_dense((0..width).map(|_| entry()))))
}

fn random_of_rank(field: &GroundField, [height, rank, width]: [usize; 3], random: &mut Random) -> Matrix {
    let (left, right) = (random_matrix(field, height, rank, random), random_matrix(field, rank, width, random));
    left.multiply_sparsely(&right, &Control::new()).unwrap()
}

#[test]
fn every_route_gives_the_same_product_and_echelon_form() {
    let (control, mut random) = (Control::new(), Random::new(1));
    for field in every_field() {
        let (matrix, other) =
            (random_of_rank(&field, [20, 5, 14], &mut random), random_matrix(&field, 14, 17, &mut random));
        let (product, span) =
            (matrix.multiply_sparsely(&other, &control).unwrap(), matrix.eliminate(&control).unwrap());
        assert_eq!(matrix.multiply(&other, &control).unwrap(), product);
        assert_eq!(matrix.row_space(&control).unwrap(), span);
        if field.characteristic() == 0 {
            assert_eq!(matrix.multiply_modulo_primes(&other, &control).unwrap(), Some(product));
            assert_eq!(matrix.row_space_modulo_primes(&control).unwrap(), Some(span.clone()));
        }
        let mut echelon = Echelon::new(&field, 14);
        matrix.rows().chunks(3).chain([matrix.rows()]).for_each(|rows| echelon.extend(rows, &control).unwrap());
        assert_eq!(echelon.into_subspace(), span);
    }
}

#[test]
fn unlucky_primes_change_nothing() {
    let control = Control::new();
    let product: BigInt = integer::primes_below(1 << 50).take(5).map(BigInt::from).product();
    let unlucky = Scalar::from(Rational::from(product));
    for value in [Q.inverse(&unlucky), unlucky] {
        let rows =
            [[1, 2, 0, 1], [2, 4, 0, 2], [0, 0, 0, 0]].map(|row| Vector::from_dense(row.map(|entry| Q.integer(entry))));
        let nudge = Matrix::from_entries(&Q, 3, 4, [(1, 1, value.clone()), (1, 2, value.clone()), (2, 3, value)]);
        let matrix = Matrix::new(&Q, 4, rows).add(&nudge);
        assert_eq!(matrix.row_space_modulo_primes(&control).unwrap(), Some(matrix.eliminate(&control).unwrap()));
    }
}

#[test]
fn a_field_with_rare_split_primes_still_answers() {
    let field = number_field(&[-1, -1, 0, 0, 0, 0, 0, 0, 0, 1]);
    let matrix = random_of_rank(&field, [4, 2, 4], &mut Random::new(2));
    assert_eq!(matrix.rank(&Control::new()).unwrap(), 2);
}

#[test]
fn kernels_intersections_and_inverses() {
    let (control, mut random) = (Control::new(), Random::new(3));
    for field in every_field() {
        let matrix = random_of_rank(&field, [5, 4, 7], &mut random);
        let (span, kernel) = (matrix.row_space(&control).unwrap(), matrix.kernel(&control).unwrap());
        assert_eq!(kernel.basis().row_space(&control).unwrap(), kernel);
        assert_eq!(span.dimension() + kernel.dimension(), 7);
        assert!(matrix.multiply(&kernel.basis().transpose(), &control).unwrap().is_zero());
        let other = random_matrix(&field, 5, 7, &mut random).row_space(&control).unwrap();
        let (sum, meet) = (span.sum(&other, &control).unwrap(), span.intersection(&other, &control).unwrap());
        assert_eq!(sum.dimension() + meet.dimension(), span.dimension() + other.dimension());
        assert!(span.includes(&meet, &control).unwrap() && other.includes(&meet, &control).unwrap());
        let square = random_matrix(&field, 6, 6, &mut random);
        match square.inverse(&control).unwrap() {
            Some(inverse) => assert_eq!(inverse.multiply(&square, &control).unwrap(), Matrix::identity(&field, 6)),
            None => assert!(square.determinant(&control).unwrap().is_zero()),
        }
    }
}

#[test]
fn polynomials_of_a_planted_jordan_form() {
    let (control, mut random) = (Control::new(), Random::new(4));
    for field in every_field() {
        let entries = [(0, 0), (1, 1), (2, 2), (0, 1), (3, 4), (4, 5)].map(|(row, column)| (row, column, Scalar::ONE));
        let jordan = Matrix::from_entries(&field, 7, 7, entries);
        let mut changes = std::iter::repeat_with(|| random_matrix(&field, 7, 7, &mut random));
        let (inverse, change) = changes.find_map(|change| Some((change.inverse(&control).unwrap()?, change))).unwrap();
        let matrix = inverse.multiply(&jordan, &control).unwrap().multiply(&change, &control).unwrap();
        let polynomial = |coefficients: &[i64]| Polynomial::from_integers(coefficients, &field);
        assert_eq!(matrix.characteristic_polynomial(&control).unwrap(), polynomial(&[0, 0, 0, 0, -1, 3, -3, 1]));
        assert_eq!(matrix.minimal_polynomial(&control).unwrap(), polynomial(&[0, 0, 0, 1, -2, 1]));
        assert!(!matrix.is_nilpotent(&control).unwrap());
        assert!(matrix.substitute_into(&polynomial(&[0, -1, 1]), &control).unwrap().is_nilpotent(&control).unwrap());
    }
}

#[test]
fn signature_survives_congruence() {
    let (control, mut random) = (Control::new(), Random::new(5));
    let form = integers(&Q, &[&[0, 1, 0, 0], &[1, -2, 0, 0], &[0, 0, 0, 0], &[0, 0, 0, -3]]);
    assert_eq!(form.signature(&control).unwrap(), [1, 2, 1]);
    let change = random_matrix(&Q, 4, 4, &mut random);
    let congruent = change.multiply(&form, &control).unwrap().multiply(&change.transpose(), &control).unwrap();
    assert_eq!(congruent.signature(&control).unwrap(), [1, 2, 1]);
}
