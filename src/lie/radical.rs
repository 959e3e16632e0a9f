//! The solvable radical.

use crate::algebra::Algebra;
use crate::control::{Control, Error, Result};
use crate::field::{Field, show_combination};
use crate::linalg::{Matrix, Subspace};

/// The largest solvable ideal of a Lie algebra.
pub fn radical<F: Field>(algebra: &Algebra<F>, control: &Control) -> Result<Subspace<F>> {
    super::require_lie(algebra, "the solvable radical")?;
    let compute = || match algebra.field().characteristic() {
        0 => radical_by_killing_form(algebra, control),
        _ => Err(Error::invalid("the solvable radical needs characteristic 0")),
    };
    if control.is_explaining() { compute() } else { algebra.remember("radical", compute) }
}

/// Whether the radical of a Lie algebra is zero.
pub fn is_semisimple<F: Field>(algebra: &Algebra<F>, control: &Control) -> Result<bool> {
    Ok(radical(algebra, control)?.is_zero())
}

/// In characteristic 0 the radical is, by Cartan's criterion, the orthogonal complement of [L, L] under the Killing
/// form (Dagli, proposition 2.0.19).
fn radical_by_killing_form<F: Field>(algebra: &Algebra<F>, control: &Control) -> Result<Subspace<F>> {
    let derived = algebra.derived(control)?;
    let equations = derived.basis().multiply(&algebra.trace_form(control)?, control)?;
    let radical = equations.kernel(control)?;
    control.heading(|| "Span the brackets of the basis.".into());
    control.detail(|| format!("[L, L] = {}", algebra.show_subspace(&derived)));
    control.heading(|| "The radical R consists of the x with tr(ad x ad y) = 0 for every y in [L, L].".into());
    explain_equations(algebra, &derived, &equations, control);
    control.detail(|| format!("R = {}", algebra.show_subspace(&radical)));
    Ok(radical)
}

fn explain_equations<F: Field>(algebra: &Algebra<F>, derived: &Subspace<F>, equations: &Matrix<F>, control: &Control) {
    if !control.is_explaining() || algebra.dimension() == 0 {
        return;
    }
    let unknowns = algebra.fresh_names(&["a", "c"], algebra.dimension());
    let terms: Vec<String> =
        unknowns.iter().zip(algebra.names()).map(|(unknown, name)| format!("{unknown} {name}")).collect();
    control.detail(|| format!("x = {}", terms.join(" + ")));
    for (element, equation) in derived.rows().iter().zip(equations.rows()).filter(|(_, equation)| !equation.is_zero()) {
        let left = show_combination(
            algebra.field(),
            equation.entries().iter().map(|(index, value)| (value, &unknowns[*index])),
        );
        control.detail(|| format!("y = {}:  {left} = 0", algebra.show(element)));
    }
    if equations.rows().iter().any(|equation| equation.is_zero()) {
        control.detail(|| format!("{} y gives 0 = 0.", if equations.is_zero() { "Every" } else { "Every other" }));
    }
}
