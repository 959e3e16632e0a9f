//! What the sources for GAP, Sage and Magma share.
//!
//! Basis names appear only in strings, and the generator of the field is always the variable `a`, so no name of the
//! user's can clash with one of the system's.

use super::join;
use crate::algebra::Algebra;
use crate::field::{Field, GroundField, Polynomial, Scalar};

/// An element as a polynomial in `a`.
pub fn scalar(field: &GroundField, value: &Scalar) -> String {
    if field.degree() == 1 {
        return field.show(value);
    }
    Polynomial::new(field.coefficients(value).into_iter().map(Scalar::from).collect()).show("a", field.base())
}

/// The name of the generator of an extension, and its polynomial in `x`.
pub fn extension(field: &GroundField) -> Option<(&str, String)> {
    Some((field.generator()?.0, field.modulus()?.show("x", field.base())))
}

pub fn quoted_names(algebra: &Algebra) -> String {
    join(algebra.names().iter().map(|name| format!("\"{name}\"")), ", ")
}

/// The variable that holds the algebra.
pub fn variable(algebra: &Algebra) -> &'static str {
    if algebra.is_lie() { "L" } else { "A" }
}
