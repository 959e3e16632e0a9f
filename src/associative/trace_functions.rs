//! The radical of an algebra of matrices by the trace functions of Cohen, Ivanyos and Wales (Ciobanu, theorem 3.2).
//!
//! Let T(j) be the coefficient of X^(p^j) in det(1 + X a), so that T(0) is the trace. From R(0), the whole algebra,
//! R(j+1) consists of the a in R(j) with T(j)(a m) = 0 for m = 1 and every m in the algebra. Each step removes the
//! simple components whose module occurs a number of times that p^j divides and p^(j+1) does not. So the radical is
//! reached once p^j passes the size. In characteristic 0 there is one step, and it is Dickson's criterion.
//!
//! On R(j) the p^j-th root of T(j) is linear. So it is computed on a basis only, not for every product a m.

use crate::control::{Control, Error, Result};
use crate::field::{Field, show_combination};
use crate::linalg::{Matrix, Subspace, Vector};

/// The most entries that the matrices may come to have.
const ENTRY_LIMIT: usize = 20_000_000;

/// Refuses matrices with so many entries in all, or so large that a basis of an ideal may have them.
pub(super) fn check_size(entries: usize, size: usize) -> Result<()> {
    if entries.max(size.saturating_pow(3)) > ENTRY_LIMIT {
        return Err(Error::limit(format!(
            "the trace functions would need more than {ENTRY_LIMIT} matrix entries: the method \"auto\" needs none"
        )));
    }
    Ok(())
}

/// The combinations of `matrices`, which are flattened and span an algebra, that lie in its radical.
///
/// `show` describes a space of such combinations, for an explanation.
pub(crate) fn radical_of_matrices<F: Field>(
    size: usize,
    matrices: &Matrix<F>,
    show: impl Fn(&Subspace<F>) -> String,
    control: &Control,
) -> Result<Subspace<F>> {
    let (field, prime) = (matrices.field(), matrices.field().characteristic() as usize);
    let next_degree = |degree: &usize| degree.checked_mul(prime).filter(|next| (1..=size).contains(next));
    let mut ideal = Subspace::whole(field, matrices.height());
    for (step, degree) in std::iter::successors(Some(1), next_degree).enumerate() {
        let members = ideal.basis().multiply(matrices, control)?;
        let functional = trace_function(size, &members, step, control)?;
        let values =
            members.multiply(&with_every_factor(size, &functional, matrices, control)?.transpose(), control)?;
        ideal = ideal.embed(&values.left_kernel(control)?, control)?;
        explain_step(&values, step, degree, control);
        control.detail(|| format!("I{} = {}", step + 1, show(&ideal)));
        if ideal.is_zero() {
            break;
        }
    }
    control.heading(|| match prime {
        0 => "By Dickson's criterion this is the radical.".into(),
        _ if ideal.is_zero() => "So the radical is 0.".into(),
        _ => format!("The next power of {prime} is past the size {size} of the matrices, so this is the radical."),
    });
    Ok(ideal)
}

/// The p^`step`-th root of T(`step`) on the span of `members`, as a flattened matrix to take dot products with.
fn trace_function<F: Field>(size: usize, members: &Matrix<F>, step: usize, control: &Control) -> Result<Vector<F>> {
    let field = members.field();
    if step == 0 {
        return Ok(Matrix::identity(field, size).flatten());
    }
    let (span, degree) = (members.row_space(control)?, (field.characteristic() as usize).pow(step as u32));
    let stage = control.stage("evaluating a trace function", span.dimension());
    let value = |(&pivot, member): (&usize, &Vector<F>)| {
        stage.advance()?;
        let negative = Matrix::unflatten(field, size, size, &member.negate(field));
        let coefficient = negative.characteristic_polynomial(control)?.coefficient(size - degree);
        Ok((pivot, (0..step).fold(coefficient, |power, _| field.frobenius_root(&power))))
    };
    span.pivots().iter().zip(span.rows()).map(value).collect()
}

/// The functionals a -> `functional` of a m, for m = 1 and each of `factors`.
fn with_every_factor<F: Field>(
    size: usize,
    functional: &Vector<F>,
    factors: &Matrix<F>,
    control: &Control,
) -> Result<Matrix<F>> {
    let square = |flat: &Vector<F>| Matrix::unflatten(factors.field(), size, size, flat);
    let (matrix, mut rows) = (square(functional), vec![functional.clone()]);
    for factor in factors.rows() {
        rows.push(matrix.multiply(&square(factor).transpose(), control)?.flatten());
    }
    Ok(Matrix::new(factors.field(), size * size, rows))
}

fn explain_step<F: Field>(values: &Matrix<F>, step: usize, degree: usize, control: &Control) {
    const LONGEST_LIST: usize = 12;
    control.heading(|| match step {
        0 => "Keep the a with tr(a m) = 0 for m = 1 and each m of the basis.".into(),
        _ => format!("Of I{step}, keep the a for which det(1 + X a m) has no term in X^{degree}, for each such m."),
    });
    if !control.is_explaining() {
        return;
    }
    let unknowns = crate::algebra::numbered_names("c", values.height());
    let mut equations: Vec<Vector<F>> = Vec::new();
    for equation in values.transpose().into_rows() {
        if !equation.is_zero() && !equations.contains(&equation) {
            equations.push(equation);
        }
    }
    let basis = if step == 0 { "the basis".into() } else { format!("the basis of I{step}") };
    control.detail(|| match equations.len() {
        0 => "That holds for all of them.".into(),
        _ => format!("For the coordinates c1, c2, ... of a in {basis}, that says"),
    });
    for equation in equations.iter().take(LONGEST_LIST) {
        let terms = equation.entries().iter().map(|(index, value)| (value, &unknowns[*index]));
        control.detail(|| format!("{} = 0", show_combination(values.field(), terms)));
    }
    if equations.len() > LONGEST_LIST {
        control.detail(|| format!("... and {} more", equations.len() - LONGEST_LIST));
    }
}
