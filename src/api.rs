//! The ways in and out for a Rust program, in types that it can name.

use num_bigint::BigUint;
use num_rational::BigRational;
use rustc_hash::FxHashSet;

use crate::algebra::{Algebra, Kind, Table};
use crate::control::{Control, Error, Result};
use crate::field::{GroundField, Rational, Scalar};
use crate::linalg::{Subspace, Vector};

impl GroundField {
    /// The field of integers modulo a prime below 2^63.
    pub fn prime(prime: u64) -> Result<Self> {
        if prime >= 1 << 63 || !crate::field::integer::is_prime(prime) {
            return Err(Error::invalid(format!("{prime} is not a prime below 2^63")));
        }
        Self::finite(&BigUint::from(prime), &Control::new())
    }
}

impl Algebra {
    /// An algebra from its structure constants, if they obey the Jacobi identity or are associative.
    ///
    /// A constant `(i, j, k, c)` says that basis vector `k` occurs `c` times in the product of `i` and `j`, counted from
    /// 0. Those not listed are zero. A Lie algebra takes only constants with `i < j`; the others follow.
    pub fn new(
        kind: Kind,
        field: &GroundField,
        names: &[&str],
        constants: impl IntoIterator<Item = (usize, usize, usize, BigRational)>,
        control: &Control,
    ) -> Result<Self> {
        let mut seen = FxHashSet::default();
        if let Some(name) = names.iter().find(|name| !seen.insert(**name)) {
            return Err(Error::invalid(format!("the name {name} is in the basis twice")));
        }
        let read = |(i, j, k, value): (usize, usize, usize, BigRational)| {
            if i.max(j).max(k) >= names.len() || (kind == Kind::Lie && i >= j) {
                let order = if kind == Kind::Lie { ", and i < j" } else { "" };
                return Err(Error::invalid(format!(
                    "the constant ({i}, {j}, {k}) needs positions below {}{order}",
                    names.len()
                )));
            }
            let (numerator, denominator) = value.into_raw();
            let value = field.convert(&Rational::new(numerator, denominator).into(), &GroundField::RATIONALS)?;
            Ok(((i, j, k), value))
        };
        let mut constants: Vec<((usize, usize, usize), Scalar)> =
            constants.into_iter().map(read).collect::<Result<_>>()?;
        constants.sort_unstable_by_key(|(place, _)| *place);
        if let Some([(place, _), _]) = constants.windows(2).find(|pair| pair[0].0 == pair[1].0) {
            return Err(Error::invalid(format!("the constant {place:?} is given twice")));
        }
        let products = constants.chunk_by(|(one, _), (other, _)| (one.0, one.1) == (other.0, other.1)).map(|run| {
            (run[0].0.0, run[0].0.1, run.iter().map(|(place, value)| (place.2, value.clone())).collect::<Vector>())
        });
        let names: Vec<String> = names.iter().map(|name| name.to_string()).collect();
        Self::checked(Table::new(kind, field, names.len(), products)?, names, control)
    }
}

impl Subspace {
    /// The reduced echelon basis, each vector by its non-zero coordinates. Over GF(p) they are residues from 1 to p - 1.
    pub fn echelon_basis(&self) -> Vec<Vec<(usize, BigRational)>> {
        let convert = |(position, value): &(usize, Scalar)| {
            let value = &value.terms()[0];
            (*position, BigRational::new_raw(value.numerator().into_owned(), value.denominator().into_owned()))
        };
        self.rows().iter().map(|row| row.entries().iter().map(convert).collect()).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn bad_constants_are_refused_with_their_cause() {
        let refusal = |field: &GroundField, constants: &[(usize, usize, usize)]| {
            let constants = constants.iter().map(|&(i, j, k)| (i, j, k, BigRational::new(1.into(), 3.into())));
            Algebra::new(Kind::Lie, field, &["x", "y", "z"], constants, &Control::new()).unwrap_err().to_string()
        };
        let rationals = &GroundField::RATIONALS;
        assert!(refusal(rationals, &[(0, 1, 3)]).contains("below 3"));
        assert!(refusal(rationals, &[(1, 0, 2)]).contains("i < j"));
        assert!(refusal(rationals, &[(0, 1, 2), (0, 1, 2)]).contains("twice"));
        assert!(refusal(rationals, &[(0, 1, 2), (0, 2, 0)]).contains("Jacobi"));
        assert!(refusal(&GroundField::prime(3).unwrap(), &[(0, 1, 2)]).contains("GF(3)"));
        assert!(GroundField::prime(4).is_err());
    }
}
