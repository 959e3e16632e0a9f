//! The first few irreducible factors of a polynomial over a finite field, for much less than the price of all.

use crate::control::{Control, Result};
use crate::field::{Field, Polynomial};

/// Once some factor is known, no others are sought above this degree.
const DEGREE_LIMIT: usize = 12;

/// Factors of a monic polynomial with their multiplicities, by rising degree, until two of them are simple.
///
/// Once the factors of lower degree are divided out, the gcd with x^(q^d) - x is the product of those of degree d.
pub fn least_factors<F: Field>(
    polynomial: &Polynomial<F>,
    field: &F,
    control: &Control,
) -> Result<Vec<(Polynomial<F>, usize)>> {
    let (mut rest, mut power) = (polynomial.clone(), Polynomial::variable());
    let mut factors: Vec<(Polynomial<F>, usize)> = Vec::new();
    for degree in 1.. {
        if rest.degree() < 2 * degree {
            factors.extend((rest.degree() > 0).then_some((rest, 1)));
            break;
        }
        if factors.iter().filter(|factor| factor.1 == 1).count() >= 2 || (degree > DEGREE_LIMIT && !factors.is_empty())
        {
            break;
        }
        power = power.power_modulo(&field.order().unwrap_or_default(), &rest, field, control)?;
        let part = rest.gcd(&power.subtract(&Polynomial::variable(), field), field, control)?;
        for (factor, _) in part.factors(field, control)? {
            let before = rest.degree();
            rest = without_factor(&rest, &factor, field);
            factors.push((factor, (before - rest.degree()) / degree));
        }
    }
    Ok(factors)
}

/// A polynomial with every power of `factor` divided out.
pub fn without_factor<F: Field>(polynomial: &Polynomial<F>, factor: &Polynomial<F>, field: &F) -> Polynomial<F> {
    let mut rest = polynomial.clone();
    loop {
        match rest.divide(factor, field) {
            (quotient, remainder) if remainder.is_zero() => rest = quotient,
            _ => return rest,
        }
    }
}
