//! The Wedderburn-Malcev theorem: a subalgebra complementary to the radical, and the element that conjugates two.
//!
//! It holds over every field here, since each is perfect.

use super::matrix_units::complement_by_matrix_units;
use super::separability::Separability;
use super::{radical, require_associative};
use crate::algebra::lifting::Lifting;
use crate::algebra::{Algebra, Heights, Problem};
use crate::control::{Control, Error, Result};
use crate::field::Field;
use crate::linalg::{Matrix, Subspace, Vector};

/// Up to this dimension the linear systems are as fast as anything, and a reader can follow them.
const SMALL: usize = 12;

/// How [`wedderburn`] finds its answer.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum WedderburnMethod {
    /// By a separability idempotent in characteristic 0, by matrix units over a finite field, and as
    /// [`Self::Lifting`] in small dimensions.
    #[default]
    Auto,
    /// Linear systems along the powers of the radical (de Graaf, Ivanyos, Küronya and Rónyai, section 3).
    Lifting,
}

/// A semisimple subalgebra complementary to the radical of an associative algebra.
pub fn wedderburn<F: Field>(algebra: &Algebra<F>, method: WedderburnMethod, control: &Control) -> Result<Subspace<F>> {
    require_associative(algebra, "a Wedderburn complement")?;
    let compute = || {
        let radical = radical(algebra, control)?;
        let section = algebra.whole().complement_of(&radical);
        if algebra.is_subalgebra(&section, control)? {
            control
                .heading(|| "The basis vectors that complete a basis of the radical span a subalgebra already.".into());
            return Ok(section);
        }
        match method {
            WedderburnMethod::Auto if algebra.dimension() > SMALL => complement_quickly(algebra, &radical, control),
            _ => complement_by_equations(algebra, &radical, control),
        }
    };
    match method {
        WedderburnMethod::Auto if !control.is_explaining() => algebra.remember("wedderburn", compute),
        _ => compute(),
    }
}

fn complement_by_equations<F: Field>(
    algebra: &Algebra<F>,
    radical: &Subspace<F>,
    control: &Control,
) -> Result<Subspace<F>> {
    let series = algebra.lower_central_series_of(radical, control)?;
    control.heading(|| "Take the powers of the radical.".into());
    for (index, term) in series.iter().enumerate() {
        control.detail(|| format!("R{} = {}", index + 1, algebra.show_subspace(term)));
    }
    Lift { in_closed_form: false }.along(algebra, &series, control)
}

pub(super) fn complement_quickly<F: Field>(
    algebra: &Algebra<F>,
    radical: &Subspace<F>,
    control: &Control,
) -> Result<Subspace<F>> {
    if let Some(in_words) = algebra.in_machine_words(control)? {
        return complement_by_matrix_units(&in_words, &radical.over(in_words.field())?, control)?.over(algebra.field());
    }
    if algebra.field().characteristic() != 0 {
        return complement_by_matrix_units(algebra, radical, control);
    }
    control
        .heading(|| "Correct a basis y modulo R along R, R^2, R^4, ..., by a separability idempotent of A/R.".into());
    control.detail(|| {
        "With dual bases u, v under tr(x y), and f(y, u) the defect of y u: y -> y - sum of f(y, u) v".into()
    });
    let series = algebra.derived_series_of(radical, control)?;
    Lift { in_closed_form: true }.along(algebra, &series, &control.unexplained())
}

/// Inputs: the series, from the radical down to 0.
struct Lift {
    in_closed_form: bool,
}

impl Lift {
    fn along<F: Field>(&self, algebra: &Algebra<F>, series: &[Subspace<F>], control: &Control) -> Result<Subspace<F>> {
        let inputs: Vec<&Matrix<F>> = series.iter().map(Subspace::basis).collect();
        let rows = match control.is_explaining() {
            true => self.solve(algebra, &inputs, control)?,
            false => algebra.solve(self, &inputs, control)?,
        };
        algebra.rows(rows.into_iter().take(algebra.dimension() - series[0].dimension())).row_space(control)
    }
}

impl Problem for Lift {
    fn solve<F: Field>(
        &self,
        algebra: &Algebra<F>,
        inputs: &[&Matrix<F>],
        control: &Control,
    ) -> Result<Vec<Vector<F>>> {
        let series: Vec<Subspace<F>> = inputs.iter().map(|&basis| Subspace::from_echelon(basis.clone())).collect();
        let section = algebra.whole().complement_of(&series[0]).basis().clone();
        let lifting = Lifting::new(algebra, &series[0], section, control)?;
        let closed_form = self.in_closed_form.then(|| Separability::new(lifting.quotient(), control)).transpose()?;
        lifting.certified(&series, control, |layer| match &closed_form {
            Some(closed_form) => closed_form.solve(layer, control),
            None => layer.solve_equations(control),
        })
    }

    /// It meets the radical in 0 since it does so modulo a prime. That it is closed is a quadratic identity.
    fn proof_bits(&self, heights: &Heights) -> u64 {
        heights.table + 2 * heights.answer.height()
    }
}

/// An x in the radical such that conjugating by 1 - x takes the complement `from` to the complement `to`.
pub(crate) fn conjugator<F: Field>(
    algebra: &Algebra<F>,
    from: &Subspace<F>,
    to: &Subspace<F>,
    control: &Control,
) -> Result<Vector<F>> {
    let radical = radical(algebra, &control.unexplained())?;
    for (name, subspace) in [("first", from), ("second", to)] {
        if let Some(defect) = algebra.complement_defect(&radical, subspace, control)? {
            return Err(Error::invalid(format!("the {name} subspace is not a Wedderburn complement: {defect}")));
        }
    }
    algebra.conjugator(&radical, &radical, [from, to], control)
}
