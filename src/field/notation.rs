//! Scalars and linear combinations as a user would type them.

use super::{Element, Field, GroundField, Rational, Scalar};

pub(super) fn show_scalar(field: &GroundField, value: &Scalar) -> String {
    let Some((generator, _)) = field.generator() else { return value.terms()[0].to_string() };
    let terms = field.coefficients(value).into_iter().map(Scalar::from).enumerate().rev();
    show_sum(field.base(), terms.map(|(power, coefficient)| (coefficient, show_power(generator, power))), "*")
}

/// `x^3`, `x`, or nothing.
pub fn show_power(name: &str, exponent: usize) -> String {
    match exponent {
        0 => String::new(),
        1 => name.into(),
        _ => format!("{name}^{exponent}"),
    }
}

/// `x1 - 1/2 x2 + (a + 1) x3`, or `0`. A term with an empty name is a constant.
pub fn show_combination<'a, F: Field, N: AsRef<str>>(
    field: &F,
    terms: impl IntoIterator<Item = (&'a F::Element, N)>,
) -> String {
    show_sum(&field.ground(), terms.into_iter().map(|(value, name)| (value.to_scalar().into_owned(), name)), " ")
}

/// A sum of terms, with `times` between a coefficient and its name.
pub fn show_sum<N: AsRef<str>>(field: &GroundField, terms: impl Iterator<Item = (Scalar, N)>, times: &str) -> String {
    let mut text = String::new();
    for (coefficient, name) in terms.filter(|(coefficient, _)| !coefficient.is_zero()) {
        let is_compound = field.degree() > 1 && count_terms(field, &coefficient) > 1;
        let is_negative = !is_compound && coefficient.terms().iter().any(Rational::is_negative);
        let size = if is_negative { field.negate(&coefficient) } else { coefficient };
        text += match (text.is_empty(), is_negative) {
            (true, false) => "",
            (true, true) => "-",
            (false, false) => " + ",
            (false, true) => " - ",
        };
        let name = name.as_ref();
        if name.is_empty() || !size.is_one() {
            let size = show_scalar(field, &size);
            text += &if is_compound { format!("({size})") } else { size };
            text += if name.is_empty() { "" } else { times };
        }
        text += name;
    }
    if text.is_empty() { "0".into() } else { text }
}

fn count_terms(field: &GroundField, value: &Scalar) -> usize {
    field.coefficients(value).iter().filter(|term| !term.is_zero()).count()
}
